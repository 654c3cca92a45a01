// Annealed importance sampling on the regular ensemble, in which each check has w sockets and each
// bit v edges. docs/methods.md derives it.
//
// Z is the expected number of namings of a cell with the energy 0. It counts a failure once for
// each naming that fits, and overlooks the bits that are not tracked, so it is an upper bound on
// the cell's part of the ensemble's DFR.
#pragma once

#include "estimators/annealing/annealer.hpp"
#include "estimators/ensemble/cell.hpp"

namespace bfmax::ensemble {

/// One side of the bridge: Z at a beta at which annealing on real keys still mixes.
struct Bridge {
  double beta = 0;
  bool is_on_real_keys = false;

  friend auto operator<=>(const Bridge&, const Bridge&) = default;
};

struct Setting {
  Cell cell;
  std::optional<Bridge> bridge;
  int moves = 0;
  bool reverses = false;
  std::optional<annealing::Fallback> fallback{};

  friend bool operator==(const Setting&, const Setting&) = default;
};

/// If it does not reach the energy 0 it may have stopped mixing, so its values are then at a lower
/// beta.
struct Run {
  Setting setting;
  annealing::Weights weights;
  std::optional<double> log2_replaced{};  // the reverse value that gave way to the fallback's

  [[nodiscard]] double log2_part() const { return weights.log2_forward; }
};

/// As in MethodRow.
void require_support(const Experiment& experiment);
bool is_quickest(const CodeParameters& code, const SimulationOptions& setup, double log2_dfr);

/// As many as its tracked bits have edges.
int moves_in_a_sweep(const Cell& cell, const CodeParameters& code,
                     const annealing::Namings& namings);

/// About the decodings that take as long.
double trials_of(const Setting& setting, const CodeParameters& code,
                 const annealing::Namings& namings);

Run run(const Experiment& experiment, const annealing::Namings& namings, const Setting& setting,
        RandomStream& random);

}  // namespace bfmax::ensemble
