// What the ranks of one run say to each other.
#pragma once

#include <string>
#include <variant>

#include "experiment/experiment.hpp"
#include "experiment/pool.hpp"

namespace bfmax {

struct Dismissal {};

/// Ends the work on the last request early. That request is still answered.
struct Stop {};

struct Assignment {
  Experiment experiment;
  std::uint64_t seed = 0;
};

using RankRequest = std::variant<Dismissal, Stop, Assignment, Round>;

/// The answer to an assignment, once its workers are ready, or to a round.
struct RankReply {
  std::vector<UnitResult> results;
  double seconds = 0;
  std::string error;
};

Bytes encode(const RankRequest& request);
Bytes encode(const RankReply& reply);
RankRequest decode_request(const Bytes& message);
RankReply decode_reply(const Bytes& message);

}  // namespace bfmax
