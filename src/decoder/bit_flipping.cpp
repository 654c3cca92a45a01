#include "decoder/tuned_bit_flipping.hpp"

#include "support/monitor.hpp"

namespace bfmax {

TunedBitFlipping::TunedBitFlipping(const CodeParameters& code)
    : columns_(code), scan_(code), none_hidden_(code), syndrome_(code.r), wrong_(code.n()) {
  offsets_.reserve(code.n());
}

bool TunedBitFlipping::decode(const Key& key, std::span<const int> error,
                              std::span<const int> thresholds) {
  columns_.set_key(key);
  scan_.set_key(key);
  syndrome_.clear();
  if (wrong_bits_ > 0) wrong_.clear();
  for (const int bit : error) wrong_.set(bit);
  wrong_bits_ = static_cast<int>(error.size());
  std::span<const int> flipped = error;
  for (const int threshold : thresholds) {
    checkpoint_after(thresholds.size() * 64);
    offsets_.clear();
    for (const int bit : flipped) offsets_.push_back(columns_.offset(bit));
    if (add_columns(columns_.select(offsets_), syndrome_.words().data()) == 0) return false;
    flipped = scan_.find(syndrome_, threshold, none_hidden_);
    for (const int bit : flipped) {
      wrong_bits_ += wrong_.test(bit) ? -1 : 1;
      wrong_.flip(bit);
    }
    if (wrong_bits_ == 0) return true;
  }
  return false;
}

}  // namespace bfmax
