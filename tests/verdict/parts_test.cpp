#include "verdict/parts.hpp"

#include <cmath>

#include "estimators/splitting/replicate.hpp"
#include "helpers/helpers.hpp"
#include "helpers/tiny_states.hpp"
#include "numeric/statistics.hpp"
#include "verdict/verdict.hpp"

namespace bfmax::test {
namespace {

using classes::Cell;
using classes::Estimate;

// It has the mean 1. With the deviation 3, the median is a ninetieth of that.
double log2_log_normal(RandomStream& random, double deviation) {
  const double radius = std::sqrt(-2 * std::log1p(-random.unit()));
  const double normal = radius * std::cos(2 * std::numbers::pi * random.unit());
  return (normal - deviation / 2) * deviation * std::numbers::log2e;
}

TEST_CASE("a lower limit from one value is Markov's, and gains from values that agree") {
  const double alone = log2_lower_limit(std::array{-10.0}, 0.025);
  CHECK((alone < -10 - std::log2(40) && alone > -11 - std::log2(40)));
  const double together = log2_lower_limit(std::vector(20, -10.0), 0.025);
  CHECK((together < -10 && together > -10.4));
  CHECK(log2_lower_limit(std::array{-infinity, -infinity}, 0.025) == -infinity);
  CHECK(log2_lower_limit({}, 0.025) == -infinity);
}

// The worst case for Markov's inequality: 0, or just enough to refute the truth, on three roads
// that are each looked at after 12 estimates in turn. 40 of 1600 runs are allowed.
TEST_CASE("the floor holds over several roads and many looks, where the mean over 40 does not") {
  RandomStream random(1, {}, StreamUse::splitting, 0);
  for (const double jump : {90.0, 300.0}) {
    int wrong = 0;
    int wrong_by_markov = 0;
    for (int run = 0; run < 1600; ++run) {
      std::vector<classes::Evidence> roads = {{Way::ordinary}, {Way::own_keys}, {Way::own_errors}};
      FullMeasurement seen;
      bool is_wrong = false;
      bool is_wrong_by_markov = false;
      for (int look = 0; look < 12; ++look) {
        const bool jumps = random.unit() * jump < 1;
        const double log2_value = jumps ? std::log2(jump) - 30 : -infinity;
        roads[look % 3].estimates.push_back({1, 0, 0, {{Cell{}, log2_value}}, log2_value});
        if (!jumps) continue;
        const std::vector<classes::Part> parts = parts_of(roads);
        conclude(parts, seen);
        is_wrong = is_wrong || seen.log2_floor > -30;
        is_wrong_by_markov =
            is_wrong_by_markov || highest_road(parts).value.log2_mean - std::log2(40) > -30;
      }
      wrong += is_wrong ? 1 : 0;
      wrong_by_markov += is_wrong_by_markov ? 1 : 0;
    }
    CHECK(wrong <= 40);
    CHECK(wrong_by_markov > 45);
  }
}

TEST_CASE("the floor is under the mean of heavy-tailed estimates, and not far") {
  RandomStream random(2, {}, StreamUse::splitting, 0);
  int wrong = 0;
  double sum = 0;
  for (int run = 0; run < 400; ++run) {
    std::vector<double> values(20);
    for (double& value : values) value = log2_log_normal(random, 1.5);
    const double limit = log2_lower_limit(values, usual_tail);
    wrong += limit > 0 ? 1 : 0;
    sum += limit;
  }
  CHECK((wrong <= 10 && sum / 400 > -2));
}

// Real chains on a tiny code come down two cells of type II. The first replica of each run goes on
// only if it stands high, and so does the second, unless the first has made the lower cell owed.
TEST_CASE("a replica that goes deeper because it stands high does not lift a family") {
  constexpr CodeParameters code{2, 7, 3, 1};
  const Experiment experiment =
      make_experiment(code, {.decoder = Decoder::bit_flipping, .thresholds = {2}});
  const classes::Level lower{1, {KeyClass::Kind::type2, 1}};
  const classes::Level upper{1, {KeyClass::Kind::type2, 2}};
  splitting::Oracle judge(experiment);
  const auto exact_rate = [&](const classes::Level& rung) {
    const std::vector<classes::State> states = all_states(code, rung);
    return static_cast<double>(std::ranges::count_if(
               states, [&](const auto& state) { return judge.fails(state); })) /
           static_cast<double>(states.size());
  };
  const double truth = exact_rate(lower);
  const double log2_usual = std::log2(exact_rate(upper));
  splitting::Particle chain(experiment, {});
  RandomStream random(1, code, StreamUse::splitting, 0);
  const auto descend = [&](bool is_owed) {
    // Independent noise with the mean 1 stands for the many rungs above those of a real ladder.
    const double log2_noise = log2_log_normal(random, 0.7);
    const splitting::Step step{upper, lower, code.n()};
    const splitting::Haul top = chain.run({{upper, upper, code.n()}, true, 4}, {}, random);
    const double log2_top = std::log2(top.weight) + log2_noise;
    Estimate estimate{1, 1, is_owed ? 0 : 1, {{{Way::type2, 1}, log2_top}}};
    if (top.weight > 0 && (is_owed || log2_top > log2_usual))
      estimate.cells[{Way::type2, 0}] =
          log2_top + step.log2_factor(code) +
          std::log2(chain.run({step, false, 8, 4}, top.pick, random).weight);
    return estimate;
  };
  constexpr int runs = 4000;
  const Cell deep{Way::type2, 0};
  double of_those_there = 0;
  double arrivals = 0;
  double unowed = 0;
  double owed = 0;
  for (int run = 0; run < runs; ++run) {
    std::array ways = {classes::Evidence{Way::type2, {descend(false), descend(false)}}};
    for (const Estimate& estimate : ways[0].estimates) {
      if (!estimate.cells.contains(deep)) continue;
      of_those_there += std::exp2(estimate.cells.at(deep));
      ++arrivals;
    }
    unowed += std::exp2(parts_of(ways)[0].log2_in(deep)) / runs;
    ways[0].estimates.push_back(descend(true));
    owed += std::exp2(parts_of(ways)[0].log2_in(deep)) / runs;
  }
  CHECK(of_those_there / arrivals > 1.4 * truth);
  CHECK(unowed < 0.8 * truth);
  CHECK(owed == doctest::Approx(truth).epsilon(0.08).scale(0));  // four standard errors
}

TEST_CASE(
    "each cell counts once: with its family if that has measured it, and else with the road") {
  const Cell measured{Way::type2, 1};
  const Cell beyond{Way::type2, 0};
  const std::array<classes::Evidence, 2> ways = {
      {{Way::ordinary, {{1, 0, 0, {{Cell{}, -10}, {beyond, -10}, {measured, -5}}, -4.9}}},
       {Way::type2, {{1, 1, 1, {{measured, -9}}, -9}}}}};
  std::vector<classes::Part> parts = parts_of(ways);
  CHECK(parts[0].value.log2_mean == doctest::Approx(-9));
  CHECK(total_of(parts).log2_mean == doctest::Approx(-8));
}

}  // namespace
}  // namespace bfmax::test
