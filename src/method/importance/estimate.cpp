#include "method/measurement.hpp"

#include "code/near_codewords.hpp"
#include "method/importance/forecast.hpp"
#include "numeric/statistics.hpp"

namespace bfmax {
namespace {

constexpr double least_effective_samples = 30;
constexpr double most_largest_share = 0.15;
constexpr double key_rarity_margin = 4;

Estimate plain_estimate(const Tally& tally) {
  Estimate result{.value = {.trials = tally.trials, .failures = tally.failures, .converged = true}};
  const ProbabilityRange range = clopper_pearson(tally.failures, tally.trials);
  result.value.log2_high = std::log2(range.high);
  if (tally.failures > 0) {
    result.value.log2_dfr =
        std::log2(static_cast<double>(tally.failures) / static_cast<double>(tally.trials));
    result.value.log2_low = std::log2(range.low);
  }
  return result;
}

std::optional<UnseenOverlap> weakest_unseen(const CodeParameters& code, const Weights& weights) {
  std::optional<UnseenOverlap> weakest;
  for (const auto& [overlap, planted] : weights.planted) {
    if (planted.failures > 0) continue;
    const double bound =
        log2_near_codewords_met(code, overlap) + std::log2(clopper_pearson(0, planted.trials).high);
    if (!weakest || bound > weakest->log2_bound) weakest = {overlap, planted.trials, bound};
  }
  return weakest;
}

// With a heavy tail the mean rests on a few replicates, and the median falls far under it.
bool replicates_agree(const Weights& weights) {
  std::array<double, Weights::replicate_count> sums{};
  std::ranges::transform(weights.replicates, sums.begin(), &ExactSum::log2);
  std::ranges::sort(sums);
  return sums[sums.size() / 2] + std::log2(sums.size()) > weights.total().log2() - 1;
}

std::string find_doubt(const Case& what, const Tally& tally, const RareDiagnostics& rare,
                       double log2_dfr) {
  if (what.fingerprint.empty() && std::log(static_cast<double>(tally.trials)) <
                                      Forecast(what.code).key_rarity + key_rarity_margin) {
    return "the average over keys rests on weak keys too rare for this many trials to draw";
  }
  if (rare.effective_samples < least_effective_samples) {
    return fmt::format("the effective sample size is {:.1f}, under {}", rare.effective_samples,
                       least_effective_samples);
  }
  if (rare.largest_share > most_largest_share) {
    return fmt::format("one sample holds {:.0f}% of the estimate", 100 * rare.largest_share);
  }
  if (!replicates_agree(tally.weights)) return "independent replicates disagree";
  if (rare.unseen && rare.unseen->log2_bound > log2_dfr) {
    return fmt::format(
        "too few trials were planted with overlap {} to rule out a larger part there",
        rare.unseen->overlap);
  }
  return {};
}

Estimate rare_estimate(const Case& what, const Tally& tally) {
  Estimate result{.value = {.trials = tally.trials, .failures = tally.failures}};
  RareDiagnostics& rare = result.rare.emplace();
  const Weights& weights = tally.weights;
  rare.unseen = weakest_unseen(what.code, weights);
  if (tally.failures == 0) {
    result.doubt = "no sample failed, which bounds nothing under importance sampling";
    return result;
  }
  const auto trials = static_cast<double>(tally.trials);
  const double log2_sum = weights.total().log2();
  const double log2_mean = log2_sum - std::log2(trials);
  rare.effective_samples = std::exp2(2 * log2_sum - weights.squares.log2());
  rare.largest_share = std::exp2(weights.log2_largest - log2_sum);
  rare.near_codeword_share = std::exp2(weights.near_codewords.log2() - log2_sum);
  if (weights.near_codewords != ExactSum()) {
    rare.log2_near_codewords = weights.near_codewords.log2() - std::log2(trials);
  }

  // Weights are skewed, so a run that is unlucky shows both a low mean and a low variance. The
  // upper limit therefore counts the largest weight twice, as Fay and Feuer (1997) do for weighted
  // counts.
  const double variance = std::max(0.0, 1 / rare.effective_samples - 1 / trials);
  const double bits_per_error =
      student_quantile(std::max(2.0, rare.effective_samples - 1)) * std::numbers::log2e;
  const double extra = rare.largest_share;
  const double raised =
      std::log2(1 + extra) + bits_per_error * std::sqrt(variance + extra * extra) / (1 + extra);
  result.value.log2_dfr = std::min(0.0, log2_mean);
  result.value.log2_low = std::min(0.0, log2_mean - bits_per_error * std::sqrt(variance));
  result.value.log2_high = std::min(0.0, log2_mean + raised);
  result.doubt = find_doubt(what, tally, rare, log2_mean);
  result.value.converged = result.doubt.empty();
  return result;
}

}  // namespace

Estimate estimate(const Case& what, const Tally& tally) {
  if (tally.trials == 0) {
    Estimate none{.doubt = "the time ran out before the first trials were done"};
    if (what.method == Method::rare) none.rare.emplace();
    return none;
  }
  return what.method == Method::plain ? plain_estimate(tally) : rare_estimate(what, tally);
}

Observation observe(const Case& what, std::optional<std::uint64_t> seed, const Tally& tally) {
  return {what, seed, estimate(what, tally), model_value(what)};
}

}  // namespace bfmax
