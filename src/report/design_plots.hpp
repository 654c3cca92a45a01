// The plots of a design report.
#pragma once

#include "compare/result.hpp"
#include "report/plot.hpp"

namespace bfmax {

/// DFR against r: the models, the measurements, the target and the chosen point.
Plot dfr_plot(const DesignResult& design);

/// The least r against v.
Plot trade_off_plot(const DesignResult& design);

// These two need a validation.
/// The measured log2 DFR less the model's, with error bars.
Plot gap_plot(const DesignResult& design, const Validation& validation);
Plot counter_plot(const DesignResult& design, const CounterSurvey& survey);

}  // namespace bfmax
