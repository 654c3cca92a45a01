// One experiment with one seed, run in rounds by any method.
#pragma once

#include <optional>
#include <string>

#include "run/cluster.hpp"
#include "run/journal/journal.hpp"
#include "run/pace.hpp"
#include "support/stopwatch.hpp"

namespace bfmax {

struct Workplace {
  Monitor* monitor = nullptr;
  Journal* journal = nullptr;  // optional
  Cluster* cluster = nullptr;  // optional
};

class Run {
 public:
  /// `task` names the run in progress reports.
  Run(Experiment experiment, std::uint64_t seed, const Workplace& workplace, std::string task,
      std::size_t failures_to_show = 0, Goal goal = {});

  /// Goes on until a limit is reached. Returns false if it was cancelled first.
  [[nodiscard]] bool advance(const SimulationLimits& limits);

  /// For a method without a pilot: what follows is the next attempt at a verdict, with the trials
  /// so far.
  void try_again();

  /// Throws if it was cancelled.
  FullMeasurement complete(const SimulationLimits& limits);

  /// Never throws for a cancellation. Once the run is cancelled or out of time, the model gets a
  /// moment and is then left out.
  [[nodiscard]] FullMeasurement measurement() const;

  [[nodiscard]] std::vector<ShownTrial> failures_shown() const { return course_->failures_shown(); }

 private:
  void run_rounds(const SimulationLimits& limits, const Stopwatch& watch, Monitor& monitor);
  void run_round(const SimulationLimits& limits, double seconds_left);
  void start_course();
  void store(bool all);

  Experiment experiment_;
  std::uint64_t seed_;
  Workplace workplace_;
  std::string task_;
  CourseStart start_;      // with all records so far
  int noted_attempt_ = 0;  // the highest in the journal
  std::unique_ptr<Course> course_;
  std::optional<Dispatcher> dispatcher_;
  Pace pace_;
  Stopwatch since_stored_;
  bool timed_ = false;
  double round_units_ = 1;
  double units_per_second_ = 0;
};

}  // namespace bfmax
