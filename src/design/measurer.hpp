// Simulations sized by an effort. Sizes are counted in trials, so that a report is reproducible.
#pragma once

#include <string>

#include "bfmax/design.hpp"
#include "method/plain/counter_survey.hpp"
#include "method/plain/floor_screen.hpp"
#include "run/run.hpp"

namespace bfmax {

class Measurer {
 public:
  /// `label` starts each progress message. The effort must not be `none`.
  Measurer(Effort effort, std::uint64_t seed, const Workplace& workplace, std::string label);

  /// Counts the failures of the decoder that `model` describes.
  [[nodiscard]] FullMeasurement plain(const CodeParameters& code, Model model) const;

  /// BF-Max by the rare-event method, with `size` times the usual trials. Runs on for a while if
  /// the estimate has not converged. Each `attempt` has its own seed.
  [[nodiscard]] FullMeasurement rare(const CodeParameters& code, double size,
                                     int attempt = 0) const;

  /// Whether plain trials can afford to show that this code meets the target.
  [[nodiscard]] bool can_count(const CodeParameters& code, double log2_target) const;

  /// The measurement of BF-Max that decides whether a code meets the target: plain trials where
  /// they can, and otherwise rare events.
  [[nodiscard]] FullMeasurement decide(const CodeParameters& code, double log2_target,
                                       int attempt = 0) const;

  /// The same, and once more at four times the size if only the interval's width misses the target.
  [[nodiscard]] FullMeasurement decide_closely(const CodeParameters& code,
                                               double log2_target) const;

  [[nodiscard]] Floor floor(const CodeParameters& code, Model model, double log2_target) const;

  [[nodiscard]] CounterSurvey counters(const CodeParameters& code) const;

 private:
  [[nodiscard]] FullMeasurement decide(const CodeParameters& code, double log2_target, int attempt,
                                       double size) const;

  double scale_;
  std::uint64_t seed_;
  Workplace workplace_;
  std::string label_;
};

/// Screens the decoder that `model` describes. A code too large to simulate gets no trials.
Floor screen_floor(const CodeParameters& code, Model model, double log2_target, std::uint64_t seed);

/// Whether a measurement shows that the target is met.
inline bool meets(const FullMeasurement& measurement, double log2_target) {
  return measurement.converged && measurement.log2_high <= log2_target;
}

}  // namespace bfmax
