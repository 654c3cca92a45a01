#include "decoder/flip_board.hpp"

#include "support/monitor.hpp"

namespace bfmax {

FlipBoard::FlipBoard(const CodeParameters& code)
    : v_(code.v),
      columns_(code),
      scan_(code),
      none_hidden_(code),
      syndrome_(code.r),
      wrong_(code.n()) {
  pending_.reserve(code.n());  // pages that are never touched cost nothing
}

void FlipBoard::start(const Key& key, std::span<const int> error) {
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
  if (syndrome_weight() == 0 || threshold > v_) return {};
  return scan_.find(syndrome_, threshold, none_hidden_);
}

}  // namespace bfmax
