#include <bit>
#include <cmath>
#include <unordered_map>

#include "code/parameters.hpp"
#include "estimators/importance/weights.hpp"
#include "helpers/helpers.hpp"
#include "numeric/statistics.hpp"
#include "run/methods.hpp"
#include "run/run.hpp"
#include "run/setup.hpp"

namespace bfmax::test {
namespace {

// The exact DFR of a key with at most 64 bits, over every error and every outcome of every tie.
class Enumeration {
 public:
  explicit Enumeration(const Key& key) : columns_(key.columns()) {
    for (int bit = 0; bit < key.columns(); ++bit) {
      for_each_check(key, bit, [&](int check) { columns_[bit] |= std::uint64_t{1} << check; });
    }
  }

  double dfr(int t) {
    const std::vector<std::uint64_t> errors = subsets(static_cast<int>(columns_.size()), t);
    double sum = 0;
    for (const std::uint64_t error : errors) sum += 1 - success(error);
    return sum / static_cast<double>(errors.size());
  }

  static std::vector<std::uint64_t> subsets(int range, int size) {
    if (size == 0) return {0};
    std::vector<std::uint64_t> all;
    for (int top = size - 1; top < range; ++top) {
      for (const std::uint64_t rest : subsets(top, size - 1))
        all.push_back(rest | std::uint64_t{1} << top);
    }
    return all;
  }

 private:
  double success(std::uint64_t error) {
    if (error == 0) return 1;
    if (const auto known = known_.find(error); known != known_.end()) return known->second;
    std::uint64_t syndrome = 0;
    for (std::uint64_t rest = error; rest != 0; rest &= rest - 1)
      syndrome ^= columns_[std::countr_zero(rest)];
    int largest = 0;
    for (const std::uint64_t column : columns_)
      largest = std::max(largest, std::popcount(column & syndrome));
    double sum = 0;
    int tied = 0;
    for (std::size_t bit = 0; bit < columns_.size(); ++bit) {
      if (std::popcount(columns_[bit] & syndrome) != largest) continue;
      ++tied;
      if (largest > 0 && (error >> bit & 1) != 0) sum += success(error ^ std::uint64_t{1} << bit);
    }
    return known_[error] = sum / tied;
  }

