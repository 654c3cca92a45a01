// The stages of a design, and the one function that runs them. Each takes a resolved spec.
#pragma once

#include <span>

#include "design/result.hpp"
#include "run/run.hpp"

namespace bfmax {

/// The model's optimum, not yet validated. The spec's targets are not read.
DesignResult find_design(const Spec& spec, const FullTarget& target, int n0, bool with_trade_off,
                         const Workplace& workplace);

/// Holds it against the real decoder.
Validation validate_design(const DesignResult& design, const Workplace& workplace);

/// Adds the curves and, if asked for, the rivals. Unless the effort is `none`, their codes are
/// screened, and some are measured.
void add_context(std::span<DesignResult> designs, const Workplace& workplace);

/// What a caller wants besides the designs, and when it is told of them.
struct DesignWishes {
  bool with_trade_off = false;
  bool with_context = false;  // all that a report needs

  // These may be empty.
  std::function<void(std::span<const DesignResult>)> on_found;  // the model's optima
  std::function<void(std::span<const DesignResult>)> on_validated;
};

/// One design for each target and each n0. Throws `no_solution`, naming the one that has none.
std::vector<DesignResult> run_designs(const Spec& spec, const DesignWishes& wishes,
                                      const Workplace& workplace);

}  // namespace bfmax
