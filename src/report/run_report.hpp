// The report of `simulate` and `merge`: the failure classes, and the iterations of plain trials.
#pragma once

#include <span>

#include "experiment/measurement.hpp"
#include "support/output_files.hpp"

namespace bfmax {

/// Whether the report would say anything of this run.
inline bool is_reported(const FullMeasurement& measurement) {
  return measurement.planned || measurement.mean_iterations;
}

/// `command` is what writes the report again.
std::vector<OutputFile> run_report(std::span<const FullMeasurement> measurements,
                                   std::string_view command);

}  // namespace bfmax
