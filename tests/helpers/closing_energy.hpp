// The energy with a closing pass, as energy.cpp defines it, on at most 64 checks and 64
// bits.
#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <span>
#include <vector>

#include "estimators/annealing/strata.hpp"
#include "numeric/log_math.hpp"

namespace bfmax::test {

/// The errors come first, and then the suspects.
struct TrackedBits {
  std::vector<std::uint64_t> columns;
  std::vector<double> tie_breaks;
  std::vector<int> passes;  // of the suspects
};

class ClosingEnergy {
 public:
  ClosingEnergy(const TrackedBits& bits, std::span<const int> groups, annealing::Stratum stratum)
      : bits_(&bits),
        t_(static_cast<int>(bits.columns.size() - bits.passes.size())),
        wrong_((std::uint64_t{1} << t_) - 1) {
    const int last =
        stratum.is_closing() ? static_cast<int>(groups.size()) - 1 : std::ranges::max(bits.passes);
    for (int pass = 0; pass <= last; ++pass) run_group(pass, groups[pass]);
    if (stratum.is_closing()) close(stratum.repeats > 0);
  }

  [[nodiscard]] double value() const { return energy_; }

 private:
  [[nodiscard]] int count() const { return static_cast<int>(bits_->columns.size()); }
  [[nodiscard]] bool is_wrong(int bit) const { return (wrong_ >> bit & 1) != 0; }
  [[nodiscard]] double score(int bit) const {
    return std::popcount(syndrome_ & bits_->columns[bit]) + bits_->tie_breaks[bit];
  }

  void take_the_syndrome() {
    syndrome_ = 0;
    for (int bit = 0; bit < count(); ++bit) syndrome_ ^= is_wrong(bit) ? bits_->columns[bit] : 0;
  }

  [[nodiscard]] int best_error() const {
    int best = -1;
    for (int bit = 0; bit < t_; ++bit)
      best = is_wrong(bit) && (best < 0 || score(bit) > score(best)) ? bit : best;
    return best;
  }

  void run_group(int pass, int size) {
    take_the_syndrome();
    double worst = infinity;
    for (long left = size - std::ranges::count(bits_->passes, pass); left > 0; --left) {
      worst = score(best_error());
      wrong_ ^= std::uint64_t{1} << best_error();
    }
    for (int bit = t_; bit < count(); ++bit) {
      if (bits_->passes[bit - t_] > pass) energy_ += std::max(0.0, score(bit) - worst);
      if (bits_->passes[bit - t_] != pass) continue;
      energy_ += std::max(0.0, score(best_error()) - score(bit));
      wrong_ ^= std::uint64_t{1} << bit;
    }
  }

  void close(bool with_a_corrected_error) {
    take_the_syndrome();
    double lowest = infinity;
    double best = 0;
    for (int bit = 0; bit < count(); ++bit) {
      if (is_wrong(bit)) lowest = std::min(lowest, score(bit));
      if (!is_wrong(bit) && (bit < t_) == with_a_corrected_error) best = std::max(best, score(bit));
    }
    energy_ += std::max(0.0, lowest - best);
  }

  const TrackedBits* bits_;
  int t_;
  std::uint64_t wrong_;
  std::uint64_t syndrome_ = 0;
  double energy_ = 0;
};

}  // namespace bfmax::test
