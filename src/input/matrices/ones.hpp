// A parity-check matrix, entry by entry.
#pragma once

#include "bfmax/decoder.hpp"
#include "input/remarks.hpp"

namespace bfmax {

class Ones {
 public:
  /// A matrix with more rows than columns is transposed, and says so.
  Ones(int rows, int columns, Remarks& remarks);

  /// Both count from 0. Throws unless the place is in the matrix and the value is 0 or 1.
  void add(long row, long column, double value);

  /// Throws if an entry was added twice.
  SparseMatrix matrix() &&;

 private:
  int rows_;
  int columns_;
  std::vector<std::vector<int>> lists_;  // one for each bit
};

}  // namespace bfmax
