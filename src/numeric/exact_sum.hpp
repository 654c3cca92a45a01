// A sum of positive binary fractions without rounding, so that the order of terms cannot matter.
#pragma once

#include <gmpxx.h>

#include <optional>
#include <string>
#include <string_view>

namespace bfmax {

class ExactSum {
 public:
  ExactSum() = default;

  /// 2^exponent, rounded up to 24 significant bits.
  static ExactSum from_log2(double exponent);

  /// Reads what `to_string` writes: a hexadecimal integer, 'p' and a power of two.
  static std::optional<ExactSum> parse(std::string_view text);
  [[nodiscard]] std::string to_string() const;

  ExactSum& operator+=(const ExactSum& other);
  [[nodiscard]] ExactSum squared() const;
  [[nodiscard]] double log2() const;

  friend bool operator==(const ExactSum& a, const ExactSum& b) {
    return a.exponent_ == b.exponent_ && a.mantissa_ == b.mantissa_;
  }

 private:
  ExactSum(mpz_class mantissa, long exponent);

  mpz_class mantissa_;  // odd, or zero with exponent zero
  long exponent_ = 0;
};

}  // namespace bfmax
