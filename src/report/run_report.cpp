#include "report/run_report.hpp"

#include "report/class_report.hpp"
#include "report/iterations_section.hpp"

namespace bfmax {

std::vector<OutputFile> run_report(std::span<const FullMeasurement> measurements,
                                   std::string_view command) {
  std::vector<FullMeasurement> by_class;
  for (const FullMeasurement& measurement : measurements) {
    if (measurement.planned) by_class.push_back(measurement);
  }
  Document document;
  document.heading(1, by_class.empty() ? "Plain trials" : "Failure rates by failure class");
  if (!by_class.empty()) write_classes(document, by_class);
  write_iterations(document, measurements);
  document.reproduction("", command);
  return document.files();
}

}  // namespace bfmax
