// A closed interval of MPFR numbers. Every operation rounds outwards.
#pragma once

#include <gmpxx.h>
#include <mpfi.h>

#include <string>
#include <utility>

#include "numeric/rounding.hpp"

namespace bfmax {

/// Each value has its own precision. A result takes that of its left operand.
class Interval {
 public:
  Interval(long value, int precision);
  Interval(const mpz_class& value, int precision);
  Interval(const Interval& other);
  Interval(Interval&& other) noexcept;
  Interval& operator=(const Interval& other);
  Interval& operator=(Interval&& other) noexcept;
  ~Interval();

  static Interval power_of_two(double exponent, int precision);

  Interval& operator+=(const Interval& other);
  Interval& operator-=(const Interval& other);
  Interval& operator*=(const Interval& other);
  Interval& operator/=(const Interval& other);
  Interval& operator*=(long factor);

  [[nodiscard]] int precision() const;
  [[nodiscard]] Interval lower() const;  ///< the lower end, as a point
  [[nodiscard]] Interval upper() const;
  [[nodiscard]] Interval hull(const Interval& other) const;

  /// Whether the upper end is at most 2^-bits times the lower end of `other`.
  [[nodiscard]] bool is_negligible(const Interval& other, int bits) const;

  /// The rest holds for intervals that are known to enclose a probability p.
  void clamp_to_probability();
  [[nodiscard]] Interval complement() const;                   ///< 1 - p
  [[nodiscard]] Interval power(int exponent) const;            ///< p^exponent
  [[nodiscard]] Interval any_of(int count) const;              ///< 1 - (1 - p)^count
  [[nodiscard]] Interval either(const Interval& other) const;  ///< 1 - (1 - p)(1 - other)
  [[nodiscard]] double log2_low() const;
  [[nodiscard]] double log2_high() const;
  /// The upper end in the form 1.25e-07.
  [[nodiscard]] std::string scientific(int digits, Rounding rounding) const;

 private:
  mpfi_t value_;
};

inline Interval operator+(Interval a, const Interval& b) {
  return std::move(a += b);
}
inline Interval operator-(Interval a, const Interval& b) {
  return std::move(a -= b);
}
inline Interval operator*(Interval a, const Interval& b) {
  return std::move(a *= b);
}
inline Interval operator/(Interval a, const Interval& b) {
  return std::move(a /= b);
}

}  // namespace bfmax
