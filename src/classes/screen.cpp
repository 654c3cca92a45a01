#include "classes/screen.hpp"

#include "classes/strata.hpp"
#include "experiment/pool.hpp"
#include "verdict/rules.hpp"
#include "verdict/verdict.hpp"

namespace bfmax {
namespace {

using namespace classes;

constexpr int most_cells = 8;  // of a family
constexpr int most_looks = 6;  // at a cell, each with four times the trials
constexpr double least_trials = 8;

// These set its speed and its reach.
struct Pace {
  double microseconds;  // for a cell
  double most_trials;
  std::uint64_t enough_failures;
  double log2_first_density;  // over the target
  double bits_between_cells;
};
constexpr Pace pace_for_errors{2e5, infinity, 1000, rules::log2_negligible, 0};
constexpr Pace pace_for_keys{1e6, 20'000, 24, 6, 4};

struct Probe {
  Cell cell;
  Level rung;
};

class ScreenWorker final : public Worker {
 public:
  ScreenWorker(const Experiment& experiment, std::uint64_t seed)
      : code_(experiment.code),
        filter_(experiment.population.key_filter),
        seed_(seed),
        decoder_(experiment.make_decoder()),
        sampler_(code_, code_.n()),
        cells_(ladders_of(experiment)),
        key_(code_),
        error_(code_.t) {}

  void begin(const Bytes& brief) override { probe_ = ByteReader(brief).take<Probe>(); }

  // Gives a byte for a failure that counts.
  Bytes run(std::uint64_t trial) override {
    const std::uint64_t name =
        combine(static_cast<std::uint64_t>(probe_.cell.way), probe_.cell.level);
    RandomStream random(seed_, code_, StreamUse::screen, combine(name, trial));
    const KeyWitness witness = sampler_.draw_key(random, probe_.rung.keys, key_);
    sampler_.draw_error(random, probe_.rung.errors, key_, error_);
    const bool counts = !decoder_->recovers(key_, error_, random.next_64()) &&
                        sampler_.passes(key_, filter_) &&
                        random.unit() < cells_.share_in(probe_.cell, key_, witness, error_);
    return counts ? Bytes{1} : Bytes{};
  }

 private:
  CodeParameters code_;
  std::optional<int> filter_;
  std::uint64_t seed_;
  std::unique_ptr<TrialDecoder> decoder_;
  PopulationSampler sampler_;
  Cells cells_;
  Key key_;
  std::vector<int> error_;
  Probe probe_;
};

double log2_of(const Screen::Finding& finding) {
  return finding.log2_low.value_or(-infinity);
}

void screen_family(WorkerPool& pool, const Ladder& ladder, double log2_target, double tail,
                   Screen::Finding& finding) {
  const Pace& pace = ladder.is_of_errors() ? pace_for_errors : pace_for_keys;
  double budget = std::min(pace.most_trials, pace.microseconds / trial_microseconds(ladder.code));
  if (!ladder.is_of_errors()) budget = std::min(budget, least_trials * std::exp2(-log2_target / 2));
  double log2_least = log2_target + pace.log2_first_density;
  double log2_largest = log2_of(finding);
  for (int level = static_cast<int>(ladder.levels.size()) - 1, tried = 0;
       level >= 0 && tried < most_cells; --level) {
    const double log2_density = ladder.log2_density(level);
    if (log2_density < log2_least) continue;
    std::uint64_t trials = 0;
    std::uint64_t failures = 0;
    bool is_negligible = false;
    for (int left = most_looks - 1; left >= 0 && failures < pace.enough_failures && !is_negligible;
         --left) {
      const auto wanted =
          static_cast<std::uint64_t>(std::max(least_trials, std::ldexp(budget, -2 * left)));
      Round round{.units = {trials, wanted - trials}};
      put(round.brief, Probe{{ladder.way, level}, ladder.levels[level]});
      failures += pool.run(round).size();
      trials = wanted;
      is_negligible = log2_density + std::log2(clopper_pearson(failures, trials).high) <
                      std::max(log2_target, log2_of(finding)) + rules::log2_negligible;
    }
    const double log2_part = log2_density + std::log2(clopper_pearson(failures, trials, tail).low);
    finding.trials += trials;
    finding.log2_low = as_figure(log2_add(log2_of(finding), log2_part));
    if (log2_part > log2_largest) finding.largest = ladder.levels[level];
    if (failures == 0 && !is_negligible) break;  // commoner cells fail still less often
    log2_largest = std::max(log2_largest, log2_part);
    log2_least = log2_density + pace.bits_between_cells;
    ++tried;
  }
}

}  // namespace

std::optional<double> Screen::log2_low() const {
  return as_figure(log2_add(log2_of(floor), log2_of(weak_keys)));
}

Screen screen(const Experiment& experiment, double log2_target, std::uint64_t seed) {
  Screen found;
  const std::vector<Ladder> ladders = ladders_of(experiment);
  const double tail =
      rules::tail_of_the_screen / (most_looks * most_cells * static_cast<double>(ladders.size()));
  WorkerPool pool([&] { return std::make_unique<ScreenWorker>(experiment, seed); });
  for (const Ladder& ladder : ladders) {
    if (is_family(ladder.way))
      screen_family(pool, ladder, log2_target, tail,
                    ladder.is_of_errors() ? found.floor : found.weak_keys);
  }
  return found;
}

}  // namespace bfmax
