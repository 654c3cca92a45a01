// A quick search for what no model sees: floors and weak keys. It can refute a code, and never
// confirm one.
//
// It runs plain trials on the rarest strata of each class that could matter. A failure counts with
// the chance that is its stratum's share of it, so the rate of counts, times the density, is
// exactly that stratum's part of the DFR. Lower limits on the parts add up to one on the DFR.
#pragma once

#include "classes/levels.hpp"

namespace bfmax {

/// Of the 2.5% with which a lower limit may be too high. A run has the rest.
inline constexpr double tail_of_the_screen = 0.001;

struct Screen {
  struct Finding {
    std::uint64_t trials = 0;
    std::optional<double> log2_low;  // none without a failure
    classes::Level largest;          // the stratum with the largest part
  };
  Finding floor;  // of the classes of errors
  Finding weak_keys;

  /// Of the DFR, with a confidence of 99.9%.
  [[nodiscard]] std::optional<double> log2_low() const;
  [[nodiscard]] Way way_of_floor() const {
    return floor.largest.errors.kind == ErrorClass::Kind::half_codeword ? Way::half_codewords
                                                                        : Way::near_codewords;
  }
  [[nodiscard]] bool refutes(double log2_target) const { return log2_low() > log2_target; }
  [[nodiscard]] bool blames_keys() const { return weak_keys.log2_low > floor.log2_low; }
};

/// Over fresh keys, of which one that the filter rejects counts as a success.
Screen screen(const Experiment& experiment, double log2_target, std::uint64_t seed);

}  // namespace bfmax
