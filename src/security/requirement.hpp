// What a code must withstand.
#pragma once

#include <functional>
#include <optional>

#include "security/assessment.hpp"

namespace bfmax {

/// True only for codes that do not resist; false says nothing.
using Refuter = std::function<bool(const CodeParameters&)>;

/// What a search needs to know about security. The message must depend on (n0, r, t) alone and the
/// key on (n0, r, v). Resistance must rise with the weight, up to t = r and v = r / 2.
class SecurityTest {
 public:
  virtual ~SecurityTest() = default;

  [[nodiscard]] virtual bool resists(Secret secret, const CodeParameters& code) const = 0;

  /// A far cheaper test that is sharp for codes like `near`.
  [[nodiscard]] virtual Refuter refuter(Secret secret, const CodeParameters& near) const = 0;
};

/// Least costs, in bits. Each bound that is set must hold.
struct SecurityBounds {
  std::optional<double> attack_bits;
  std::optional<double> rule_of_thumb_bits;
  MemoryAccess access = MemoryAccess::constant;
  double log2_ciphertexts = 0;
  double charge = 0;  // is taken off every cost first

  [[nodiscard]] SecurityBounds raised_by(double bits) const;
};

class Requirement final : public SecurityTest {
 public:
  explicit Requirement(const SecurityBounds& bounds);

  [[nodiscard]] bool resists(Secret secret, const CodeParameters& code) const override;
  [[nodiscard]] Refuter refuter(Secret secret, const CodeParameters& near) const override;

 private:
  SecurityBounds bounds_;
};

/// NIST's classical bounds for its categories 1, 3 and 5; lambda + 15 for other levels.
constexpr double default_attack_bits(int lambda) {
  return lambda == 256 ? 272 : lambda + 15;
}

}  // namespace bfmax
