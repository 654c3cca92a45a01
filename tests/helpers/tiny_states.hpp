// Every state of a level of a tiny code, for one witness.
#pragma once

#include <algorithm>

#include "helpers/lies_on.hpp"
#include "helpers/subsets.hpp"

namespace bfmax::test {

/// For n0 = 2. A decoder that treats all bits alike fails equally often for each witness.
inline std::vector<classes::State> all_states(const CodeParameters& code,
                                              const classes::Level& level,
                                              const std::vector<std::vector<int>>& errors) {
  classes::State state{
      .key = Key(code), .key_witness = {1, 0, 2, 3}, .error_witness = {1, 2, 0, 4}};
  std::vector<classes::State> states;
  const auto supports = all_subsets(code.r, code.v);
  for (const auto& first : supports) {
    for (const auto& second : supports) {
      std::ranges::copy(first, state.key.block(0).begin());
      std::ranges::copy(second, state.key.block(1).begin());
      state.complete(level);
      std::ranges::sort(state.key.block(1), {},
                        [&](int position) { return state.index_of(position); });
      state.complete(level);
      state.error = {0};
      if (!lies_on(state, {1, level.keys}, code.n())) continue;
      for (const auto& error : errors) {
        state.error = error;
        std::ranges::partition(state.error,
                               [&](int bit) { return classes::holds(state.word, bit); });
        if (level.errors == ErrorClass() || lies_on(state, level, code.n()))
          states.push_back(state);
      }
    }
  }
  return states;
}

inline std::vector<classes::State> all_states(const CodeParameters& code,
                                              const classes::Level& level) {
  return all_states(code, level, all_subsets(code.n(), level.t));
}

}  // namespace bfmax::test
