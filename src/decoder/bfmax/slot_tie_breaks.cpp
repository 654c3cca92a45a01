#include "decoder/bfmax/slot_tie_breaks.hpp"

#include <utility>

namespace bfmax {

void SlotTieBreaks::start(std::uint64_t seed) {
  seed_ = seed;
  tie_breaks_.clear();
  changes_.clear();
}

int SlotTieBreaks::winner(const TrackedBits& tracked, int counter) {
  tracked.slots_with(counter, tied_);
  tie_breaks_.resize(tracked.size());
  int winner = tied_[0];
  for (const int slot : tied_) {
    if (tie_breaks_[slot] == 0) tie_breaks_[slot] = SteadyTieBreak::of(seed_, tracked.bit(slot), 0);
    if (std::pair(tie_breaks_[slot], tracked.bit(slot)) >
        std::pair(tie_breaks_[winner], tracked.bit(winner)))
      winner = slot;
  }
  return winner;
}

void SlotTieBreaks::settle(const TrackedBits& tracked, int winner, int step) {
  if (tied_.size() == 1) return;
  const double best = tie_breaks_[winner];
  for (const int slot : tied_) {
    changes_.push_back({step, slot, tie_breaks_[slot]});
    tie_breaks_[slot] /= best;
  }
  tie_breaks_[winner] = SteadyTieBreak::of(seed_, tracked.bit(winner), step + 1);
}

void SlotTieBreaks::rewind(int step) {
  for (; !changes_.empty() && changes_.back().step >= step; changes_.pop_back())
    tie_breaks_[changes_.back().slot] = changes_.back().before;
}

}  // namespace bfmax
