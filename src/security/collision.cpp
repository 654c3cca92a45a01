#include "security/collision.hpp"

namespace bfmax {

std::optional<Iteration> prange(const Instance& in, const IsdParameters& /*tuning*/,
                                Windows /*windows*/) {
  return Iteration{.good = log2_binomial(in.redundancy(), in.weight)};
}

std::optional<Iteration> stern(const Instance& in, const IsdParameters& tuning, Windows windows) {
  const int rest = in.weight - 2 * tuning.p;
  const double list = log2_binomial(in.dimension / 2, tuning.p);
  const double outside_window = log2_binomial(in.redundancy() - windows.low, rest);
  if (list == -infinity || outside_window == -infinity) return std::nullopt;
  const double anywhere = log2_binomial(in.redundancy(), rest);
  const double good = anywhere + 2 * list;
  double windows_tried = log2_floor(anywhere - outside_window);
  const double found = log2_floor(good + in.log2_solutions - in.log2_candidates);
  if (found >= 0) windows_tried = std::max(0.0, log2_floor(windows_tried - found));
  return Iteration{good, windows_tried + join_cost(list, windows.high), list + 1};
}

std::optional<Iteration> dumer(const Instance& in, const IsdParameters& tuning, Windows windows) {
  const double halves = 2 * log2_binomial((in.dimension + windows.high) / 2, tuning.p);
  const double rest = log2_binomial(in.redundancy() - windows.low, in.weight - 2 * tuning.p);
  if (halves + rest == -infinity) return std::nullopt;
  const double list = std::max(0.0, log2_binomial((in.dimension + windows.low) / 2, tuning.p));
  return Iteration{halves + rest, join_cost(list, windows.high), list + 1};
}

}  // namespace bfmax
