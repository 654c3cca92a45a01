#include "estimators/importance/forecast.hpp"

#include "model/bfmax_fast.hpp"
#include "model/parity.hpp"
#include "numeric/log_math.hpp"

namespace bfmax {
namespace {

// Error counters move together and not all of them stand in a wrong bit's way, so they act like
// fewer independent ones.
constexpr double effective_errors = 0.6;
constexpr double rarely = 0.02;

int least_planted_overlap(const CodeParameters& code, double enrichment) {
  const double chance = std::min(0.5, enrichment * code.t / code.n());
  const BinomialLaw overlap(code.v - 1, chance, 1 - chance);
  int least = 2;
  while (2 * least < code.v && code.v * std::exp2(overlap.log2_at_least(least)) > rarely) ++least;
  return least;
}

// In a failure, a column that shares m checks with the wrong bit is enrichment^m times likelier to
// be an error.
std::vector<double> column_worth(const CodeParameters& code, double enrichment) {
  double log2_norm = -infinity;
  for (int m = 0; m <= code.v; ++m) {
    log2_norm = log2_add(log2_norm, log2_overlap_chance(code, m) + m * std::log2(enrichment));
  }
  std::vector<double> worth;
  for (int m = 0; m <= code.v; ++m) {
    worth.push_back(
        log2_add(0, std::log2(1.0 * code.t / code.n()) + m * std::log2(enrichment) - log2_norm));
  }
  return worth;
}

// The Kullback-Leibler divergence of the keys behind the failures from uniform keys, with Poisson
// counts of columns.
double key_divergence(const CodeParameters& code, const std::vector<double>& worth) {
  double divergence = 0;
  for (int m = 2; m <= code.v; ++m) {
    const double log2_columns = std::log2(code.n()) + log2_overlap_chance(code, m);
    divergence += std::exp2(log2_columns + worth[m]) * (worth[m] * std::numbers::ln2 - 1) +
                  std::exp2(log2_columns);
  }
  return divergence;
}

}  // namespace

double log2_overlap_chance(const CodeParameters& code, int shared) {
  return log2_binomial(code.v, shared) + log2_binomial(code.r - code.v, code.v - shared) -
         log2_binomial(code.r, code.v);
}

Forecast::Forecast(const CodeParameters& code) : log2_dfr(bfmax_log2_dfr(code)) {
  const CounterLaws laws = counter_laws(code);
  for (int x = 0; x <= code.v; ++x) {
    log2_part.push_back(laws.correct_bit.log2_exactly(x) +
                        effective_errors * code.t * laws.error_bit.log2_at_most(x) +
                        code.n() * laws.correct_bit.log2_at_most(x));
    if (log2_part[x] >= log2_part[peak]) peak = x;
  }
  const double rho = odd_chances(code).back();
  counter_deviation = std::sqrt(code.v * rho * (1 - rho));
  // Each early error adds about v^2 / r to the variance of a counter. Where the limit lies far out
  // in the tail, the few failures beyond it are still best reached by planning.
  const double blurred = std::max(10.0, 0.3 * rho * (1 - rho) * code.r / code.v);
  most_early = blurred < 20 && 2 * blurred < code.t ? static_cast<int>(blurred) : code.t - 1;
  const double usual_hits = static_cast<double>(code.t) * code.v * code.v / code.r;
  const double enrichment = std::max(1.0, peak / usual_hits);
  least_planted = least_planted_overlap(code, enrichment);
  log2_column_worth = column_worth(code, enrichment);
  key_rarity = key_divergence(code, log2_column_worth);
}

}  // namespace bfmax
