// Shares out the effort: which ladder comes next, and how much work each of its rungs gets. All of
// it follows from finished replicas alone, which keeps the next one unbiased.
#pragma once

#include <variant>

#include "estimators/splitting/pooling.hpp"

namespace bfmax::splitting {

struct Finished {};
struct OnTheRoad {};

/// Ladders whose starts are to be found.
struct Searches {
  std::vector<Way> ways;
};

/// The replica has no landing yet.
using Job = std::variant<Finished, OnTheRoad, Searches, Replica>;

Job next_job(const Experiment& experiment, const Pooling& pooling);

/// For each chain, on the replica's next rung.
Stretch next_stretch(const Experiment& experiment, const Pooling& pooling, const Replica& replica);

/// Whether the replica has died, reached the bottom, or shown that the rest cannot matter.
bool has_ended(const Pooling& pooling, const Replica& replica);

}  // namespace bfmax::splitting
