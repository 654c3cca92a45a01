#include <unistd.h>

#include <iostream>

#include "cli/cli.hpp"
#include "cli/programs/launch.hpp"
#include "cli/signals.hpp"

int main(int argc, char** argv) {
  namespace cli = bfmax::cli;
  cli::reserve_standard_streams();
  cli::install_signal_handlers();
  return cli::run({argv + 1, argv + argc},
                  {&std::cout, &std::cerr, ::isatty(STDERR_FILENO) == 1, cli::join_launch});
}
