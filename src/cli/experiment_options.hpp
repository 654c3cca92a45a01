// The options that say what is simulated and how, for `simulate` and `compare --simulate`.
#pragma once

#include "bfmax/dfr.hpp"
#include "bfmax/simulation.hpp"
#include "cli/command.hpp"

namespace bfmax::cli {

/// The decoder with its settings, the classes, the method, the limits, the seed and the journal.
std::vector<Option> experiment_options();
Option curve_option();
SimulationOptions read_experiment_options(const Arguments& arguments);

/// For a command that needs a model. It takes every name of a decoder that has one.
Model read_model(const Arguments& arguments, const std::string& name, Model otherwise);

}  // namespace bfmax::cli
