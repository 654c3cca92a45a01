// Rounds on several processes. Rank 0 runs the command; the others only work for it.
#pragma once

#include <cstdint>
#include <vector>

#include "experiment/experiment.hpp"
#include "experiment/pool.hpp"
#include "support/monitor.hpp"

namespace bfmax {

/// Ordered, reliable messages between rank 0 and the others.
class Cluster {
 public:
  virtual ~Cluster() = default;
  [[nodiscard]] virtual int rank() const = 0;
  [[nodiscard]] virtual int size() const = 0;
  virtual void send(int rank, const Bytes& message) = 0;
  /// Whether `receive` would return at once. Any thread may ask, one at a time.
  [[nodiscard]] virtual bool has_message(int rank) = 0;
  virtual Bytes receive(int rank) = 0;
};

/// Shares each round among the ranks by their measured speeds. The results do not depend on the
/// shares.
class Dispatcher {
 public:
  /// `cluster` may be null.
  Dispatcher(const Experiment& experiment, std::uint64_t seed, Monitor& monitor, Cluster* cluster);

  /// If it is cancelled, the other ranks stop too.
  std::vector<UnitResult> run(const Round& round);

 private:
  void learn_speed(int rank, UnitRange share, double seconds);

  Cluster* cluster_;
  std::vector<double> speeds_;  // by rank; 0 until measured
  std::optional<WorkerPool> pool_;
};

/// Every rank calls this first, and all get the same answer.
bool all_ranks_agree(Cluster& cluster, const std::string& command);

using Plugins = std::vector<std::shared_ptr<const Plugin>>;

/// The life of a rank other than 0. It ends when rank 0 calls `dismiss`. A plug-in comes from this
/// rank's own flags, and never from a message.
void serve(Cluster& cluster, const std::function<Plugins()>& load_own_plugins);
void dismiss(Cluster& cluster);

}  // namespace bfmax
