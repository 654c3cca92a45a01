#include "support/thread_limits.hpp"

#include <sys/resource.h>

#include <algorithm>
#include <future>
#include <system_error>
#include <thread>
#include <vector>

namespace bfmax {
namespace {

// A stack, and the address space that malloc reserves for a thread's own heap.
constexpr rlim_t bytes_per_thread = rlim_t{72} << 20;

// Half of what a limit allows is left for the work itself.
int within_memory_limits(int wanted) {
  for (const auto resource : {RLIMIT_AS, RLIMIT_DATA}) {
    rlimit limit{};
    if (::getrlimit(resource, &limit) != 0 || limit.rlim_cur == RLIM_INFINITY) continue;
    wanted = static_cast<int>(std::clamp<rlim_t>(limit.rlim_cur / 2 / bytes_per_thread, 1, wanted));
  }
  return wanted;
}

int found_by_trying(int wanted) {
  std::vector<std::jthread> started;
  started.reserve(wanted);
  std::promise<void> release;
  const std::shared_future<void> released = release.get_future();
  try {
    while (std::ssize(started) + 1 < wanted) started.emplace_back([released] { released.wait(); });
  } catch (const std::system_error&) {
    wanted = 1 + static_cast<int>(started.size()) / 2;
  }
  release.set_value();
  return wanted;
}

}  // namespace

int startable_threads(int wanted, int cores) {
  const int affordable = within_memory_limits(wanted);
  return affordable > cores ? found_by_trying(affordable) : affordable;
}

}  // namespace bfmax
