// The course of a run: one job after another, each a search for starts or a replica, and a replica
// one rung in each round. The result rests on the jobs that ended within the limit on trials.
#pragma once

#include "method/method.hpp"

namespace bfmax::splitting {

std::unique_ptr<Course> make_course(CourseStart start);

}  // namespace bfmax::splitting
