// A key, an error, the lucks and a naming, and the Metropolis moves among them. Each move keeps the
// law in which a state has the weight exp(-beta * gap).
#pragma once

#include "code/block_index.hpp"
#include "method/annealing/gap.hpp"
#include "method/annealing/lift.hpp"
#include "method/annealing/replay.hpp"
#include "method/annealing/strata.hpp"
#include "method/ways/state.hpp"

namespace bfmax::annealing {

enum class Move {
  error,    // one goes to a uniform bit, which for a planted one is in the word
  suspect,  // likewise; or a repeat goes to another error or suspect
  key,      // one position goes to a uniform place within the class
  pass,     // of one flip
  swap,     // two flips exchange their passes
  lucks,    // some are drawn afresh; with ties to the first bit, the bits are numbered anew
};

class Walker {
 public:
  /// Starts from a uniform state of the stratum and the population. The first three must stay
  /// alive.
  Walker(const Experiment& experiment, const Population& population, const Namings& namings,
         Stratum stratum, RandomStream& random);

  Walker(const Walker&) = delete;
  Walker& operator=(const Walker&) = delete;

  /// In counters.
  [[nodiscard]] double gap() const { return static_cast<double>(gap_) * counters_in_a_unit; }

  /// Returns whether the state changed. Beta is above 0.
  bool move(Move kind, double beta, RandomStream& random);

  [[nodiscard]] Claim claim() const;

 private:
  // The bits are worked on in one numbering, and the decoder sees them in another: shift s of
  // block b is its shift factor * s + offsets[b]. Such a change keeps every counter.
  struct Numbering {
    long factor = 1;
    std::vector<int> offsets;
  };

  [[nodiscard]] int number_of(int bit) const;
  [[nodiscard]] int roles() const { return static_cast<int>(slots_.size()); }
  int any_flip(RandomStream& random) const { return random.below(namings_->flips()); }
  void set_first_luck(int slot);
  std::span<const int> checks_of_bit(int bit);
  void track(int role, int bit);
  void aim_flips();
  bool accepts(const Tracked& first, double beta, double allowed);

  [[nodiscard]] double charge_for(int loss, double beta) const;
  bool move_bit(int role, double beta, RandomStream& random);
  bool move_repeat(int flip, double beta, RandomStream& random);
  bool try_bit(int role, int bit, double beta, double allowed);
  bool move_key(double beta, RandomStream& random);
  bool keeps_class(int block, int index, int position);
  int lift_position(int block, int from, int to);
  void link_position(int block, int index, int position, Tracked& tracked);
  bool move_pass(bool swaps, double beta, RandomStream& random);
  bool move_lucks(double beta, RandomStream& random);
  bool renumber(double beta, RandomStream& random);

  const Experiment* experiment_;
  const Population* population_;
  const Namings* namings_;
  Stratum stratum_;
  int t_;
  BlockIndex index_;
  PopulationSampler sampler_;
  ways::State state_;  // the key, and the errors by role
  Key& key_ = state_.key;
  Numbering numbering_;
  // The roles are the errors and then the suspects. A proposal takes the one slot that is free.
  std::vector<int> slots_;  // by role
  std::vector<int> bits_;   // by slot
  int free_slot_;
  std::vector<bool> is_tracked_;  // by bit
  std::vector<int> checks_;       // of the bit that is proposed
  Lift lift_;
  std::vector<NamedFlip> flips_;    // one for each suspect, and then the repeats
  std::vector<int> flipped_roles_;  // by flip
  Lucks lucks_;
  Links links_;
  Tracked first_;
  Tracked proposed_;
  GapMeter meter_;
  long gap_ = 0;
};

}  // namespace bfmax::annealing
