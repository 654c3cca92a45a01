// A decoder as a folder of C. docs/export.md describes it.
#pragma once

#include <vector>

#include "design/design_file.hpp"
#include "support/output_files.hpp"

namespace bfmax {

/// The decoder that an export runs: this one, with ties to the lowest index. Throws if it cannot be
/// exported.
Experiment exported_experiment(const CodeParameters& code, SimulationOptions setup);

/// `measured` must be of this very decoder, over the keys that pass `filter`. parameters.h
/// comes first, since it marks the folder as an export, and README.md last.
std::vector<OutputFile> export_files(const Experiment& experiment,
                                     const std::optional<ReportedRate>& measured,
                                     const KeyFilter& filter);

/// Whether the folder holds an export, or the start of one.
bool is_an_export(const std::filesystem::path& folder);

}  // namespace bfmax
