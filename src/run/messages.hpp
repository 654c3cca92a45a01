// What the ranks of one run say to each other. All of them run the same build.
#pragma once

#include <string>
#include <variant>

#include "run/cluster.hpp"

namespace bfmax {

struct Dismissal {};

/// Ends the work on the last request early. That request is still answered.
struct Stop {};

using Request = std::variant<Dismissal, Stop, Experiment, TrialRange>;

/// The answer to an experiment, once its workers are ready, or to a range of trials.
struct Reply {
  std::vector<Sample> samples;
  double seconds = 0;
  std::string error;
};

Message encode(const Request& request);
Message encode(const Reply& reply);
Request decode_request(const Message& message);
Reply decode_reply(const Message& message);

}  // namespace bfmax
