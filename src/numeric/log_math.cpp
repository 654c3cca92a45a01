#include "numeric/log_math.hpp"

namespace bfmax {
namespace {

// std::lgamma writes the sign to a global.
double log_factorial(int n) {
  int sign = 0;
  return ::lgamma_r(n + 1.0, &sign);
}

}  // namespace

double log2_factorial(int n) {
  return log_factorial(n) * std::numbers::log2e;
}

double log2_binomial(int n, int k) {
  if (k < 0 || k > n) return -infinity;
  k = std::min(k, n - k);
  // Small k give list sizes, which are rounded to integers: a difference of log-gammas is too
  // coarse.
  if (k <= 30) {
    double numerator = 1;
    double denominator = 1;
    for (int i = 0; i < k; ++i) {
      numerator *= n - i;
      denominator *= i + 1;
    }
    return std::log2(numerator / denominator);
  }
  return (log_factorial(n) - log_factorial(k) - log_factorial(n - k)) * std::numbers::log2e;
}

}  // namespace bfmax
