// Checking a spec and filling in its defaults.
#pragma once

#include <array>

#include "bfmax/design.hpp"
#include "search/search.hpp"
#include "security/instance.hpp"

namespace bfmax {

template <>
struct Names<Objective> {
  static constexpr std::array values = {"size", "decoder-cost"};
};
template <>
struct Names<SecurityRule> {
  static constexpr std::array values = {"nist", "bike"};
};
template <>
struct Names<Effort> {
  static constexpr std::array values = {"none", "quick", "standard", "thorough"};
};

/// A target with nothing left to default.
struct FullTarget {
  std::string name;
  int lambda = 0;
  double log2_dfr = 0;
  SecurityBounds bounds;
};

/// Throws on a value that is not allowed.
FullTarget resolve(const Target& given, SecurityRule rule, MemoryAccess access,
                   double log2_ciphertexts);

/// Throws on a value that is not allowed. Resolving the result again changes nothing.
Spec resolve(Spec spec);

/// One count is the spec's `passes`, and several are its `pass_counts`.
void set_passes(Spec& spec, const std::vector<int>& counts);

/// With this target alone, and that one's iterations and passes as its own.
Spec narrowed(Spec spec, const Target& target);

/// The decoder of a spec, with its settings and its filter.
SimulationOptions setup_of(const Spec& spec);

inline const DfrModel& model_of(const Spec& spec) {
  return dfr_model(spec.decoder, spare_of(spec), spec.passes);
}

/// Throws unless a title or a name is UTF-8 and within the limit.
void validate_label(std::string_view field, std::string_view text);

}  // namespace bfmax
