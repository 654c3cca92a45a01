// Trials on several processes. Rank 0 runs the command; the others only serve it trials.
#pragma once

#include <cstdint>
#include <vector>

#include "simulation/experiment.hpp"
#include "simulation/trials.hpp"
#include "support/monitor.hpp"

namespace bfmax {

using Message = std::vector<std::uint8_t>;

/// Ordered, reliable messages between rank 0 and the others.
class Cluster {
 public:
  virtual ~Cluster() = default;
  [[nodiscard]] virtual int size() const = 0;
  virtual void send(int rank, const Message& message) = 0;
  virtual Message receive(int rank) = 0;
};

/// For the rare-event method this runs the pilot.
WorkerFactory workers_for(const Experiment& experiment, Monitor& monitor);

/// Shares each range of trials among the ranks by their measured speeds. The samples do not depend
/// on the shares.
class Dispatcher {
 public:
  /// `cluster` may be null. `threads` is for each other rank; 0 means all its cores.
  Dispatcher(const Experiment& experiment, Monitor& monitor, Cluster* cluster, int threads);

  std::vector<Sample> run(TrialRange range);

 private:
  void learn_speed(int rank, TrialRange share, double seconds);

  Cluster* cluster_;
  std::vector<double> speeds_;  // by rank; 0 until measured
  WorkerPool pool_;
};

/// The life of a rank other than 0. It ends when rank 0 calls `dismiss`.
void serve(Cluster& cluster);
void dismiss(Cluster& cluster);

}  // namespace bfmax
