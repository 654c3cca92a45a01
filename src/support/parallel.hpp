// The only door to oneTBB.
#pragma once

#include <cstddef>
#include <functional>
#include <type_traits>
#include <vector>

namespace bfmax {

/// Runs `work` with this many threads at its disposal; 0 means every core.
void with_threads(int threads, const std::function<void()>& work);

/// The threads that `parallel_for` may use here.
int thread_count();

/// Calls `body` for 0 .. count - 1, in any order. If calls throw, the exception of the lowest index
/// is passed on, so that an error message does not depend on the threads.
void parallel_for(std::size_t count, const std::function<void(std::size_t)>& body);

template <typename Item, typename Function>
auto parallel_map(const std::vector<Item>& items, const Function& function) {
  std::vector<std::invoke_result_t<Function, const Item&>> results(items.size());
  parallel_for(items.size(), [&](std::size_t i) { results[i] = function(items[i]); });
  return results;
}

}  // namespace bfmax
