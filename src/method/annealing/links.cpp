#include "method/annealing/links.hpp"

#include <algorithm>

namespace bfmax::annealing {
namespace {

std::uint32_t edge(int check, int slot) {
  return static_cast<std::uint32_t>(check) << Links::slot_bits | slot;
}

void erase_from_back(std::vector<std::uint32_t>& edges, std::uint32_t unwanted) {
  auto found = edges.end() - 1;
  while (*found != unwanted) --found;
  *found = edges.back();
  edges.pop_back();
}

}  // namespace

void Links::link(int slot, int index, int check) {
  const int entry = slot * v_ + index;
  for (int other = heads_[check]; other >= 0; other = entries_[other].next) {
    edges_[slot].push_back(edge(check, entries_[other].slot));
    edges_[entries_[other].slot].push_back(edge(check, slot));
  }
  checks_[entry] = check;
  entries_[entry].next = heads_[check];
  heads_[check] = entry;
}

void Links::unlink(int slot, int index) {
  const int entry = slot * v_ + index;
  const int check = checks_[entry];
  for (int* place = &heads_[check]; *place >= 0;) {
    Entry& other = entries_[*place];
    if (*place == entry) {
      *place = other.next;
      continue;
    }
    erase_from_back(edges_[slot], edge(check, other.slot));
    erase_from_back(edges_[other.slot], edge(check, slot));
    place = &other.next;
  }
}

void Links::toggle(int check, Tracked& tracked) const {
  const int change = tracked.syndrome.test(check) ? -1 : 1;
  tracked.syndrome.flip(check);
  for (int entry = heads_[check]; entry >= 0; entry = entries_[entry].next) {
    std::int16_t& counter = tracked.counters[entries_[entry].slot];
    counter = static_cast<std::int16_t>(counter + change);
  }
}

void Links::flip(int slot, Tracked& tracked) const {
  std::uint64_t* const words = tracked.syndrome.words().data();
  std::int16_t* const counters = tracked.counters.data();
  for (const std::uint32_t shared : edges_[slot]) {
    const std::uint32_t check = shared >> slot_bits;
    std::int16_t& counter = counters[shared & ((1U << slot_bits) - 1)];
    counter = static_cast<std::int16_t>(counter + 1 - 2 * (words[check / 64] >> (check % 64) & 1));
  }
  for (const unsigned check : checks_of(slot))
    words[check / 64] ^= std::uint64_t{1} << (check % 64);
  counters[slot] = static_cast<std::int16_t>(v_ - counters[slot]);
  tracked.is_wrong[slot] ^= 1;
  tracked.wrong_bits += 2 * tracked.is_wrong[slot] - 1;
}

}  // namespace bfmax::annealing
