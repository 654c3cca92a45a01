#include "input/matrices/ones.hpp"

#include <algorithm>

#include "support/errors.hpp"

namespace bfmax {

Ones::Ones(int rows, int columns, Remarks& remarks)
    : rows_(rows), columns_(columns), lists_(std::max(rows, columns)) {
  if (rows > columns)
    remarks.emplace_back("it has more rows than columns, and is read as transposed");
}

void Ones::add(long row, long column, double value) {
  require_range("the row", row + 1, 1, rows_);
  require_range("the column", column + 1, 1, columns_);
  if (value != 0 && value != 1)
    bad_input("the entry {} makes the matrix non-binary: allowed are 0 and 1", value);
  if (rows_ > columns_) std::swap(row, column);
  if (value == 1) lists_[column].push_back(static_cast<int>(row));
}

SparseMatrix Ones::matrix() && {
  for (std::size_t i = 0; i < lists_.size(); ++i) {
    std::ranges::sort(lists_[i]);
    if (std::ranges::adjacent_find(lists_[i]) != lists_[i].end())
      bad_input("an entry of {} {} is listed twice", rows_ > columns_ ? "row" : "column", i + 1);
  }
  return {std::min(rows_, columns_), std::move(lists_)};
}

}  // namespace bfmax
