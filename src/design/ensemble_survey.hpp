// A quick estimate of a code's bound on the ensemble, by which a compact design steers. It leaves
// out the planted words, the bridge and all allowances, and so confirms nothing.
#pragma once

#include "model/forecast.hpp"
#include "run/run.hpp"

namespace bfmax {

struct EnsembleSurvey {
  std::vector<double> log2_parts;  // by pass; the closing one is last

  [[nodiscard]] BoundParts parts() const;
  [[nodiscard]] double log2_sum() const { return log2_add(parts().groups, parts().closing); }
};

/// Of BF-Max with a closing pass. The sum is good to about a bit.
EnsembleSurvey survey_ensemble(const CodeParameters& code, int spare_iterations,
                               const std::vector<int>& groups, std::uint64_t seed,
                               const Workplace& workplace);

}  // namespace bfmax
