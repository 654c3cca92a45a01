#include "decoder/bfmax/tracked_bits.hpp"

#include <bit>
#include <utility>

namespace bfmax {

TrackedBits::TrackedBits(const CodeParameters& code, int slots)
    : v_(code.v),
      slot_shift_(std::countr_zero(
          std::bit_ceil(static_cast<unsigned>(std::max(code.v, Rings::entry_padding))))),
      syndrome_(code.r),
      supports_(code.n0 << slot_shift_),
      newest_(code.r) {
  reserve(slots);
}

void TrackedBits::reserve(int slots) {
  const std::size_t entries = static_cast<std::size_t>(slots) << slot_shift_;
  bits_.reserve(slots);
  offsets_.reserve(slots);
  counters_.resize(padded(slots), -1);
  checks_.resize(entries);
  next_.resize(entries);
  queue_.resize(entries + (1 << slot_shift_));
}

void TrackedBits::start(const Key& key, const KeyColumns& columns, std::span<const int> error) {
  epoch_ += size() << slot_shift_;
  if (epoch_ > 1 << 26) {  // long before it could overflow
    std::ranges::fill(newest_, 0);
    epoch_ = 1;
  }
  std::fill_n(counters_.begin(), size(), -1);
  bits_.assign(error.begin(), error.end());
  offsets_.clear();
  for (const int bit : error) offsets_.push_back(columns.offset(bit));
  for (int b = 0; b < key.n0; ++b) std::ranges::copy(key.block(b), &supports_[b << slot_shift_]);

  syndrome_.clear();
  syndrome_weight_ = add_columns(columns.select(offsets_), syndrome_.words().data());
  count_overlaps(columns.select(offsets_), syndrome_.words().data(), counters_.data());
  link_rings(rings(), bits_, supports_.data(), key.r);
}

int TrackedBits::add(const Key& key, const KeyColumns& columns, int bit) {
  const int slot = size();
  if (checks_.size() >> slot_shift_ == bits_.size()) reserve(2 * slot);
  int entry = slot << slot_shift_;
  for_each_check(key, bit, [&](int check) {
    checks_[entry] = check;
    if (newest_[check] < epoch_) {
      newest_[check] = epoch_ + entry;
      next_[entry] = entry;
    } else {
      next_[entry] = std::exchange(next_[newest_[check] - epoch_], entry);
    }
    ++entry;
  });
  bits_.push_back(bit);
  offsets_.push_back(columns.offset(bit));
  counters_[slot] = static_cast<std::int16_t>(columns.overlap(bit, syndrome_));
  return slot;
}

void TrackedBits::flip(const KeyColumns& columns, int slot, BitVector& marks) {
  add_and_mark(columns.select({&offsets_[slot], 1}), syndrome_.words().data(),
               marks.words().data());
  spread_flip(rings(), slot, syndrome_.words().data(), counters_.data(), queue_.data());
  syndrome_weight_ += v_ - 2 * counters_[slot];
  counters_[slot] = static_cast<std::int16_t>(v_ - counters_[slot]);
}

}  // namespace bfmax
