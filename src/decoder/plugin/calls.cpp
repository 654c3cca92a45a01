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

struct Callers {
  std::mutex mutex;
  std::vector<std::weak_ptr<Turns>> turns;
};

Callers& callers() {
  static Callers all;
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

void count_a_turn() {
  thread_local const SpareStack stack;
  thread_local const std::shared_ptr<Turns> own = [] {
    auto turns = std::make_shared<Turns>();
    const std::scoped_lock lock(callers().mutex);
    std::erase_if(callers().turns, [](const auto& other) { return other.expired(); });
    callers().turns.push_back(turns);
    has_called = true;
    return turns;
  }();
  own->store(own->load(std::memory_order_relaxed) + 1, std::memory_order_relaxed);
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
