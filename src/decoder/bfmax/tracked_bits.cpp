#include "decoder/bfmax/tracked_bits.hpp"

namespace bfmax {
namespace {

// Beyond these, clearing the table or fetching its rows costs more than the rings do.
constexpr double most_table_bytes = 6e5;
constexpr double most_table_bytes_per_entry = 64;

std::unique_ptr<SlotLinks> make_links(const CodeParameters& code, int slots) {
  const int words = (slots + 63) / 64;
  const double bytes = 8.0 * code.r * words;
  const bool dense =
      bytes <= std::min(most_table_bytes, most_table_bytes_per_entry * code.t * code.v);
  return dense ? make_slot_table(code, slots) : make_slot_rings(code, slots);
}

}  // namespace

TrackedBits::TrackedBits(const CodeParameters& code, int slots)
    : v_(code.v), syndrome_(code.r), counters_(padded(slots), -1), links_(make_links(code, slots)) {
  bits_.reserve(slots);
  offsets_.reserve(slots);
}

void TrackedBits::start(const Key& key, const KeyColumns& columns, std::span<const int> error) {
  std::fill_n(counters_.begin(), size(), -1);
  bits_.assign(error.begin(), error.end());
  columns.find_offsets(error, offsets_);
  syndrome_.clear();
  syndrome_weight_ = add_columns(columns.select(offsets_), syndrome_.words().data());
  count_overlaps(columns.select(offsets_), syndrome_.words().data(), counters_.data());
  links_->start(key, bits_);
}

int TrackedBits::add(const Key& key, const KeyColumns& columns, int bit) {
  const int slot = size();
  if (std::ssize(counters_) == slot) counters_.resize(2 * counters_.size(), -1);
  bits_.push_back(bit);
  offsets_.push_back(columns.offset(bit));
  links_->add(key, bits_);
  counters_[slot] = static_cast<std::int16_t>(columns.overlap(bit, syndrome_));
  return slot;
}

void TrackedBits::flip(const KeyColumns& columns, int slot, BitVector& marks) {
  const int counter = counters_[slot];
  add_and_mark(columns.select({&offsets_[slot], 1}), syndrome_.words().data(),
               marks.words().data());
  links_->spread(slot, syndrome_, std::span(counters_).first(padded(size())));
  syndrome_weight_ += v_ - 2 * counter;
  counters_[slot] = static_cast<std::int16_t>(v_ - counter);
}

}  // namespace bfmax
