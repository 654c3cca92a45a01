#include "code/fixed_code.hpp"

#include <algorithm>

#include "code/parameters.hpp"
#include "code/random.hpp"
#include "support/errors.hpp"
#include "support/limits.hpp"

namespace bfmax {
namespace {

template <typename Matrix>
std::uint64_t hash_columns(const Matrix& matrix, int stride) {
  std::uint64_t hash = combine(matrix.rows(), stride);
  for (int bit = 0; bit < matrix.columns(); bit += stride) {
    std::uint64_t column = 0;
    for_each_check(matrix, bit, [&](int check) { column += combine(bit, check); });
    hash = combine(hash, column);
  }
  return hash;
}

}  // namespace

CodeShape shape_of(const CodeParameters& code) {
  validate(code);
  return {code, code.n(), code.w()};
}

CodeShape shape_of(const FixedCode& code, int t) {
  if (const Key* key = std::get_if<Key>(&code)) return shape_of({key->n0, key->r, key->v, t});
  const auto& matrix = std::get<SparseMatrix>(code);
  require_range("t", t, 1, std::min(matrix.columns(), limits::t));
  const int n0 = matrix.columns() % matrix.rows() == 0 ? matrix.columns() / matrix.rows() : 0;
  return {{n0, matrix.rows(), common_column_weight(matrix), t},
          matrix.columns(),
          common_row_weight(matrix)};
}

std::string fingerprint(const FixedCode& code) {
  const Key* key = std::get_if<Key>(&code);
  return fmt::format("{:016x}", key != nullptr ? hash_columns(*key, key->r)
                                               : hash_columns(std::get<SparseMatrix>(code), 1));
}

}  // namespace bfmax
