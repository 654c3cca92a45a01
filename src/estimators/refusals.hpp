// What the methods that look inside BF-Max say of an experiment that they cannot run.
#pragma once

#include <string_view>

#include "experiment/experiment.hpp"

namespace bfmax {

[[noreturn]] void refuse(const Experiment& experiment, std::string_view what,
                         std::string_view allowed);

/// Throws on another decoder, the reference engine, or a general matrix.
void require_tuned_bfmax_on_blocks(const Experiment& experiment);

/// Whether a method's `require_support` lets the experiment through.
bool is_supported(void (*require_support)(const Experiment&), const Experiment& experiment);

}  // namespace bfmax
