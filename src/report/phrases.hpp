// Wording that several reports and commands share. All of it is plain text.
#pragma once

#include <string>

#include "compare/result.hpp"
#include "report/plot.hpp"

namespace bfmax {

/// "BF-Max", "one-iteration bit flipping", "two-iteration bit flipping".
std::string decoder_name(Model model);

/// "Black-Gray-Flip with the look-up, on type2:18 keys": all but the code and the numbers.
std::string decoder_name(const Experiment& experiment);

/// "BF-Max with t+6 iterations and the key filter 10".
std::string decoder_name(const SimulationOptions& setup);

/// "all keys", "all keys that pass the filter", "type2:18 keys" or "one key".
std::string keys_text(const Experiment& experiment);

/// "with Black-Gray-Flip, over all keys", which goes with every verdict on a set.
std::string scope_text(const SimulationOptions& setup);

/// "t", "t+6" or "2"; empty where the decoder's default is a number.
std::string iterations_text(const SimulationOptions& setup);

/// "2^-128.02", rounded up or down.
std::string dfr_text(double log2_dfr);
std::string cost_text(double log2_cost);

/// "2^-125.21 (2^-125.40 to 2^-124.98)", "under 2^-14.20" or "not converged", with any lower
/// limit.
std::string measured_text(const FullMeasurement& value);

/// "2^143.65 (message, stern)".
std::string attack_text(const AttackCost& cost);

/// How the model and the measurement compare, or nothing if one is missing.
std::string agreement_text(const FullMeasurement& measurement);

/// What the planted trials of a rare-event run do and do not show.
std::string near_codeword_text(const FullMeasurement& measurement);

/// What a screen found on weak keys or on errors, and what it found in all.
std::string screen_text(const Screen& screen, bool of_keys);
std::string screen_text(const Screen& screen);

/// What a key filter costs.
std::string filter_text(const FilterCost& cost);

/// The standing caveats on the models, a sentence or two each.
std::string model_caveat(Model model, const DfrOptions& options);

Style style_of(Model model);
PlotPoint measured_point(const FullMeasurement& measurement, double x);

/// "one ciphertext" or "decoding one of 2^20 ciphertexts".
std::string ciphertexts_text(double log2_ciphertexts);

}  // namespace bfmax
