// The counters before the first flip, measured and modelled.
#pragma once

#include <cstdint>
#include <vector>

#include "bfmax/code.hpp"
#include "support/monitor.hpp"

namespace bfmax {

struct CounterDistribution {
  std::vector<double> share;  // by counter
  double mean = 0;
  double deviation = 0;
};

struct CounterComparison {
  std::uint64_t counters = 0;  // that were measured
  CounterDistribution measured;
  CounterDistribution modelled;
  double distance = 0;  // in total variation
};

struct CounterSurvey {
  std::uint64_t trials = 0;
  CounterComparison correct_bits;
  CounterComparison error_bits;
};

/// How many bits had each counter.
struct CounterCounts {
  std::vector<std::uint64_t> correct;
  std::vector<std::uint64_t> wrong;
};

/// Takes a fresh key and error in each trial. Needs t < n.
CounterCounts count_counters(const CodeParameters& code, std::uint64_t seed, std::uint64_t trials,
                             Monitor& monitor);

CounterSurvey survey_of(const CodeParameters& code, std::uint64_t trials,
                        const CounterCounts& counts);

}  // namespace bfmax
