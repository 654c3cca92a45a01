// Wording that several reports and commands share. All of it is plain text.
#pragma once

#include <string>

#include "design/result.hpp"
#include "report/plot.hpp"

namespace bfmax {

/// "BF-Max", "one-iteration bit flipping", "two-iteration bit flipping".
std::string decoder_name(Model model);

/// "Black-Gray-Flip with the look-up, on type2:18 keys": all but the code and the numbers.
std::string decoder_name(const Experiment& experiment);

/// What kind of figure a model gives.
std::string basis_of(Model model);

/// "2^-128.02", rounded up or down.
std::string dfr_text(double log2_dfr);
std::string cost_text(double log2_cost);

/// "2^-125.21 (2^-125.40 to 2^-124.98)", "under 2^-14.20" or "not converged".
std::string measured_text(const Measurement& value);

/// "2^143.65 (message, stern)".
std::string attack_text(const AttackCost& cost);

/// How the model and the measurement compare, or nothing if one is missing.
std::string agreement_text(const FullMeasurement& measurement);

/// What the planted trials of a rare-event run do and do not show.
std::string near_codeword_text(const FullMeasurement& measurement);

/// Goes wherever bf2 is designed for, passed or ranked first.
inline constexpr std::string_view weak_key_caveat =
    "The model of two-iteration bit flipping cannot see weak keys, so do not rely on it: averaged "
    "over keys, its code for 128 bits (r = 21661, v = 69, t = 129) is measured to fail at about "
    "2^-102, not 2^-128.";

/// What a screen for near-codewords found.
std::string floor_text(const Floor& floor);

/// The standing caveats on the models, a sentence or two each.
std::string model_caveat(Model model);

Style style_of(Model model);
PlotPoint measured_point(const FullMeasurement& measurement, double x);

}  // namespace bfmax
