// Simulations sized by an effort. Sizes are counted in trials, so that a report is reproducible.
#pragma once

#include <string>

#include "bfmax/design.hpp"
#include "design/surveys.hpp"
#include "numeric/log_math.hpp"
#include "run/methods.hpp"

namespace bfmax {

class Measurer {
 public:
  /// `setup` is the decoder with its settings and its filter. `label` starts each progress message.
  /// The effort must not be `none`.
  Measurer(SimulationOptions setup, Effort effort, std::uint64_t seed, const Workplace& workplace,
           std::string label);

  /// For a decoder in passes.
  [[nodiscard]] Measurer with_groups(std::vector<int> groups) const;

  [[nodiscard]] FullMeasurement plain(const CodeParameters& code) const;

  /// With `size` times the usual trials. Runs on for a while if the estimate has not converged.
  /// Each `attempt` has its own seed.
  [[nodiscard]] FullMeasurement rare(const CodeParameters& code, double size,
                                     int attempt = 0) const;

  /// The method that decides whether a code meets the target: plain trials where they can.
  [[nodiscard]] const MethodRow& method_for(const CodeParameters& code, double log2_target) const;

  /// Whether a run with ladders has an estimate with which it is not worth going on.
  [[nodiscard]] bool expects_a_miss(const FullMeasurement& seen, double log2_target) const;

  /// By that method. Ladders end early once they expect a miss, but never because the code seems
  /// to meet the target.
  [[nodiscard]] FullMeasurement decide(const CodeParameters& code, double log2_target,
                                       int attempt = 0, double size = 1) const;

  /// For a verdict. Ladders end early only once they refute the code. The other methods run again
  /// at four times the size if only the interval's width misses the target.
  [[nodiscard]] FullMeasurement decide_closely(const CodeParameters& code,
                                               double log2_target) const;

  /// Like `decide`, but dear ladders end with a first estimate of all their parts, or after trials
  /// that take about this long at the standard effort.
  [[nodiscard]] FullMeasurement scout(const CodeParameters& code, double log2_target,
                                      double microseconds = infinity) const;

  /// The width in bits at which dear ladders end.
  [[nodiscard]] double ladder_width() const;

  [[nodiscard]] Screen screen(const CodeParameters& code, double log2_target) const;

  [[nodiscard]] CounterSurvey counters(const CodeParameters& code) const;

 private:
  [[nodiscard]] Run run(const CodeParameters& code, Method method, int attempt,
                        Contentment is_enough = {}) const;
  [[nodiscard]] FullMeasurement descend(const CodeParameters& code, double log2_target, int attempt,
                                        std::optional<double> most_trials,
                                        const Contentment& ends_early) const;

  SimulationOptions setup_;
  Effort effort_;
  double scale_;
  std::uint64_t seed_;
  Workplace workplace_;
  std::string label_;
};

/// How much work an effort is, against the standard one.
double scale_of(Effort effort);

/// Whether a measurement shows that the target is met.
inline bool meets(const FullMeasurement& measurement, double log2_target) {
  return measurement.converged && measurement.log2_high <= log2_target;
}

/// Whether it shows that the target is missed. The lower limit of ladders holds in any case.
inline bool misses(const FullMeasurement& measurement, double log2_target) {
  return measurement.log2_at_least() > log2_target;
}

}  // namespace bfmax
