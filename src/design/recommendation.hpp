// The code that the measurements support.
#pragma once

#include "design/measurer.hpp"
#include "design/result.hpp"

namespace bfmax {

struct Candidates {
  std::vector<FullMeasurement> tried;
  std::optional<Recommendation> confirmed;  // the last one that met the target
  int attempts = 0;                         // of them all

  /// Measures the next one. Returns false if another is not worth a run, as where this one seems to
  /// meet the target and does not converge.
  bool try_code(const Spec& spec, const FullTarget& target, const CodeParameters& code,
                const Measurer& measurer);
};

/// Shifts the target by the gap that `measured` shows, with room for the noise, and measures the
/// best code for that with a seed of its own. A miss shifts it again, as may a hit with much to
/// spare. It leaves the spec's range of r only if no code in it will do. In passes, each candidate
/// has groups of its own.
Candidates recommend(const Spec& spec, const FullTarget& target, const FullMeasurement& measured,
                     const Measurer& measurer, const Workplace& workplace);

}  // namespace bfmax
