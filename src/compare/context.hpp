// The one function that runs the stages of a design, and sets other codes beside it.
#pragma once

#include <span>

#include "compare/result.hpp"
#include "run/run.hpp"

namespace bfmax {

/// What a caller wants besides the designs, and when it is told of them.
struct DesignWishes {
  bool with_trade_off = false;
  bool with_context = false;  // all that a report needs

  // These may be empty.
  std::function<void(std::span<const DesignResult>)> on_found;  // the model's optima
  std::function<void(std::span<const DesignResult>)> on_validated;
};

/// Runs work that a design can do without. Returns why it came to nothing; empty if it did not.
std::string obstacle_to(const std::function<void()>& work);

/// One design for each target and each n0. Throws `no_solution`, naming the one that has none.
std::vector<DesignResult> run_designs(const Spec& spec, const DesignWishes& wishes,
                                      const Workplace& workplace);

}  // namespace bfmax
