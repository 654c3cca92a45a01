#include "method/annealing/links.hpp"

#include <algorithm>
#include <utility>

namespace bfmax::annealing {
namespace {

constexpr int index_bits = 8;

int padded(int slots) {
  return (slots + slot_padding - 1) / slot_padding * slot_padding;
}

int entry_of(int slot, int index) {
  return slot << index_bits | index;
}

int slot_of(int entry) {
  return entry >> index_bits;
}

int index_of(int entry) {
  return entry & ((1 << index_bits) - 1);
}

// `mask` is all ones to toggle the entry, or 0 to leave it.
void toggle(std::uint8_t* planes, std::uint32_t edge, std::uint32_t mask = ~0U) {
  planes[edge >> 8] ^= static_cast<std::uint8_t>(edge & mask);
}

}  // namespace

Tracked::Tracked(int slots, int v)
    : planes(std::size_t{1} * padded(slots) * ((v + 7) / 8)), marks(padded(slots), right_mark) {}

Links::Links(int checks, int slots, int v)
    : v_(v),
      stride_(padded(slots)),
      checks_(std::size_t{1} * slots * v),
      heads_(checks, -1),
      nexts_(entry_of(slots, 0)),

      degrees_(slots),
      meetings_(checks_.size() + 1) {
  for (int index = 0; index < v; ++index)
    first_edges_.push_back(static_cast<Edge>(index / 8 * stride_) << 8 | 1U << index % 8);
}

inline Links::Edge Links::edge_to(Entry entry) const {
  return first_edges_[index_of(entry)] + (slot_of(entry) << 8);
}

// Goes along all of the slot's chains together, since a branch for each would be mispredicted.
void Links::list_meetings(int slot) {
  Meeting* const meetings = meetings_.data();
  int count = 0;
  Entry own = entry_of(slot, 0);
  for (const int check : checks_of(slot)) {
    const Entry head = heads_[check];
    meetings[count] = {own++, head};
    count += head >= 0 ? 1 : 0;
  }
  for (int i = 0; i < count; ++i) {
    const Entry next = nexts_[meetings[i].other];
    meetings[count] = {meetings[i].own, next};
    count += next >= 0 ? 1 : 0;
  }
  met_ = count;
}

// Leaves every slot room for `more` edges.
void Links::make_room(int more) {
  if (highest_degree_ + more <= room_) return;
  const int room = (highest_degree_ + more) * 5 / 4;
  std::vector<Edge> edges(room * degrees_.size());
  for (std::size_t slot = 0; slot < degrees_.size(); ++slot)
    std::copy_n(edges_of(static_cast<int>(slot)), degrees_[slot], edges.data() + slot * room);
  room_ = room;
  edges_ = std::move(edges);
}

void Links::add_edge(int slot, Edge edge) {
  make_room(1);
  edges_of(slot)[degrees_[slot]++] = edge;
  highest_degree_ = std::max(highest_degree_, degrees_[slot]);
}

void Links::erase_edge(int slot, Edge edge) {
  Edge* const edges = edges_of(slot);
  *std::find(edges, edges + degrees_[slot], edge) = edges[degrees_[slot] - 1];
  --degrees_[slot];
}

void Links::unchain(Entry entry, int check) {
  Entry* place = &heads_[check];
  while (*place != entry) place = &nexts_[*place];
  *place = nexts_[entry];
}

void Links::offer(int slot, std::span<const int> checks, Tracked& tracked) {
  std::ranges::copy(checks, checks_.begin() + long{slot} * v_);
  list_meetings(slot);
  make_room(met_);
  // Copies, since a store of a byte could change any member.
  std::uint8_t* const planes = tracked.planes.data();
  const std::uint8_t* const marks = tracked.marks.data();
  const Edge* const first_edges = first_edges_.data();
  Edge* const edges = edges_.data();
  int* const degrees = degrees_.data();
  const long room = room_;
  for (std::size_t i = slot; i < tracked.planes.size(); i += stride_) planes[i] = 0;
  Edge* own_edge = edges_of(slot);
  degrees[slot] = met_;
  for (const auto [own, other] : std::span(meetings_).first(met_)) {
    const int partner = slot_of(other);
    const Edge back = first_edges[index_of(own)] + (slot << 8);
    *own_edge++ = first_edges[index_of(other)] + (partner << 8);
    edges[partner * room + degrees[partner]++] = back;
    toggle(planes, back, ~marks[partner]);
  }
}

void Links::keep(int slot) {
  highest_degree_ = std::ranges::max(degrees_);
  Entry own = entry_of(slot, 0);
  for (const int check : checks_of(slot)) {
    nexts_[own] = heads_[check];
    heads_[check] = own++;
  }
}

void Links::withdraw(int slot) {
  for (const Meeting& meeting : std::span(meetings_).first(met_))
    --degrees_[slot_of(meeting.other)];
  degrees_[slot] = 0;
}

void Links::remove(int slot) {
  Entry entry = entry_of(slot, 0);
  for (const int check : checks_of(slot)) unchain(entry++, check);
  list_meetings(slot);
  for (const auto [own, other] : std::span(meetings_).first(met_))
    erase_edge(slot_of(other), edge_to(own));
  degrees_[slot] = 0;
}

void Links::move_entry(int slot, int index, int check, Tracked& tracked) {
  const Entry own = entry_of(slot, index);
  const auto meet = [&](Entry other) {
    toggle(tracked.planes.data(), edge_to(own), ~tracked.marks[slot_of(other)]);
    toggle(tracked.planes.data(), edge_to(other), ~tracked.marks[slot]);
  };
  int& place = checks_[slot * v_ + index];
  unchain(own, place);
  for (Entry other = heads_[place]; other >= 0; other = nexts_[other]) {
    meet(other);
    erase_edge(slot, edge_to(other));
    erase_edge(slot_of(other), edge_to(own));
  }
  place = check;
  for (Entry other = heads_[place]; other >= 0; other = nexts_[other]) {
    meet(other);
    add_edge(slot, edge_to(other));
    add_edge(slot_of(other), edge_to(own));
  }
  nexts_[own] = std::exchange(heads_[place], own);
}

void Links::flip(std::span<const int> slots, Tracked& tracked) const {
  std::uint8_t* const planes = tracked.planes.data();
  for (const int slot : slots) {
    const Edge* const edges = edges_.data() + long{slot} * room_;
    const int degree = degrees_[slot];
#pragma GCC unroll 8
    for (int i = 0; i < degree; ++i) toggle(planes, edges[i]);
    tracked.marks[slot] ^= right_mark;
    tracked.wrong_bits += tracked.is_wrong(slot) ? 1 : -1;
  }
}

}  // namespace bfmax::annealing
