// What the ladders of splitting found: their columns, their curve and their rungs.
#pragma once

#include <span>

#include "experiment/measurement.hpp"
#include "report/document.hpp"
#include "report/table.hpp"

namespace bfmax {

Row ladder_fields(const FullMeasurement& measurement);

/// Empty if no ladder has a part yet.
std::string parts_text(const Measurement& measurement);

/// A row for each way of failing, with its part or how deep its ladder held.
Table ways_table(const FullMeasurement& measurement);

/// Each must have ladders.
void write_ladders(Document& document, std::span<const FullMeasurement> measurements);

}  // namespace bfmax
