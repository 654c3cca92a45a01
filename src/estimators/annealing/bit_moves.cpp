// The walker's moves of one error or suspect to another bit.
//
// Most bits would lower the suspects, and are refused on the surrogate alone. The others get back
// what they were charged for it (delayed acceptance; Christen and Fox, 2005). One draw sets the
// level of the surrogate that all bits of a move must reach (slice sampling; Neal, 2003).
#include <algorithm>
#include <bit>
#include <limits>

#include "estimators/annealing/draws.hpp"
#include "estimators/annealing/tuning.hpp"
#include "estimators/annealing/walker.hpp"

namespace bfmax::annealing {
namespace {

double candidates_at(double beta, bool is_error) {
  return is_error ? std::min(tuning::first_candidates + tuning::candidates_for_beta * beta * beta,
                             tuning::most_candidates)
                  : tuning::candidates_for_a_suspect;
}

int crowd_of(const Window& window) {
  return std::popcount(window.reaching);
}

}  // namespace

// Within its block.
int Walker::ahead(int bit, int shifts) const {
  const int shift = index_.shift(bit);
  return bit - shift + (shift + shifts < key_.r ? shift + shifts : (shift + shifts) % key_.r);
}

Walker::Slice Walker::draw_slice(int own, int units, double beta, RandomStream& random) const {
  Slice slice{.own = static_cast<std::int16_t>(own), .charge = charge_for(units, beta)};
  slice.level = static_cast<std::int16_t>(
      std::max<double>(std::numeric_limits<std::int16_t>::min(),
                       std::ceil(slice.own - exponential(random) / slice.charge)));
  return slice;
}

// The role must have left the surrogate.
Window Walker::survey(int bit, int role, Slice slice) const {
  return surrogate_.survey(key_.block(index_.block(bit)), index_.shift(bit), role < t_,
                           slice.level);
}

// For a role that is not planted.
bool Walker::is_free(int bit, int role) const {
  return !is_tracked_[bit] && (role >= t_ || !classes::holds(state_.word, bit));
}

void Walker::offer(int role, int bit) {
  bits_[free_slot_] = bit;
  set_first_tie_break(free_slot_);
  if (tie_breaks_.stride > 0) tie_breaks_.places[free_slot_] = role;
  links_.offer(free_slot_, checks_of_bit(bit));
}

void Walker::keep_the_offer(int role) {
  std::swap(slots_[role], free_slot_);
  links_.keep(meter_.moments());
  links_.remove(free_slot_);
  is_tracked_[bits_[free_slot_]] = false;
  is_tracked_[bits_[slots_[role]]] = true;
  if (role < t_) state_.error[role] = bits_[slots_[role]];
  aim_flips();
}

bool Walker::try_bit(int role, int bit, std::int16_t gain, Slice& slice, double beta,
                     RandomStream& random) {
  offer(role, bit);
  const std::array both = {std::exchange(slots_[role], free_slot_), free_slot_};
  aim_flips();
  const bool is_kept =
      keeps(energy_within({std::span(both).first(role < t_ ? 2 : 0)}, beta,
                          exponential(random) + slice.charge * (slice.own - gain)));
  slots_[role] = both[0];
  if (is_kept) {
    keep_the_offer(role);
    slice.own = gain;
  } else {
    links_.withdraw();
    aim_flips();
  }
  return is_kept;
}

void Walker::try_in_the_word(int role, Slice slice, double beta, RandomStream& random) {
  for (int i = 0; i < tuning::tries_in_a_word; ++i) {
    const int bit = state_.word[random.below(static_cast<int>(state_.word.size()))];
    if (is_tracked_[bit]) continue;
    const std::int16_t gain = survey(bit, role, slice).sums[0];
    if (gain >= slice.level) try_bit(role, bit, gain, slice, beta, random);
  }
}

// Try j exchanges the bits b and d + j - b, by their blocks and their shifts, for a uniform d. That
// is its own reverse, and the tries of one bit are neighbours. Their number follows from a sample
// in which the role has no part, and is larger where few bits reach the level.
void Walker::scan(int role, Slice slice, double beta, RandomStream& random) {
  const int sample = crowd_of(survey(random.below(experiment_->length), role, slice));
  auto left = static_cast<int>(std::min(std::ceil(candidates_at(beta, role < t_) * window_bits /
                                                  (sample + tuning::unseen_in_a_sample)),
                                        tuning::longest_scan));
  for (int first = random.below(experiment_->length); left > 0;) {
    const Window window = survey(first, role, slice);
    const int old_bit = bits_[slots_[role]];
    int tries = std::min(left, window_bits);
    int next = ahead(first, tries);
    for (std::uint64_t open = window.reaching; std::countr_zero(open) < tries; open &= open - 1) {
      const int i = std::countr_zero(open);
      const int bit = ahead(first, i);
      if (!is_free(bit, role) || !try_bit(role, bit, window.sums[i], slice, beta, random)) continue;
      tries = i + 1;
      next = ahead(old_bit, 1);
    }
    left -= tries;
    first = next;
  }
}

bool Walker::move_bit(int role, double beta, RandomStream& random) {
  const bool is_error = role < t_;
  const int old_bit = bits_[slots_[role]];
  const int units = surrogate_.units_in_a_sum(is_error);
  const int own = -surrogate_.count(links_.checks_of(slots_[role]), is_error, -1) / units;
  const Slice slice = draw_slice(own, units, beta, random);
  if (role < population_->errors.overlap) {
    try_in_the_word(role, slice, beta, random);
  } else {
    scan(role, slice, beta, random);
  }
  surrogate_.count(links_.checks_of(slots_[role]), is_error, 1);
  return bits_[slots_[role]] != old_bit;
}

// Each try takes a uniform window, and in it a uniform bit of those that reach the level. Either
// half of the move is thinned by that crowd, so that all those bits come up equally often.
//
// The old bit is drawn like any other, and ends the tries as it would if it were free: how long
// they go on must not depend on it.
bool Walker::fill_vacancy(int role, Slice slice, double bonus, double beta, RandomStream& random) {
  const int old_bit = bits_[slots_[role]];
  const auto any_bit = [&] { return random.below(experiment_->length); };
  const double usual_crowd =
      tuning::least_crowd + tuning::room_for_a_crowd * crowd_of(survey(any_bit(), role, slice));
  const int own_window = ahead(old_bit, window_bits * key_.r - random.below(window_bits));
  if (open_unit(random) * crowd_of(survey(own_window, role, slice)) >= usual_crowd) return false;

  for (int left = tuning::most_windows; left > 0; --left) {
    const int first = any_bit();
    const Window window = survey(first, role, slice);
    const int crowd = crowd_of(window);
    if (open_unit(random) * usual_crowd >= crowd) continue;
    std::uint64_t open = window.reaching;
    for (int skipped = random.below(crowd); skipped > 0; --skipped) open &= open - 1;
    const int i = std::countr_zero(open);
    const int bit = ahead(first, i);
    if (bit != old_bit && !is_free(bit, role)) continue;
    left -= tuning::windows_in_a_decoding;
    offer(role, bit);
    const auto energy = energy_within({{&free_slot_, 1}}, beta,
                                      exponential(random) - slice.charge * window.sums[i] - bonus);
    if (energy && bit != old_bit) return keeps(energy);
    links_.withdraw();
    if (energy) break;
  }
  return false;
}

// The vacant state must not depend on the error that left. And if the decoding would run out of
// wrong bits, that state's energy is so unlike the others that no bit could fill it.
bool Walker::may_be_vacant(int role) const {
  if (role < population_->errors.overlap || classes::holds(flipped_roles_, role) ||
      stratum_.is_closing())
    return false;
  const auto is_early = [&](const NamedFlip& flip) { return flip.pass < passes_with_room_; };
  return stratum_.last_pass < passes_with_room_ || std::ranges::all_of(flips_, is_early);
}

// Taking an error out shakes the counters, and so does putting one in. A direct move must survive
// both at once, and this one each in turn. The vacant state has the weight exp(bonus - beta *
// energy), and each half is a Metropolis step to it or from it. The tries that fail in between
// depend on that state alone, so they are as likely on the reverse run.
bool Walker::move_through_a_vacancy(int role, double beta, RandomStream& random) {
  if (!may_be_vacant(role)) return move_bit(role, beta, random);
  const int slot = slots_[role];
  const EnergyMeter::Change toggle{{&slot, 1}};
  const auto own = static_cast<std::int16_t>(surrogate_.gain_of_an_error(links_.checks_of(slot)));
  const double bonus =
      tuning::bonus_for_a_flip * namings_->flips() * std::min(beta, tuning::last_beta_of_the_bonus);
  if (!keeps(energy_within(toggle, beta, exponential(random) + charge_for(own, beta) + bonus)))
    return false;
  surrogate_.count(links_.checks_of(slot), true, -1);
  const bool is_filled = fill_vacancy(role, draw_slice(own, 1, beta, random), bonus, beta, random);
  if (is_filled) {
    keep_the_offer(role);
  } else {
    make(toggle);
  }
  surrogate_.count(links_.checks_of(slots_[role]), true, 1);
  return is_filled;
}

}  // namespace bfmax::annealing
