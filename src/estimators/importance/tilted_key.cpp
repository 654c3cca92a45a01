#include "estimators/importance/tilted_key.hpp"

#include <cstdlib>

#include "estimators/importance/forecast.hpp"
#include "estimators/importance/weighted_choice.hpp"
#include "support/monitor.hpp"

namespace bfmax {
namespace {

// A block's repeated distances count several times over against its own bit, so it matters most.
constexpr int own_candidates = 8;
constexpr int other_candidates = 3;

}  // namespace

TiltedKey::TiltedKey(const CodeParameters& code)
    : r_(code.r),
      sampler_(code.r),
      shared_(code.r),
      candidates_(std::size_t{1} * own_candidates * code.v) {
  const std::vector<double> worth = Forecast(code).log2_column_worth;
  for (int shared = 0; shared < code.v; ++shared) {
    // The first shared check is subtracted: all keys have the same total.
    gains_.push_back(static_cast<float>(worth[shared + 1] - worth[shared] - worth[1] + worth[0]));
  }
}

double TiltedKey::log2_score(std::span<const int> suspect, std::span<const int> other,
                             bool same_block) {
  // Within one block, the shifts d and -d share the same number of checks.
  std::fill_n(shared_.begin(), same_block ? r_ / 2 + 1 : r_, 0);
  float score = 0;
  for (std::size_t i = 0; i < suspect.size(); ++i) {
    float row = 0;
    for (const int h : same_block ? other.first(i) : other) {
      const int distance = std::abs(suspect[i] - h);
      const int forward = suspect[i] - h + (suspect[i] < h ? r_ : 0);
      row += gains_[shared_[same_block ? std::min(distance, r_ - distance) : forward]++];
    }
    score += row;
  }
  return same_block ? 2 * score : score;
}

double TiltedKey::draw_block(RandomStream& random, int block, int suspect_block, Key& key) {
  const bool own = block == suspect_block;
  const auto candidate = [&](std::size_t i) {
    return std::span(candidates_).subspan(i * key.v, key.v);
  };
  scores_.resize(own ? own_candidates : other_candidates);
  for (std::size_t i = 0; i < scores_.size(); ++i) {
    checkpoint();
    sampler_.draw_subset(random, r_, candidate(i));
    scores_[i] = log2_score(own ? candidate(i) : key.block(suspect_block), candidate(i), own);
  }
  const Selection kept = select(random, scores_);
  std::ranges::copy(candidate(kept.index), key.block(block).begin());
  return kept.log2_weight;
}

double TiltedKey::draw(RandomStream& random, int suspect_block, Key& key) {
  double log2_weight = 0;
  for (int i = 0; i < key.n0; ++i) {
    log2_weight += draw_block(random, (suspect_block + i) % key.n0, suspect_block, key);
  }
  return log2_weight;
}

}  // namespace bfmax
