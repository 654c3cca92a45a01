// A compact design from its forecast to its confirmation. Pilot runs on the ensemble choose k and
// the groups, and show by how much the forecast is off; the code for that is then measured.
#pragma once

#include "design/recommendation.hpp"

namespace bfmax {

/// Makes the design that of the last candidate, and adds the pilot runs to `pilots`.
Candidates steer(DesignedCode& design, std::vector<PilotRun>& pilots, const Workplace& workplace);

}  // namespace bfmax
