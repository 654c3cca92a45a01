// Independent trials as units of work: each is a function of the experiment, the seed and its
// number.
#pragma once

#include <optional>

#include "estimators/method.hpp"

namespace bfmax {

/// A trial worth recording: every failure, and every planted trial of importance sampling.
struct TrialSample {
  std::uint64_t trial = 0;
  double log2_weight = 0;
  std::int32_t planted_overlap = 0;  // 0 unless the error was planted and not tilted
  bool failed = true;
  bool near_codeword = false;
};

class TrialWorker : public Worker {
 public:
  TrialWorker() { iterations_.reserve(usual_bins); }

  virtual std::optional<TrialSample> run_trial(std::uint64_t trial) = 0;

  /// The trial that was run last, which gave this.
  [[nodiscard]] virtual ShownTrial show(const std::optional<TrialSample>& sample) const = 0;

  void begin(const Bytes& brief) final;
  Bytes run(std::uint64_t unit) final;
  Bytes finish_stretch() final;

  enum class Showing : std::uint8_t { none, failures, all };

 protected:
  void count_iterations(int iterations) {
    iterations_.add({static_cast<std::uint64_t>(iterations), 1});
  }

 private:
  static constexpr std::size_t usual_bins = 128;

  Bytes report(const std::optional<TrialSample>& sample);

  Showing showing_ = Showing::none;
  IterationCounts iterations_;  // since the last report
};

Round trial_round(UnitRange trials, TrialWorker::Showing showing = TrialWorker::Showing::none);

struct TrialResult {
  std::optional<TrialSample> sample;
  std::vector<IterationCounts::Bin> iterations;  // of the trials since the result before
  std::optional<ShownTrial> shown;
};
TrialResult read_trial(const UnitResult& result);

/// For a pool of TrialWorkers. In the order of the trials.
std::vector<TrialSample> run_trials(WorkerPool& pool, UnitRange trials);

ShownTrial replay_trial(const WorkerFactory& workers, std::uint64_t trial);

}  // namespace bfmax
