// Joining the other ranks, when an MPI launcher started this process.
#pragma once

#include "cli/cli.hpp"

namespace bfmax::cli {

/// Starts MPI, which takes half a second, only if a launcher started several processes and
/// BFMAX_NO_MPI is not set.
Launch join_launch();

}  // namespace bfmax::cli
