// What a report says of a code's security.
#pragma once

#include <optional>

#include "code/key_filter.hpp"
#include "security/quantum.hpp"
#include "security/requirement.hpp"

namespace bfmax {

struct SecretSummary {
  AttackCost cheapest;
  double rule_of_thumb = 0;
  std::optional<QuantumCost> quantum;

  /// The figure that the rule counts, the bound on it, and their difference.
  std::optional<double> bits;  // none if an estimate failed
  double bound = 0;
  [[nodiscard]] std::optional<double> margin() const {
    return bits ? std::optional(*bits - bound) : std::nullopt;
  }

  bool resists = false;  // every bound holds
};

/// An attack that succeeds on the keys that pass a filter succeeds on that share of all keys. So a
/// filter can save an attacker that factor at most, and every attack is charged it.
struct FilterCost {
  KeyFilter filter;
  double rejected_share = 0;
  double bits = 0;  // from the lower 95% limit of the share that passes
};
FilterCost filter_cost(const CodeParameters& code, const KeyFilter& filter);

struct SecuritySummary {
  SecretSummary message;
  SecretSummary key;
  std::optional<FilterCost> filter;  // already taken off `bits`

  [[nodiscard]] bool resists() const { return message.resists && key.resists; }
  [[nodiscard]] const AttackCost& cheapest() const {
    return credited_bits(key.cheapest) < credited_bits(message.cheapest) ? key.cheapest
                                                                         : message.cheapest;
  }
};

/// Tunes every algorithm in full.
SecuritySummary summarise_security(const CodeParameters& code, SecurityBounds bounds,
                                   const KeyFilter& filter = {});

}  // namespace bfmax
