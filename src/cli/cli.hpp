// The whole command line as one function, so that tests can call it in-process.
#pragma once

#include <functional>
#include <memory>
#include <ostream>
#include <string>
#include <vector>

#include "run/cluster.hpp"

namespace bfmax::cli {

struct Launch {
  std::unique_ptr<Cluster> cluster;  // null if this process runs alone
  std::string warning;
  bool forbids_threads = false;
};

struct Surroundings {
  std::ostream* out = nullptr;
  std::ostream* err = nullptr;
  int out_width = 0;  // of the terminal that the stream leads to; 0 if it leads to none
  int err_width = 0;
  std::function<Launch()> join_launch;  // called at most once, and only for work that simulates
};

/// `arguments` excludes the program's name. Returns the exit status.
int run(const std::vector<std::string>& arguments, const Surroundings& surroundings);

}  // namespace bfmax::cli
