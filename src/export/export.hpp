// A decoder as a folder of C. docs/export.md describes it.
#pragma once

#include <vector>

#include "input/report_design.hpp"
#include "support/output_files.hpp"

namespace bfmax {

/// The decoder that an export runs: this one, with ties to the lowest index. Throws if it cannot be
/// exported.
Experiment exported_experiment(const CodeParameters& code, SimulationOptions setup);

/// Whether that measurement is of this very decoder.
bool holds_for_the_export(const std::optional<ReportedRate>& measured);

/// README.md comes last.
std::vector<OutputFile> export_files(const Experiment& experiment,
                                     const std::optional<ReportedRate>& measured);

}  // namespace bfmax
