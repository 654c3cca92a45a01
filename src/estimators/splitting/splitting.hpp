// Splitting: any decoder, by ladders of chains of failing states. A run is one job after another,
// each a search for starts or a replica, and a replica takes a round for each rung. The result
// rests on the jobs that ended within the limit on trials.
#pragma once

#include "estimators/splitting/road.hpp"

namespace bfmax {

MethodRow splitting_row();

// The parts of that row, for a method that brings a road of its own. Splitting's is null.
namespace splitting {

std::unique_ptr<Course> start_course(CourseStart start, std::unique_ptr<Road> road);

/// Kept until the next call, since a journal's lines come in runs of one experiment.
std::span<const classes::Ladder> recent_ladders(const Experiment& experiment);

void check_record(const Experiment& experiment, const Record& record);
FullMeasurement add_up(const Experiment& experiment, std::span<const Record> records,
                       std::unique_ptr<Road> road);

}  // namespace splitting

}  // namespace bfmax
