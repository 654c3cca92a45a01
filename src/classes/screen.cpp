#include "classes/screen.hpp"

#include "classes/strata.hpp"
#include "experiment/pool.hpp"
#include "numeric/log_math.hpp"
#include "numeric/statistics.hpp"

namespace bfmax {
namespace {

using namespace classes;

constexpr int most_strata = 8;  // of a class
constexpr int most_looks = 6;   // at a stratum, each with four times the trials
constexpr double least_trials = 8;
constexpr double log2_negligible = -5;  // against the target

// These set its speed and its reach.
struct Pace {
  double microseconds;  // for a stratum
  double most_trials;
  std::uint64_t enough_failures;
  double log2_first_density;  // over the target
  double bits_between_strata;
};
constexpr Pace pace_for_errors{2e5, infinity, 1000, log2_negligible, 0};
constexpr Pace pace_for_keys{1e6, 20'000, 24, 6, 4};

struct Target {
  Stratum stratum;
  Level level;
};

class ScreenWorker final : public Worker {
 public:
  ScreenWorker(const Experiment& experiment, std::uint64_t seed)
      : code_(experiment.code),
        filter_(experiment.population.filter),
        seed_(seed),
        decoder_(experiment.make_decoder()),
        sampler_(code_, code_.n()),
        stratifier_(classes_of(experiment)),
        key_(code_),
        error_(code_.t) {}

  void begin(const Bytes& brief) override { target_ = ByteReader(brief).take<Target>(); }

  // Gives a byte for a failure that counts.
  Bytes run(std::uint64_t trial) override {
    const std::uint64_t name =
        combine(static_cast<std::uint64_t>(target_.stratum.way), target_.stratum.index);
    RandomStream random(seed_, code_, StreamUse::screen, combine(name, trial));
    const KeyWitness witness = sampler_.draw_key(random, target_.level.keys, key_);
    sampler_.draw_error(random, target_.level.errors, key_, error_);
    const bool counts =
        !decoder_->recovers(key_, error_, random.next_64()) && sampler_.passes(key_, filter_) &&
        random.unit() < stratifier_.share_in(target_.stratum, key_, witness, error_);
    return counts ? Bytes{1} : Bytes{};
  }

 private:
  CodeParameters code_;
  KeyFilter filter_;
  std::uint64_t seed_;
  std::unique_ptr<TrialDecoder> decoder_;
  PopulationSampler sampler_;
  Stratifier stratifier_;
  Key key_;
  std::vector<int> error_;
  Target target_;
};

double log2_of(const Screen::Finding& finding) {
  return finding.log2_low.value_or(-infinity);
}

void screen_class(WorkerPool& pool, const FailureClass& failure_class, double log2_target,
                  double tail, Screen::Finding& finding) {
  const Pace& pace = failure_class.is_of_errors() ? pace_for_errors : pace_for_keys;
  double budget =
      std::min(pace.most_trials, pace.microseconds / trial_microseconds(failure_class.code));
  if (!failure_class.is_of_errors())
    budget = std::min(budget, least_trials * std::exp2(-log2_target / 2));
  double log2_least = log2_target + pace.log2_first_density;
  double log2_largest = log2_of(finding);
  for (int index = static_cast<int>(failure_class.levels.size()) - 1, tried = 0;
       index >= 0 && tried < most_strata; --index) {
    const double log2_density = failure_class.log2_density(index);
    if (log2_density < log2_least) continue;
    std::uint64_t trials = 0;
    std::uint64_t failures = 0;
    bool is_negligible = false;
    for (int left = most_looks - 1; left >= 0 && failures < pace.enough_failures && !is_negligible;
         --left) {
      const auto wanted =
          static_cast<std::uint64_t>(std::max(least_trials, std::ldexp(budget, -2 * left)));
      Round round{.units = {trials, wanted - trials}};
      put(round.brief, Target{{failure_class.way, index}, failure_class.levels[index]});
      failures += pool.run(round).size();
      trials = wanted;
      is_negligible = log2_density + std::log2(clopper_pearson(failures, trials).high) <
                      std::max(log2_target, log2_of(finding)) + log2_negligible;
    }
    const double log2_part = log2_density + std::log2(clopper_pearson(failures, trials, tail).low);
    finding.trials += trials;
    finding.log2_low = as_figure(log2_add(log2_of(finding), log2_part));
    if (log2_part > log2_largest) finding.largest = failure_class.levels[index];
    if (failures == 0 && !is_negligible) break;  // commoner strata fail still less often
    log2_largest = std::max(log2_largest, log2_part);
    log2_least = log2_density + pace.bits_between_strata;
    ++tried;
  }
}

}  // namespace

std::optional<double> Screen::log2_low() const {
  return as_figure(log2_add(log2_of(floor), log2_of(weak_keys)));
}

Screen screen(const Experiment& experiment, double log2_target, std::uint64_t seed) {
  Screen found;
  const std::vector<FailureClass> all_classes = classes_of(experiment);
  const double tail =
      tail_of_the_screen / (most_looks * most_strata * static_cast<double>(all_classes.size()));
  WorkerPool pool([&] { return std::make_unique<ScreenWorker>(experiment, seed); });
  for (const FailureClass& failure_class : all_classes) {
    if (has_strata(failure_class.way))
      screen_class(pool, failure_class, log2_target, tail,
                   failure_class.is_of_errors() ? found.floor : found.weak_keys);
  }
  return found;
}

}  // namespace bfmax
