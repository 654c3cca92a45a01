// What a method of measuring is to the rest of the program. run/methods.cpp has the table of them.
//
// A run is a sequence of rounds. The method's Course says what the next round is and takes in its
// results, so a round may depend on all the earlier ones. The run only spreads each round over
// threads and ranks, watches the clock, and stores the Records that the course hands it.
#pragma once

#include <functional>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "experiment/measurement.hpp"
#include "experiment/pool.hpp"
#include "support/monitor.hpp"

namespace bfmax {

/// What a stretch of one seed's trials came to. A trial is whatever the method counts work in.
struct Record {
  std::uint64_t first_trial = 0;
  std::uint64_t trials = 0;
  std::uint64_t failures = 0;
  std::optional<std::uint64_t> last_failure;
  std::string state;  // all else, in the method's own words, with no comma and no line end

  [[nodiscard]] std::uint64_t end() const { return first_trial + trials; }
  friend bool operator==(const Record&, const Record&) = default;
};

/// One decoding, for the user to study.
struct ShownTrial {
  enum class Outcome { success, failure, not_counted };

  std::uint64_t trial = 0;
  Outcome outcome = Outcome::success;
  std::optional<double> log2_weight;
  std::vector<int> supports;  // the key, block after block; empty for a fixed general matrix
  std::vector<int> error;
  std::optional<std::uint64_t> tie_seed;  // none where the method steered the ties
};

/// What a run without limits is for. It decides where the run ends, and never what it samples.
struct Goal {
  /// Of its first plan, where attempts at one verdict go over several runs. 0 if it is no attempt
  /// at a verdict; a method with a pilot then starts at 1.
  int attempt = 0;
  /// For a method with a pilot: no plan or pilot run begins that would pass them.
  std::optional<double> most_trials;
  /// Likewise. It is asked between plans, and never within one. By default: has it converged?
  std::function<bool(const FullMeasurement&)> is_met;
};

struct CourseStart {
  Experiment experiment;
  std::uint64_t seed = 0;
  std::vector<Record> stored;  // by earlier runs of this experiment and seed
  std::size_t failures_to_show = 0;
  Goal goal;
};

/// One run's state. Under limits on trials and failures, its result must not depend on the sizes of
/// the rounds, nor on where it was interrupted.
class Course {
 public:
  virtual ~Course() = default;

  /// Takes over what the stored records hold within the limits. Returns whether work remains.
  virtual bool catch_up(const SimulationLimits& limits) = 0;

  /// `units` is as many as would take a convenient time, for a method that can choose.
  [[nodiscard]] virtual Round next_round(const SimulationLimits& limits,
                                         std::uint64_t units) const = 0;
  virtual void take_in(const Round& round, std::span<const UnitResult> results,
                       const SimulationLimits& limits) = 0;

  /// What must be stored for the work so far to be safe. Without `all`, only what cannot wait.
  virtual std::vector<Record> take_records(bool all) = 0;

  [[nodiscard]] virtual FullMeasurement measurement() const = 0;

  /// Towards the limits on trials and failures; 0 where that is unknown.
  [[nodiscard]] virtual double fraction_done(const SimulationLimits& limits) const = 0;
  [[nodiscard]] virtual std::string progress_detail() const = 0;
  [[nodiscard]] virtual std::vector<ShownTrial> failures_shown() const = 0;
};

/// One row of the table of methods.
struct MethodRow {
  Method method;
  std::string title;                // in a sentence
  std::string caveat;               // for a report that relies on it at depth
  SimulationLimits default_limits;  // none if the course knows when to stop
  bool has_a_report = false;
  bool has_a_pilot =
      false;  // and plans, by failure class; its failures are too many to set a limit
  double bytes_per_bit = 0;            // of the code, on each thread
  bool same_in_every_release = false;  // so that records of the same trials must be equal

  /// About the least by which its upper limit lies over its estimate, whatever the effort.
  double fixed_bits = 0;

  /// Whether much of a plan's work goes into bounds, which are of no use to a code that just
  /// misses.
  bool has_dear_bounds = false;
  double least_microseconds = 0;  // for a trial, however small the code

  /// Whether it measures this decoder at such a DFR, too low to count, more quickly than the
  /// methods after it in the table. Null if it never does.
  bool (*reaches_depth)(const CodeParameters& code, const SimulationOptions& setup,
                        double log2_dfr) = nullptr;

  /// For a method with a pilot: the trials at which a run without limits gives up.
  double (*most_trials)(const Experiment& experiment) = nullptr;

  /// Throws on an experiment that it cannot run. Null if there is none.
  void (*require_support)(const Experiment& experiment) = nullptr;

  /// Runs on every rank, and may take long.
  WorkerFactory (*prepare)(const Experiment& experiment, std::uint64_t seed, Monitor& monitor);

  std::unique_ptr<Course> (*start)(CourseStart start);

  /// Throws on a stored record that this method cannot have written.
  void (*check_record)(const Experiment& experiment, const Record& record);

  /// From the records of each seed, in their order and without overlap. `attempt` is the highest
  /// that a journal notes beside them.
  FullMeasurement (*add_up)(const Experiment& experiment,
                            std::span<const std::vector<Record>> seeds, int attempt);

  /// Runs one trial again, on the workers of `prepare`. Null if trials do not stand alone.
  ShownTrial (*replay)(const WorkerFactory& workers, std::uint64_t trial) = nullptr;
};

/// `done` over `limit`, and under 1 until the limit is reached.
inline double part_of(std::uint64_t done, std::optional<std::uint64_t> limit) {
  if (!limit) return 0;
  return done >= *limit ? 1
                        : std::min(0.999, static_cast<double>(done) / static_cast<double>(*limit));
}

}  // namespace bfmax
