// Failures, parted by the pass of the wrong flip that is one too many, and by how many of the first
// k + 1 wrong flips are repeats: of an error that had been corrected, or of an earlier wrong flip.
//
// A naming gives each of those flips a pass, and a bit: a suspect of its own, or for a repeat one
// of the errors and suspects. Different namings are disjoint events, so a stratum's part of the DFR
// is their number, times the chance that a uniform one is right.
//
// With a closing pass the groups repeat nothing, and there are further failures: after k wrong
// flips or fewer, a right bit outranks a wrong one in that pass. The best such bit is a suspect, or
// as a repeat any of the corrected errors.
#pragma once

#include <algorithm>
#include <vector>

#include "code/random.hpp"
#include "experiment/experiment.hpp"

namespace bfmax::annealing {

struct Stratum {
  int first_pass = 0;  // in which that flip may fall
  int last_pass = 0;
  int repeats = 0;
  int wrong_flips = 0;  // in the groups, if the closing pass makes the fatal one

  [[nodiscard]] bool is_closing() const { return wrong_flips > 0; }
  friend auto operator<=>(const Stratum&, const Stratum&) = default;
};

/// "pass 3" or "the passes 1 to 14 with 2 repeats", counted from 1; or "the closing pass after 4
/// wrong flips".
std::string describe(Stratum stratum);

class Namings {
 public:
  explicit Namings(const Experiment& experiment);

  /// How many bits each pass flips, spare ones included.
  [[nodiscard]] const std::vector<int>& sizes() const { return sizes_; }
  [[nodiscard]] bool has_closing_pass() const { return has_closing_pass_; }

  /// k + 1.
  [[nodiscard]] int flips() const { return flips_; }

  /// Those of a naming of the stratum that fall in the groups.
  [[nodiscard]] int wrong_flips(Stratum stratum) const {
    return stratum.is_closing() ? stratum.wrong_flips : flips_;
  }

  /// Those that a naming of the stratum gives a pass, and those of them that are not repeats.
  [[nodiscard]] int flips(Stratum stratum) const {
    return stratum.is_closing() ? suspects(stratum) : flips_;
  }
  [[nodiscard]] int suspects(Stratum stratum) const {
    return (stratum.is_closing() ? stratum.wrong_flips + 1 : flips_) - stratum.repeats;
  }

  /// Without repeats, one for each pass, or for each band of them if they are many. With repeats
  /// the bands are wider. None is empty. Journals name strata by their places here.
  [[nodiscard]] const std::vector<Stratum>& strata() const { return strata_; }

  [[nodiscard]] double log2_count(Stratum stratum) const;

  /// The pass of each flip, uniform among those that the stratum allows. One in the closing pass
  /// comes last.
  [[nodiscard]] std::vector<int> draw_passes(Stratum stratum, RandomStream& random) const;

  /// Whether the stratum allows these passes, where it did before one of the flips went to `pass`.
  [[nodiscard]] bool allows(Stratum stratum, const auto& passes, int pass) const {
    return pass >= 0 && pass <= stratum.last_pass - (stratum.is_closing() ? 1 : 0) &&
           std::ranges::count(passes, pass) <= sizes_[pass] &&
           (stratum.is_closing() || std::ranges::max(passes) >= stratum.first_pass);
  }

 private:
  void list_strata(int first_spare_pass);
  void list_closing_strata();
  [[nodiscard]] double log2_passes(Stratum stratum) const;
  [[nodiscard]] double log2_ending(int pass, int count, int in_it) const;

  int t_;
  int correct_bits_;
  bool has_closing_pass_;
  int flips_;
  std::vector<int> sizes_;
  // [p][m]: the coefficient of x^m in the product of sum_{j <= size} x^j / j! over the passes under
  // p.
  std::vector<std::vector<double>> log2_ways_;
  std::vector<Stratum> strata_;
};

}  // namespace bfmax::annealing
