#pragma once

#include <cmath>
#include <numbers>

#include "code/random.hpp"

namespace bfmax::test {

/// It has the mean 1. With the deviation 3, the median is a ninetieth of that.
inline double log2_log_normal(RandomStream& random, double deviation) {
  const double radius = std::sqrt(-2 * std::log1p(-random.unit()));
  const double normal = radius * std::cos(2 * std::numbers::pi * random.unit());
  return (normal - deviation / 2) * deviation * std::numbers::log2e;
}

}  // namespace bfmax::test
