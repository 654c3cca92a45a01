// Holds a design against the real decoder.
#pragma once

#include "design/result.hpp"
#include "run/run.hpp"

namespace bfmax {

Validation validate_design(const Spec& spec, const DesignResult& design,
                           const Workplace& workplace);

}  // namespace bfmax