  std::vector<std::uint64_t> columns_;
  std::unordered_map<std::uint64_t, double> known_;
};

Key key_of(int r, const std::vector<std::vector<int>>& blocks) {
  Key key({static_cast<int>(blocks.size()), r, static_cast<int>(blocks[0].size())});
  for (int b = 0; b < key.n0; ++b) std::ranges::copy(blocks[b], key.block(b).begin());
  return key;
}

FullMeasurement run_rare(const Experiment& experiment, std::uint64_t trials,
                         std::uint64_t seed = 1) {
  Monitor monitor;
  return Run(experiment, seed, {&monitor}, "test").complete({.trials = trials});
}

FullMeasurement measure(const CodeParameters& code, std::uint64_t trials, std::uint64_t seed = 1) {
  return run_rare(make_experiment(code, {.method = Method::rare}), trials, seed);
}

// What these samples come to, as all that a run of so many trials at (2003, 17, 40) gave.
FullMeasurement estimate_from(const std::vector<TrialSample>& samples, std::uint64_t trials) {
  const Experiment experiment = make_experiment({2, 2003, 17, 40}, {.method = Method::rare});
  Weights weights(experiment);
  Record record{.trials = trials};
  for (const TrialSample& sample : samples) {
    weights.add(sample);
    record.failures += sample.failed ? 1 : 0;
  }
  record.state = weights.state();
  return row_of(Method::rare).add_up(experiment, std::array{std::vector{record}}, 0);
}

// Within the interval's whole width, which is about 4 standard errors, and that must be narrow.
void check_close(const FullMeasurement& estimate, double log2_truth, double widest) {
  const double width = estimate.log2_high - estimate.log2_low.value();
  CHECK(estimate.converged);
  CHECK(width < widest);
  CHECK(std::abs(estimate.log2_dfr.value() - log2_truth) < width);
}

TEST_CASE("rare events match exhaustive enumeration on fixed keys") {
  const std::vector<std::pair<Key, int>> cases = {
      {key_of(31, {{0, 1, 3, 8, 12}, {0, 6, 13, 15, 27}}), 4},
      {key_of(29, {{0, 1, 3}, {0, 4, 11}}), 3},
      {key_of(19, {{0, 1, 4}, {0, 2, 9}, {0, 5, 11}}), 3},
      {key_of(16, {{0, 4, 8, 12}, {0, 1, 3, 7}, {0, 2, 5, 11}, {0, 1, 6, 9}}), 2},
      {key_of(13, {{0, 1}, {0, 3}}), 4}};
  for (const auto& [key, t] : cases) {
    CAPTURE(key.r);
    check_close(run_rare(make_experiment(std::make_shared<const FixedCode>(key), t,
                                         {.method = Method::rare}),
                         60000),
                std::log2(Enumeration(key).dfr(t)), 0.12);
  }
}

TEST_CASE("rare events match exhaustive enumeration over all keys") {
  const CodeParameters code{2, 11, 3, 2};
  // Shifting a block does not change the DFR, so each support may start at 0.
  std::vector<std::vector<int>> supports;
  for (const std::uint64_t rest : Enumeration::subsets(code.r - 1, 2)) {
    supports.push_back({0, 1 + std::countr_zero(rest), static_cast<int>(std::bit_width(rest))});
  }
  double sum = 0;
  for (const auto& first : supports) {
    for (const auto& second : supports)
      sum += Enumeration(key_of(code.r, {first, second})).dfr(code.t);
  }
  check_close(measure(code, 100000),
              std::log2(sum / static_cast<double>(supports.size() * supports.size())), 0.08);
}

TEST_CASE("rare events match plain simulation for two, three and four blocks" *
          doctest::test_suite("longest")) {
  for (const CodeParameters code :
       {CodeParameters{2, 701, 17, 18}, {2, 1201, 11, 34}, {3, 809, 15, 18}, {4, 701, 13, 14}}) {
    INFO(describe(code));
    const Measurement plain = simulate(code, {.limits = {.failures = 500}});
    const Measurement rare = measure(code, 12000);
    CHECK(rare.converged);
    CHECK(std::abs(rare.log2_dfr.value() - plain.log2_dfr.value()) <
          0.35);  // about 4 standard errors
  }
}

TEST_CASE("near-codewords carry most of the DFR at (2003, 9, 18)") {
  const FullMeasurement estimate = measure({2, 2003, 9, 18}, 150000);
  // Plain simulation with seed 1 gave 51 failures in 103470267 trials.
  const ProbabilityRange plain = clopper_pearson(51, 103'470'267);
  CHECK(estimate.converged);
  CHECK(estimate.log2_low > std::log2(plain.low));
  CHECK(estimate.log2_high < std::log2(plain.high));
  CHECK(estimate.near_codeword_share > 0.4);
}

TEST_CASE("the formula is optimistic at 128 bits, and planted trials there give only a bound" *
          doctest::test_suite("longest")) {
  const FullMeasurement estimate = measure({2, 47491, 71, 134}, 2500);
  check_close(estimate, -125.4, 2);
  CHECK(estimate.log2_low > -127.5);
  CHECK(estimate.weights.value().unseen.value().log2_bound < -180);
}

TEST_CASE("the interval covers the exact DFR for at least 34 of 40 seeds") {
  const Key key = key_of(31, {{0, 1, 3, 8, 12}, {0, 6, 13, 15, 27}});
  const double truth = std::log2(Enumeration(key).dfr(3));
  int covered = 0;
  for (std::uint64_t seed = 1; seed <= 40; ++seed) {
    const Measurement value = run_rare(
        make_experiment(std::make_shared<const FixedCode>(key), 3, {.method = Method::rare}), 2000,
        seed);
    covered += value.log2_low <= truth && truth <= value.log2_high ? 1 : 0;
  }
  CHECK(covered >= 34);
}

TEST_CASE("too few samples, no failure, and weak keys are each called not converged") {
  CHECK(mentions(measure({2, 2003, 17, 40}, 100).doubt, "effective sample size"));
  CHECK(mentions(measure({2, 200003, 21, 30}, 2000).doubt, "weak keys"));
  const FullMeasurement none = estimate_from({}, 1000);
  CHECK((!none.converged && none.log2_high == 0));
}

TEST_CASE("rare events do not depend on the threads") {
  const SimulationOptions options{.method = Method::rare, .limits = {.trials = 1500}};
  const Measurement one = simulate({2, 2003, 17, 40}, options, {.threads = 1});
  const Measurement three = simulate({2, 2003, 17, 40}, options, {.threads = 3});
  CHECK((one.log2_dfr == three.log2_dfr && one.log2_high == three.log2_high &&
         one.failures == three.failures));
}

TEST_CASE("the tiniest codes give an estimate, not a crash") {
  for (const CodeParameters code : {CodeParameters{2, 1, 1, 1},
                                    {2, 2, 2, 4},
                                    {2, 3, 1, 6},
                                    {3, 4, 3, 11},
                                    {2, 5, 5, 2},
                                    {2, 50, 1, 1},
                                    {2, 6, 3, 5}}) {
    INFO(describe(code));
    const double plain = simulate(code, {.limits = {.trials = 4000}}).log2_dfr.value();
    CHECK(std::abs(measure(code, 20000).log2_dfr.value() - plain) < 0.3);
  }
}

TEST_CASE("each guard alone withholds convergence") {
  const auto doubt = [](const auto& place, std::vector<TrialSample> samples) {
    for (std::uint64_t i = 0; i < 1000; ++i) samples.push_back({.trial = place(i)});
    const FullMeasurement result = estimate_from(samples, 1'000'000'000);
    CHECK(result.converged == result.doubt.empty());
    return result.doubt;
  };
  const std::identity evenly;
  CHECK(doubt(evenly, {}).empty());
  // 31 effective samples, and one with 17.8% of the sum.
  CHECK(mentions(doubt(evenly, {{.log2_weight = std::log2(216)}}), "one sample holds 18%"));
  CHECK(doubt([](std::uint64_t i) { return 5 * i + i % 2; }, {}) ==
        "independent replicates disagree");
  CHECK(
      mentions(doubt(evenly, {{.planted_overlap = 4, .failed = false}}), "planted with overlap 4"));
}

TEST_CASE("near the waterfall the upper limit is right for at least 9 of 10 seeds" *
          doctest::test_suite("longest")) {
  // Plain simulation with seed 1 gave 10000 failures, at this rate. bench/rare.sh takes 40 seeds.
  constexpr double truth = -9.479;
  int right = 0;
  for (std::uint64_t seed = 1; seed <= 10; ++seed) {
    const Measurement value = measure({2, 3011, 9, 70}, 3000, seed);
    right += value.converged && value.log2_high >= truth && value.log2_high < truth + 1 ? 1 : 0;
  }
  CHECK(right >= 9);
}

}  // namespace
}  // namespace bfmax::test
