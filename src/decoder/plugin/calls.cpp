#include "decoder/plugin/calls.hpp"

#include <atomic>
#include <condition_variable>
#include <csignal>
#include <map>
#include <memory>
#include <mutex>
#include <utility>
#include <vector>

#include "support/stopwatch.hpp"

namespace bfmax {
namespace {

using Turns = std::atomic<std::uint64_t>;  // a thread's entries and returns: odd within a call

std::atomic<bool> has_called = false;
thread_local int depth = 0;
thread_local bool is_ending = false;  // a static plug-in outlives its thread's objects

struct Callers {
  std::mutex mutex;
  std::vector<std::weak_ptr<Turns>> turns;
};

Callers& callers() {
  static Callers& all = *new Callers;  // likewise
  return all;
}

// A handler of crashes needs a stack of its own, once a plug-in has overrun the thread's.
class SpareStack {
 public:
  SpareStack() {
    stack_t present{};
    if (::sigaltstack(nullptr, &present) != 0 || (present.ss_flags & SS_DISABLE) == 0) return;
    bytes_.resize(1 << 16);
    const stack_t own{.ss_sp = bytes_.data(), .ss_size = bytes_.size()};
    ::sigaltstack(&own, nullptr);
  }
  SpareStack(const SpareStack&) = delete;
  SpareStack& operator=(const SpareStack&) = delete;

  ~SpareStack() {
    stack_t present{};
    if (::sigaltstack(nullptr, &present) != 0 || present.ss_sp != bytes_.data()) return;
    present.ss_flags = SS_DISABLE;
    ::sigaltstack(&present, nullptr);
  }

 private:
  std::vector<char> bytes_;
};

class Caller {
 public:
  Caller() {
    const std::scoped_lock lock(callers().mutex);
    std::erase_if(callers().turns, [](const auto& other) { return other.expired(); });
    callers().turns.push_back(turns_);
    has_called = true;
  }
  Caller(const Caller&) = delete;
  Caller& operator=(const Caller&) = delete;
  ~Caller() { is_ending = true; }

  void count_a_turn() {
    turns_->store(turns_->load(std::memory_order_relaxed) + 1, std::memory_order_relaxed);
  }

 private:
  SpareStack stack_;
  std::shared_ptr<Turns> turns_ = std::make_shared<Turns>();
};

void count_a_turn() {
  if (is_ending) return;
  thread_local Caller own;
  own.count_a_turn();
}

}  // namespace

PluginCall::PluginCall() {
  if (depth++ == 0) count_a_turn();
}

PluginCall::~PluginCall() {
  if (--depth == 0) count_a_turn();
}

bool is_inside_a_plugin() {
  return depth > 0;
}

bool has_called_a_plugin() {
  return has_called;
}

std::jthread watch_for_a_stall(double seconds, std::function<void()> on_stall) {
  return std::jthread([seconds, on_stall = std::move(on_stall)](const std::stop_token& stop) {
    std::map<const Turns*, std::pair<std::uint64_t, Stopwatch>> last_seen;
    std::condition_variable_any pause;
    std::unique_lock lock(callers().mutex);
    while (!pause.wait_for(lock, stop, std::chrono::milliseconds(100),
                           [&] { return stop.stop_requested(); })) {
      for (const std::weak_ptr<Turns>& caller : callers().turns) {
        const std::shared_ptr<Turns> turns = caller.lock();
        if (!turns) continue;
        auto& [count, since] = last_seen[turns.get()];
        if (const std::uint64_t now = *turns; std::exchange(count, now) != now) since = {};
        if (count % 2 == 1 && since.seconds() > seconds) return on_stall();
      }
    }
  });
}

}  // namespace bfmax
