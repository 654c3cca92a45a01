#include "estimators/annealing/staircase.hpp"

#include "helpers/helpers.hpp"

namespace bfmax::test {
namespace {

constexpr double log2_scale = -100;

struct Climb {
  annealing::Staircase staircase;
  std::vector<int> levels;        // that were probed, in their order
  double log2_truth = -infinity;  // of the levels that are rarer than the root of the DFR
};

// Answers the probes of a family of type II whose rate is known. Light ones err by many bits.
Climb climb(const std::function<double(double log2_density)>& log2_rate) {
  const Experiment experiment = make_experiment({2, 12323, 71, 134}, {.groups = {34, 100}});
  const std::vector<classes::Ladder> ladders = classes::ladders_of(experiment);
  const classes::Ladder& ladder = classes::ladder_of(ladders, Way::type2);
  annealing::Ledger ledger(experiment);
  ledger.add({annealing::Job::Sweep{1'000'000}, {{{0, 1'000'000}}}});
  Climb climb;
  while (!(climb.staircase = staircase_of(ladder, ledger, log2_scale, 0)).probes.empty()) {
    annealing::Job job;
    for (const annealing::DescentPlan& plan : climb.staircase.probes) {
      const double truth = log2_rate(ladder.log2_density(plan.within.level)) - 50 * plan.stratum;
      const double error = 1e5 / plan.moves;
      job.attempts.push_back({plan, {true, truth - error, truth + error}});
      if (climb.levels.empty() || climb.levels.back() != plan.within.level)
        climb.levels.push_back(plan.within.level);
    }
    ledger.add(job);
  }
  for (int level = 0; level < std::ssize(ladder.levels); ++level) {
    if (const double density = ladder.log2_density(level); density <= log2_scale / 2)
      climb.log2_truth = log2_add(climb.log2_truth, density + std::min(0.0, log2_rate(density)));
  }
  return climb;
}

TEST_CASE("a staircase bounds a family in as few steps as its rates allow, or not at all") {
  const Climb harmless = climb([](double log2_density) { return log2_scale - log2_density / 10; });
  CHECK(harmless.levels.size() == 1);
  const Climb steep = climb([](double log2_density) { return -135 - log2_density; });
  CHECK(steep.levels.size() > 1);
  CHECK(std::ranges::is_sorted(steep.levels, std::greater()));
  for (const Climb& one : {harmless, steep}) {
    CHECK(one.staircase.log2_bound.value() >= one.log2_truth);
    CHECK(one.staircase.log2_bound.value() < log2_scale - 5);
  }
  CHECK_FALSE(
      climb([](double log2_density) { return log2_scale - log2_density; }).staircase.log2_bound);
  // It is harmless at the top, and matters further down.
  CHECK_FALSE(climb([](double /*log2_density*/) { return -45; }).staircase.log2_bound);
}

}  // namespace
}  // namespace bfmax::test
