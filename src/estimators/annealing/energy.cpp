// Each bit's score is its counter plus a tie-break in [0, 1). Decode on the errors and suspects
// alone, and force each named flip into its pass, beside the best of the bits that are wrong. The
// energy adds
//
// - how far each named flip lies under the best wrong bit that its pass leaves out;
// - how far the bit of a later named flip lies over the worst right flip of a pass;
// - for a repeat whose bit is still wrong, 1 more than the least by which it missed being flipped,
//   and at most about v/2. A repeat that the naming itself rules out adds that most. Either takes
//   up its place in the pass, and flips nothing;
// - v for each named flip that comes after the decoding has ended;
// - in a closing pass, how far its right bit lies under the lowest wrong one.
//
// A late pass has a large first term, which would stop a run from mixing before the other flips
// are in place. So in the last named pass, the largest such term is scaled by 10/d, within 0.3 and
// 1. Here d is the number of counters by which a wrong bit usually leads a right one in that pass,
// less that in the first.
#include "estimators/annealing/energy.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <limits>
#include <numeric>

#include "code/regular_code.hpp"
#include "estimators/annealing/tuning.hpp"

namespace bfmax::annealing {
namespace {

constexpr long least_penalty = 1L << tie_break_bits;

bool names(std::span<const NamedFlip> flips, std::span<const int> chosen, int slot) {
  return std::ranges::any_of(chosen, [&](int i) { return flips[i].slot == slot; });
}

// Of the slots that the first set has, and the second has not.
void for_each_slot(const SlotSet& with, const SlotSet* without, const auto& visit) {
  for (int i = 0; i < with.size_in_words(); ++i) {
    std::uint64_t left = with.words()[i] & ~(without != nullptr ? without->words()[i] : 0);
    for (; left != 0; left &= left - 1) visit(64 * i + std::countr_zero(left));
  }
}

}  // namespace

// The usual distance between the counters of wrong bits and right ones grows as the errors get
// fewer.
std::vector<double> discounts_of(const CodeParameters& code, std::span<const int> sizes) {
  const auto distance = [&](int errors) {
    return code.v * std::abs(bias_of_a_check(code, errors));
  };
  std::vector<double> discounts;
  int errors = code.t;
  for (const int size : sizes) {
    const double growth = std::max(tuning::growth_in_full, distance(errors) - distance(code.t));
    discounts.push_back(std::min(tuning::largest_discount, 1 - tuning::growth_in_full / growth));
    errors = std::max(0, errors - size);
  }
  return discounts;
}

EnergyMeter::EnergyMeter(const CodeParameters& code, Rules rules, Layout layout)
    : v_(code.v),
      largest_penalty_(long{1 + code.v / 2} << tie_break_bits),
      rules_(std::move(rules)),
      cuts_(rules_.sizes.size()),
      kept_(tuning::passes_remembered, Tracked(layout)),
      tried_(kept_),
      ranking_(layout),
      spent_(layout.slots) {}

void EnergyMeter::keep() {
  std::swap(kept_, tried_);
  passes_kept_ = passes_tried_;
  errors_kept_ = errors_tried_;
}

void EnergyMeter::sort(std::span<const NamedFlip> flips) {
  const auto pass_of = [&](int flip) { return flips[flip].pass; };
  if (order_.empty()) {
    order_.resize(flips.size());
    std::iota(order_.begin(), order_.end(), 0);
  }
  // At most a few are out of place.
  for (std::size_t i = 1; i < order_.size(); ++i) {
    for (std::size_t j = i; j > 0 && pass_of(order_[j]) < pass_of(order_[j - 1]); --j)
      std::swap(order_[j], order_[j - 1]);
  }
  penalties_.assign(flips.size(), largest_penalty_);
}

// Lists those of these flips that can be wrong ones, and returns the penalty of the others.
long EnergyMeter::force(std::span<const NamedFlip> flips, std::span<const int> named) {
  forced_.clear();
  long penalty = 0;
  for (std::size_t i = 0; i < named.size(); ++i) {
    const NamedFlip& flip = flips[named[i]];
    if (flip.is_repeat && (names(flips, named.first(i), flip.slot) ||
                           (flip.follows >= 0 && flips[flip.follows].pass >= flip.pass))) {
      penalty += largest_penalty_;
    } else if (flip.is_repeat && ranking_.wrong.has(flip.slot)) {
      penalty += penalties_[named[i]];
    } else {
      forced_.push_back(flip.slot);
    }
  }
  return penalty;
}

long EnergyMeter::closing_lack(std::span<const NamedFlip> flips, std::span<const int> named,
                               PassTieBreaks tie_breaks) const {
  long lowest = std::numeric_limits<long>::max();
  long best = named.empty() ? 0 : score_if_right(flips[named[0]].slot, tie_breaks);
  for_each_slot(ranking_.wrong, nullptr,
                [&](int slot) { lowest = std::min(lowest, score_if_wrong(slot, tie_breaks)); });
  if (named.empty())
    for_each_slot(tried_[0].wrong, &ranking_.wrong,
                  [&](int slot) { best = std::max(best, score_if_right(slot, tie_breaks)); });
  return std::max(0L, lowest - best);
}

// Returns the score of the best that is left, or 0.
long EnergyMeter::flip_errors(int pass, int taken, int wrong_bits, PassTieBreaks tie_breaks) {
  long best_left = 0;
  ranking_.wrong.toggle(spent_);
  if (wrong_bits > taken) {
    best_left = score_if_wrong(flip_the_best(ranking_, tie_breaks, taken, cuts_[pass]), tie_breaks);
  } else {
    ranking_.wrong.clear();
  }
  ranking_.wrong.toggle(spent_);
  return best_left;
}

// Among the right flips, if there are any.
long EnergyMeter::worst_flipped(const Pass& pass) const {
  long worst = std::numeric_limits<long>::max();
  if (rules_.has_closing_pass && !pass.has_right_flips) return worst;
  if (pass.has_right_flips) {
    for_each_slot(pass.start->wrong, &ranking_.wrong, [&](int slot) {
      worst = std::min(worst, score_if_wrong(slot, pass.tie_breaks));
    });
  } else {
    for_each_slot(ranking_.wrong, &pass.start->wrong, [&](int slot) {
      worst = std::min(worst, score_if_right(slot, pass.tie_breaks));
    });
  }
  return worst;
}

// How far the bits of later flips lie over this pass's worst. It also notes the repeats' penalties.
long EnergyMeter::excess_of(std::span<const NamedFlip> flips, std::span<const int> later,
                            const Pass& pass) {
  std::optional<long> worst;  // seldom needed
  long excess = 0;
  for (const int i : later) {
    const int slot = flips[i].slot;
    const bool was_wrong = flips[i].is_repeat && pass.start->wrong.has(slot);
    const bool is_wrong = flips[i].is_repeat && ranking_.wrong.has(slot);
    if (was_wrong && is_wrong && !names(flips, pass.named, slot)) {
      penalties_[i] = std::min(
          penalties_[i], least_penalty + pass.best_left - score_if_wrong(slot, pass.tie_breaks));
    } else if (was_wrong || is_wrong) {
      penalties_[i] = largest_penalty_;
    } else if (const long score = score_if_right(slot, pass.tie_breaks);
               score > pass.best_left || !pass.has_right_flips) {
      if (!worst) worst = worst_flipped(pass);
      excess += std::max(0L, score - *worst);
    }
  }
  return excess;
}

long EnergyMeter::measure(const Rows& rows, Change change, const TieBreaks& tie_breaks,
                          std::span<const NamedFlip> flips, long limit) {
  sort(flips);
  spent_.clear();
  ranking_.wrong = kept_[0].wrong;
  int wrong_bits = errors_kept_;
  for (const int slot : change.toggled) {
    ranking_.wrong.toggle(slot);
    wrong_bits += ranking_.wrong.has(slot) ? 1 : -1;
  }
  errors_tried_ = wrong_bits;
  const int passes_alike = change.has_moved_entries ? 1 : passes_kept_;
  std::span<const int> later = order_;
  const Tracked* before = nullptr;
  long energy = 0;
  bool is_void = false;  // a flip could not be a wrong one, so the energy may be anything above 0
  for (int pass = 0;; ++pass) {
    passes_tried_ = std::min(pass + 1, tuning::passes_remembered);
    Tracked& now = tried_[passes_tried_ - 1];
    count_loads(rows, before, pass < passes_alike ? &kept_[pass] : nullptr, now, ranking_);
    before = &now;

    const PassTieBreaks own{&tie_breaks.values[std::size_t{1} * pass * tie_breaks.stride],
                            tie_breaks.places.data()};
    if (rules_.ends_in_it && pass + 1 == std::ssize(rules_.sizes))
      return energy + closing_lack(flips, later, own);

    std::size_t in_pass = 0;
    while (in_pass < later.size() && flips[later[in_pass]].pass == pass) ++in_pass;
    const std::span<const int> named = later.first(in_pass);
    const long penalty = force(flips, named);
    const int taken = rules_.sizes[pass] - static_cast<int>(in_pass);
    is_void = is_void || penalty > 0;
    if (wrong_bits == 0 || wrong_bits < taken)
      return energy + (long{v_} << tie_break_bits) * std::ssize(later);
    later = later.subspan(in_pass);

    long best_left = flip_errors(pass, taken, wrong_bits, own);
    if (is_void && wrong_bits == taken) best_left = long{v_} << tie_break_bits;
    long largest_lack = 0;
    for (const int i : named) {
      const long lack = std::max(0L, best_left - score_if_right(flips[i].slot, own));
      largest_lack = std::max(largest_lack, lack);
      energy += lack;
    }
    energy += penalty;
    if (later.empty() && !rules_.ends_in_it)
      return energy - static_cast<long>(rules_.discounts[pass] * static_cast<double>(largest_lack));
    if (energy > limit) return energy;

    for (const int slot : forced_) {
      ranking_.wrong.toggle(slot);
      if (rules_.has_closing_pass) spent_.toggle(slot);
    }
    wrong_bits += (rules_.has_closing_pass ? 0 : static_cast<int>(forced_.size())) - taken;
    energy += excess_of(flips, later, {&now, named, own, best_left, taken > 0});
    if (energy > limit) return energy;
  }
}

}  // namespace bfmax::annealing
