// Progress and cancellation inside the library.
#pragma once

#include <atomic>
#include <cstddef>
#include <functional>
#include <mutex>
#include <string>
#include <string_view>
#include <utility>

#include "bfmax/common.hpp"

namespace bfmax {

/// Passes progress from any thread to one callback. A cancellation is final.
class Monitor {
 public:
  explicit Monitor(std::function<bool(const Progress&)> callback = {})
      : callback_(std::move(callback)) {}

  /// False once the work is cancelled.
  [[nodiscard]] bool proceed(const Progress& progress);

  /// Throws once the work is cancelled.
  void report(std::string_view task, double fraction = 0, std::string_view detail = {});

  [[nodiscard]] bool cancelled() const { return cancelled_; }

 private:
  std::function<bool(const Progress&)> callback_;
  std::mutex mutex_;
  std::atomic<bool> cancelled_ = false;
};

/// What a thread is doing, for as long as this object lives. It lets loops deep in a model or a
/// decoder report progress and be cancelled, through `checkpoint`, without knowing of a Monitor.
class Activity {
 public:
  /// Makes an activity the current one of this thread, for as long as this object lives.
  class Share {
   public:
    explicit Share(Activity* activity);
    Share(const Share&) = delete;
    Share& operator=(const Share&) = delete;
    ~Share();

   private:
    Activity* outer_;
  };

  Activity(Monitor& monitor, std::string task);

  /// Null if this thread has none.
  static Activity* current();

  void set_progress(double fraction, std::string detail = {});

  /// Reports at once. Throws if the work is cancelled.
  void report();

 private:
  friend void checkpoint();

  Monitor* monitor_;
  std::string task_;
  std::mutex mutex_;
  double fraction_ = 0;
  std::string detail_;
  std::atomic<long> next_report_;  // in milliseconds
  Share share_{this};
};

/// Reports the current activity if that is due, and throws if it has been cancelled. It costs a few
/// nanoseconds. Any loop that can run for more than a moment calls it.
void checkpoint();

/// For the innermost loops: a checkpoint only if a pass takes this many steps, and they are many.
inline void checkpoint_after(std::size_t steps) {
  if (steps > 1 << 14) checkpoint();
}

/// Runs `work`. Returns false if it was cancelled.
bool unless_cancelled(const std::function<void()>& work);

}  // namespace bfmax
