// Which tracked bits share a check, so that a flip can reach their counters. Each bit has a slot.
#pragma once

#include <memory>
#include <span>
#include <vector>

#include "code/bit_vector.hpp"
#include "code/key.hpp"

namespace bfmax {

/// A syndrome, and the tracked bits' counters in it.
struct Parities {
  BitVector syndrome;
  int weight = 0;
  AlignedVector<std::int16_t> counters;  // by slot
};

class SlotLinks {
 public:
  virtual ~SlotLinks() = default;

  /// These bits take the slots from 0 on. The key must stay as it is until the next start.
  virtual void start(const Key& key, std::span<const int> bits) = 0;

  /// Takes the place of `start` if that is quicker, as when the key and the bits differ little from
  /// those of the last start. Then it also turns the parities of those bits into the new ones'.
  virtual bool mend(const Key& /*key*/, std::span<const int> /*bits*/, Parities& /*parities*/) {
    return false;
  }

  /// The last of `bits` is new.
  virtual void add(const Key& key, std::span<const int> bits) = 0;

  /// Updates the other slots' counters, given the syndrome after a flip of `slot`. Its own counter
  /// is left with any value.
  virtual void spread(int slot, const BitVector& syndrome, std::span<std::int16_t> counters) = 0;

  /// Appends the slots of a check.
  virtual void slots_of(int check, std::vector<int>& slots) const = 0;
};

/// These allocate again only if more than `slots` bits are tracked.
/// A bit for each check and slot: the quicker, while it fits the cache and is not too sparse.
std::unique_ptr<SlotLinks> make_slot_table(const CodeParameters& code, int slots);
/// A ring of entries for each check, in O(r + slots * v) memory.
std::unique_ptr<SlotLinks> make_slot_rings(const CodeParameters& code, int slots);

/// For each slot, a list of the checks that it shares and with whom: slow to start, but quick to
/// mend and to flip. It allocates as the lists grow.
std::unique_ptr<SlotLinks> make_slot_pairs(const CodeParameters& code, int slots);

}  // namespace bfmax
