// Counts and ranks the annealer's few bits.
#pragma once

#include "estimators/annealing/tracked.hpp"

namespace bfmax::annealing {

/// One pass of a decoding. A slot's load is the number of its checks in which the other wrong bits
/// are odd. That is the counter of a right bit, and v less the counter of a wrong one.
struct Ranking {
  explicit Ranking(Layout layout)
      : wrong(layout.slots),
        loads(64L * layout.words()),
        listed(layout.slots + 32),
        ties(listed.size()) {}

  SlotSet wrong;
  AlignedVector<std::uint8_t> loads;
  std::vector<int> listed;  // these two are room to work in
  std::vector<std::uint32_t> ties;
};

/// Makes `now` the moment at which the ranking's bits are wrong, and writes all loads. It adds rows
/// to whichever needs fewer: the pass before, which may be `now` itself, or a like moment of an
/// earlier decoding. One of them may be null.
void count_loads(const Rows& rows, const Tracked* before, const Tracked* like, Tracked& now,
                 Ranking& ranking);

/// A slot's tie-break is values[places[slot]].
struct PassTieBreaks {
  const int* values = nullptr;
  const int* places = nullptr;
};

/// Puts right the `count` wrong bits with the highest scores, and returns the slot of the next,
/// which must exist. `cut` is a guess at its load, and is set to that.
int flip_the_best(Ranking& ranking, PassTieBreaks tie_breaks, int count, int& cut);

}  // namespace bfmax::annealing
