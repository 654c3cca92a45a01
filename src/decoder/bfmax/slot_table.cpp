#include <bit>

#include "code/block_index.hpp"
#include "decoder/bfmax/slot_links.hpp"
#include "decoder/kernels/tracking.hpp"

namespace bfmax {
namespace {

class SlotTable final : public SlotLinks {
 public:
  SlotTable(const CodeParameters& code, int slots)
      : index_(code.r),
        words_((slots + 63) / 64),
        key_(code),
        table_(words_ * code.r + TableRows::padding) {
    bits_.reserve(64 * words_);
  }

  void start(const Key& key, std::span<const int> bits) override {
    std::ranges::fill(table_, 0);
    key_.supports = key.supports;
    bits_.assign(bits.begin(), bits.end());
    for (std::size_t slot = 0; slot < bits.size(); ++slot) toggle_slot(slot);
  }

  void add(const Key& /*key*/, std::span<const int> bits) override {
    bits_.push_back(bits.back());
    if (bits_.size() <= 64 * words_) return toggle_slot(bits_.size() - 1);
    words_ *= 2;
    table_.assign(words_ * key_.r + TableRows::padding, 0);
    for (std::size_t slot = 0; slot < bits_.size(); ++slot) toggle_slot(slot);
  }

  void spread(int slot, const BitVector& syndrome, std::span<std::int16_t> counters) override {
    const int bit = bits_[slot];
    spread_by_table(
        {table_.data(), words_, key_.block(index_.block(bit)), index_.shift(bit), key_.r},
        syndrome.words().data(), counters);
  }

  void slots_of(int check, std::vector<int>& slots) const override {
    for (std::size_t i = 0; i < words_; ++i) {
      for (std::uint64_t word = table_[check * words_ + i]; word != 0; word &= word - 1)
        slots.push_back(static_cast<int>(64 * i) + std::countr_zero(word));
    }
  }

 private:
  void toggle_slot(std::size_t slot) {
    const int r = key_.r;
    const int shift = index_.shift(bits_[slot]);
    const std::size_t words = words_;
    const std::uint64_t mark = std::uint64_t{1} << (slot % 64);
    std::uint64_t* const unwrapped = &table_[slot / 64 + shift * words];
    const std::ptrdiff_t wrap = static_cast<std::ptrdiff_t>(r * words);
#pragma GCC unroll 4
    for (const int h : key_.block(index_.block(bits_[slot])))
      unwrapped[static_cast<std::ptrdiff_t>(h * words) -
                (wrap & -static_cast<std::ptrdiff_t>(h >= r - shift))] ^= mark;
  }

  BlockIndex index_;
  std::size_t words_;  // for each check
  Key key_;
  std::vector<int> bits_;
  AlignedVector<std::uint64_t> table_;
};

}  // namespace

std::unique_ptr<SlotLinks> make_slot_table(const CodeParameters& code, int slots) {
  return std::make_unique<SlotTable>(code, slots);
}

}  // namespace bfmax
