// The only door to oneTBB.
#pragma once

#include <atomic>
#include <cstddef>
#include <functional>
#include <string>
#include <type_traits>
#include <vector>

#include "support/monitor.hpp"

namespace bfmax {

/// Runs `work` with this many threads at its disposal; 0 means every core. It takes fewer where the
/// limits of the process would not let them all start.
void with_threads(int threads, const std::function<void()>& work);

/// The threads that `parallel_for` may use here.
int thread_count();

/// Calls `body` for 0 .. count - 1, in any order, as part of the caller's Activity. If calls throw,
/// the exception of the lowest index is passed on, so that an error message does not depend on the
/// threads.
void parallel_for(std::size_t count, const std::function<void(std::size_t)>& body);

template <typename Item, typename Function>
auto parallel_map(const std::vector<Item>& items, const Function& function) {
  std::vector<std::invoke_result_t<Function, const Item&>> results(items.size());
  parallel_for(items.size(), [&](std::size_t i) { results[i] = function(items[i]); });
  return results;
}

/// The same as an activity of its own, which reports the share of the items that are done.
template <typename Item, typename Function>
auto parallel_map(Monitor& monitor, std::string task, const std::vector<Item>& items,
                  const Function& function) {
  Activity activity(monitor, std::move(task));
  std::atomic<int> done = 0;
  return parallel_map(items, [&](const Item& item) {
    checkpoint();
    auto result = function(item);
    activity.set_progress(++done / static_cast<double>(items.size()));
    return result;
  });
}

}  // namespace bfmax
