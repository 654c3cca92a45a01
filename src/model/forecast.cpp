#include "model/forecast.hpp"

#include "code/classes.hpp"
#include "model/bfmax_passes.hpp"
#include "model/bfmax_spare.hpp"

namespace bfmax {
namespace {

// The bits by which the ensemble's bound lies over the model: k^2 times the first in the groups.
constexpr double excess_for_a_squared_flip = 1.0 / 40;
constexpr double excess_in_the_closing_pass = 7;

// Between the counters of errors and of right bits, in their standard deviations. A design has 4,
// and a search passes many codes under this.
constexpr double hopeless_distance = 2;

// The planted words' part is about the density of errors that hold this share of a near-codeword.
constexpr double share_of_a_fatal_overlap = 0.43;

double log2_floor(const CodeParameters& code) {
  const double overlap = share_of_a_fatal_overlap * code.v;
  const auto under = static_cast<int>(overlap);
  const auto log2_at = [&](int errors) {
    return log2_density(ErrorClass{ErrorClass::Kind::near_codeword, errors}, code);
  };
  return under >= code.t ? -infinity
                         : std::lerp(log2_at(under), log2_at(under + 1), overlap - under);
}

}  // namespace

BoundParts forecast_of(const CodeParameters& code, std::span<const int> groups, SpareFlips spare,
                       double log2_cutoff) {
  if (2 * std::sqrt(code.v) * std::abs(bias_of_a_check(code, code.t)) < hopeless_distance)
    return {};
  const int k = wrong_flips_allowed(spare.count);
  const double excess = excess_for_a_squared_flip * k * k;
  const std::vector<double> chances =
      chances_by_pass(code, groups, spare,
                      {.slices = 1,
                       .least_cut = 1e-3,
                       .log2_cutoff = log2_cutoff - BoundParts::room_for_allowances - excess});
  BoundParts parts{log2_least_in_passes, log2_least_in_passes};
  for (std::size_t pass = 0; pass < chances.size(); ++pass) {
    double& part = pass < groups.size() ? parts.groups : parts.closing;
    part = log2_add(part, std::log2(chances[pass]));
  }
  return {parts.groups + excess, parts.closing + excess_in_the_closing_pass, log2_floor(code)};
}

}  // namespace bfmax
