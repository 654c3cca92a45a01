// Simulations sized by an effort. Sizes are counted in trials, so that a report is reproducible.
#pragma once

#include <string>

#include "bfmax/design.hpp"
#include "design/surveys.hpp"
#include "numeric/log_math.hpp"
#include "run/methods.hpp"
#include "verdict/standing.hpp"

namespace bfmax {

/// A run's place among those that share one verdict's 2.5%.
struct Turn {
  int candidate = 0;  // from 1 in a design, where each has a seed of its own
  int attempt = 1;    // its first
};

class Measurer {
 public:
  /// `setup` is the decoder with its settings and its filter. `label` starts each progress message.
  /// The effort must not be `none`.
  Measurer(SimulationOptions setup, Effort effort, std::uint64_t seed, const Workplace& workplace,
           std::string label);

  /// For a decoder in passes.
  [[nodiscard]] Measurer with_groups(std::vector<int> groups) const;

  [[nodiscard]] FullMeasurement plain(const CodeParameters& code) const;

  /// With `size` times the usual trials, and more attempts if the estimate has not converged.
  [[nodiscard]] FullMeasurement rare(const CodeParameters& code, double size, Turn turn = {}) const;

  /// The method that decides whether a code meets the target: plain trials where they can.
  [[nodiscard]] const MethodRow& method_for(const CodeParameters& code, double log2_target) const;

  /// Whether a pilot's estimate is one with which it is not worth going on.
  [[nodiscard]] bool expects_a_miss(const FullMeasurement& seen, double log2_target) const;

  /// For a verdict, by that method. It makes further attempts while only the width of the interval
  /// stands in the way. A design's candidate is also left once its pilot expects a miss.
  [[nodiscard]] FullMeasurement decide(const CodeParameters& code, double log2_target,
                                       Turn turn = {}) const;

  /// The same, if that takes under a minute of two cores, by a count of its work. Nothing if it
  /// plainly would not.
  [[nodiscard]] std::optional<FullMeasurement> decide_quickly(const CodeParameters& code,
                                                              double log2_target) const;

  /// Like `decide`, but a dear pilot ends with its first estimate, or after trials that take about
  /// this long at the standard effort.
  [[nodiscard]] FullMeasurement scout(const CodeParameters& code, double log2_target,
                                      double microseconds = infinity) const;

  /// In bits. A plan whose estimate lies nearer to the target than this is followed by no other.
  [[nodiscard]] double least_room() const;

  [[nodiscard]] Screen screen(const CodeParameters& code, double log2_target) const;

  [[nodiscard]] CounterSurvey counters(const CodeParameters& code) const;

 private:
  [[nodiscard]] Run run(const CodeParameters& code, Method method, Turn turn, Goal goal = {}) const;
  [[nodiscard]] double most_trials(const CodeParameters& code, double log2_target) const;
  [[nodiscard]] FullMeasurement plan(
      const CodeParameters& code, double log2_target, Turn turn, double most_trials,
      const std::function<bool(const FullMeasurement&)>& ends_early) const;

  SimulationOptions setup_;
  Effort effort_;
  double scale_;
  std::uint64_t seed_;
  Workplace workplace_;
  std::string label_;
};

/// How much work an effort is, against the standard one.
double scale_of(Effort effort);

}  // namespace bfmax
