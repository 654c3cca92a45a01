// The code that a design's report says to use, from its designs.csv.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "experiment/experiment.hpp"

namespace bfmax {

/// The figures are in the report's own words, so that nothing is rounded twice.
struct ReportedRate {
  std::string log2_dfr;  // empty without a failure, as the lower limit then is
  std::string log2_low;
  std::string log2_high;
  Ties ties = Ties::random;
  std::optional<int> key_filter;
};

struct ReportedDesign {
  CodeParameters code;  // the recommended one, or else the model's optimum
  SimulationOptions setup;
  std::optional<ReportedRate> measured;  // none for the model's optimum
};

/// What is set must match.
struct DesignChoice {
  std::optional<int> lambda;
  std::optional<int> n0;
  std::optional<std::string> name;
};

/// Of any release. Throws unless exactly one design matches, and is for BF-Max.
ReportedDesign parse_reported_design(std::string_view bytes, const DesignChoice& choice);

}  // namespace bfmax
