// The weights of the failures in a run of importance sampling.
#pragma once

#include <array>
#include <map>

#include "estimators/trials/trial_course.hpp"
#include "numeric/exact_sum.hpp"
#include "numeric/log_math.hpp"

namespace bfmax {

class Weights final : public Tally {
 public:
  explicit Weights(const Experiment& experiment);

  void add(const TrialSample& sample) override;
  void add(const Record& record) override;
  [[nodiscard]] std::string state() const override;

  /// In estimate.cpp.
  void estimate(FullMeasurement& result, double tail) const override;

 private:
  static constexpr std::size_t replicate_count = 5;

  /// The untilted planted trials of one overlap with a near-codeword.
  struct PlantedCount {
    std::uint64_t trials = 0;
    std::uint64_t failures = 0;
  };

  [[nodiscard]] ExactSum total() const;
  [[nodiscard]] std::optional<UnseenOverlap> weakest_unseen() const;
  [[nodiscard]] bool replicates_agree() const;
  [[nodiscard]] std::string find_doubt(const FullMeasurement& result, double log2_mean) const;

  CodeParameters code_;
  std::array<ExactSum, replicate_count> replicates_;  // by trial number modulo their count
  ExactSum squares_;
  ExactSum near_codewords_;
  double log2_largest_ = -infinity;
  std::map<int, PlantedCount> planted_;
};

}  // namespace bfmax
