// Another method's way to the ordinary failures, which takes the place of the ordinary ladder. It
// may also bound families, whose ladders are then not needed. Its trials count as decodings.
#pragma once

#include "estimators/method.hpp"
#include "verdict/parts.hpp"

namespace bfmax::splitting {

struct RoadJob {
  Record record;
  std::vector<ShownTrial> failures;
};

/// What is asked of a road.
struct Errand {
  double log2_scale = 0;
  std::vector<Way> families;  // to be bounded, if it can
};

/// When a run without limits ends.
struct Patience {
  double error = 0;  // once it has converged with its lower limit this near, in bits
  std::uint64_t trials = 0;
};

class Road {
 public:
  virtual ~Road() = default;

  /// Takes in a finished job of any seed. Returns false if it is a ladder's, and throws if it is
  /// one that this road cannot have written.
  virtual bool add(const Record& record) = 0;

  [[nodiscard]] virtual std::uint64_t trials() const = 0;  // of its estimates
  [[nodiscard]] virtual classes::Evidence evidence() const = 0;
  [[nodiscard]] virtual std::vector<StratumFigures> figures() const = 0;
  [[nodiscard]] virtual Patience patience() const = 0;

  /// Stands in for its part while the estimates are likely far too low; otherwise minus infinity.
  [[nodiscard]] virtual double log2_guess() const = 0;

  /// Whether the families can be planned against that guess or part.
  [[nodiscard]] virtual bool gives_scale() const = 0;

  /// Whether its part has a fair first estimate.
  [[nodiscard]] virtual bool has_an_estimate() const = 0;

  /// Adds the place, the doubt and what is left unmeasured to the first part, which is its own.
  /// Returns false if the ordinary ladder suits these failures better.
  virtual bool judge(std::span<classes::Part> parts, double log2_scale) const = 0;

  /// Of a family's part, if it has shown that to be negligible.
  [[nodiscard]] virtual std::optional<double> log2_bound(Way family, double log2_scale) const = 0;

  /// Whether it is still at work on that.
  [[nodiscard]] virtual bool is_bounding(Way family, double log2_scale) const = 0;

  /// Whether it has work that comes before any ladder's.
  [[nodiscard]] virtual bool is_pressing(const Errand& errand) const = 0;

  /// One job or more, of which all but the first start under `most_trials`. `done` is the trials
  /// so far, and `units` as in Course.
  [[nodiscard]] virtual Round next_round(const Errand& errand, std::uint64_t done,
                                         std::uint64_t most_trials, std::uint64_t units) const = 0;
  [[nodiscard]] virtual std::vector<RoadJob> finish(const Errand& errand,
                                                    std::span<const UnitResult> results) const = 0;

  /// A forecast of those that a run without limits has yet to make, if there is one.
  [[nodiscard]] virtual std::optional<double> trials_left(const classes::Part& part,
                                                          const Errand& errand) const = 0;
  [[nodiscard]] virtual std::string progress_detail(const Errand& errand) const = 0;
};

}  // namespace bfmax::splitting
