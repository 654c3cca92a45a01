#include "method/annealing/walker.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>
#include <utility>

#include "method/annealing/tuning.hpp"

namespace bfmax::annealing {
namespace {

constexpr long no_limit = std::numeric_limits<long>::max();

// Metropolis takes a move that costs less than this.
double exponential(RandomStream& random) {
  return -std::log((random.next_32() + 0.5) * 0x1p-32);
}

}  // namespace

Walker::Walker(const Experiment& experiment, const Namings& namings, Stratum stratum,
               RandomStream& random)
    : experiment_(&experiment),
      namings_(&namings),
      stratum_(stratum),
      t_(experiment.code.t),
      index_(experiment.code.r),
      sampler_(experiment.code, experiment.length),
      key_(experiment.code),
      numbering_{1, std::vector(key_.n0, 0)},
      slots_(t_ + namings.flips() - stratum.repeats),
      bits_(slots_.size() + 1),
      free_slot_(static_cast<int>(slots_.size())),
      is_tracked_(experiment.length),
      suspects_in_(key_.r),
      links_(key_.r, free_slot_ + 1, key_.v),
      first_(key_.r, free_slot_ + 1),
      proposed_(first_),
      meter_(experiment.code, namings.sizes(), free_slot_ + 1) {
  if (experiment.fixed_code) key_ = *experiment.fixed_key();
  if (!experiment.fixed_code) sampler_.draw_key(random, experiment.population, key_);
  std::iota(slots_.begin(), slots_.end(), 0);
  lucks_.stride = experiment.decoder.ties == Ties::random ? free_slot_ : 0;
  lucks_.values.resize(std::size_t{1} * lucks_.stride * stratum.last_pass + bits_.size());
  for (int& luck : lucks_.values) luck = random.below(1 << luck_bits);
  lucks_.places.resize(bits_.size());
  std::iota(lucks_.places.begin(), lucks_.places.end(), 0);

  for (int slot = 0; slot < roles(); ++slot) {
    int bit = random.below(experiment.length);
    while (is_tracked_[bit]) bit = random.below(experiment.length);
    is_tracked_[bit] = true;
    track(slot, bit, first_);
    if (slot < t_) links_.flip(slot, first_);
    if (slot >= t_) count_suspect(slot, 1);
  }
  for (const int pass : namings.draw_passes(stratum, random)) {
    const int own = t_ + static_cast<int>(flips_.size());
    flipped_roles_.push_back(own < roles() ? own : random.below(roles()));
    flips_.push_back({.pass = pass});
  }
  aim_flips();
  gap_ = meter_.measure(links_, first_, lucks_, flips_, no_limit);
}

int Walker::number_of(int bit) const {
  const int block = index_.block(bit);
  return block * key_.r +
         static_cast<int>((numbering_.factor * index_.shift(bit) + numbering_.offsets[block]) %
                          key_.r);
}

void Walker::set_first_luck(int slot) {
  if (lucks_.stride == 0)
    lucks_.values[slot] = first_luck(number_of(bits_[slot]), experiment_->length);
}

// The bit is right so far.
void Walker::track(int slot, int bit, Tracked& tracked) {
  bits_[slot] = bit;
  const int shift = index_.shift(bit);
  int index = 0;
  int counter = 0;
  for (const int h : key_.block(index_.block(bit))) {
    const int check = key_.wrap(h + shift);
    links_.link(slot, index++, check);
    counter += tracked.syndrome.test(check) ? 1 : 0;
  }
  tracked.counters[slot] = static_cast<std::int16_t>(counter);
  set_first_luck(slot);
}

void Walker::untrack(int slot) {
  for (int index = key_.v; index-- > 0;) links_.unlink(slot, index);
}

void Walker::count_suspect(int slot, int change) {
  for (const int check : links_.checks_of(slot))
    suspects_in_[check] = static_cast<std::uint8_t>(suspects_in_[check] + change);
}

void Walker::aim_flips() {
  for (int i = 0; i < std::ssize(flips_); ++i) {
    const int role = flipped_roles_[i];
    flips_[i].slot = slots_[role];
    flips_[i].follows = role >= t_ && role - t_ != i ? role - t_ : -1;
  }
}

// Whether the gap rises by less than `allowed` / beta. If so, it is the new gap.
bool Walker::accepts(const Tracked& first, double beta, double allowed) {
  const long limit =
      gap_ +
      static_cast<long>(std::floor(std::clamp(allowed / beta / counters_in_a_unit, -1e17, 1e17)));
  const long gap = limit < 0 ? 0 : meter_.measure(links_, first, lucks_, flips_, limit);
  if (gap > limit) return false;
  gap_ = gap;
  return true;
}

// By how much the sum of the suspects' first counters would fall. The reverse move has the
// opposite.
int Walker::loss_of_suspects(int role, int bit) {
  const int old_slot = slots_[role];
  const int shift = index_.shift(bit);
  const std::span<const int> support = std::as_const(key_).block(index_.block(bit));
  const BitVector& syndrome = first_.syndrome;
  int loss = 0;
  if (role >= t_) {
    for (const int h : support) loss -= syndrome.test(key_.wrap(h + shift)) ? 1 : 0;
    return loss + first_.counters[old_slot];
  }
  const std::span<const int> old_checks = links_.checks_of(old_slot);
  for (const int check : old_checks) loss += suspects_in_[check] * (syndrome.test(check) ? 1 : -1);
  for (const int h : support) {
    const int check = key_.wrap(h + shift);
    if (suspects_in_[check] == 0) continue;
    const bool is_unsatisfied = syndrome.test(check) != (std::ranges::count(old_checks, check) > 0);
    loss += suspects_in_[check] * (is_unsatisfied ? 1 : -1);
  }
  return loss;
}

// Delayed acceptance (Christen and Fox, 2005): most moves lower the suspects, and are refused on
// that alone. The others get back what they were charged for it.
bool Walker::move_bit(int role, double beta, RandomStream& random) {
  const bool is_error = role < t_;
  const int bit = random.below(experiment_->length);
  if (is_tracked_[bit]) return false;
  const double charge =
      std::min(tuning::share_charged * beta, tuning::largest_charge) * loss_of_suspects(role, bit);
  if (charge > 0 && exponential(random) < charge) return false;

  const int old_slot = slots_[role];

  const auto place = [&](int slot) {
    slots_[role] = slot;
    aim_flips();
  };
  proposed_ = first_;
  if (lucks_.stride > 0) lucks_.places[free_slot_] = role;
  track(free_slot_, bit, proposed_);
  if (is_error) links_.flip(old_slot, proposed_);
  if (is_error) links_.flip(free_slot_, proposed_);
  place(free_slot_);
  if (!accepts(proposed_, beta, exponential(random) + charge)) {
    place(old_slot);
    untrack(free_slot_);
    return false;
  }
  if (!is_error) count_suspect(old_slot, -1);
  if (!is_error) count_suspect(free_slot_, 1);
  is_tracked_[bits_[old_slot]] = false;
  is_tracked_[bit] = true;
  std::swap(first_, proposed_);
  free_slot_ = old_slot;
  untrack(old_slot);
  return true;
}

bool Walker::move_repeat(int flip, double beta, RandomStream& random) {
  const int old_role = std::exchange(flipped_roles_[flip], random.below(roles()));
  aim_flips();
  if (accepts(first_, beta, exponential(random))) return true;
  flipped_roles_[flip] = old_role;
  aim_flips();
  return false;
}

void Walker::place_position(int block, int index, int position, Tracked& tracked) {
  key_.block(block)[index] = position;
  for (int role = 0; role < roles(); ++role) {
    const int slot = slots_[role];
    if (index_.block(bits_[slot]) != block) continue;
    const int from = links_.checks_of(slot)[index];
    const int to = key_.wrap(position + index_.shift(bits_[slot]));
    if (role < t_) links_.toggle(from, tracked);
    const int change = (tracked.syndrome.test(to) ? 1 : 0) - (tracked.syndrome.test(from) ? 1 : 0);
    tracked.counters[slot] = static_cast<std::int16_t>(tracked.counters[slot] + change);
    links_.unlink(slot, index);
    links_.link(slot, index, to);
    if (role < t_) links_.toggle(to, tracked);
    if (role >= t_) --suspects_in_[from];
    if (role >= t_) ++suspects_in_[to];
  }
}

bool Walker::move_key(double beta, RandomStream& random) {
  const int block = random.below(key_.n0);
  const int index = random.below(key_.v);
  const int position = random.below(key_.r);
  if (experiment_->fixed_code || std::ranges::count(key_.block(block), position) > 0) return false;
  const int old_position = key_.block(block)[index];
  const long old_gap = gap_;
  proposed_ = first_;
  place_position(block, index, position, proposed_);
  if (accepts(proposed_, beta, exponential(random)) &&
      sampler_.passes(key_, experiment_->population.key_filter)) {
    std::swap(first_, proposed_);
    return true;
  }
  gap_ = old_gap;
  place_position(block, index, old_position, proposed_);
  return false;
}

bool Walker::move_pass(bool swaps, double beta, RandomStream& random) {
  NamedFlip& one = flips_[any_flip(random)];
  NamedFlip& other = swaps ? flips_[any_flip(random)] : one;
  const int old_pass = one.pass;
  const int reach = 1 + stratum_.last_pass / tuning::passes_for_a_step;
  const int step = (1 + random.below(reach)) * (random.below(2) == 0 ? 1 : -1);
  const int pass = swaps ? other.pass : old_pass + step;
  if (pass == old_pass || pass < 0 || pass > stratum_.last_pass) return false;
  other.pass = old_pass;
  one.pass = pass;
  if (std::ranges::count(flips_, pass, &NamedFlip::pass) <= namings_->sizes()[pass] &&
      std::ranges::max(flips_, {}, &NamedFlip::pass).pass >= stratum_.first_pass &&
      accepts(first_, beta, exponential(random)))
    return true;
  other.pass = pass;
  one.pass = old_pass;
  return false;
}

// One suspect's luck in its pass, or those of some roles in any pass. Few of them are in a tie.
bool Walker::move_lucks(double beta, RandomStream& random) {
  const NamedFlip flip = flips_[any_flip(random)];
  const bool is_own = random.below(2) == 0;
  const int pass = is_own ? flip.pass : random.below(stratum_.last_pass + 1);
  const int first = is_own ? lucks_.places[flip.slot] : random.below(lucks_.stride);
  const std::span<int> lucks =
      std::span(lucks_.values)
          .subspan(pass * lucks_.stride + first,
                   is_own ? 1 : std::min(tuning::lucks_in_a_move, lucks_.stride - first));
  std::array<int, tuning::lucks_in_a_move> old_lucks{};
  std::ranges::copy(lucks, old_lucks.begin());
  for (int& luck : lucks) luck = random.below(1 << luck_bits);
  if (accepts(first_, beta, exponential(random))) return true;
  std::copy_n(old_lucks.begin(), lucks.size(), lucks.begin());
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
  for (const int slot : slots_) set_first_luck(slot);
  if (accepts(first_, beta, exponential(random))) return true;
  numbering_ = old;
  for (const int slot : slots_) set_first_luck(slot);
  return false;
}

bool Walker::move(Move kind, double beta, RandomStream& random) {
  switch (kind) {
    case Move::error: return move_bit(random.below(t_), beta, random);
    case Move::suspect: {
      const int flip = any_flip(random);
      return t_ + flip < roles() ? move_bit(t_ + flip, beta, random)
                                 : move_repeat(flip, beta, random);
    }
    case Move::key: return move_key(beta, random);
    case Move::pass:
    case Move::swap: return move_pass(kind == Move::swap, beta, random);
    case Move::lucks: break;
  }
  return lucks_.stride > 0 ? move_lucks(beta, random) : renumber(beta, random);
}

Claim Walker::claim() const {
  Claim claim{.key = key_};
  for (int block = 0; block < key_.n0 && !experiment_->fixed_code; ++block) {
    for (int& h : claim.key.block(block))
      h = static_cast<int>((numbering_.factor * h + key_.r - numbering_.offsets[block]) % key_.r);
  }
  for (int role = 0; role < t_; ++role) claim.error.push_back(number_of(bits_[slots_[role]]));
  for (const NamedFlip& flip : flips_)
    claim.flips.push_back({flip.pass, number_of(bits_[flip.slot])});
  for (const int slot : slots_) {
    std::vector<int> lucks;
    for (int pass = 0; lucks_.stride > 0 && pass <= stratum_.last_pass; ++pass)
      lucks.push_back(lucks_.of(slot, pass));
    claim.lucks.try_emplace(number_of(bits_[slot]), std::move(lucks));
  }
  return claim;
}

}  // namespace bfmax::annealing
