#include "cli/signals.hpp"

#include <unistd.h>

#include <atomic>
#include <csignal>
#include <ctime>

#include "cli/command.hpp"

namespace bfmax::cli {
namespace {

std::atomic<int> deferrals = 0;
std::atomic<long> first_signal_time = 0;  // in milliseconds

extern "C" void on_signal(int /*number*/) {
  timespec now{};
  ::clock_gettime(CLOCK_MONOTONIC, &now);
  const long time = 1 + now.tv_sec * 1000 + now.tv_nsec / 1'000'000;
  // Launchers and `timeout` deliver one request twice in quick succession.
  long first = 0;
  const bool insists =
      !first_signal_time.compare_exchange_strong(first, time) && time - first > 1000;
  if (insists || (deferrals == 0 && first == 0)) ::_exit(static_cast<int>(Exit::interrupted));
}

}  // namespace

void install_signal_handlers() {
  struct sigaction action{};
  action.sa_handler = on_signal;
  action.sa_flags = SA_RESTART;
  for (const int number : {SIGINT, SIGTERM}) ::sigaction(number, &action, nullptr);
  // A limit on file size then shows as a failed write, which is handled like a full disk.
  action.sa_handler = SIG_IGN;
  ::sigaction(SIGXFSZ, &action, nullptr);
}

bool interrupted() {
  return first_signal_time != 0;
}

DeferInterrupts::DeferInterrupts() {
  ++deferrals;
}

DeferInterrupts::~DeferInterrupts() {
  --deferrals;
}

}  // namespace bfmax::cli
