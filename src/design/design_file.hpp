// design.json: the code to use from each design of a report, for `export`. docs/formats.md has it.
#pragma once

#include <nlohmann/json_fwd.hpp>

#include "design/result.hpp"

namespace bfmax {

/// The figures are in the report's own words, so that nothing is rounded twice.
struct ReportedRate {
  std::string log2_dfr;  // empty without a failure, as the lower limit then is
  std::string log2_low;
  std::string log2_high;
  std::string caveat;  // a sentence on how it was judged, if that differs from today
};

struct ReportedDesign {
  std::string name;
  int lambda = 0;
  std::string decoder;
  CodeParameters code;      // the recommended one, or else the model's optimum
  SimulationOptions setup;  // as it was measured
  bool is_validated = false;
  Standing standing = Standing::modelled;
  std::optional<ReportedRate> measured;  // of this very code and setup
  bool is_altered = false;               // the report has a figure, but for another code or setup
};

std::string design_file_text(std::span<const DesignedCode> designs);

/// Throws on a later format, and on what `design_file_text` cannot have written.
std::vector<ReportedDesign> read_design_file(const nlohmann::ordered_json& file);

}  // namespace bfmax
