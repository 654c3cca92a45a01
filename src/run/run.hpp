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
      std::size_t failures_to_show = 0, Contentment is_enough = {});

  /// Goes on until a limit is reached. Returns false if it was cancelled first.
  [[nodiscard]] bool advance(const SimulationLimits& limits);

  /// Throws if it was cancelled.
  FullMeasurement complete(const SimulationLimits& limits);

  /// Never throws for a cancellation. Once the run is cancelled or out of time, the model gets a
  /// moment and is then left out.
  [[nodiscard]] FullMeasurement measurement() const;

  [[nodiscard]] std::vector<ShownTrial> failures_shown() const { return course_->failures_shown(); }

 private:
  void run_rounds(const SimulationLimits& limits, const Stopwatch& watch, Monitor& monitor);
  void run_round(const SimulationLimits& limits, double seconds_left);
  void store(bool all);

  Experiment experiment_;
  std::uint64_t seed_;
  Workplace workplace_;
  std::string task_;
  std::unique_ptr<Course> course_;
  std::optional<Dispatcher> dispatcher_;
  Pace pace_;
  Stopwatch since_stored_;
  std::size_t bytes_stored_ = 0;  // the last time
  bool timed_ = false;
  bool ends_unforeseen_ = false;  // long before its limits, as a rule
  double round_units_ = 1;
  double units_per_second_ = 0;
};

}  // namespace bfmax
