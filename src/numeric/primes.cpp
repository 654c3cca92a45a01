#include "numeric/primes.hpp"

#include <algorithm>
#include <cstdint>

namespace bfmax {
namespace {

bool power_of_two_is_one(int exponent, int modulus) {
  std::uint64_t result = 1;
  for (std::uint64_t base = 2; exponent > 0; exponent /= 2, base = base * base % modulus) {
    if (exponent % 2 == 1) result = result * base % modulus;
  }
  return result == 1;
}

bool two_is_primitive(int prime) {
  // Otherwise 2 is a square.
  if (prime % 8 != 3 && prime % 8 != 5) return false;
  int rest = prime - 1;
  while (rest % 2 == 0) rest /= 2;
  for (int factor = 3; rest > 1; factor += 2) {
    if (factor > rest / factor) factor = rest;
    if (rest % factor != 0) continue;
    if (power_of_two_is_one((prime - 1) / factor, prime)) return false;
    while (rest % factor == 0) rest /= factor;
  }
  return true;
}

}  // namespace

bool is_prime(int n) {
  for (int factor = 2; factor <= n / factor; ++factor) {
    if (n % factor == 0) return false;
  }
  return n >= 2;
}

bool is_admissible(int r) {
  return is_prime(r) && two_is_primitive(r);
}

int admissible_from(int r) {
  while (!is_admissible(r)) ++r;
  return r;
}

std::vector<int> admissible_between(int low, int high) {
  low = std::max(low, 3);
  std::vector<int> sizes;
  if (low > high) return sizes;
  std::vector<bool> composite(high - low + 1);
  for (int factor = 3; factor <= high / factor; factor += 2) {
    if (!is_prime(factor)) continue;
    const int first = std::max(factor, (low + factor - 1) / factor) * factor;
    for (int multiple = first; multiple <= high; multiple += factor) {
      composite[multiple - low] = true;
    }
  }
  for (int r = low | 1; r <= high; r += 2) {
    if (!composite[r - low] && two_is_primitive(r)) sizes.push_back(r);
  }
  return sizes;
}

}  // namespace bfmax
