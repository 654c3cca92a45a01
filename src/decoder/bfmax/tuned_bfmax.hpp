// BF-Max on a quasi-cyclic code, for a simulator that knows the error. It makes exactly the flips
// of the reference decoder.
//
// It runs ahead on the error bits alone, for a window of steps, and marks each check that is
// unsatisfied at any time in the window. One scan of the marks bounds every other bit's counter
// over the whole window. The few bits whose bound reaches a winning counter are followed exactly.
// If one of them should have won a step, the decoder goes back to that step and tracks that bit as
// well. As soon as few enough errors are left, a SuccessProof takes the place of the remaining
// steps.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "code/near_codewords.hpp"
#include "decoder/bfmax/slot_tie_breaks.hpp"
#include "decoder/bfmax/success_proof.hpp"
#include "decoder/bfmax/tracked_bits.hpp"
#include "decoder/decoder.hpp"

namespace bfmax {

struct BfMaxOutcome {
  bool recovered = false;
  std::optional<int> first_wrong_flip;  // the first bit that was right when it was flipped
};

class TunedBfMax {
 public:
  TunedBfMax(const DecoderSettings& settings, const CodeParameters& code);

  /// Stops as soon as too few iterations remain to recover the error. Does not allocate, except
  /// with steady ties. `step_seeds` replace `tie_seed` in the first steps.
  BfMaxOutcome decode(const Key& key, std::span<const int> error, std::uint64_t tie_seed,
                      std::span<const std::uint64_t> step_seeds = {});

  [[nodiscard]] int proof_reach() const { return proof_.reach(); }

  /// After a decoding that recovered the error. What a proof stood in for is one step for each
  /// error.
  [[nodiscard]] int steps_of_the_success() const { return steps_done_ + wrong_bits_; }

  /// After a decoding that made a wrong flip: whether the bit at this index of the error is right.
  [[nodiscard]] bool corrected(int index) const { return !slots_[index].wrong; }

 private:
  struct Step {
    int slot;
    int counter;
  };
  struct Slot {
    bool wrong = true;    // the estimate differs from the error here
    int flipped_at = -1;  // index into the window
  };
  struct Upset {
    int index;  // into the window
    int bit;
    int counter;
  };

  void start_tracking(const Key& key, std::span<const int> error);
  bool prove(const Key& key, std::span<const int> errors);
  bool prove_rest(const Key& key);
  [[nodiscard]] bool is_hopeless() const;
  [[nodiscard]] bool may_be_looked_up() const {
    return lookup_ && tracked_.syndrome_weight() == v_;
  }
  [[nodiscard]] bool is_rest(const Key& key, NearCodeword word) const;
  void run_window();
  void flip(int index);
  [[nodiscard]] TieBreak ties_at(int index) const {
    const int step = steps_done_ + index;
    return {step < std::ssize(step_seeds_) ? step_seeds_[step] : tie_seed_, step, ties_};
  }
  [[nodiscard]] bool steady_tie_decides(int counter) const {
    return steady_ties_ && SteadyTieBreak::decides(counter, v_);
  }
  [[nodiscard]] bool wins(const Upset& challenger, int bit, int counter) const;
  std::optional<Upset> first_win(const Key& key, int bit);
  std::optional<Upset> first_upset(const Key& key);
  void rewrite_window(const Key& key, const Upset& upset);

  int v_;
  int max_iterations_;
  Ties ties_;
  bool lookup_;
  bool steady_ties_;
  std::vector<int> most_marks_;  // by a window's least counter: the marks that it can afford
  KeyColumns columns_;
  CounterScan scan_;
  SuccessProof proof_;
  TrackedBits tracked_;
  SlotTieBreaks tie_breaks_;
  HiddenBits hidden_;  // the tracked ones
  BitVector touched_;  // the checks of the window's flips
  BitVector marks_;
  std::vector<Slot> slots_;
  std::vector<Step> window_;
  std::vector<int> changes_;  // by index into the window: of the counter being followed
  std::vector<int> scratch_;
  std::uint64_t tie_seed_ = 0;
  std::span<const std::uint64_t> step_seeds_;
  int steps_done_ = 0;  // before the window
  int wrong_bits_ = 0;
  int next_proof_ = 0;  // is tried at this many wrong bits
};

}  // namespace bfmax
