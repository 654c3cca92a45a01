// - error, suspect: one goes to a uniform bit, or a repeat to another error or suspect.
// - vacancy: an error is taken out, and then uniform bits are tried in its place, until one is
//   accepted or it is put back.
// - key: one position goes to a uniform place, if the key then passes the filter and stays in its
//   class.
// - pass, swap: one flip changes its pass, or two exchange theirs.
// - tie-breaks: some are drawn afresh. With `--ties first` the bits are numbered anew, in a way
//   that keeps every counter.
//
// Most new bits and positions are refused on the suspects' first counters and the syndrome's
// weight alone, 64 neighbouring bits at a time. The others get that charge back (delayed
// acceptance; Christen and Fox, 2005).
//
// Taking an error out shakes all counters, and so does putting one in. A direct move must survive
// both at once, and a vacancy each in turn. Both halves are Metropolis steps, to and from a state
// with t − 1 errors. The tries that fail in between depend on that state alone, so they are as
// likely in either direction, and the move is reversible. Errors move that way up to about three
// times the tilt, unless k is 0.
#include "estimators/annealing/walker.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>
#include <utility>

#include "estimators/annealing/draws.hpp"
#include "estimators/annealing/pass_move.hpp"
#include "estimators/annealing/tuning.hpp"

namespace bfmax::annealing {

Walker::Walker(const Experiment& experiment, const Population& population, const Namings& namings,
               Stratum stratum, std::vector<double> discounts, RandomStream& random)
    : experiment_(&experiment),
      population_(&population),
      namings_(&namings),
      stratum_(stratum),
      t_(experiment.code.t),
      index_(experiment.code.r),
      state_{.key = Key(experiment.code), .error = std::vector(t_, 0)},
      numbering_{1, std::vector(key_.n0, 0)},
      slots_(t_ + namings.suspects(stratum)),
      bits_(slots_.size() + 1),
      free_slot_(static_cast<int>(slots_.size())),
      is_tracked_(experiment.length),
      checks_(key_.v),
      surrogate_(experiment.code, namings.flips(stratum)),
      links_(key_.r, free_slot_ + 1, key_.v),
      meter_(
          experiment.code,
          {namings.sizes(), std::move(discounts), namings.has_closing_pass(), stratum.is_closing()},
          links_.rows().layout) {
  PopulationSampler sampler(experiment.code, experiment.length);
  if (experiment.fixed_code) key_ = *experiment.fixed_key();
  if (!experiment.fixed_code) state_.key_witness = sampler.draw_key(random, population, key_);
  if (!experiment.fixed_code) filter_ = FilterWatch(key_, population.filter);
  state_.error_witness = sampler.draw_error(random, population.errors, key_, state_.error);
  state_.complete({t_, population.keys, population.errors});
  std::iota(slots_.begin(), slots_.end(), 0);
  tie_breaks_.stride = experiment.decoder.ties == Ties::random ? free_slot_ : 0;
  tie_breaks_.values.resize(std::size_t{1} * tie_breaks_.stride * stratum.last_pass + bits_.size());
  for (int& tie_break : tie_breaks_.values) tie_break = random.below(1 << tie_break_bits);
  tie_breaks_.places.resize(bits_.size());
  std::iota(tie_breaks_.places.begin(), tie_breaks_.places.end(), 0);

  for (int role = 0; role < roles(); ++role) {
    int bit = role < t_ ? state_.error[role] : random.below(experiment.length);
    while (is_tracked_[bit]) bit = random.below(experiment.length);
    track(role, bit);
  }
  for (const int pass : namings.draw_passes(stratum, random)) {
    const int own = t_ + static_cast<int>(flips_.size());
    flipped_roles_.push_back(own < roles() ? own : random.below(roles()));
    flips_.push_back({.pass = pass, .is_repeat = own >= roles()});
  }
  aim_flips();
  make({std::span(slots_).first(t_)});
  last_error_ = random.below(t_);
  int wrong_bits = t_ + (namings.has_closing_pass() ? 0 : 2 * (roles() - t_));
  for (const int size : namings.sizes()) {
    wrong_bits -= size;
    passes_with_room_ += wrong_bits >= tuning::wrong_bits_beside_a_vacancy ? 1 : 0;
  }
}

int Walker::number_of(int bit) const {
  const int block = index_.block(bit);
  return block * key_.r +
         static_cast<int>((numbering_.factor * index_.shift(bit) + numbering_.offsets[block]) %
                          key_.r);
}

// In turn, since a second try of one error mostly ends as the first did.
int Walker::next_error() {
  last_error_ += step_;
  if (last_error_ >= t_) last_error_ -= t_;
  return last_error_;
}

void Walker::turn_back() {
  next_error();
  step_ = t_ - step_;
}

void Walker::set_first_tie_break(int slot) {
  if (tie_breaks_.stride == 0)
    tie_breaks_.values[slot] = first_tie_break(number_of(bits_[slot]), experiment_->length);
}

// They hold until the next call.
std::span<const int> Walker::checks_of_bit(int bit) {
  const int shift = index_.shift(bit) - key_.r;
  const int r = key_.r;
  std::ranges::transform(std::as_const(key_).block(index_.block(bit)), checks_.begin(),
                         [shift, r](int h) { return h + shift + (h + shift < 0 ? r : 0); });
  return checks_;
}

// At the start, when each role has the slot of its number.
void Walker::track(int role, int bit) {
  is_tracked_[bit] = true;
  bits_[role] = bit;
  set_first_tie_break(role);
  links_.add(role, checks_of_bit(bit));
  surrogate_.count(links_.checks_of(role), role < t_, 1);
}

void Walker::aim_flips() {
  for (int i = 0; i < std::ssize(flips_); ++i) {
    const int role = flipped_roles_[i];
    flips_[i].slot = slots_[role];
    flips_[i].follows = role >= t_ && role - t_ != i ? role - t_ : -1;
  }
}

// The proposal's energy, if that rises by less than `allowed` / beta.
std::optional<long> Walker::energy_within(EnergyMeter::Change change, double beta, double allowed) {
  const long limit =
      energy_ +
      static_cast<long>(std::floor(std::clamp(allowed / beta / counters_in_a_unit, -1e17, 1e17)));
  const long energy =
      limit < 0 ? 0 : meter_.measure(links_.rows(), change, tie_breaks_, flips_, limit);
  return energy > limit ? std::nullopt : std::optional(energy);
}

bool Walker::keeps(std::optional<long> energy) {
  if (!energy) return false;
  energy_ = *energy;
  meter_.keep();
  return true;
}

void Walker::make(EnergyMeter::Change change) {
  keeps(
      meter_.measure(links_.rows(), change, tie_breaks_, flips_, std::numeric_limits<long>::max()));
}

// A change of the tie-breaks or of the naming.
bool Walker::accepts(double beta, RandomStream& random) {
  return keeps(energy_within({}, beta, exponential(random)));
}

double Walker::charge_for(int loss, double beta) const {
  return std::min(tuning::share_charged * beta, tuning::largest_charge) * loss /
         surrogate_.units_in_a_counter();
}

bool Walker::move_repeat(int flip, double beta, RandomStream& random) {
  const int old_role = std::exchange(flipped_roles_[flip], random.below(roles()));
  aim_flips();
  if (accepts(beta, random)) return true;
  flipped_roles_[flip] = old_role;
  aim_flips();
  return false;
}

// Moves the position in the key alone, unless the state would leave its classes. A position that
// carries a planted error stays.
bool Walker::keeps_class(int block, int index, int position) {
  const int old_position = key_.block(block)[index];
  if (!classes::place_in_key(state_, population_->keys, block, index, position)) return false;
  const ErrorClass& errors = population_->errors;
  if (errors == ErrorClass()) return true;
  std::vector<int> word;
  word_of(key_, errors.kind, state_.error_witness, word);
  for (std::size_t i = 0; i < word.size(); ++i) {
    if (word[i] != state_.word[i] &&
        (classes::holds(state_.error, word[i]) || classes::holds(state_.error, state_.word[i]))) {
      key_.block(block)[index] = old_position;
      return false;
    }
  }
  return true;
}

int Walker::shift_surrogate(int block, int from, int to) {
  int gain = 0;
  for (int role = 0; role < roles(); ++role) {
    const int bit = bits_[slots_[role]];
    if (index_.block(bit) != block) continue;
    const int left = key_.wrap(from + index_.shift(bit));
    const int entered = key_.wrap(to + index_.shift(bit));
    gain += role < t_ ? surrogate_.toggle(left) : surrogate_.count_suspect(left, -1);
    gain += role < t_ ? surrogate_.toggle(entered) : surrogate_.count_suspect(entered, 1);
  }
  return gain;
}

void Walker::link_position(int block, int index, int position) {
  Tracked& tracked = meter_.moments().front();
  for (const int slot : slots_) {
    if (index_.block(bits_[slot]) == block)
      links_.move_entry(slot, index, key_.wrap(position + index_.shift(bits_[slot])), tracked);
  }
}

bool Walker::move_key(double beta, RandomStream& random) {
  if (experiment_->fixed_code) return false;
  const int block = random.below(key_.n0);
  const int index = random.below(key_.v);
  const int from = key_.block(block)[index];
  const int to = classes::any_position(state_, population_->keys, block, index, random);
  if (!keeps_class(block, index, to)) return false;
  const double charge = charge_for(-shift_surrogate(block, from, to), beta);
  if (charge <= 0 || exponential(random) > charge) {
    link_position(block, index, to);
    const auto energy =
        energy_within({.has_moved_entries = true}, beta, exponential(random) + charge);
    if (energy && filter_.allows(key_, block, index, from)) {
      keeps(energy);
      state_.complete({t_, population_->keys, population_->errors});
      return true;
    }
    link_position(block, index, from);
  }
  shift_surrogate(block, to, from);
  key_.block(block)[index] = from;
  return false;
}

bool Walker::move_pass(bool swaps, double beta, RandomStream& random) {
  const int reach = swaps ? 0 : 1 + stratum_.last_pass / tuning::passes_for_a_step;
  return move_a_pass(flips_, *namings_, stratum_, reach, random,
                     [&] { return accepts(beta, random); });
}

// One suspect's tie-break in its pass, or those of some roles in any pass. Few of them are in a
// tie.
bool Walker::move_tie_breaks(double beta, RandomStream& random) {
  const NamedFlip flip = flips_[any_flip(random)];
  const bool is_own = random.below(2) == 0;
  const int pass = is_own ? flip.pass : random.below(stratum_.last_pass + 1);
  const int first = is_own ? tie_breaks_.places[flip.slot] : random.below(tie_breaks_.stride);
  const std::span<int> tie_breaks =
      std::span(tie_breaks_.values)
          .subspan(pass * tie_breaks_.stride + first,
                   is_own ? 1 : std::min(tuning::tie_breaks_in_a_move, tie_breaks_.stride - first));
  std::array<int, tuning::tie_breaks_in_a_move> old_tie_breaks{};
  std::ranges::copy(tie_breaks, old_tie_breaks.begin());
  for (int& tie_break : tie_breaks) tie_break = random.below(1 << tie_break_bits);
  if (accepts(beta, random)) return true;
  std::copy_n(old_tie_breaks.begin(), tie_breaks.size(), tie_breaks.begin());
  return false;
}

// A fixed key stays as it is only if all blocks turn together.
bool Walker::renumber(double beta, RandomStream& random) {
  const Numbering old = numbering_;
  const int offset = random.below(key_.r);
  if (experiment_->fixed_code) {
    std::ranges::fill(numbering_.offsets, offset);
  } else if (random.below(tuning::turns_for_a_factor) == 0) {
    if (std::gcd(offset, key_.r) != 1) return false;
    numbering_.factor = offset;
  } else {
    numbering_.offsets[random.below(key_.n0)] = offset;
  }
  old_tie_breaks_ = tie_breaks_.values;
  for (const int slot : slots_) set_first_tie_break(slot);
  if (accepts(beta, random)) return true;
  numbering_ = old;
  std::swap(tie_breaks_.values, old_tie_breaks_);
  return false;
}

bool Walker::move(Move kind, double beta, RandomStream& random) {
  switch (kind) {
    case Move::error: return move_bit(next_error(), beta, random);
    case Move::vacancy: return move_through_a_vacancy(next_error(), beta, random);
    case Move::suspect: {
      const int flip = any_flip(random);
      return t_ + flip < roles() ? move_bit(t_ + flip, beta, random)
                                 : move_repeat(flip, beta, random);
    }
    case Move::key: return move_key(beta, random);
    case Move::pass:
    case Move::swap: return move_pass(kind == Move::swap, beta, random);
    case Move::tie_breaks: break;
  }
  return tie_breaks_.stride > 0 ? move_tie_breaks(beta, random) : renumber(beta, random);
}

Claim Walker::claim() const {
  Claim claim{.key = key_, .ends_in_the_closing_pass = stratum_.is_closing()};
  for (int block = 0; block < key_.n0 && !experiment_->fixed_code; ++block) {
    for (int& h : claim.key.block(block))
      h = static_cast<int>((numbering_.factor * h + key_.r - numbering_.offsets[block]) % key_.r);
  }
  for (int role = 0; role < t_; ++role) claim.error.push_back(number_of(bits_[slots_[role]]));
  for (const NamedFlip& flip : flips_)
    claim.flips.push_back({flip.pass, number_of(bits_[flip.slot])});
  for (const int slot : slots_) {
    std::vector<int> tie_breaks;
    for (int pass = 0; tie_breaks_.stride > 0 && pass <= stratum_.last_pass; ++pass)
      tie_breaks.push_back(tie_breaks_.of(slot, pass));
    claim.tie_breaks.try_emplace(number_of(bits_[slot]), std::move(tie_breaks));
  }
  return claim;
}

}  // namespace bfmax::annealing
