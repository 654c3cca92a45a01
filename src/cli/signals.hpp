// What can cut the process short. Ctrl-C, SIGTERM and SIGHUP end it at once with status 130, unless
// there is work to save. A pipe without a reader does not end it. A crash in a plug-in ends it with
// status 3.
#pragma once

#include <thread>

namespace bfmax::cli {

void install_signal_handlers();

/// Until this call, an exit counts as the fault of a plug-in, if one has run.
void allow_the_exit();

/// While the thread lives, a call of a plug-in that takes a second more than this is such a fault.
std::jthread limit_plugin_calls(double seconds);

/// Keeps a file from being opened as a standard stream that is closed, and so written to by
/// mistake.
void reserve_standard_streams();

/// As `head` does, once it has seen enough.
bool output_reader_has_left();

/// Whether a signal has come and been deferred.
bool interrupted();

/// While one exists, a signal only sets `interrupted`. Another one, over a second later, does end
/// the process.
class DeferInterrupts {
 public:
  DeferInterrupts();
  DeferInterrupts(const DeferInterrupts&) = delete;
  DeferInterrupts& operator=(const DeferInterrupts&) = delete;
  ~DeferInterrupts();
};

}  // namespace bfmax::cli
