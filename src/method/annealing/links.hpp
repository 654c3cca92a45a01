// The checks that a few tracked bits share. Each bit has a slot, with an entry for each of its
// checks, so that one entry or one bit can move at little cost. A flip touches only the entries
// that share a check with it.
#pragma once

#include <span>
#include <vector>

#include "method/annealing/kernels/ranking.hpp"

namespace bfmax::annealing {

/// Which tracked bits are wrong, and for each entry the parity of the other wrong bits in its
/// check.
struct Tracked {
  std::vector<std::uint8_t> planes;  // as `Ranking` reads these two
  std::vector<std::uint8_t> marks;
  int wrong_bits = 0;

  Tracked(int slots, int v);

  [[nodiscard]] bool is_wrong(int slot) const { return marks[slot] == 0; }
};

class Links {
 public:
  Links(int checks, int slots, int v);

  [[nodiscard]] std::span<const int> checks_of(int slot) const {
    return std::span(checks_).subspan(std::size_t{1} * slot * v_, v_);
  }

  /// Puts a right bit into an empty slot. It must be kept or withdrawn before any other change.
  void offer(int slot, std::span<const int> checks, Tracked& tracked);
  void keep(int slot);
  void withdraw(int slot);

  /// Empties the slot of a right bit.
  void remove(int slot);
  void move_entry(int slot, int index, int check, Tracked& tracked);

  void flip(std::span<const int> slots, Tracked& tracked) const;

 private:
  using Entry = int;           // a slot, above 8 bits for the index of a check
  using Edge = std::uint32_t;  // to an entry: its byte in the planes, above 8 bits for its mask

  struct Meeting {
    Entry own = 0;
    Entry other = 0;
  };

  [[nodiscard]] Edge edge_to(Entry entry) const;
  [[nodiscard]] Edge* edges_of(int slot) { return edges_.data() + long{slot} * room_; }
  void list_meetings(int slot);
  void add_edge(int slot, Edge edge);
  void make_room(int more);
  void erase_edge(int slot, Edge edge);
  void unchain(Entry entry, int check);

  int v_;
  int stride_;                     // of the planes
  std::vector<int> checks_;        // by slot and index
  std::vector<Entry> heads_;       // by check; -1 ends a chain
  std::vector<Entry> nexts_;       // by entry
  std::vector<Edge> first_edges_;  // to the entries of slot 0
  int room_ = 0;                   // for the edges of a slot
  std::vector<Edge> edges_;        // from each slot to the entries that share a check with it
  std::vector<int> degrees_;       // by slot
  int highest_degree_ = 0;         // or more
  std::vector<Meeting> meetings_;
  int met_ = 0;  // how many of those are in use
};

}  // namespace bfmax::annealing
