// Joining the other ranks, when an MPI launcher started this process.
#pragma once

#include <memory>

#include "simulation/cluster.hpp"

namespace bfmax::cli {

class Ranks : public Cluster {
 public:
  [[nodiscard]] virtual int rank() const = 0;
};

/// Null unless a launcher started several processes; starting MPI takes half a second. Throws if it
/// did and they cannot work together.
std::unique_ptr<Ranks> join_launch();

}  // namespace bfmax::cli
