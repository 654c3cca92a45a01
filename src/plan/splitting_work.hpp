// How the work of a replicate is shared among its levels and particles. It follows from earlier
// replicates alone, which keeps the next one unbiased.
#pragma once

#include "plan/evidence.hpp"

namespace bfmax::plan {

inline constexpr int first_effort = 256;
inline constexpr int least_particles = 2;

/// For each level from the start to the bottom.
std::vector<splitting::LevelWork> work_of(const ClassEvidence& seen,
                                          const splitting::Setting& setting);

/// A forecast of its decodings.
double trials_of(const ClassEvidence& seen, const splitting::Setting& setting);

/// Many particles keep more kinds of failure alive, so there are as many as can still renew
/// themselves on these levels.
int particles_for(const ClassEvidence& seen, std::span<const LevelSummary> levels, int effort);

}  // namespace bfmax::plan
