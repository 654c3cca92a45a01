// The course of a method of independent trials. Its counts are always those of a prefix of the
// trials, and a limit on failures ends at the very trial that reaches it.
#pragma once

#include <memory>

#include "estimators/trials/trial.hpp"

namespace bfmax {

/// What such a method keeps of its samples, beyond their number. Adding must be exact, so that no
/// split of the trials changes the total.
class Tally {
 public:
  virtual ~Tally() = default;

  virtual void add(const TrialSample& sample) = 0;
  virtual void add_iterations(std::span<const IterationCounts::Bin> /*bins*/) {}
  /// Throws on a state that `state` cannot have given.
  virtual void add(const Record& record) = 0;
  [[nodiscard]] virtual std::string state() const = 0;

  /// Completes a measurement that has its experiment, trials and failures. `tail` is that of its
  /// upper limit.
  virtual void estimate(FullMeasurement& measurement, double tail) const = 0;
};

using TallyFactory = std::unique_ptr<Tally> (*)(const Experiment& experiment);

std::unique_ptr<Course> make_trial_course(CourseStart start, TallyFactory make_tally);
FullMeasurement add_up_trials(const Experiment& experiment,
                              std::span<const std::vector<Record>> seeds, int attempt,
                              TallyFactory make_tally);

/// Fills in all of a row that follows from its tally.
template <typename MethodTally>
MethodRow with_trials(MethodRow row) {
  static constexpr TallyFactory make = [](const Experiment& experiment) -> std::unique_ptr<Tally> {
    return std::make_unique<MethodTally>(experiment);
  };
  row.start = [](CourseStart start) { return make_trial_course(std::move(start), make); };
  row.check_record = [](const Experiment& experiment, const Record& record) {
    make(experiment)->add(record);
  };
  row.add_up = [](const Experiment& experiment, std::span<const std::vector<Record>> seeds,
                  int attempt) { return add_up_trials(experiment, seeds, attempt, make); };
  row.replay = replay_trial;
  return row;
}

}  // namespace bfmax
