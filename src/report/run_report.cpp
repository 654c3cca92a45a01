#include "report/run_report.hpp"

#include "report/iterations_section.hpp"
#include "report/ladder_report.hpp"

namespace bfmax {

std::vector<OutputFile> run_report(std::span<const FullMeasurement> measurements,
                                   std::string_view command) {
  std::vector<FullMeasurement> with_ladders;
  for (const FullMeasurement& measurement : measurements) {
    if (measurement.ladders) with_ladders.push_back(measurement);
  }
  Document document;
  document.heading(1, with_ladders.empty() ? "Plain trials" : "Failure rates by way of failing");
  if (!with_ladders.empty()) write_ladders(document, with_ladders);
  write_iterations(document, measurements);
  document.reproduction("", command);
  return document.files();
}

}  // namespace bfmax
