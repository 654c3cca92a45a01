#include <bit>
#include <utility>

#include "decoder/bfmax/slot_links.hpp"
#include "decoder/kernels/tracking.hpp"

namespace bfmax {
namespace {

class SlotRings final : public SlotLinks {
 public:
  SlotRings(const CodeParameters& code, int slots)
      : v_(code.v),
        slot_shift_(std::countr_zero(
            std::bit_ceil(static_cast<unsigned>(std::max(code.v, Rings::entry_padding))))),
        supports_(code.n0 << slot_shift_),
        checks_(static_cast<std::size_t>(slots) << slot_shift_),
        next_(checks_.size()),
        queue_(4 << slot_shift_),
        newest_(code.r) {}

  void start(const Key& key, std::span<const int> bits) override {
    epoch_ += std::exchange(slots_, static_cast<int>(bits.size())) << slot_shift_;
    if (epoch_ > 1 << 26) {  // long before it could overflow
      std::ranges::fill(newest_, 0);
      epoch_ = 1;
    }
    for (int b = 0; b < key.n0; ++b) std::ranges::copy(key.block(b), &supports_[b << slot_shift_]);
    link_rings(rings(), bits, supports_.data(), key.r);
  }

  void add(const Key& key, std::span<const int> bits) override {
    int entry = slots_++ << slot_shift_;
    if (std::cmp_equal(entry, checks_.size())) {
      checks_.resize(2 * checks_.size());
      next_.resize(checks_.size());
    }
    for_each_check(key, bits.back(), [&](int check) {
      checks_[entry] = check;
      if (newest_[check] < epoch_) {
        newest_[check] = epoch_ + entry;
        next_[entry] = entry;
      } else {
        next_[entry] = std::exchange(next_[newest_[check] - epoch_], entry);
      }
      ++entry;
    });
  }

  void spread(int slot, const BitVector& syndrome, std::span<std::int16_t> counters) override {
    spread_flip(rings(), slot, syndrome.words().data(), counters.data(), queue_.data());
  }

  void slots_of(int check, std::vector<int>& slots) const override {
    if (newest_[check] < epoch_) return;
    const int first = newest_[check] - epoch_;
    int entry = first;
    do {
      slots.push_back(entry >> slot_shift_);
      entry = next_[entry];
    } while (entry != first);
  }

 private:
  Rings rings() { return {v_, slot_shift_, checks_.data(), next_.data(), newest_.data(), epoch_}; }

  int v_;
  int slot_shift_;
  int slots_ = 0;
  AlignedVector<std::int32_t> supports_;
  AlignedVector<std::int32_t> checks_;
  AlignedVector<std::int32_t> next_;
  AlignedVector<std::int32_t> queue_;
  std::vector<std::int32_t> newest_;
  std::int32_t epoch_ = 1;
};

}  // namespace

std::unique_ptr<SlotLinks> make_slot_rings(const CodeParameters& code, int slots) {
  return std::make_unique<SlotRings>(code, slots);
}

}  // namespace bfmax
