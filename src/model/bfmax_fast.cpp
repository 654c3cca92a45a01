// Proposition IV.2 of Baldelli et al., arXiv 2506.09689, rearranged as in docs/models.md.
#include "model/bfmax_fast.hpp"

#include "model/parity.hpp"
#include "numeric/log_math.hpp"
#include "support/monitor.hpp"

namespace bfmax {
namespace {

constexpr double negligible_bits = 36;

// The chance that some correct bit's counter reaches the largest of the error counters.
double log2_step_failure(const CounterLaws& laws, int v, int errors, int correct, double so_far) {
  double sum = -infinity;
  double up_to_x = 0;  // all error counters are at most x
  for (int x = v; x >= 0 && up_to_x > std::max(sum, so_far) - negligible_bits; --x) {
    const double below_x = errors * laws.error_bit.log2_at_most(x - 1);
    const double reached = x == 0 ? 0 : log2_any(laws.correct_bit.log2_at_least(x), correct);
    sum = log2_add(sum, up_to_x + log2_complement(below_x - up_to_x) + reached);
    up_to_x = below_x;
  }
  return std::min(sum, 0.0);
}

}  // namespace

double bfmax_log2_dfr(const RegularCode& code, double log2_cutoff) {
  const std::vector<double> odd = odd_chances(code);
  const BinomialLaw law(code.v, 0, 1);
  CounterLaws laws{law, law};
  double total = -infinity;
  for (int u = code.t; u >= 1 && total <= log2_cutoff; --u) {
    checkpoint();
    laws.correct_bit.set_probability(odd[u], 1 - odd[u]);
    laws.error_bit.set_probability(1 - odd[u - 1], odd[u - 1]);
    const double step = log2_step_failure(laws, code.v, u, code.n() - u, total);
    total = log2_either(total, step);
    // Once under half the bits are errors, fewer errors make a step safer.
    if (2 * u < code.n() && step + std::log2(u) < total - negligible_bits) break;
  }
  return total;
}

}  // namespace bfmax
