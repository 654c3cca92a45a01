// The checks that a few tracked bits share, kept so that one entry or one bit can move at little
// cost.
#pragma once

#include <span>
#include <vector>

#include "estimators/annealing/tracked.hpp"

namespace bfmax::annealing {

class Links {
 public:
  Links(int checks, int slots, int v);

  [[nodiscard]] const Rows& rows() const { return rows_; }
  [[nodiscard]] std::span<const int> checks_of(int slot) const {
    return std::span(checks_).subspan(std::size_t{1} * slot * v_, v_);
  }

  /// Puts a bit into a slot that has never held one.
  void add(int slot, std::span<const int> checks);

  /// Puts a bit into an empty slot. It must be kept or withdrawn before any other change. Most are
  /// withdrawn, so the other bits' rows are left alone until then.
  void offer(int slot, std::span<const int> checks);
  void withdraw() { rows_.offer.reset(); }
  void keep(std::span<Tracked> moments);

  /// Empties the slot of a right bit.
  void remove(int slot);
  void move_entry(int slot, int index, int check, Tracked& tracked);

 private:
  using Entry = int;  // a slot, above the bits of an index

  struct Meeting {
    Entry own = 0;
    Entry other = 0;
  };

  std::span<const Meeting> list_meetings(int slot);
  void chain(int slot);
  void unchain(Entry entry, int check);

  int v_;
  std::vector<int> checks_;   // by slot and index
  std::vector<Entry> heads_;  // by check; -1 ends a chain
  std::vector<Entry> nexts_;  // by entry
  Rows rows_;
  std::vector<Meeting> meetings_;
  std::span<const Meeting> of_the_offer_;
};

}  // namespace bfmax::annealing
