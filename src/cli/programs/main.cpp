#include <unistd.h>

#include <iostream>

#include "cli/cli.hpp"
#include "cli/command.hpp"
#include "cli/programs/launch.hpp"
#include "cli/signals.hpp"

int main(int argc, char** argv) {
  namespace cli = bfmax::cli;
  try {
    const std::unique_ptr<cli::Ranks> ranks = cli::join_launch();
    cli::install_signal_handlers();
    if (ranks && ranks->rank() != 0) {
      const cli::DeferInterrupts rank_0_decides;
      serve(*ranks);
      return 0;
    }
    const int status =
        cli::run({argv + 1, argv + argc},
                 {&std::cout, &std::cerr, ::isatty(STDERR_FILENO) == 1, ranks.get()});
    if (ranks) dismiss(*ranks);
    return status;
  } catch (const std::exception& error) {
    std::cerr << "bfmax: " << error.what() << '\n';
    return static_cast<int>(cli::Exit::failure);
  }
}
