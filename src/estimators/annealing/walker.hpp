// A key, an error, the tie-breaks and a naming, and the Metropolis moves among them. Each move
// keeps the law in which a state has the weight exp(-beta * energy).
#pragma once

#include "classes/state.hpp"
#include "code/block_index.hpp"
#include "code/filter_watch.hpp"
#include "estimators/annealing/energy.hpp"
#include "estimators/annealing/links.hpp"
#include "estimators/annealing/moves.hpp"
#include "estimators/annealing/replay.hpp"
#include "estimators/annealing/strata.hpp"
#include "estimators/annealing/surrogate.hpp"

namespace bfmax::annealing {

class Walker {
 public:
  /// Starts from a uniform state of the stratum and the population. The first three must stay
  /// alive. The discounts are as in Rules.
  Walker(const Experiment& experiment, const Population& population, const Namings& namings,
         Stratum stratum, std::vector<double> discounts, RandomStream& random);

  Walker(const Walker&) = delete;
  Walker& operator=(const Walker&) = delete;

  /// In counters.
  [[nodiscard]] double energy() const { return static_cast<double>(energy_) * counters_in_a_unit; }

  /// Returns whether the state changed. Beta is above 0.
  bool move(Move kind, double beta, RandomStream& random);

  /// From now on the errors take their turns in reverse, as the mirror of the moves so far needs.
  void turn_back();

  [[nodiscard]] Claim claim() const;

 private:
  // The bits are worked on in one numbering, and the decoder sees them in another: shift s of
  // block b is its shift factor * s + offsets[b]. Such a change keeps every counter.
  struct Numbering {
    long factor = 1;
    std::vector<int> offsets;
  };

  // The bits that a move may try, by what they add to the surrogate.
  struct Slice {
    std::int16_t own = 0;
    std::int16_t level = 0;
    double charge = 0;  // for each unit that is lost
  };

  [[nodiscard]] int number_of(int bit) const;
  [[nodiscard]] int roles() const { return static_cast<int>(slots_.size()); }
  int any_flip(RandomStream& random) const { return random.below(static_cast<int>(flips_.size())); }
  int next_error();
  void set_first_tie_break(int slot);
  std::span<const int> checks_of_bit(int bit);
  void track(int role, int bit);
  void aim_flips();
  std::optional<long> energy_within(EnergyMeter::Change change, double beta, double allowed);
  bool keeps(std::optional<long> energy);
  void make(EnergyMeter::Change change);
  bool accepts(double beta, RandomStream& random);

  [[nodiscard]] double charge_for(int loss, double beta) const;

  // In bit_moves.cpp.
  [[nodiscard]] int ahead(int bit, int shifts) const;
  [[nodiscard]] Slice draw_slice(int own, int units, double beta, RandomStream& random) const;
  [[nodiscard]] Window survey(int bit, int role, Slice slice) const;
  [[nodiscard]] bool is_free(int bit, int role) const;
  void offer(int role, int bit);
  void keep_the_offer(int role);
  bool try_bit(int role, int bit, std::int16_t gain, Slice& slice, double beta,
               RandomStream& random);
  void try_in_the_word(int role, Slice slice, double beta, RandomStream& random);
  void scan(int role, Slice slice, double beta, RandomStream& random);
  bool move_bit(int role, double beta, RandomStream& random);
  bool fill_vacancy(int role, Slice slice, double bonus, double beta, RandomStream& random);
  [[nodiscard]] bool may_be_vacant(int role) const;
  bool move_through_a_vacancy(int role, double beta, RandomStream& random);

  bool move_repeat(int flip, double beta, RandomStream& random);
  bool move_key(double beta, RandomStream& random);
  bool keeps_class(int block, int index, int position);
  int shift_surrogate(int block, int from, int to);
  void link_position(int block, int index, int position);
  bool move_pass(bool swaps, double beta, RandomStream& random);
  bool move_tie_breaks(double beta, RandomStream& random);
  bool renumber(double beta, RandomStream& random);

  const Experiment* experiment_;
  const Population* population_;
  const Namings* namings_;
  Stratum stratum_;
  int t_;
  int passes_with_room_ = 0;  // for a vacancy
  BlockIndex index_;
  FilterWatch filter_;
  classes::State state_;  // the key, and the errors by role
  Key& key_ = state_.key;
  Numbering numbering_;
  // The roles are the errors and then the suspects. A proposal takes the one slot that is free.
  std::vector<int> slots_;  // by role
  std::vector<int> bits_;   // by slot
  int free_slot_;
  int last_error_ = 0;            // the role that was moved last
  int step_ = 1;                  // from there to the next, modulo t
  std::vector<bool> is_tracked_;  // by bit
  std::vector<int> checks_;       // of the bit that is proposed
  Surrogate surrogate_;
  std::vector<NamedFlip> flips_;    // one for each suspect, and then the repeats
  std::vector<int> flipped_roles_;  // by flip
  TieBreaks tie_breaks_;
  std::vector<int> old_tie_breaks_;
  Links links_;
  EnergyMeter meter_;
  long energy_ = 0;
};

}  // namespace bfmax::annealing
