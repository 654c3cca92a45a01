// Progress and cancellation inside the library.
#pragma once

#include <functional>
#include <mutex>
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
  [[nodiscard]] bool proceed(std::string_view task, double fraction = 0) {
    const std::scoped_lock lock(mutex_);
    if (!cancelled_ && callback_) cancelled_ = !callback_({task, fraction});
    return !cancelled_;
  }

  /// Throws once the work is cancelled.
  void report(std::string_view task, double fraction = 0) {
    if (!proceed(task, fraction)) throw Error(Error::Kind::cancelled, "interrupted");
  }

 private:
  std::function<bool(const Progress&)> callback_;
  std::mutex mutex_;
  bool cancelled_ = false;
};

}  // namespace bfmax
