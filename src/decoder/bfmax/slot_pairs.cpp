#include <algorithm>
#include <bit>
#include <functional>
#include <numeric>
#include <utility>

#include "code/block_index.hpp"
#include "decoder/bfmax/slot_links.hpp"
#include "support/monitor.hpp"

namespace bfmax {
namespace {

constexpr int none = -1;
constexpr std::size_t cost_of_a_move = 6;  // in entries that a start links

std::size_t differences(std::span<const int> a, std::span<const int> b) {
  return std::inner_product(a.begin(), a.end(), b.begin(), std::size_t{0}, std::plus(),
                            std::not_equal_to());
}

void change(std::int16_t& counter, int by) {
  counter = static_cast<std::int16_t>(counter + by);
}

// Returns the change in the counters of the check's bits.
int flip(int check, Parities& parities) {
  parities.syndrome.flip(check);
  const int by = 2 * static_cast<int>(parities.syndrome.test(check)) - 1;
  parities.weight += by;
  return by;
}

// A slot has an entry for each of its checks. The entries of one check form a list, which serves
// to find the pairs; a flip reads the pairs alone.
class SlotPairs final : public SlotLinks {
 public:
  SlotPairs(const CodeParameters& code, int slots)
      : index_(code.r),
        slot_shift_(static_cast<int>(std::bit_width(static_cast<unsigned>(code.v - 1)))),
        key_(code),
        top_(code.r, none) {
    make_room(slots);
  }

  void start(const Key& key, std::span<const int> bits) override {
    while (slots_ > 0) {
      pairs_[--slots_].clear();
      for (const Entry entry : entries_of(slots_)) top_[entry.check] = none;
    }
    key_.supports = key.supports;
    bits_.assign(bits.begin(), bits.end());
    for (const int bit : bits) append(bit);
  }

  bool mend(const Key& key, std::span<const int> bits, Parities& parities) override {
    if (!is_close_to(key, bits)) return false;
    while (slots_ > std::ssize(bits)) remove_last();
    for (int i = 0; i < std::ssize(key.supports); ++i) {
      if (key_.supports[i] == key.supports[i]) continue;
      key_.supports[i] = key.supports[i];
      follow_support(i / key.v, i % key.v, parities);
    }
    for (int slot = 0; slot < slots_; ++slot) {
      if (bits_[slot] != bits[slot]) replace(slot, bits[slot], parities);
    }
    return true;
  }

  void add(const Key& /*key*/, std::span<const int> bits) override { append(bits.back()); }

  void spread(int slot, const BitVector& syndrome, std::span<std::int16_t> counters) override {
    for (const Pair pair : pairs_[slot])
      change(counters[pair.slot], 2 * static_cast<int>(syndrome.test(pair.check)) - 1);
  }

  void slots_of(int check, std::vector<int>& slots) const override {
    for (int at = top_[check]; at != none; at = entries_[at].below)
      slots.push_back(at >> slot_shift_);
  }

 private:
  struct Entry {
    int check;
    int below;
  };
  struct Pair {
    int check;
    int slot;  // the other one
    int twin;  // the index of this pair in that slot's list
  };

  void make_room(int slots) {
    pairs_.resize(slots);
    entries_.resize(pairs_.size() << slot_shift_);
    met_.resize(entries_.size());
  }

  [[nodiscard]] bool is_close_to(const Key& key, std::span<const int> bits) const {
    if (bits.empty() || bits.size() != bits_.size()) return false;
    const std::size_t moves = key.v * differences(bits, bits_) +
                              differences(key.supports, key_.supports) * bits.size() / key.n0;
    if (cost_of_a_move * moves > key.v * bits.size()) return false;
    // On the way, no column may hold a check twice.
    for (int i = 0; i < std::ssize(key.supports); ++i) {
      const int position = key.supports[i];
      if (position != key_.supports[i] && std::ranges::count(key_.block(i / key.v), position) > 0)
        return false;
    }
    return true;
  }

  [[nodiscard]] std::span<const Entry> entries_of(int slot) const {
    return std::span(entries_).subspan(slot << slot_shift_, key_.v);
  }

  void pair_up(int slot, int other, int check) {
    std::vector<Pair>& ours = pairs_[slot];
    std::vector<Pair>& theirs = pairs_[other];
    const int index = static_cast<int>(ours.size());
    ours.emplace_back() = {check, other, static_cast<int>(theirs.size())};
    theirs.emplace_back() = {check, slot, index};
  }

