// The steps between two levels, which differ in t, or else in the level of one class.
//
// Let D(x, y) be the chance that a step down leads from x to y, and U(y, x) that of the step back.
// Each pair here has D = c U for a constant c. Take a uniform failing x and a step down to y. If y
// fails, let G count the steps up from y until one fails; otherwise let G be 0. Then the mean of G
// is c times the number of failing y that can be reached, over the number of failing x.
#pragma once

#include "classes/state.hpp"
#include "code/fixed_code.hpp"

namespace bfmax::splitting {

using namespace classes;

struct Step {
  Level upper;
  Level lower;
  int length = 0;  // of the code

  /// False if the draw leads off the other level, which counts as a state that does not fail. The
  /// state is then spoilt.
  bool down(State& state, RandomStream& random) const;
  bool up(State& state, RandomStream& random) const;

  /// The lower level's failure rate is the upper one's, times the mean of G, times 2 to this power.
  [[nodiscard]] double log2_factor(const CodeParameters& code) const;
};

}  // namespace bfmax::splitting
