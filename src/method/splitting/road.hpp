// Another method's way to the ordinary failures, which takes the place of the ordinary ladder. The
// families keep their ladders. A road's job is one round, and its trials count as decodings.
#pragma once

#include "method/method.hpp"
#include "method/ways/parts.hpp"

namespace bfmax::splitting {

struct RoadJob {
  Record record;
  std::vector<ShownTrial> failures;
};

class Road {
 public:
  virtual ~Road() = default;

  /// Takes in a finished job of any seed. Returns false if it is a ladder's, and throws if it is
  /// one that this road cannot have written.
  virtual bool add(const Record& record) = 0;

  [[nodiscard]] virtual std::uint64_t trials() const = 0;
  [[nodiscard]] virtual ways::Evidence evidence() const = 0;
  [[nodiscard]] virtual std::vector<StratumFigures> figures() const = 0;

  /// Stands in for its part while the estimates are likely far too low; otherwise minus infinity.
  [[nodiscard]] virtual double log2_guess() const = 0;

  /// Whether the ladders can be planned against that guess or part.
  [[nodiscard]] virtual bool gives_scale() const = 0;

  /// Adds the part's place, its doubt and what is left unmeasured.
  virtual void judge(ways::Part& part, double log2_scale) const = 0;

  /// `job` names its random streams.
  [[nodiscard]] virtual Round next_round(std::uint64_t job, double log2_scale) const = 0;
  [[nodiscard]] virtual RoadJob finish(std::span<const UnitResult> results,
                                       double log2_scale) const = 0;
  [[nodiscard]] virtual std::string progress_detail(double log2_scale) const = 0;
};

}  // namespace bfmax::splitting
