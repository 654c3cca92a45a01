// An experiment as the first fields of a journal's line. Ranks are told of it in the same words.
#pragma once

#include <string>

#include "experiment/experiment.hpp"
#include "support/fields.hpp"

namespace bfmax {

/// From `n0` to `thresholds`, with commas between them.
std::string experiment_text(const Experiment& experiment);

/// Throws on what no release can have written.
Experiment read_experiment(Fields& fields);

}  // namespace bfmax
