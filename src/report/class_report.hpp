// What splitting and annealing found: the failure classes, their levels and the allowances.
#pragma once

#include <span>

#include "experiment/measurement.hpp"
#include "report/document.hpp"
#include "report/table.hpp"

namespace bfmax {

Row class_fields(const FullMeasurement& measurement);

/// Empty if no class has a part yet.
std::string parts_text(const Measurement& measurement);

/// A row for each failure class, with its part and how deep its particles held.
Table classes_table(const FullMeasurement& measurement);

/// Their sum and the largest. There must be one.
std::string allowances_text(const FullMeasurement& measurement);

/// All of them, if there are any.
void write_allowances(Document& document, const FullMeasurement& measurement);

/// Each must be of a method with a pilot.
void write_classes(Document& document, std::span<const FullMeasurement> measurements);

}  // namespace bfmax
