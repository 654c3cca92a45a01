// Arithmetic on base-2 logarithms. Minus infinity stands for zero.
#pragma once

#include <algorithm>
#include <cmath>
#include <limits>
#include <numbers>
#include <optional>

namespace bfmax {

inline constexpr double infinity = std::numeric_limits<double>::infinity();

/// log2(2^a + 2^b).
inline double log2_add(double a, double b) {
  const double high = std::max(a, b);
  const double low = std::min(a, b);
  if (low == -infinity || low < high - 64) return high;
  return high + std::log1p(std::exp2(low - high)) * std::numbers::log2e;
}

/// Nothing for 0, and at most 1.
inline std::optional<double> as_figure(double log2_rate) {
  return log2_rate == -infinity ? std::nullopt : std::optional(std::min(0.0, log2_rate));
}

/// log2(1 - 2^a) for a <= 0, accurate at both ends.
inline double log2_complement(double a) {
  if (a >= 0) return -infinity;
  if (a > -1) return std::log2(-std::expm1(a * std::numbers::ln2));
  return std::log1p(-std::exp2(a)) * std::numbers::log2e;
}

/// log2(1 - (1 - p)^count): the chance that any of `count` independent events occurs.
inline double log2_any(double log2_p, double count) {
  if (count <= 0) return -infinity;
  if (log2_p < -100) return log2_p + std::log2(count);
  return log2_complement(count * log2_complement(log2_p));
}

/// log2(a + b - ab): the chance that either of two independent events occurs.
inline double log2_either(double log2_a, double log2_b) {
  return std::min(0.0, log2_add(log2_a, log2_b + log2_complement(log2_a)));
}

/// log2 C(n, k); minus infinity unless 0 <= k <= n.
double log2_binomial(int n, int k);

double log2_factorial(int n);

}  // namespace bfmax
