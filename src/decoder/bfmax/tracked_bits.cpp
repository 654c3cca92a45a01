#include "decoder/bfmax/tracked_bits.hpp"

#include <utility>

namespace bfmax {
namespace {

// Beyond these, clearing the table or fetching its rows costs more than the rings do.
constexpr double most_table_bytes = 6e5;
constexpr double most_table_bytes_per_entry = 64;
// Tracked bits in a check, on average. The lists of pairs grow with its square.
constexpr double most_crowding_for_pairs = 2;

std::unique_ptr<SlotLinks> make_links(const CodeParameters& code, int slots, bool in_chain) {
  if (in_chain && 1.0 * code.t * code.v <= most_crowding_for_pairs * code.r)
    return make_slot_pairs(code, slots);
  const int words = (slots + 63) / 64;
  const double bytes = 8.0 * code.r * words;
  const bool dense =
      bytes <= std::min(most_table_bytes, most_table_bytes_per_entry * code.t * code.v);
  return dense ? make_slot_table(code, slots) : make_slot_rings(code, slots);
}

}  // namespace

TrackedBits::TrackedBits(const CodeParameters& code, int slots, bool in_chain)
    : v_(code.v),
      first_{BitVector(code.r), 0, AlignedVector<std::int16_t>(padded(slots), -1)},
      now_(first_),
      links_(make_links(code, slots, in_chain)) {
  bits_.reserve(slots);
  offsets_.reserve(slots);
}

void TrackedBits::start(const Key& key, const KeyColumns& columns, std::span<const int> error) {
  bits_.assign(error.begin(), error.end());
  columns.find_offsets(error, offsets_);
  if (!std::exchange(started_, false) || !links_->mend(key, error, first_)) {
    std::uint64_t* const syndrome = first_.syndrome.words().data();
    first_.syndrome.clear();
    first_.weight = add_columns(columns.select(offsets_), syndrome);
    std::ranges::fill(first_.counters, -1);
    count_overlaps(columns.select(offsets_), syndrome, first_.counters.data());
    links_->start(key, bits_);
  }
  started_ = true;
  now_ = first_;
}

int TrackedBits::add(const Key& key, const KeyColumns& columns, int bit, int counter) {
  const int slot = size();
  if (std::ssize(now_.counters) == slot) now_.counters.resize(2 * now_.counters.size(), -1);
  bits_.push_back(bit);
  offsets_.push_back(columns.offset(bit));
  links_->add(key, bits_);
  now_.counters[slot] = static_cast<std::int16_t>(counter);
  return slot;
}

void TrackedBits::flip(const KeyColumns& columns, int slot, BitVector& marks) {
  const int counter = now_.counters[slot];
  add_and_mark(columns.select({&offsets_[slot], 1}), now_.syndrome.words().data(),
               marks.words().data());
  links_->spread(slot, now_.syndrome, std::span(now_.counters).first(padded(size())));
  now_.weight += v_ - 2 * counter;
  now_.counters[slot] = static_cast<std::int16_t>(v_ - counter);
}

}  // namespace bfmax
