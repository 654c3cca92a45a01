// The course of a method with a pilot. Each step of the pilot and each plan is written into the
// journal before any of its samples, and then runs to its end. The result rests on the records that
// end within the limit on trials, and no other is stored.
#pragma once

#include "estimators/method.hpp"

namespace bfmax {

/// Fills in all of a row that such methods share.
MethodRow with_a_pilot(MethodRow row);

}  // namespace bfmax
