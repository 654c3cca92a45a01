#include "design/recommendation.hpp"

#include "code/parameters.hpp"
#include "numeric/primes.hpp"
#include "search/crossing.hpp"
#include "search/domain.hpp"

namespace bfmax {
namespace {

constexpr int most_attempts = 5;
constexpr int most_insecure_sizes = 2000;

// Attack costs are not monotone in r, so a larger code need not be secure.
std::optional<int> secure_size_from(CodeParameters code, const SecurityBounds& bounds) {
  const Requirement requirement(bounds);
  for (int i = 0; i < most_insecure_sizes; ++i, ++code.r) {
    code.r = admissible_from(code.r);
    if (requirement.resists(Secret::message, code) && requirement.resists(Secret::key, code) &&
        summarise_security(code, bounds).resists()) {
      return code.r;
    }
  }
  return std::nullopt;
}

}  // namespace

Candidates find_recommended_size(const Aim& aim, const Range& range, const Observation& measured,
                                 const Measurer& measurer) {
  Candidates candidates;
  int least = lower_end(range).value_or(1);
  if (!meets(measured, aim.log2_dfr)) least = measured.what.code.r + 1;
  Observation last = measured;
  for (int attempt = 1; attempt <= most_attempts && last.estimate.value.converged; ++attempt) {
    // The fresh run's upper limit lies above its estimate as this one's does, and both are noisy.
    const Measurement& value = last.estimate.value;
    const double room = (1.2 + 0.5 * attempt) * (value.log2_high - value.log2_dfr.value());
    const CodeParameters& code = last.what.code;
    auto wanted = least_size(dfr_model(Model::bfmax), code,
                             std::min(-0.5, aim.log2_dfr - last.gap_bits().value() - room));
    // A size that has just met the target needs no more room, only the fresh run.
    if (meets(last, aim.log2_dfr)) wanted = std::min(wanted.value_or(code.r), code.r);
    const auto r = wanted ? secure_size_from(with_r(code, std::max(least, *wanted)), aim.bounds)
                          : std::nullopt;
    if (!r) break;
    last = candidates.tried.emplace_back(measurer.rare(with_r(code, *r), 1, attempt));
    if (meets(last, aim.log2_dfr)) {
      candidates.confirmed = {last, summarise_security(last.what.code, aim.bounds)};
      break;
    }
    least = *r + 1;
  }
  return candidates;
}

}  // namespace bfmax
