// From the weights to an estimate, its 95% interval, and whether to believe them.
#include <cmath>

#include "code/near_codewords.hpp"
#include "estimators/importance/forecast.hpp"
#include "estimators/importance/weights.hpp"
#include "numeric/statistics.hpp"

namespace bfmax {
namespace {

constexpr double least_effective_samples = 30;
constexpr double most_largest_share = 0.15;
constexpr double key_rarity_margin = 4;

}  // namespace

std::optional<UnseenOverlap> Weights::weakest_unseen() const {
  std::optional<UnseenOverlap> weakest;
  for (const auto& [overlap, planted] : planted_) {
    if (planted.failures > 0) continue;
    const double bound = log2_near_codewords_met(code_, overlap) +
                         std::log2(clopper_pearson(0, planted.trials).high);
    if (!weakest || bound > weakest->log2_bound) weakest = {overlap, planted.trials, bound};
  }
  return weakest;
}

// With a heavy tail the mean rests on a few replicates, and the median falls far under it.
bool Weights::replicates_agree() const {
  std::array<double, replicate_count> sums{};
  std::ranges::transform(replicates_, sums.begin(), &ExactSum::log2);
  std::ranges::sort(sums);
  return sums[sums.size() / 2] + std::log2(sums.size()) > total().log2() - 1;
}

std::string Weights::find_doubt(const FullMeasurement& result, double log2_mean) const {
  const WeightDiagnostics& weights = result.weights.value();
  if (result.experiment.fingerprint.empty() && std::log(static_cast<double>(result.trials)) <
                                                   Forecast(code_).key_rarity + key_rarity_margin) {
    return "the average over keys rests on weak keys too rare for this many trials to draw";
  }
  if (weights.effective_samples < least_effective_samples) {
    return fmt::format("the effective sample size is {:.1f}, under {}", weights.effective_samples,
                       least_effective_samples);
  }
  if (weights.largest_share > most_largest_share)
    return fmt::format("one sample holds {:.0f}% of the estimate", 100 * weights.largest_share);
  if (!replicates_agree()) return "independent replicates disagree";
  if (weights.unseen && weights.unseen->log2_bound > log2_mean) {
    return fmt::format(
        "too few trials were planted with overlap {} to rule out a larger part there",
        weights.unseen->overlap);
  }
  return {};
}

void Weights::estimate(FullMeasurement& result, double tail) const {
  WeightDiagnostics& weights = result.weights.emplace();
  weights.unseen = weakest_unseen();
  result.near_codeword_share = 0;
  if (result.failures == 0) {
    result.doubt = "no sample failed, which bounds nothing under importance sampling";
    return;
  }
  const auto trials = static_cast<double>(result.trials);
  const double log2_sum = total().log2();
  const double log2_mean = log2_sum - std::log2(trials);
  weights.effective_samples = std::exp2(2 * log2_sum - squares_.log2());
  weights.largest_share = std::exp2(log2_largest_ - log2_sum);
  result.near_codeword_share = std::exp2(near_codewords_.log2() - log2_sum);
  if (near_codewords_ != ExactSum())
    result.log2_near_codewords = near_codewords_.log2() - std::log2(trials);

  // Weights are skewed, so a run that is unlucky shows both a low mean and a low variance. The
  // upper limit therefore counts the largest weight twice, as Fay and Feuer (1997) do for weighted
  // counts.
  const double variance = std::max(0.0, 1 / weights.effective_samples - 1 / trials);
  const auto bits_per_error = [&](double beyond) {
    return student_quantile(std::max(2.0, weights.effective_samples - 1), beyond) *
           std::numbers::log2e;
  };
  const double extra = weights.largest_share;
  const double raised = std::log2(1 + extra) +
                        bits_per_error(tail) * std::sqrt(variance + extra * extra) / (1 + extra);
  result.log2_dfr = std::min(0.0, log2_mean);
  result.log2_low = std::min(0.0, log2_mean - bits_per_error(usual_tail) * std::sqrt(variance));
  result.log2_high = std::min(0.0, log2_mean + raised);
  result.doubt = find_doubt(result, log2_mean);
}

}  // namespace bfmax
