// The two decoders of Baldelli et al. (arXiv 2506.09689) as printed, with two corrections: the
// loops run while the syndrome is not zero AND iterations remain, and only a greater counter
// restarts the list of maxima. `Matrix` is a SparseMatrix or a Key.
#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

#include "bfmax/decoder.hpp"
#include "code/key.hpp"
#include "decoder/tie_break.hpp"
#include "support/monitor.hpp"

namespace bfmax {

template <typename Matrix>
class ReferenceDecoder {
 public:
  /// The matrix must outlive the decoder, and may change between decodings.
  explicit ReferenceDecoder(const Matrix& matrix)
      : matrix_(&matrix),
        syndrome_(matrix.rows()),
        counters_(matrix.columns()),
        estimate_(matrix.columns()) {}

  void start_from_syndrome(std::span<const int> checks) {
    reset();
    for (const int check : checks) toggle(check);
  }

  void start_from_error(std::span<const int> error) {
    reset();
    for (const int bit : error) for_each_check(*matrix_, bit, [&](int check) { toggle(check); });
  }

  /// Algorithm 2. Returns the iterations run.
  int run_bfmax(int max_iterations, std::uint64_t tie_seed) {
    compute_counters();
    int step = 0;
    for (; weight_ > 0 && step < max_iterations; ++step) {
      checkpoint();
      const int chosen = largest_counter(TieBreak(tie_seed, step));
      estimate_[chosen] ^= 1;
      for_each_check(*matrix_, chosen, [&](int check) {
        const int change = toggle(check);
        for_each_bit(*matrix_, check, [&](int bit) { counters_[bit] += change; });
      });
    }
    return step;
  }

  /// Algorithm 1. Returns the iterations run.
  int run_bit_flipping(std::span<const int> thresholds) {
    int iteration = 0;
    for (; weight_ > 0 && iteration < std::ssize(thresholds); ++iteration) {
      checkpoint();
      compute_counters();
      for (int bit = 0; bit < std::ssize(counters_); ++bit) {
        if (counters_[bit] < thresholds[iteration]) continue;
        checkpoint();
        estimate_[bit] ^= 1;
        for_each_check(*matrix_, bit, [&](int check) { toggle(check); });
      }
    }
    return iteration;
  }

  /// Whether the estimate is this very error, which a zero syndrome alone does not show.
  [[nodiscard]] bool recovered(std::span<const int> error) const {
    return std::ranges::count(estimate_, 1) == std::ssize(error) &&
           std::ranges::all_of(error, [&](int bit) { return estimate_[bit] == 1; });
  }

  [[nodiscard]] Decoding result(int iterations) const {
    Decoding decoding{.syndrome_cleared = weight_ == 0, .iterations = iterations};
    for (int bit = 0; bit < std::ssize(estimate_); ++bit) {
      if (estimate_[bit] == 1) decoding.error.push_back(bit);
    }
    return decoding;
  }

 private:
  void reset() {
    std::ranges::fill(syndrome_, 0);
    std::ranges::fill(estimate_, 0);
    weight_ = 0;
  }

  int toggle(int check) {
    syndrome_[check] ^= 1;
    const int change = 2 * syndrome_[check] - 1;
    weight_ += change;
    return change;
  }

  void compute_counters() {
    for (int bit = 0; bit < std::ssize(counters_); ++bit) {
      int unsatisfied = 0;
      if (bit % 4096 == 4095) checkpoint();
      for_each_check(*matrix_, bit, [&](int check) { unsatisfied += syndrome_[check]; });
      counters_[bit] = unsatisfied;
    }
  }

  [[nodiscard]] int largest_counter(TieBreak ties) const {
    int chosen = 0;
    int largest = counters_[0];
    for (int bit = 1; bit < std::ssize(counters_); ++bit) {
      if (counters_[bit] < largest) continue;
      if (counters_[bit] > largest || ties.rank(bit) < ties.rank(chosen)) chosen = bit;
      largest = counters_[bit];
    }
    return chosen;
  }

  const Matrix* matrix_;
  std::vector<std::uint8_t> syndrome_;
  std::vector<int> counters_;
  std::vector<std::uint8_t> estimate_;
  int weight_ = 0;
};

}  // namespace bfmax
