#include "method/annealing/gap.hpp"

#include <algorithm>
#include <functional>
#include <limits>

namespace bfmax::annealing {
namespace {

constexpr long slot_mask = (1 << Links::slot_bits) - 1;

}  // namespace

GapMeter::GapMeter(const CodeParameters& code, std::vector<int> sizes, int slots)
    : penalty_(long{code.v} << luck_bits),
      sizes_(std::move(sizes)),
      guesses_(sizes_.size(), code.v),
      now_(code.r, slots),
      found_(slots) {}

// Leaves the best `count` in front, and the worst of them last.
void GapMeter::rank_wrong_bits(int count, int pass, const Lucks& lucks) {
  int threshold = guesses_[pass];
  int found = 0;
  while ((found = find_reaching(now_.counters, now_.is_wrong.data(), threshold, found_.data())) <
         count)
    --threshold;
  ranked_.resize(found);
  for (int i = 0; i < found; ++i)
    ranked_[i] = score(found_[i], pass, lucks) << Links::slot_bits | found_[i];
  std::ranges::nth_element(ranked_, ranked_.begin() + count - 1, std::greater());
  guesses_[pass] = static_cast<int>(ranked_[count - 1] >> (Links::slot_bits + luck_bits));
}

long GapMeter::measure(const Links& links, const Tracked& first, const Lucks& lucks,
                       std::span<const NamedFlip> flips, long limit) {
  now_ = first;
  const int last_pass = std::ranges::max(flips, {}, &NamedFlip::pass).pass;
  long gap = 0;
  for (int pass = 0;; ++pass) {
    forced_.clear();
    for (const NamedFlip& flip : flips) {
      if (flip.pass != pass) continue;
      const bool is_possible = now_.is_wrong[flip.slot] == 0 &&
                               std::ranges::count(forced_, flip.slot) == 0 &&
                               (flip.follows < 0 || flips[flip.follows].pass < pass);
      if (is_possible) forced_.push_back(flip.slot);
      gap += is_possible ? 0 : penalty_;
    }
    const int taken = sizes_[pass] - static_cast<int>(forced_.size());
    if (now_.wrong_bits == 0 || now_.wrong_bits < taken) return gap + penalty_;
    const int ranked = std::min(now_.wrong_bits, taken + (forced_.empty() ? 0 : 1));
    rank_wrong_bits(ranked, pass, lucks);

    long worst = std::numeric_limits<long>::max();
    for (const int slot : forced_) {
      const long own = score(slot, pass, lucks);
      if (ranked > taken) gap += std::max(0L, (ranked_[taken] >> Links::slot_bits) - own);
      worst = std::min(worst, own);
    }
    if (pass == last_pass) return gap;
    if (taken > 0)
      worst = *std::min_element(ranked_.begin(), ranked_.begin() + taken) >> Links::slot_bits;
    for (const NamedFlip& flip : flips) {
      if (flip.pass <= pass || now_.is_wrong[flip.slot] != 0) continue;
      const long excess = score(flip.slot, pass, lucks) - worst;
      if (excess > 0 && std::ranges::count(forced_, flip.slot) == 0) gap += excess;
    }
    if (gap > limit) return gap;
    for (const int slot : forced_) links.flip(slot, now_);
    for (int i = 0; i < taken; ++i) links.flip(static_cast<int>(ranked_[i] & slot_mask), now_);
  }
}

}  // namespace bfmax::annealing
