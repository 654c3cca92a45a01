// Ctrl-C and SIGTERM. They end the process at once with status 130, unless there is work to save.
#pragma once

namespace bfmax::cli {

void install_signal_handlers();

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
