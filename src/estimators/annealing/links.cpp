#include "estimators/annealing/links.hpp"

#include <algorithm>
#include <bit>
#include <cstring>
#include <utility>

namespace bfmax::annealing {
namespace {

int entry_of(int slot, int index) {
  return slot << index_bits | index;
}

int slot_of(int entry) {
  return entry >> index_bits;
}

int line_of(int entry) {
  return (entry & ((1 << index_bits) - 1)) >> 3;
}

std::uint8_t mask_of(int entry) {
  return static_cast<std::uint8_t>(1 << (entry & 7));
}

// The layout is a copy, since a store of a byte could change any member.
void toggle(std::uint8_t* table, Layout layout, int entry, bool really = true) {
  table[layout.byte_of(slot_of(entry), line_of(entry))] ^=
      static_cast<std::uint8_t>(mask_of(entry) * static_cast<int>(really));
}

}  // namespace

Links::Links(int checks, int slots, int v)
    : v_(v),
      checks_(std::size_t{1} * slots * v),
      heads_(checks, -1),
      nexts_(entry_of(slots, 0)),
      rows_{.layout = {slots, (v + 7) / 8}, .on_the_offer = std::vector<Column>(slots + slots % 2)},
      meetings_(checks_.size() + 1) {
  rows_.bytes.resize((slots + 1) * rows_.layout.bytes());
}

// Goes along all of the slot's chains together, since a branch for each would be mispredicted.
// No store's address waits for a load, which would hold up the loads behind it.
std::span<const Links::Meeting> Links::list_meetings(int slot) {
  Meeting* const meetings = meetings_.data();
  const Entry* const heads = heads_.data();
  const Entry* const nexts = nexts_.data();
  const int* const checks = checks_of(slot).data();
  Meeting* end = meetings;
  for (int first = 0; first < v_; first += 64) {
    std::uint64_t open = 0;
    for (int i = std::min(v_, first + 64); i-- > first;)
      open = 2 * open + (heads[checks[i]] >= 0 ? 1 : 0);
    for (; open != 0; open &= open - 1) {
      const int index = first + std::countr_zero(open);
      *end++ = {entry_of(slot, index), heads[checks[index]]};
    }
  }
  for (const Meeting* from = meetings; from != end;) {
    const long count = std::min(64L, end - from);
    std::uint64_t open = 0;
    for (long i = count; i-- > 0;) open = 2 * open + (nexts[from[i].other] >= 0 ? 1 : 0);
    for (; open != 0; open &= open - 1) {
      const Meeting& met = from[std::countr_zero(open)];
      *end++ = {met.own, nexts[met.other]};
    }
    from += count;
  }
  return {meetings, end};
}

void Links::chain(int slot) {
  Entry own = entry_of(slot, 0);
  for (const int check : checks_of(slot)) {
    nexts_[own] = heads_[check];
    heads_[check] = own++;
  }
}

void Links::unchain(Entry entry, int check) {
  Entry* place = &heads_[check];
  while (*place != entry) place = &nexts_[*place];
  *place = nexts_[entry];
}

void Links::add(int slot, std::span<const int> checks) {
  std::ranges::copy(checks, checks_.begin() + long{slot} * v_);
  const Layout layout = rows_.layout;
  std::uint8_t* const rows = rows_.of(0);
  for (const auto [own, other] : list_meetings(slot)) {
    toggle(rows + slot * layout.bytes(), layout, other);
    toggle(rows + slot_of(other) * layout.bytes(), layout, own);
  }
  chain(slot);
}

void Links::offer(int slot, std::span<const int> checks) {
  std::ranges::copy(checks, checks_.begin() + long{slot} * v_);
  const Layout layout = rows_.layout;
  std::uint8_t* const row = rows_.of(slot);
  Column* const on_the_offer = rows_.on_the_offer.data();
  std::memset(row, 0, layout.bytes());
  std::memset(static_cast<void*>(on_the_offer), 0, layout.slots * sizeof(Column));
  rows_.offer = slot;
  of_the_offer_ = list_meetings(slot);
  for (const auto [own, other] : of_the_offer_) {
    toggle(row, layout, other);
    on_the_offer[slot_of(other)].bytes[line_of(own)] ^= mask_of(own);
  }
}

void Links::keep(std::span<Tracked> moments) {
  const int slot = std::exchange(rows_.offer, {}).value();
  const Layout layout = rows_.layout;
  for (const auto [own, other] : of_the_offer_) toggle(rows_.of(slot_of(other)), layout, own);
  for (Tracked& tracked : moments) {
    for (int line = 0; line < layout.lines; ++line)
      tracked.parities[layout.byte_of(slot, line)] = tracked.of_the_offer.bytes[line];
  }
  chain(slot);
}

void Links::remove(int slot) {
  Entry entry = entry_of(slot, 0);
  for (const int check : checks_of(slot)) unchain(entry++, check);
  for (const auto [own, other] : list_meetings(slot))
    toggle(rows_.of(slot_of(other)), rows_.layout, own);
}

void Links::move_entry(int slot, int index, int check, Tracked& tracked) {
  const Entry own = entry_of(slot, index);
  const Layout layout = rows_.layout;
  const auto meet_all = [&](int in_check) {
    for (Entry other = heads_[in_check]; other >= 0; other = nexts_[other]) {
      toggle(rows_.of(slot), layout, other);
      toggle(rows_.of(slot_of(other)), layout, own);
      toggle(tracked.parities.data(), layout, other, tracked.wrong.has(slot));
      toggle(tracked.parities.data(), layout, own, tracked.wrong.has(slot_of(other)));
    }
  };
  int& place = checks_[slot * v_ + index];
  unchain(own, place);
  meet_all(place);
  meet_all(check);
  place = check;
  nexts_[own] = std::exchange(heads_[check], own);
}

}  // namespace bfmax::annealing
