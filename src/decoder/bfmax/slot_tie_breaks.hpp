// Steady ties among the tracked bits, in steps that can be taken back.
#pragma once

#include <vector>

#include "decoder/bfmax/tracked_bits.hpp"

namespace bfmax {

class SlotTieBreaks {
 public:
  void start(std::uint64_t seed);

  /// Of the slots with this counter.
  int winner(const TrackedBits& tracked, int counter);

  /// The slot that `winner` gave last is flipped in this step, counted from 0.
  void settle(const TrackedBits& tracked, int winner, int step);

  /// Takes back this step and all later ones.
  void rewind(int step);

 private:
  struct Change {
    int step;
    int slot;
    double before;
  };

  std::uint64_t seed_ = 0;
  std::vector<double> tie_breaks_;  // by slot; 0 until it is drawn
  std::vector<int> tied_;
  std::vector<Change> changes_;
};

}  // namespace bfmax
