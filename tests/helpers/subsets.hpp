#pragma once

#include <vector>

namespace bfmax::test {

/// Every subset of [0, range) of this size, each ascending.
inline std::vector<std::vector<int>> all_subsets(int range, int size) {
  if (size == 0) return {{}};
  std::vector<std::vector<int>> all;
  for (int top = size - 1; top < range; ++top) {
    for (std::vector<int>& rest : all_subsets(top, size - 1)) {
      rest.push_back(top);
      all.push_back(std::move(rest));
    }
  }
  return all;
}

}  // namespace bfmax::test
