// The decoders, on any sparse parity-check matrix. They are not hardened against side channels.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "bfmax/common.hpp"

namespace bfmax {

/// A binary matrix. A vector is given by its support: the positions of its ones, from 0.
class BFMAX_API SparseMatrix {
 public:
  /// Throws if a column holds a position twice or one outside [0, rows).
  SparseMatrix(int rows, std::vector<std::vector<int>> columns);

  [[nodiscard]] int rows() const { return static_cast<int>(rows_.size()); }
  [[nodiscard]] int columns() const { return static_cast<int>(columns_.size()); }
  /// Sorted supports.
  [[nodiscard]] std::span<const int> row(int index) const { return rows_.at(index); }
  [[nodiscard]] std::span<const int> column(int index) const { return columns_.at(index); }

  /// The sum of the columns named by `error`.
  [[nodiscard]] std::vector<int> syndrome(std::span<const int> error) const;

 private:
  std::vector<std::vector<int>> rows_;
  std::vector<std::vector<int>> columns_;
};

struct Decoding {
  bool syndrome_cleared = false;
  std::vector<int> error;  ///< sorted support of the estimate
  int iterations = 0;      ///< those that were run
};

/// BF-Max: each iteration flips one bit with the largest counter. Ties are broken uniformly, as a
/// function of `tie_seed`. Algorithm 2 of Baldelli et al., arXiv 2506.09689.
BFMAX_API Decoding decode_bfmax(const SparseMatrix& matrix, std::span<const int> syndrome,
                                int max_iterations, std::uint64_t tie_seed = 0);

/// Out-of-place bit flipping: iteration i flips every bit whose counter reaches thresholds[i].
/// Algorithm 1 of the same paper.
BFMAX_API Decoding decode_bit_flipping(const SparseMatrix& matrix, std::span<const int> syndrome,
                                       std::span<const int> thresholds);

}  // namespace bfmax
