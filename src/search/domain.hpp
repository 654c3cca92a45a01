// The values that the search may give v or t.
#pragma once

#include <algorithm>
#include <optional>
#include <vector>

#include "bfmax/design.hpp"

namespace bfmax {

inline bool contains(const Range& range, int value) {
  return value >= range.min.value_or(value) && value <= range.max.value_or(value) &&
         (range.values.empty() || std::ranges::binary_search(range.values, value));
}

/// The user's lower end, if there is one. `values` must be sorted.
inline std::optional<int> lower_end(const Range& range) {
  return range.values.empty() ? range.min : std::max(range.values.front(), range.min.value_or(0));
}

inline std::optional<int> upper_end(const Range& range) {
  if (range.values.empty()) return range.max;
  return std::min(range.values.back(), range.max.value_or(range.values.back()));
}

/// The allowed values up to `largest`, ascending.
inline std::vector<int> allowed_weights(const Range& range, int largest, bool odd_only) {
  std::vector<int> weights;
  for (int weight = 1; weight <= largest; weight += odd_only ? 2 : 1) {
    if (contains(range, weight)) weights.push_back(weight);
  }
  return weights;
}

inline std::optional<int> first_from(const std::vector<int>& sorted, int least) {
  const auto found = std::ranges::lower_bound(sorted, least);
  return found == sorted.end() ? std::nullopt : std::optional(*found);
}

}  // namespace bfmax
