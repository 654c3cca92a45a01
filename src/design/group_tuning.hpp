// The groups for a design's next candidate, from the parts that the last run measured.
//
// The early groups decide the ordinary failures. They follow the model, corrected pass by pass with
// the measured strata. The late ones decide the gathering keys and the errors near a word, which no
// model sees. So their limit falls where those matter, and rises where they are negligible.
#pragma once

#include "model/groups.hpp"
#include "run/run.hpp"

namespace bfmax {

class GroupTuning {
 public:
  /// `seen` is a run in passes, with no closing one.
  GroupTuning(const FullMeasurement& seen, const Workplace& workplace);

  /// As many as it had. The code must be near its own.
  [[nodiscard]] std::vector<int> groups_for(const CodeParameters& code) const;

  /// The bits by which they should lower the DFR at the run's own code; negative for a rise.
  [[nodiscard]] double gain() const;

 private:
  [[nodiscard]] double log2_ordinary(const CodeParameters& code, std::span<const int> groups) const;
  [[nodiscard]] std::vector<int> improved(const CodeParameters& code) const;

  CodeParameters code_;
  std::vector<int> groups_;
  SpareFlips spare_;
  std::vector<double> log2_corrections_;  // by group
  double largest_in_means_;
  double log2_ordinary_share_;  // of the DFR
  Workplace workplace_;
};

}  // namespace bfmax
