// The screen and the survey of the counters, which a journal keeps.
#pragma once

#include "classes/screen.hpp"
#include "estimators/plain/counter_survey.hpp"
#include "run/run.hpp"

namespace bfmax {

/// A code too large to simulate gets no trials.
Screen screen(const CodeParameters& code, const SimulationOptions& setup, double log2_target,
              std::uint64_t seed, const Workplace& workplace);

CounterSurvey survey_counters(const CodeParameters& code, std::uint64_t seed, std::uint64_t trials,
                              const Workplace& workplace);

}  // namespace bfmax
