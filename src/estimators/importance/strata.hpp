// Every failure belongs to exactly one stratum, and each stratum has its own proposal.
//
// Let j be the first bit that is wrongly flipped, S the errors that are left then, and x its
// counter. The overlap of a set of errors is its largest with any of the v near-codewords through
// j. tilted_strata.cpp derives the weights.
#pragma once

#include <optional>
#include <vector>

#include "code/near_codewords.hpp"
#include "code/sampling.hpp"
#include "decoder/bfmax/tuned_bfmax.hpp"
#include "estimators/importance/early_errors.hpp"
#include "estimators/importance/guided_ties.hpp"
#include "estimators/importance/tilted_error.hpp"
#include "estimators/importance/tilted_key.hpp"
#include "estimators/importance/weighted_choice.hpp"

namespace bfmax {

struct Stratum {
  enum class Kind {
    stray,           // there is no j, or j is an error bit that had been corrected
    planted,         // the whole error has this overlap, which is at least `least_untilted`
    late,            // otherwise: more than `most_early` errors are corrected before j
    tilted,          // otherwise: x meets the range, and S has an overlap under `least_planted`
    tilted_planted,  // likewise, but S has this overlap
    counted,         // no stratum, but all of them at once: plain trials, for `counted_part`
  };

  Kind kind = Kind::stray;
  int overlap = 0;
  const CounterRange* range = nullptr;
};

struct RareSetting {
  CodeParameters code;
  std::optional<Key> fixed_key;
  int least_planted = 0;
  int least_untilted = 0;
  int most_early = 0;
  /// Plain trials and the strata each estimate the whole DFR. This is the weight of the former in
  /// their mean.
  double counted_part = 0;
};

/// log2 of the expected number of pairs of a correct bit and a near-codeword through it that the
/// error meets in exactly `overlap` places.
double log2_planted_pairs(const CodeParameters& code, int overlap);

/// The plain trials in one counted sample, which then costs about as much as the others.
inline constexpr int counted_draws = 48;

class StratumSampler {
 public:
  struct Input {
    std::vector<int> supports;
    std::vector<int> error;
    std::optional<std::uint64_t> tie_seed;  // none where the ties were steered
  };

  explicit StratumSampler(const RareSetting& setting);

  /// Draws a key and an error, and runs the real decoder. Returns log2 of an unbiased estimate of
  /// the stratum's part of the DFR, or nothing where that estimate is zero.
  std::optional<double> sample(RandomStream& random, const Stratum& stratum);

  /// After a sample that is not zero: a decoding that failed.
  [[nodiscard]] Input input() const { return {key_.supports, error_, tie_seed_}; }
  /// Likewise: whether it is traced to a near-codeword.
  [[nodiscard]] bool near_codeword() const { return near_codeword_; }

 private:
  std::optional<double> sample_stray(RandomStream& random);
  std::optional<double> sample_planted(RandomStream& random, int overlap);
  std::optional<double> sample_tilted(RandomStream& random, const Stratum& stratum);
  std::optional<double> sample_late(RandomStream& random, const CounterRange& range);
  std::optional<double> sample_counted(RandomStream& random);
  std::optional<double> sample_stratum(RandomStream& random, const Stratum& stratum);
  bool belongs_to_near_codeword(std::optional<int> first_wrong_flip);
  Selection draw_early_count(RandomStream& random, const Stratum& stratum);
  void plant_through_suspect(RandomStream& random, int block, int overlap);
  std::optional<double> draw_ending(RandomStream& random, int suspect);
  template <typename Draw>
  std::optional<double> average(int draws, const Draw& draw);
  [[nodiscard]] bool in_error(int bit) const;
  Overlap overlap_through(int bit, std::span<const int> errors);

  RareSetting setting_;
  CodeParameters code_;
  Key key_;
  std::vector<int> error_;
  std::optional<std::uint64_t> tie_seed_;
  bool near_codeword_ = false;
  Sampler sampler_;
  TiltedKey tilted_key_;
  TiltedError tilted_;
  EarlyErrors early_;
  GuidedTies ties_;
  TunedBfMax decoder_;
  BitVector marked_checks_;
  std::vector<int> bits_;
  std::vector<double> weights_;
};

}  // namespace bfmax
