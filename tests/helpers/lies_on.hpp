// The literal definition of a level.
#pragma once

#include "classes/state.hpp"

namespace bfmax::classes {

/// The state need not be complete. Throws on a position that is out of range or listed twice.
bool lies_on(State state, const Level& level, int length);

}  // namespace bfmax::classes
