// Failures, parted by the pass of the wrong flip that is one too many, and by how many of the first
// k + 1 wrong flips are repeats: of an error that had been corrected, or of an earlier wrong flip.
//
// A naming gives each of those flips a pass, and a bit: a suspect of its own, or for a repeat one
// of the errors and suspects. Different namings are disjoint events, so a stratum's part of the DFR
// is their number, times the chance that a uniform one is right.
#pragma once

#include <vector>

#include "code/random.hpp"
#include "experiment/experiment.hpp"

namespace bfmax::annealing {

struct Stratum {
  int first_pass = 0;  // in which that flip may fall
  int last_pass = 0;
  int repeats = 0;
};

/// "pass 3" or "the passes 1 to 14 with 2 repeats", counted from 1.
std::string describe(Stratum stratum);

class Namings {
 public:
  explicit Namings(const Experiment& experiment);

  /// How many bits each pass flips, spare ones included.
  [[nodiscard]] const std::vector<int>& sizes() const { return sizes_; }
  [[nodiscard]] int flips() const { return flips_; }

  /// Without repeats, one for each pass, or for each band of them if they are many. With repeats
  /// the bands are wider. None is empty. Journals name strata by their places here.
  [[nodiscard]] const std::vector<Stratum>& strata() const { return strata_; }

  [[nodiscard]] double log2_count(Stratum stratum) const;

  /// The pass of each flip, uniform among those that the stratum allows.
  [[nodiscard]] std::vector<int> draw_passes(Stratum stratum, RandomStream& random) const;

 private:
  void list_strata(int first_spare_pass);
  [[nodiscard]] double log2_passes(Stratum stratum) const;

  [[nodiscard]] double log2_ending(int pass, int count, int in_it) const;

  int t_;
  int correct_bits_;
  int flips_;
  std::vector<int> sizes_;
  // [p][m]: the coefficient of x^m in the product of sum_{j <= size} x^j / j! over the passes under
  // p.
  std::vector<std::vector<double>> log2_ways_;
  std::vector<Stratum> strata_;
};

}  // namespace bfmax::annealing
