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
      first_syndrome_(code.r),
      wrong_(code.n()) {
  // Pages that are never touched cost nothing.
  pending_.reserve(code.n());
  counters_.reserve(code.n());
  every_bit_.reserve(code.n());
  first_error_.reserve(code.n());
}

void FlipBoard::start(const Key& key, std::span<const int> error) {
  key_ = &key;
  const bool has_new_key = columns_.set_key(key);
  if (has_new_key) scan_.set_key(key);
  if (wrong_bits_ > 0) wrong_.clear();
  for (const int bit : error) wrong_.flip(bit);
  wrong_bits_ = static_cast<int>(error.size());
  pending_.clear();
  // A particle's states differ in an error or two, and then the first syndrome is mended.
  if (!has_new_key && error.size() == first_error_.size()) {
    for (std::size_t i = 0; i < error.size() && pending_.size() + 2 <= error.size(); ++i) {
      if (error[i] == first_error_[i]) continue;
      pending_.push_back(columns_.offset(error[i]));
      pending_.push_back(columns_.offset(first_error_[i]));
    }
  }
  if (has_new_key || error.size() != first_error_.size() || pending_.size() + 2 > error.size()) {
    first_syndrome_.clear();
    columns_.find_offsets(error, pending_);
  }
  first_error_.assign(error.begin(), error.end());
  weight_ = add_columns(columns_.select(pending_), first_syndrome_.words().data());
  std::ranges::copy(first_syndrome_.words(), syndrome_.words().begin());
  pending_.clear();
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

FlipBoard::Reaching FlipBoard::reaching_with_margins(int threshold) {
  if (threshold >= 1 && threshold <= code_.v && syndrome_weight() >= threshold) {
    checkpoint();
    const std::vector<int>& bits = scan_.find(syndrome_, threshold, none_hidden_, &counters_);
    return {bits, counters_};
  }
  const std::span<const int> bits = reaching(threshold);
  counters(bits);
  for (std::int16_t& counter : counters_) counter = static_cast<std::int16_t>(counter - threshold);
  return {bits, counters_};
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
