#include "method/annealing/gap.hpp"

#include <algorithm>
#include <limits>

namespace bfmax::annealing {

GapMeter::GapMeter(const CodeParameters& code, std::vector<int> sizes, int slots)
    : v_(code.v),
      penalty_(long{1 + code.v / 2} << luck_bits),
      sizes_(std::move(sizes)),
      cuts_(sizes_.size()),
      now_(slots, code.v),
      loads_(now_.marks.size()),
      best_(slots),
      ties_(slots + slot_padding) {}

void GapMeter::force(std::span<const NamedFlip> flips, int pass) {
  named_.clear();
  forced_.clear();
  for (const NamedFlip& flip : flips) {
    if (flip.pass != pass) continue;
    named_.push_back(flip.slot);
    if (!now_.is_wrong(flip.slot) && std::ranges::count(forced_, flip.slot) == 0 &&
        (flip.follows < 0 || flips[flip.follows].pass < pass))
      forced_.push_back(flip.slot);
  }
}

long GapMeter::measure(const Links& links, const Tracked& first, const Lucks& lucks,
                       std::span<const NamedFlip> flips, long limit) {
  now_ = first;
  const auto slots = static_cast<int>(now_.marks.size());
  Ranking ranking{.planes = now_.planes.data(),
                  .plane_count = (v_ + 7) / 8,
                  .slots = slots,
                  .marks = now_.marks.data(),
                  .places = lucks.places.data(),
                  .loads = loads_.data(),
                  .best = best_.data(),
                  .ties = ties_.data()};
  const int last_pass = std::ranges::max(flips, {}, &NamedFlip::pass).pass;
  long gap = 0;
  for (int pass = 0;; ++pass) {
    force(flips, pass);
    const int taken = sizes_[pass] - static_cast<int>(forced_.size());
    if (now_.wrong_bits == 0 || now_.wrong_bits < taken)
      return gap + (long{v_} << luck_bits) *
                       std::ranges::count_if(
                           flips, [&](const NamedFlip& flip) { return flip.pass >= pass; });
    const int ranked = std::min(now_.wrong_bits, taken + (named_.empty() ? 0 : 1));
    ranking.lucks = &lucks.values[std::size_t{1} * pass * lucks.stride];
    const int above = rank_wrong_bits(ranking, ranked, cuts_[pass]);

    const long best_left = ranked > taken ? score_if_wrong(best_[taken], pass, lucks) : 0;
    for (const int slot : named_)
      gap += std::max(0L, best_left - score_if_right(slot, pass, lucks));
    gap += penalty_ * (std::ssize(named_) - std::ssize(forced_));
    if (pass == last_pass || gap > limit) return gap;

    long worst = std::numeric_limits<long>::max();
    for (int i = above == taken ? 0 : taken - 1; i < taken; ++i)
      worst = std::min(worst, score_if_wrong(best_[i], pass, lucks));
    for (std::size_t i = 0; taken == 0 && i < forced_.size(); ++i)
      worst = std::min(worst, score_if_right(forced_[i], pass, lucks));
    for (const NamedFlip& flip : flips) {
      const long excess = flip.pass > pass ? score_if_right(flip.slot, pass, lucks) - worst : 0;
      if (excess > 0 && !now_.is_wrong(flip.slot) && std::ranges::count(forced_, flip.slot) == 0)
        gap += excess;
    }
    if (gap > limit) return gap;
    links.flip(forced_, now_);
    links.flip(std::span(best_).first(taken), now_);
  }
}

}  // namespace bfmax::annealing
