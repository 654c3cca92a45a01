#include "code/key.hpp"

#include <algorithm>

#include "support/errors.hpp"
#include "support/limits.hpp"

namespace bfmax {

void validate_support(std::span<const int> support, int length) {
  std::vector<int> sorted(support.begin(), support.end());
  std::ranges::sort(sorted);
  for (const int position : sorted) require_range("position", position, 0, length - 1);
  const auto twice = std::ranges::adjacent_find(sorted);
  if (twice != sorted.end()) bad_input("position {} is listed twice", *twice);
}

int common_column_weight(const SparseMatrix& matrix) {
  for (int bit = 1; bit < matrix.columns(); ++bit) {
    if (matrix.column(bit).size() != matrix.column(0).size()) return 0;
  }
  return static_cast<int>(matrix.column(0).size());
}

int common_row_weight(const SparseMatrix& matrix) {
  for (int check = 1; check < matrix.rows(); ++check) {
    if (matrix.row(check).size() != matrix.row(0).size()) return 0;
  }
  return static_cast<int>(matrix.row(0).size());
}

std::optional<Key> as_key(const SparseMatrix& matrix) {
  const CodeParameters code{.n0 = matrix.columns() / matrix.rows(),
                            .r = matrix.rows(),
                            .v = common_column_weight(matrix)};
  if (code.n() != matrix.columns() || code.n0 < 2 || code.n0 > limits::n0) return std::nullopt;
  if (code.v < 1 || code.v > limits::v) return std::nullopt;
  Key key(code);
  for (int b = 0; b < key.n0; ++b)
    std::ranges::copy(matrix.column(b * key.r), key.block(b).begin());
  bool circulant = true;
  for (int bit = 0; circulant && bit < key.columns(); ++bit) {
    for_each_check(key, bit, [&](int check) {
      circulant = circulant && std::ranges::binary_search(matrix.column(bit), check);
    });
  }
  return circulant ? std::optional(key) : std::nullopt;
}

}  // namespace bfmax
