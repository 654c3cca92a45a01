// Numbered trials, each a function of the experiment and its number alone.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <vector>

namespace bfmax {

struct TrialRange {
  std::uint64_t first = 0;
  std::uint64_t count = 0;

  [[nodiscard]] std::uint64_t end() const { return first + count; }
};

/// A trial worth recording: every failure, and every planted trial of the rare-event method.
struct Sample {
  std::uint64_t trial = 0;
  double log2_weight = 0;
  std::int32_t planted_overlap = 0;  // 0 unless the error was planted and not tilted
  bool failed = true;
  bool near_codeword = false;
};

/// What a trial decodes.
struct TrialInput {
  std::vector<int> supports;  // the key, block after block; empty for a fixed general matrix
  std::vector<int> error;
  std::optional<std::uint64_t> tie_seed;  // none where the rare-event method steered the ties
};

struct TrialRecord {
  std::uint64_t trial = 0;
  std::optional<Sample> sample;
  TrialInput input;
};

/// Runs trials on one thread.
class TrialWorker {
 public:
  virtual ~TrialWorker() = default;
  virtual std::optional<Sample> run(std::uint64_t trial) = 0;
  /// The input of the trial that was run last.
  [[nodiscard]] virtual TrialInput input() const = 0;
};

using WorkerFactory = std::function<std::unique_ptr<TrialWorker>()>;

/// Spreads trials over the threads, and keeps their workers from one range to the next.
class WorkerPool {
 public:
  explicit WorkerPool(WorkerFactory factory) : factory_(std::move(factory)) {}

  /// In the order of the trials.
  std::vector<Sample> run(TrialRange range);

  std::vector<TrialRecord> replay(std::span<const std::uint64_t> trials);

 private:
  WorkerFactory factory_;
  std::vector<std::unique_ptr<TrialWorker>> workers_;
};

}  // namespace bfmax
