#include "decoder/flip_board.hpp"

#include <numeric>

#include "code/near_codewords.hpp"
#include "support/monitor.hpp"

namespace bfmax {

FlipBoard::FlipBoard(const CodeParameters& code)
    : code_(code),
      columns_(code),
      scan_(code),
      none_hidden_(code),
      syndrome_(code.r),
      wrong_(code.n()) {
  // Pages that are never touched cost nothing.
  pending_.reserve(code.n());
  counters_.reserve(code.n());
  every_bit_.reserve(code.n());
}

void FlipBoard::start(const Key& key, std::span<const int> error) {
  key_ = &key;
  columns_.set_key(key);
  scan_.set_key(key);
  syndrome_.clear();
  if (wrong_bits_ > 0) wrong_.clear();
  wrong_bits_ = 0;
  weight_ = 0;
  pending_.clear();
  flip(error);
}

void FlipBoard::flip(std::span<const int> bits) {
  if (pending_.size() + bits.size() > pending_.capacity()) syndrome_weight();
  for (const int bit : bits) {
    wrong_bits_ += wrong_.test(bit) ? -1 : 1;
    wrong_.flip(bit);
    pending_.push_back(columns_.offset(bit));
  }
}

int FlipBoard::syndrome_weight() {
  if (!pending_.empty()) weight_ = add_columns(columns_.select(pending_), syndrome_.words().data());
  pending_.clear();
  return weight_;
}

std::span<const int> FlipBoard::reaching(int threshold) {
  checkpoint();
  if (threshold < 1) {
    every_bit_.resize(code_.n());
    std::iota(every_bit_.begin(), every_bit_.end(), 0);
    return every_bit_;
  }
  if (syndrome_weight() < threshold || threshold > code_.v) return {};
  return scan_.find(syndrome_, threshold, none_hidden_);
}

std::span<const std::int16_t> FlipBoard::counters(std::span<const int> bits) {
  syndrome_weight();
  for (const int bit : bits) pending_.push_back(columns_.offset(bit));
  counters_.resize(bits.size());
  count_overlaps(columns_.select(pending_), syndrome_.words().data(), counters_.data());
  pending_.clear();
  return counters_;
}

void FlipBoard::look_up_near_codeword() {
  if (solved() || syndrome_weight() != code_.v) return;
  const std::optional<NearCodeword> word = near_codeword_with(*key_, syndrome_);
  if (!word) return;
  for (const int h : key_->block(word->block))
    flip(std::array{word->block * code_.r + key_->wrap(h + word->shift)});
}

}  // namespace bfmax
