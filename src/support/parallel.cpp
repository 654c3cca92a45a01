#include "support/parallel.hpp"

#include <tbb/global_control.h>
#include <tbb/info.h>
#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>

#include <atomic>
#include <exception>
#include <mutex>
#include <optional>

#include "support/errors.hpp"
#include "support/limits.hpp"
#include "support/thread_limits.hpp"

namespace bfmax {

void with_threads(int threads, const std::function<void()>& work) {
  require_range("threads", threads, 0, limits::threads);
  const int wanted = threads > 0 ? threads : thread_count();
  const int granted = startable_threads(wanted, tbb::info::default_concurrency());
  // A thread that waits here must not take up a task of the host, which has its own Activity.
  const auto isolated = [&] { tbb::this_task_arena::isolate(work); };
  if (threads == 0 && granted == wanted) {
    isolated();
    return;
  }
  // TBB starts no more threads than cores unless it is told to.
  std::optional<tbb::global_control> allowance;
  if (granted > tbb::info::default_concurrency()) {
    allowance.emplace(tbb::global_control::max_allowed_parallelism, granted);
  }
  tbb::task_arena(granted).execute(isolated);
}

int thread_count() {
  return tbb::this_task_arena::max_concurrency();
}

void parallel_for(std::size_t count, const std::function<void(std::size_t)>& body) {
  std::mutex mutex;
  std::atomic<std::size_t> first_failed = count;
  std::exception_ptr error;
  Activity* const activity = Activity::current();
  const auto guarded = [&](std::size_t i) {
    if (i > first_failed) return;
    try {
      const Activity::Share share(activity);
      body(i);
    } catch (...) {
      const std::scoped_lock lock(mutex);
      if (i > first_failed) return;
      first_failed = i;
      error = std::current_exception();
    }
  };
  // A loop that is bound to the caller's task group is skipped without a word when that is
  // cancelled.
  tbb::task_group_context own(tbb::task_group_context::isolated);
  tbb::parallel_for(std::size_t{0}, count, guarded, tbb::simple_partitioner(), own);
  if (error) std::rethrow_exception(error);
}

}  // namespace bfmax
