// What the ranks of one run say to each other.
#pragma once

#include <string>
#include <variant>

#include "method/experiment.hpp"
#include "method/pool.hpp"

namespace bfmax {

struct Dismissal {};

/// Ends the work on the last request early. That request is still answered.
struct Stop {};

struct Assignment {
  Experiment experiment;
  std::uint64_t seed = 0;
};

using Request = std::variant<Dismissal, Stop, Assignment, Round>;

/// The answer to an assignment, once its workers are ready, or to a round.
struct Reply {
  std::vector<UnitResult> results;
  double seconds = 0;
  std::string error;
};

Bytes encode(const Request& request);
Bytes encode(const Reply& reply);
Request decode_request(const Bytes& message);
Reply decode_reply(const Bytes& message);

}  // namespace bfmax
