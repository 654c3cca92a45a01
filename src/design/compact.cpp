#include "design/compact.hpp"

#include <cmath>

#include "estimators/ensemble/filters.hpp"
#include "search/domain.hpp"
#include "support/limits.hpp"

namespace bfmax {
namespace {

// With more wrong flips, the ensemble's bound loosens about as fast as the DFR falls.
constexpr double wrong_flips_for_a_root_of_a_bit = 2.35;
constexpr double errors_for_a_wrong_flip = 4.8;

// An attack on the message costs about t log2(n0) bits, and so many more.
constexpr double bits_beside_the_errors = 12;

double likely_t(const Spec& spec, const SecurityBounds& bounds, int n0) {
  const double bits = std::max(bounds.attack_bits.value_or(0) - bits_beside_the_errors,
                               bounds.rule_of_thumb_bits.value_or(0));
  return std::max<double>(bits / std::log2(n0), lower_end(spec.t).value_or(1));
}

}  // namespace

int usual_spare_flips(double log2_dfr, double t) {
  const double k =
      std::min(wrong_flips_for_a_root_of_a_bit * std::sqrt(-log2_dfr), t / errors_for_a_wrong_flip);
  return std::clamp(2 * static_cast<int>(std::lround(k)), 2, limits::spare_in_a_design);
}

Spec with_wrong_flips(Spec spec, const FullTarget& target, int n0) {
  if (spec.compact && spec.spare_iterations == 0)
    spec.spare_iterations = usual_spare_flips(target.log2_dfr, likely_t(spec, target.bounds, n0));
  return spec;
}

Spec with_filters(Spec spec, const CodeParameters& code) {
  if (!spec.compact || (spec.key_filter && spec.cycle_filter)) return spec;
  const KeyFilter usual = ensemble::usual_filter(code);
  if (!spec.key_filter) spec.key_filter = usual.multiplicity;
  if (!spec.cycle_filter) spec.cycle_filter = usual.cycles;
  return spec;
}

}  // namespace bfmax
