// What can cut the process short. Ctrl-C, SIGTERM and SIGHUP end it at once with status 130, unless
// there is work to save. A pipe without a reader does not end it. A crash in a plug-in ends it with
// status 3.
#pragma once

namespace bfmax::cli {

void install_signal_handlers();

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
