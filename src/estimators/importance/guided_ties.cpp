#include "estimators/importance/guided_ties.hpp"

#include <cmath>

namespace bfmax {

std::optional<double> GuidedTies::draw(RandomStream& random, const Key& key,
                                       const KeyColumns& columns, std::span<const int> error,
                                       int left, int suspect) {
  tracked_.start(key, columns, error);
  const int suspect_slot = tracked_.add(key, columns, suspect);
  wanted_.assign(left, false);
  wanted_.resize(error.size(), true);
  wanted_.push_back(false);
  seeds_.clear();

  const int last_step = suspect_slot - left;
  double log2_chance = 0;
  for (int step = 0; step <= last_step; ++step) {
    wanted_[suspect_slot] = step == last_step;
    const std::span<const std::int16_t> counters = tracked_.counters();
    const int largest = std::ranges::max(counters);
    int tied = 0;
    int good = 0;
    for (int slot = 0; slot <= suspect_slot; ++slot) {
      if (counters[slot] != largest) continue;
      ++tied;
      good += wanted_[slot] ? 1 : 0;
    }
    if (good == 0) return std::nullopt;
    log2_chance += std::log2(static_cast<double>(good) / tied);

    int winner = 0;
    seeds_.emplace_back();
    do {
      seeds_.back() = random.next_64();
      winner = tracked_.leader(TieBreak(seeds_.back(), step)).slot;
    } while (!wanted_[winner]);
    wanted_[winner] = false;
    tracked_.flip(columns, winner, marks_);
  }
  return log2_chance;
}

}  // namespace bfmax
