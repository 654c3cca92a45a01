#include "support/monitor.hpp"

#include <ctime>

namespace bfmax {
namespace {

constexpr long milliseconds_between_reports = 50;

thread_local Activity* current_activity = nullptr;

long coarse_milliseconds() {
#ifdef CLOCK_MONOTONIC_COARSE
  constexpr clockid_t clock = CLOCK_MONOTONIC_COARSE;
#else
  constexpr clockid_t clock = CLOCK_MONOTONIC;
#endif
  timespec now{};
  ::clock_gettime(clock, &now);
  return now.tv_sec * 1000 + now.tv_nsec / 1'000'000;
}

}  // namespace

bool Monitor::proceed(const Progress& progress) {
  const std::scoped_lock lock(mutex_);
  if (!cancelled_ && callback_) cancelled_ = !callback_(progress);
  return !cancelled_;
}

void Monitor::report(std::string_view task, double fraction, std::string_view detail) {
  if (!proceed({task, fraction, detail})) throw Error(Error::Kind::cancelled, "interrupted");
}

Activity::Share::Share(Activity* activity) : outer_(std::exchange(current_activity, activity)) {}

Activity::Share::~Share() {
  current_activity = outer_;
}

Activity::Activity(Monitor& monitor, std::string task)
    : monitor_(&monitor),
      task_(std::move(task)),
      next_report_(coarse_milliseconds() + milliseconds_between_reports) {}

Activity* Activity::current() {
  return current_activity;
}

void Activity::set_progress(double fraction, std::string detail) {
  const std::scoped_lock lock(mutex_);
  fraction_ = fraction;
  detail_ = std::move(detail);
}

void Activity::report() {
  const std::scoped_lock lock(mutex_);
  const Share none(nullptr);  // the callback may call the library
  monitor_->report(task_, fraction_, detail_);
  next_report_ = coarse_milliseconds() + milliseconds_between_reports;
}

void checkpoint() {
  Activity* const activity = current_activity;
  if (activity != nullptr && coarse_milliseconds() >= activity->next_report_) activity->report();
}

bool unless_cancelled(const std::function<void()>& work) {
  try {
    work();
  } catch (const Error& error) {
    if (error.kind() != Error::Kind::cancelled) throw;
    return false;
  }
  return true;
}

}  // namespace bfmax
