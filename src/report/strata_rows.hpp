// The strata of annealing, and the cells and the bridge of the ensemble.
#pragma once

#include "report/rows.hpp"

namespace bfmax {

Table strata_table(std::span<const StratumFigures> strata);
Row stratum_row(const FullMeasurement& measurement, const StratumFigures& stratum);

/// Empty for another method than the ensemble.
Row bridge_fields(const FullMeasurement& measurement);
std::string bridge_text(const BridgeFigures& bridge);

}  // namespace bfmax
