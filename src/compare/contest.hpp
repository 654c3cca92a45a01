// Several decoders, measured on the same keys and errors at each of many codes.
#pragma once

#include "run/run.hpp"

namespace bfmax {

struct ContestRequest {
  std::vector<CodeParameters> codes;
  std::vector<std::pair<std::string, SimulationOptions>> decoders;  // with their labels
  std::optional<Method> method;  // by default plain trials, and a rare-event method below them
  SimulationLimits limits;       // the seconds are for all runs, and the others for each
};

struct ContestRun {
  std::size_t code = 0;
  std::size_t decoder = 0;
  Experiment experiment;
  FullMeasurement measurement{};  // its mean of the iterations is that of plain trials
};

struct Contest {
  ContestRequest request;
  std::vector<ContestRun> runs;  // by code, and then by decoder

  [[nodiscard]] const std::string& label(const ContestRun& run) const {
    return request.decoders[run.decoder].first;
  }
};

/// Throws on bad input, before any work.
Contest plan_contest(ContestRequest request);

/// Returns false if it was cancelled. The runs then have what was done.
bool run_contest(Contest& contest, const Workplace& workplace);

}  // namespace bfmax
