#include "method/ways/weak_key_screen.hpp"

#include "method/pool.hpp"
#include "method/splitting/judge.hpp"
#include "method/ways/cells.hpp"
#include "numeric/log_math.hpp"
#include "numeric/statistics.hpp"

namespace bfmax::splitting {
namespace {

// In four families, at most 6 levels are each looked at 4 times, so the sum is wrong with a chance
// under 0.1%.
constexpr int most_levels = 6;
constexpr int most_looks = 4;
constexpr double tail_of_a_look = 1e-5;

// These set its speed and its reach.
constexpr double microseconds_for_a_level = 1e6;
constexpr double most_trials_for_a_level = 20'000;
constexpr double least_trials_for_a_look = 8;
constexpr std::uint64_t enough_failures = 24;
constexpr double first_bits_over_target = 6;
constexpr double bits_between_levels = 4;

Experiment unfiltered(Experiment experiment) {
  experiment.population.key_filter.reset();
  return experiment;
}

struct Probe {
  Cell cell;
  Rung rung;
};

class WeakKeyWorker final : public Worker {
 public:
  WeakKeyWorker(const Experiment& experiment, std::uint64_t seed)
      : code_(experiment.code),
        filter_(experiment.population.key_filter),
        seed_(seed),
        judge_(unfiltered(experiment)),
        cells_(ladders_of(experiment)),
        multiplicities_(code_.r) {}

  void begin(const Bytes& brief) override { probe_ = ByteReader(brief).take<Probe>(); }

  // Gives a byte for a failure that counts.
  Bytes run(std::uint64_t trial) override {
    const std::uint64_t name =
        combine(static_cast<std::uint64_t>(probe_.cell.way), probe_.cell.level);
    RandomStream random(seed_, code_, StreamUse::weak_key_screen, combine(name, trial));
    judge_.draw(probe_.rung, random, state_);
    const bool counts = judge_.fails(state_) &&
                        (!filter_ || multiplicities_.passes(state_.key, *filter_)) &&
                        random.unit() < cells_.share_in(probe_.cell, state_);
    return counts ? Bytes{1} : Bytes{};
  }

 private:
  CodeParameters code_;
  std::optional<int> filter_;
  std::uint64_t seed_;
  Judge judge_;
  Cells cells_;
  MultiplicityCounter multiplicities_;
  Probe probe_;
  State state_;
};

struct Count {
  std::uint64_t trials = 0;
  std::uint64_t failures = 0;
};

Count count_failures(WorkerPool& pool, const Probe& probe, double budget) {
  Count count;
  for (int left = most_looks - 1; left >= 0 && count.failures < enough_failures; --left) {
    const auto trials = static_cast<std::uint64_t>(
        std::max(least_trials_for_a_look, std::ldexp(budget, -3 * left)));
    Round round{.units = {count.trials, trials - count.trials}};
    put(round.brief, probe);
    count = {trials, count.failures + pool.run(round).size()};
  }
  return count;
}

}  // namespace
}  // namespace bfmax::splitting

namespace bfmax {

WeakKeyFloor screen_weak_keys(const Experiment& experiment, double log2_target,
                              std::uint64_t seed) {
  using namespace splitting;
  WorkerPool pool([&] { return std::make_unique<WeakKeyWorker>(experiment, seed); });
  const double budget = std::min({most_trials_for_a_level, 8 * std::exp2(-log2_target / 2),
                                  microseconds_for_a_level / trial_microseconds(experiment.code)});
  WeakKeyFloor floor;
  double log2_sum = -infinity;
  double log2_largest = -infinity;
  for (const Ladder& ladder : ladders_of(experiment)) {
    if (ladder.way <= Way::near_codewords) continue;
    double log2_least = log2_target + first_bits_over_target;
    int tried = 0;
    for (auto level = static_cast<int>(ladder.levels.size()) - 1; level >= 0 && tried < most_levels;
         --level) {
      const double log2_density = ladder.log2_density(level);
      if (log2_density < log2_least) continue;
      const Count count = count_failures(pool, {{ladder.way, level}, ladder.levels[level]}, budget);
      floor.trials += count.trials;
      if (count.failures == 0) break;  // commoner levels fail still less often
      const double log2_part =
          log2_density +
          std::log2(clopper_pearson(count.failures, count.trials, tail_of_a_look).low);
      log2_sum = log2_add(log2_sum, log2_part);
      if (log2_part > log2_largest) floor.keys = ladder.levels[level].keys;
      log2_largest = std::max(log2_largest, log2_part);
      log2_least = log2_density + bits_between_levels;
      ++tried;
    }
  }
  if (log2_sum > -infinity) floor.log2_low = log2_sum;
  return floor;
}

}  // namespace bfmax
