// The options that say which decoder is meant, and how it is simulated.
#pragma once

#include "bfmax/simulation.hpp"
#include "code/key_filter.hpp"
#include "command/command.hpp"
#include "input/decoder_text.hpp"

namespace bfmax::commands {

Option iterations_option();
Option groups_option();
Option passes_option();
Option closing_option();
Option ties_option();
Option key_filter_option();
Option cycle_filter_option();
std::optional<IterationLimit> read_iterations(const Arguments& arguments);
void read_passes(const Arguments& arguments, SimulationOptions& options);
KeyFilter read_filter(const Arguments& arguments);

/// The decoder with its settings.
std::vector<Option> settings_options();

/// Those, and its filter.
std::vector<Option> decoder_options();
SimulationOptions read_decoder_options(const Arguments& arguments);

/// Those, and the classes, the method, the limits, the seed and the journal.
std::vector<Option> experiment_options();
SimulationOptions read_experiment_options(const Arguments& arguments);

Option report_option();

}  // namespace bfmax::commands