  // Takes the pair off one of its two lists.
  void drop(int slot, int index) {
    std::vector<Pair>& pairs = pairs_[slot];
    const Pair last = pairs.back();
    pairs.pop_back();
    if (index == std::ssize(pairs)) return;
    pairs[index] = last;
    pairs_[last.slot][last.twin].twin = index;
  }

  // A branch on the length of each list would be a coin toss, so a queue walks them together.
  void link(int slot, int bit) {
    int entry = slot << slot_shift_;
    std::size_t met = 0;
    const auto meet = [&](int other) {
      met_[met] = other;
      met += other != none ? 1 : 0;
    };
    for_each_check(key_, bit, [&](int check) {
      entries_[entry] = {check, std::exchange(top_[check], entry)};
      meet(entries_[entry++].below);
    });
    for (std::size_t i = 0; i < met; ++i) {
      const Entry other = entries_[met_[i]];
      pair_up(slot, met_[i] >> slot_shift_, other.check);
      meet(other.below);
    }
    checkpoint_after(met + key_.v);
  }

  void unlink(int entry) {
    int* link = &top_[entries_[entry].check];
    while (*link != entry) link = &entries_[*link].below;
    *link = entries_[entry].below;
  }

  void append(int bit) {
    if (slots_ == std::ssize(pairs_)) make_room(2 * slots_ + 1);
    link(slots_++, bit);
  }

  // Only for a slot that came after the last start or mend: its entries and pairs are the latest.
  void remove_last() {
    for (const Entry entry : entries_of(--slots_)) top_[entry.check] = entry.below;
    for (const Pair pair : pairs_[slots_]) pairs_[pair.slot].pop_back();
    pairs_[slots_].clear();
  }

  // Adds the slot's column to the syndrome.
  void toggle(int slot, Parities& parities) {
    int gain = 0;
    for (const Entry entry : entries_of(slot)) gain += flip(entry.check, parities);
    parities.counters[slot] = static_cast<std::int16_t>((key_.v + gain) / 2);
    spread(slot, parities.syndrome, parities.counters);
  }

  void replace(int slot, int bit, Parities& parities) {
    toggle(slot, parities);
    for (int i = 0; i < key_.v; ++i) unlink((slot << slot_shift_) + i);
    for (const Pair& pair : pairs_[slot]) drop(pair.slot, pair.twin);
    pairs_[slot].clear();
    bits_[slot] = bit;
    link(slot, bit);
    toggle(slot, parities);
  }

  void follow_support(int block, int i, Parities& parities) {
    for (int slot = 0; slot < slots_; ++slot) {
      if (index_.block(bits_[slot]) != block) continue;
      const int check = key_.wrap(key_.block(block)[i] + index_.shift(bits_[slot]));
      move((slot << slot_shift_) + i, check, parities);
    }
  }

  void move(int entry, int check, Parities& parities) {
    const int slot = entry >> slot_shift_;
    const int old = entries_[entry].check;
    unlink(entry);
    const int on_leaving = flip(old, parities);
    for (int at = top_[old]; at != none; at = entries_[at].below) {
      const auto pair = std::ranges::find(pairs_[slot], old, &Pair::check);
      change(parities.counters[pair->slot], on_leaving);
      drop(pair->slot, pair->twin);
      drop(slot, static_cast<int>(pair - pairs_[slot].begin()));
    }
    const int on_joining = flip(check, parities);
    for (int at = top_[check]; at != none; at = entries_[at].below) {
      change(parities.counters[at >> slot_shift_], on_joining);
      pair_up(slot, at >> slot_shift_, check);
    }
    entries_[entry] = {check, std::exchange(top_[check], entry)};
    change(parities.counters[slot], (on_leaving + on_joining) / 2);
  }

  BlockIndex index_;
  int slot_shift_;  // slot s has the entries from s << slot_shift_
  int slots_ = 0;
  Key key_;
  std::vector<int> bits_;  // those of the last start or mend
  std::vector<int> top_;   // by check
  std::vector<Entry> entries_;
  std::vector<std::vector<Pair>> pairs_;  // by slot
  std::vector<int> met_;
};

}  // namespace

std::unique_ptr<SlotLinks> make_slot_pairs(const CodeParameters& code, int slots) {
  return std::make_unique<SlotPairs>(code, slots);
}

}  // namespace bfmax
