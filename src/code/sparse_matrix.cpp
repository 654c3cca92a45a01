#include <algorithm>

#include "bfmax/decoder.hpp"
#include "code/key.hpp"
#include "support/errors.hpp"
#include "support/limits.hpp"

namespace bfmax {

SparseMatrix::SparseMatrix(int rows, std::vector<std::vector<int>> columns)
    : columns_(std::move(columns)) {
  require_range("rows", rows, 1, limits::r);
  require_range("columns", columns_.size(), 1, std::size_t{limits::n0} * limits::r);
  rows_.resize(rows);
  for (int bit = 0; bit < std::ssize(columns_); ++bit) {
    at_place("column " + std::to_string(bit), [&] { validate_support(columns_[bit], rows); });
    std::ranges::sort(columns_[bit]);
    for (const int check : columns_[bit]) rows_[check].push_back(bit);
  }
}

std::vector<int> SparseMatrix::syndrome(std::span<const int> error) const {
  at_place("error", [&] { validate_support(error, columns()); });
  std::vector<bool> odd(rows_.size());
  for (const int bit : error) {
    for (const int check : columns_[bit]) odd[check].flip();
  }
  std::vector<int> support;
  for (int check = 0; check < rows(); ++check) {
    if (odd[check]) support.push_back(check);
  }
  return support;
}

}  // namespace bfmax
