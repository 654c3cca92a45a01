#include "estimators/plain/counter_survey.hpp"

#include <cmath>
#include <mutex>
#include <numeric>

#include "code/sampling.hpp"
#include "model/parity.hpp"
#include "support/parallel.hpp"

namespace bfmax {
namespace {

using Histogram = std::vector<std::uint64_t>;

CounterCounts count_one_trial(const CodeParameters& code, RandomStream random) {
  Sampler sampler(code.n());
  Key key(code);
  std::vector<int> error(code.t);
  sampler.draw_key(random, key);
  sampler.draw_subset(random, code.n(), error);
  std::vector<std::uint16_t> syndrome(std::size_t{2} *
                                      code.r);  // twice over, so that no shift wraps
  for (const int bit : error) {
    for_each_check(key, bit, [&](int check) { syndrome[check + code.r] = syndrome[check] ^= 1; });
  }
  std::vector<std::uint16_t> counters(code.n());
  for (int b = 0; b < code.n0; ++b) {
    const auto block = counters.begin() + std::ptrdiff_t{b} * code.r;
    for (const int h : key.block(b)) {
      checkpoint_after(code.r);
      std::transform(block, block + code.r, syndrome.begin() + h, block, std::plus());
    }
  }
  CounterCounts counts{Histogram(code.v + 1), Histogram(code.v + 1)};
  for (const std::uint16_t counter : counters) ++counts.correct[counter];
  for (const int bit : error) {
    --counts.correct[counters[bit]];
    ++counts.wrong[counters[bit]];
  }
  return counts;
}

void add_moments(CounterDistribution& law) {
  double square = 0;
  for (int x = 0; x < std::ssize(law.share); ++x) {
    law.mean += x * law.share[x];
    square += law.share[x] * x * x;
  }
  law.deviation = std::sqrt(std::max(0.0, square - law.mean * law.mean));
}

CounterComparison compare(const Histogram& counts, const BinomialLaw& law) {
  CounterComparison result{.counters =
                               std::accumulate(counts.begin(), counts.end(), std::uint64_t{0})};
  for (int x = 0; x < std::ssize(counts); ++x) {
    result.measured.share.push_back(static_cast<double>(counts[x]) /
                                    static_cast<double>(result.counters));
    result.modelled.share.push_back(std::exp2(law.log2_exactly(x)));
    result.distance += std::abs(result.measured.share[x] - result.modelled.share[x]) / 2;
  }
  add_moments(result.measured);
  add_moments(result.modelled);
  return result;
}

}  // namespace

CounterCounts count_counters(const CodeParameters& code, std::uint64_t seed, std::uint64_t trials,
                             Monitor& monitor) {
  CounterCounts total{Histogram(code.v + 1), Histogram(code.v + 1)};
  std::mutex mutex;
  double done = 0;
  Activity activity(monitor, "measuring the counters");
  parallel_for(trials, [&](std::size_t trial) {
    const CounterCounts counts =
        count_one_trial(code, RandomStream(seed, code, StreamUse::counter_survey, trial));
    const std::scoped_lock lock(mutex);
    for (int x = 0; x <= code.v; ++x) {
      total.correct[x] += counts.correct[x];
      total.wrong[x] += counts.wrong[x];
    }
    activity.set_progress(++done / static_cast<double>(trials));
    activity.report();
  });
  return total;
}

CounterSurvey survey_of(const CodeParameters& code, std::uint64_t trials,
                        const CounterCounts& counts) {
  const CounterLaws laws = counter_laws(code);
  return {trials, compare(counts.correct, laws.correct_bit), compare(counts.wrong, laws.error_bit)};
}

}  // namespace bfmax
