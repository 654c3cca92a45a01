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

namespace bfmax {

void with_threads(int threads, const std::function<void()>& work) {
  require_range("threads", threads, 0, limits::threads);
  if (threads == 0) {
    work();
    return;
  }
  // TBB starts no more threads than cores unless it is told to.
  std::optional<tbb::global_control> allowance;
  if (threads > tbb::info::default_concurrency()) {
    allowance.emplace(tbb::global_control::max_allowed_parallelism, threads);
  }
  tbb::task_arena(threads).execute(work);
}

int thread_count() {
  return tbb::this_task_arena::max_concurrency();
}

void parallel_for(std::size_t count, const std::function<void(std::size_t)>& body) {
  std::mutex mutex;
  std::atomic<std::size_t> first_failed = count;
  std::exception_ptr error;
  const auto guarded = [&](std::size_t i) {
    if (i > first_failed) return;
    try {
      body(i);
    } catch (...) {
      const std::scoped_lock lock(mutex);
      if (i > first_failed) return;
      first_failed = i;
      error = std::current_exception();
    }
  };
  tbb::parallel_for(std::size_t{0}, count, guarded, tbb::simple_partitioner());
  if (error) std::rethrow_exception(error);
}

}  // namespace bfmax
