// How far a naming is from being what the decoder does.
//
// Decode on the tracked bits alone, and force each suspect into its pass, beside the best of the
// bits that are wrong. A bit's score is its counter plus its tie-break, which is under 1 and breaks
// the ties. The energy adds up how far each suspect lies under the best wrong bit that is left out
// of its pass, and how far it lies over the worst one that is flipped in an earlier pass. If the
// decoder makes the named flips, the energy is 0.
//
// A repeat whose bit is still wrong adds how near that came to being put right. A fixed penalty
// would pin the bit to the cut, where any move of an error could push it over.
//
// The last flip gets a discount if its pass is a late one. Its term is large, and changes much with
// the order of the errors, so in full it would freeze a run before the other flips are in
// place.
//
// With a closing pass, no group flips a suspect back. In that pass the right bit adds how far it
// lies under the lowest wrong one.
#pragma once

#include <span>

#include "bfmax/code.hpp"
#include "estimators/annealing/kernels/ranking.hpp"

namespace bfmax::annealing {

inline constexpr double counters_in_a_unit =
    1.0 / (1 << tie_break_bits);  // of a score or an energy

/// The last flip's, by pass.
std::vector<double> discounts_of(const CodeParameters& code, std::span<const int> sizes);

/// What the energy of one stratum depends on, besides the state.
struct Rules {
  std::vector<int> sizes;         // by pass
  std::vector<double> discounts;  // likewise
  bool has_closing_pass = false;
  bool ends_in_it =
      false;  // its right bit is then the flip that is named there, or else any corrected error
};

struct NamedFlip {
  int slot = 0;
  int pass = 0;
  bool is_repeat = false;
  int follows = -1;  // for a repeat of a suspect: that one's first flip, which must be earlier
};

/// A slot's tie-break in a pass is values[pass * stride + places[slot]].
struct TieBreaks {
  std::vector<int> values;
  std::vector<int> places;
  int stride = 0;

  [[nodiscard]] int of(int slot, int pass) const { return values[pass * stride + places[slot]]; }
};

/// It remembers the passes of the last decoding that was kept, from which a like one follows by few
/// flips.
class EnergyMeter {
 public:
  /// No bit is wrong at first.
  EnergyMeter(const CodeParameters& code, Rules rules, Layout layout);

  /// What a proposal changes, besides the tie-breaks and the naming.
  struct Change {
    std::span<const int> toggled;  // slots that become wrong or right
    bool has_moved_entries = false;
  };

  /// Once it passes `limit`, any value above that is returned.
  long measure(const Rows& rows, Change change, const TieBreaks& tie_breaks,
               std::span<const NamedFlip> flips, long limit);

  /// The decoding that was measured last, to its end, takes the place of the one before.
  void keep();

  /// The first is the start. Whoever changes the links must mend it, or all if a bit is kept.
  [[nodiscard]] std::span<Tracked> moments() { return std::span(kept_).first(passes_kept_); }

 private:
  // One whose flips the ranking has just made.
  struct Pass {
    const Tracked* start = nullptr;
    std::span<const int> named;
    PassTieBreaks tie_breaks;
    long best_left = 0;
    bool has_right_flips = false;
  };

  [[nodiscard]] long score_if_right(int slot, PassTieBreaks tie_breaks) const {
    return long{ranking_.loads[slot]} << tie_break_bits |
           tie_breaks.values[tie_breaks.places[slot]];
  }
  [[nodiscard]] long score_if_wrong(int slot, PassTieBreaks tie_breaks) const {
    return long{v_ - ranking_.loads[slot]} << tie_break_bits |
           tie_breaks.values[tie_breaks.places[slot]];
  }
  void sort(std::span<const NamedFlip> flips);
  long force(std::span<const NamedFlip> flips, std::span<const int> named);
  [[nodiscard]] long worst_flipped(const Pass& pass) const;
  [[nodiscard]] long closing_lack(std::span<const NamedFlip> flips, std::span<const int> named,
                                  PassTieBreaks tie_breaks) const;
  long flip_errors(int pass, int taken, int wrong_bits, PassTieBreaks tie_breaks);
  long excess_of(std::span<const NamedFlip> flips, std::span<const int> later, const Pass& pass);

  int v_;
  long largest_penalty_;
  Rules rules_;
  std::vector<int> cuts_;  // by pass: one that was right lately
  // By pass. Those after the last share its place.
  std::vector<Tracked> kept_;
  std::vector<Tracked> tried_;
  int passes_kept_ = 1;
  int passes_tried_ = 0;
  int errors_kept_ = 0;
  int errors_tried_ = 0;
  Ranking ranking_;
  std::vector<int> order_;       // of the flips, by pass
  std::vector<long> penalties_;  // by flip, if it cannot be a wrong one
  std::vector<int> forced_;      // the slots of a pass's flips that can be wrong ones
  SlotSet spent_;                // those of all passes so far, if the groups flip none back
};

}  // namespace bfmax::annealing
