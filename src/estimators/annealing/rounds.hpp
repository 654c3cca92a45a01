// Jobs as a round of work. Each unit is one descent.
#pragma once

#include "estimators/annealing/jobs.hpp"
#include "estimators/splitting/road.hpp"

namespace bfmax::annealing {

/// `done` is the trials before the first job. Those before a job name its random streams.
Round round_of(std::span<const Job> jobs, std::uint64_t done, const Namings& namings);

/// Fills in the descents of the jobs that the round was made from, or of as many as it holds.
std::vector<splitting::RoadJob> finish_jobs(std::vector<Job> jobs,
                                            std::span<const UnitResult> results, Ties ties,
                                            const Namings& namings,
                                            std::span<const classes::Ladder> ladders);

std::unique_ptr<Worker> make_worker(const Experiment& experiment, std::uint64_t seed);

}  // namespace bfmax::annealing
