// The histogram of the iterations that plain trials took.
#pragma once

#include <span>

#include "experiment/measurement.hpp"
#include "report/document.hpp"

namespace bfmax {

/// Writes nothing unless one of them has counted its iterations.
void write_iterations(Document& document, std::span<const FullMeasurement> measurements);

}  // namespace bfmax
