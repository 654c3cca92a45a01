#include "decoder/bfmax/slot_tie_breaks.hpp"

#include <utility>

namespace bfmax {

void SlotLucks::start(std::uint64_t seed) {
  seed_ = seed;
  lucks_.clear();
  changes_.clear();
}

int SlotLucks::luckiest(const TrackedBits& tracked, int counter) {
  tracked.slots_with(counter, tied_);
  lucks_.resize(tracked.size());
  int winner = tied_[0];
  for (const int slot : tied_) {
    if (lucks_[slot] == 0) lucks_[slot] = Luck::of(seed_, tracked.bit(slot), 0);
    if (std::pair(lucks_[slot], tracked.bit(slot)) > std::pair(lucks_[winner], tracked.bit(winner)))
      winner = slot;
  }
  return winner;
}

void SlotLucks::settle(const TrackedBits& tracked, int winner, int step) {
  if (tied_.size() == 1) return;
  const double best = lucks_[winner];
  for (const int slot : tied_) {
    changes_.push_back({step, slot, lucks_[slot]});
    lucks_[slot] /= best;
  }
  lucks_[winner] = Luck::of(seed_, tracked.bit(winner), step + 1);
}

void SlotLucks::rewind(int step) {
  for (; !changes_.empty() && changes_.back().step >= step; changes_.pop_back())
    lucks_[changes_.back().slot] = changes_.back().before;
}

}  // namespace bfmax
