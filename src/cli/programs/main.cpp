#include <sys/ioctl.h>
#include <unistd.h>

#include <iostream>

#include "cli/cli.hpp"
#include "cli/programs/launch.hpp"
#include "cli/signals.hpp"

namespace {

int terminal_width(int descriptor) {
  if (::isatty(descriptor) != 1 || bfmax::cli::is_under_open_mpi()) return 0;
  winsize size{};
  return ::ioctl(descriptor, TIOCGWINSZ, &size) == 0 && size.ws_col > 0 ? size.ws_col : 80;
}

}  // namespace

int main(int argc, char** argv) {
  namespace cli = bfmax::cli;
  cli::reserve_standard_streams();
  cli::install_signal_handlers();
  const int status =
      cli::run({argv + 1, argv + argc}, {&std::cout, &std::cerr, terminal_width(STDOUT_FILENO),
                                         terminal_width(STDERR_FILENO), cli::join_launch});
  cli::allow_the_exit();
  return status;
}
