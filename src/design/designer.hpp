// The stages of a design. Each takes a resolved spec.
#pragma once

#include <span>

#include "design/result.hpp"
#include "run/run.hpp"

namespace bfmax {

/// One design for each target and each n0. Throws `no_solution`, naming the one that has none.
std::vector<DesignResult> find_designs(const Spec& spec, bool with_trade_off, Monitor& monitor);

/// Does nothing if the effort is `none`.
void validate_designs(const Spec& spec, std::span<DesignResult> designs,
                      const Workplace& workplace);

/// Adds the curves and, if asked for, the other decoders.
void add_context(const ReportSpec& report, std::span<DesignResult> designs, Monitor& monitor);

}  // namespace bfmax
