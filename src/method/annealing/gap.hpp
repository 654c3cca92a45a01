// How far a naming is from being what the decoder does.
//
// Decode on the tracked bits alone, and force each suspect into its pass, beside the best of the
// bits that are wrong. A bit's score is its counter plus its luck, which is under 1 and breaks the
// ties. The gap adds up how far each suspect lies under the best wrong bit that is left out of its
// pass, and how far it lies over the worst one that is flipped in an earlier pass. If the decoder
// makes the named flips, the gap is 0.
#pragma once

#include "bfmax/code.hpp"
#include "method/annealing/links.hpp"

namespace bfmax::annealing {

inline constexpr double counters_in_a_unit = 1.0 / (1 << luck_bits);  // of a score or a gap

struct NamedFlip {
  int slot = 0;
  int pass = 0;
  int follows = -1;  // for a repeat of a suspect: that one's first flip, which must be earlier
};

/// A slot's luck in a pass is values[pass * stride + places[slot]].
struct Lucks {
  std::vector<int> values;
  std::vector<int> places;
  int stride = 0;

  [[nodiscard]] int of(int slot, int pass) const { return values[pass * stride + places[slot]]; }
};

class GapMeter {
 public:
  GapMeter(const CodeParameters& code, std::vector<int> sizes, int slots);

  /// Once it passes `limit`, any value above that is returned.
  long measure(const Links& links, const Tracked& first, const Lucks& lucks,
               std::span<const NamedFlip> flips, long limit);

 private:
  [[nodiscard]] long score_if_right(int slot, int pass, const Lucks& lucks) const {
    return long{loads_[slot]} << luck_bits | lucks.of(slot, pass);
  }
  [[nodiscard]] long score_if_wrong(int slot, int pass, const Lucks& lucks) const {
    return long{v_ - loads_[slot]} << luck_bits | lucks.of(slot, pass);
  }
  void force(std::span<const NamedFlip> flips, int pass);

  int v_;
  long penalty_;  // for a flip that cannot be a wrong one
  std::vector<int> sizes_;
  std::vector<int> cuts_;  // by pass: one that was right lately
  Tracked now_;
  std::vector<std::uint8_t> loads_;
  std::vector<int> best_;
  std::vector<std::uint32_t> ties_;
  std::vector<int> named_;   // the slots of a pass's flips
  std::vector<int> forced_;  // those that can be wrong flips
};

}  // namespace bfmax::annealing
