#include "cli/signals.hpp"

#include <fcntl.h>
#include <poll.h>
#include <unistd.h>

#include <array>
#include <atomic>
#include <csignal>
#include <cstdlib>
#include <ctime>
#include <string_view>

#include "command/command.hpp"
#include "decoder/plugin/calls.hpp"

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
  if (insists || (deferrals == 0 && first == 0))
    ::_exit(static_cast<int>(commands::Exit::interrupted));
}

std::atomic<bool> has_finished = false;

[[noreturn]] void leave(std::initializer_list<std::string_view> parts) {
  for (const std::string_view part : parts) {
    [[maybe_unused]] const auto written = ::write(STDERR_FILENO, part.data(), part.size());
  }
  ::_exit(static_cast<int>(commands::Exit::failure));
}

// A plug-in may have threads of its own, and may have harmed ours.
void leave_a_plugin(std::string_view deed) {
  if (!has_called_a_plugin() || has_finished) return;
  leave({"bfmax: the plug-in has a fault: ",
         is_inside_a_plugin() ? "it " : "most likely a thread of its own ", deed, "\n"});
}

extern "C" void on_early_exit() {
  leave_a_plugin("called exit");
}

// Any other crash goes to the handler that was there before.
std::array<struct sigaction, NSIG> earlier_actions{};

extern "C" void on_crash(int number) {
  leave_a_plugin(number == SIGABRT ? "aborted" : "crashed, or ran out of stack");
  ::sigaction(number, &earlier_actions[number], nullptr);
  static_cast<void>(::raise(number));
}

void watch_plugins() {
  struct sigaction action{};
  action.sa_handler = on_crash;
  action.sa_flags = SA_ONSTACK;
  for (const int number : {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGABRT, SIGTRAP, SIGSYS}) {
    struct sigaction earlier{};
    ::sigaction(number, &action, &earlier);
    if (earlier.sa_handler != on_crash) earlier_actions.at(number) = earlier;
  }
  static_cast<void>(std::atexit(on_early_exit));
  static_cast<void>(std::at_quick_exit(on_early_exit));
}

}  // namespace

void install_signal_handlers() {
  struct sigaction action{};
  action.sa_handler = on_signal;
  action.sa_flags = SA_RESTART;
  for (const int number : {SIGINT, SIGTERM}) ::sigaction(number, &action, nullptr);
  struct sigaction hang_up{};
  ::sigaction(SIGHUP, nullptr, &hang_up);
  if (hang_up.sa_handler != SIG_IGN) ::sigaction(SIGHUP, &action, nullptr);  // nohup still holds
  // A limit on file size, or a reader that has left, then shows as a failed write.
  action.sa_handler = SIG_IGN;
  for (const int number : {SIGXFSZ, SIGPIPE}) ::sigaction(number, &action, nullptr);
  watch_plugins();
}

void allow_the_exit() {
  has_finished = true;
}

std::jthread limit_plugin_calls(double seconds) {
  return watch_for_a_stall(seconds + 1, [] {
    leave({"bfmax: the plug-in has a fault: one call has taken longer than --seconds\n"});
  });
}

void reserve_standard_streams() {
  for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
    // Opened the wrong way round, so that using it fails as it did before.
    if (::fcntl(stream, F_GETFD) < 0)
      ::open("/dev/null", stream == STDIN_FILENO ? O_WRONLY : O_RDONLY);
  }
}

bool output_reader_has_left() {
  pollfd output{.fd = STDOUT_FILENO, .events = POLLOUT};
  return ::poll(&output, 1, 0) == 1 && (output.revents & (POLLERR | POLLHUP)) != 0;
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
