// One experiment, run from trial 0 on. Its counts are those of a prefix of the trials, so they do
// not depend on threads, ranks or interruptions.
#pragma once

#include <map>
#include <optional>
#include <string>

#include "method/measurement.hpp"
#include "run/cluster.hpp"
#include "run/journal.hpp"
#include "support/stopwatch.hpp"

namespace bfmax {

struct Workplace {
  Monitor* monitor = nullptr;
  Journal* journal = nullptr;  // optional
  Cluster* cluster = nullptr;  // optional
};

class Run {
 public:
  /// `task` names the run in progress reports. The first `failures_to_list` failing
  /// trials are kept, which means running again those parts of a journal that hold them.
  Run(Experiment experiment, const Workplace& workplace, std::string task,
      std::size_t failures_to_list = 0);

  /// Goes on until a limit is reached; a limit on failures ends at the very trial that reaches it.
  /// Returns false if it was cancelled first.
  [[nodiscard]] bool advance(const SimulationLimits& limits);

  /// Throws if it was cancelled.
  Observation complete(const SimulationLimits& limits);

  [[nodiscard]] const Tally& tally() const { return tally_; }
  [[nodiscard]] const std::vector<TrialRecord>& failing_trials() const { return failing_trials_; }

  /// Never throws for a cancellation. Once the run is cancelled or out of time, the model gets a
  /// moment and is then left out.
  [[nodiscard]] Observation observation() const;

 private:
  bool adopt_row(const SimulationLimits& limits);
  void run_rounds(const SimulationLimits& limits, const Stopwatch& watch, Monitor& monitor);
  void run_round(const SimulationLimits& limits, double seconds_left);
  void record(TrialRange range, std::span<const Sample> samples);
  void flush();

  Experiment experiment_;
  Workplace workplace_;
  std::string task_;
  std::size_t failures_to_list_;
  std::optional<Dispatcher> dispatcher_;
  std::multimap<std::uint64_t, std::size_t> stored_;  // first trial to index of journal row
  Tally tally_;
  std::vector<TrialRecord> failing_trials_;
  JournalRow unwritten_;
  Stopwatch since_flush_;
  bool timed_ = false;
  double round_trials_ = 1;
  double trials_per_second_ = 0;
};

}  // namespace bfmax
