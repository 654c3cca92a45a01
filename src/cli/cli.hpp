// The whole command line as one function, so that tests can call it in-process.
#pragma once

#include <ostream>
#include <string>
#include <vector>

#include "simulation/cluster.hpp"

namespace bfmax::cli {

struct Surroundings {
  std::ostream* out = nullptr;
  std::ostream* err = nullptr;
  bool err_is_terminal = false;
  Cluster* cluster = nullptr;
};

/// `arguments` excludes the program's name. Returns the exit status.
int run(const std::vector<std::string>& arguments, const Surroundings& surroundings);

}  // namespace bfmax::cli
