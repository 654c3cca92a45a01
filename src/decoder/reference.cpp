#include "decoder/reference.hpp"

#include <algorithm>

#include "support/errors.hpp"
#include "support/monitor.hpp"

namespace bfmax {

int ReferenceState::toggle(int check) {
  syndrome_[check] ^= 1;
  const int change = 2 * syndrome_[check] - 1;
  weight_ += change;
  return change;
}

void ReferenceState::start_from_syndrome(std::span<const int> checks) {
  std::ranges::fill(syndrome_, 0);
  std::ranges::fill(estimate_, 0);
  weight_ = 0;
  for (const int check : checks) toggle(check);
}

void ReferenceState::start_from_error(std::span<const int> error) {
  start_from_syndrome({});
  for (const int bit : error) {
    flip(bit);
    estimate_[bit] = 0;
  }
}

void ReferenceState::compute_counters() {
  const auto count = [this](const auto* matrix) {
    for (int bit = 0; bit < length(); ++bit) {
      if (bit % 4096 == 0) checkpoint();
      int unsatisfied = 0;
      for_each_check(*matrix, bit, [&](int check) { unsatisfied += syndrome_[check]; });
      counters_[bit] = unsatisfied;
    }
  };
  std::visit(count, matrix_);
}

void ReferenceState::flip(int bit) {
  checkpoint_after(syndrome_.size());
  estimate_[bit] ^= 1;
  std::visit(
      [&](const auto* matrix) { for_each_check(*matrix, bit, [&](int check) { toggle(check); }); },
      matrix_);
}

void ReferenceState::flip_and_update_counters(int bit) {
  checkpoint();
  estimate_[bit] ^= 1;
  const auto update = [&](const auto* matrix) {
    for_each_check(*matrix, bit, [&](int check) {
      const int change = toggle(check);
      for_each_bit(*matrix, check, [&](int other) { counters_[other] += change; });
    });
  };
  std::visit(update, matrix_);
}

void ReferenceState::look_up_near_codeword() {
  const Key& key = this->key();
  if (weight_ != key.v) return;
  for (int block = 0; block < key.n0; ++block) {
    for (int shift = 0; shift < key.r; ++shift) {
      const auto is_set = [&](int h) { return syndrome_[(2 * h + shift) % key.r] == 1; };
      if (!std::ranges::all_of(key.block(block), is_set)) continue;
      for (const int h : key.block(block)) flip(block * key.r + (h + shift) % key.r);
      return;
    }
  }
}

bool ReferenceState::recovered(std::span<const int> error) const {
  return std::ranges::count(estimate_, 1) == std::ssize(error) &&
         std::ranges::all_of(error, [&](int bit) { return estimate_[bit] == 1; });
}

Decoding ReferenceState::result(int iterations) const {
  Decoding decoding{.syndrome_cleared = weight_ == 0, .iterations = iterations};
  for (int bit = 0; bit < length(); ++bit) {
    if (estimate_[bit] == 1) decoding.error.push_back(bit);
  }
  return decoding;
}

ReferenceState started_from(const SparseMatrix& matrix, std::span<const int> syndrome) {
  at_place("syndrome", [&] { validate_support(syndrome, matrix.rows()); });
  ReferenceState state(matrix);
  state.start_from_syndrome(syndrome);
  return state;
}

}  // namespace bfmax
