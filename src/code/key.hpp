// A quasi-cyclic parity-check matrix, stored as the first column of each circulant block.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "bfmax/code.hpp"
#include "bfmax/decoder.hpp"

namespace bfmax {

/// Bit b * r + s takes part in the checks (h + s) mod r, for h in the support of block b.
struct Key {
  int n0 = 0;
  int r = 0;
  int v = 0;
  std::vector<int> supports;  // v for each block, in any order

  Key() = default;
  explicit Key(const CodeParameters& code)
      : n0(code.n0), r(code.r), v(code.v), supports(code.w()) {}

  [[nodiscard]] int rows() const { return r; }
  [[nodiscard]] int columns() const { return n0 * r; }
  [[nodiscard]] std::span<int> block(int b) {
    return std::span(supports).subspan(std::size_t{1} * b * v, v);
  }
  [[nodiscard]] std::span<const int> block(int b) const {
    return std::span(supports).subspan(std::size_t{1} * b * v, v);
  }

  /// Reduces a value in [0, 2r).
  [[nodiscard]] int wrap(int value) const { return value >= r ? value - r : value; }
};

template <typename Visit>
void for_each_check(const Key& key, int bit, const Visit& visit) {
  const int shift = bit % key.r;
  for (const int h : key.block(bit / key.r)) visit(key.wrap(h + shift));
}

template <typename Visit>
void for_each_bit(const Key& key, int check, const Visit& visit) {
  for (int b = 0; b < key.n0; ++b) {
    for (const int h : key.block(b)) visit(b * key.r + key.wrap(check + key.r - h));
  }
}

template <typename Visit>
void for_each_check(const SparseMatrix& matrix, int bit, const Visit& visit) {
  for (const int check : matrix.column(bit)) visit(check);
}

template <typename Visit>
void for_each_bit(const SparseMatrix& matrix, int check, const Visit& visit) {
  for (const int bit : matrix.row(check)) visit(bit);
}

/// Throws unless the support holds distinct positions in [0, length).
void validate_support(std::span<const int> support, int length);

/// The key of a matrix that is a row of circulant blocks of equal weight.
std::optional<Key> as_key(const SparseMatrix& matrix);

/// The weight that all columns have, or all rows; 0 if they differ.
int common_column_weight(const SparseMatrix& matrix);
int common_row_weight(const SparseMatrix& matrix);

}  // namespace bfmax
