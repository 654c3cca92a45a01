// Numbered units of work, spread over the threads. A unit is a trial, or one sample of a plan.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <vector>

#include "support/bytes.hpp"

namespace bfmax {

struct UnitRange {
  std::uint64_t first = 0;
  std::uint64_t count = 0;

  [[nodiscard]] std::uint64_t end() const { return first + count; }
};

/// Units that do not depend on each other.
struct Round {
  Bytes brief;  // what they all need to know, in the method's own terms
  UnitRange units;
};

struct UnitResult {
  std::uint64_t unit = 0;
  Bytes bytes;
};

/// Runs units on one thread. What a unit gives must depend on the brief and its number alone.
class Worker {
 public:
  virtual ~Worker() = default;

  /// Comes before this worker's first unit of a round.
  virtual void begin(const Bytes& brief) = 0;

  /// Gives nothing if there is nothing to report.
  virtual Bytes run(std::uint64_t unit) = 0;

  /// After a run of consecutive units: what it has saved up about them, as a result of the last.
  /// Gives nothing if that unit has just given something.
  virtual Bytes finish_stretch() { return {}; }
};

using WorkerFactory = std::function<std::unique_ptr<Worker>()>;

/// Keeps the threads' workers from one round to the next.
class WorkerPool {
 public:
  explicit WorkerPool(WorkerFactory factory) : factory_(std::move(factory)) {}

  /// In the order of the units.
  std::vector<UnitResult> run(const Round& round);

 private:
  WorkerFactory factory_;
  std::vector<std::unique_ptr<Worker>> workers_;
};

}  // namespace bfmax
