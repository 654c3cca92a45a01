// A code of the user's own, and what any code has in common with one.
#pragma once

#include <string>
#include <variant>

#include "code/key.hpp"
#include "code/regular_code.hpp"

namespace bfmax {

/// One that is quasi-cyclic and regular is held as a Key, whatever file it came from.
using FixedCode = std::variant<Key, SparseMatrix>;

/// The sizes of any matrix, with an error weight.
struct CodeShape {
  /// For a general matrix, r counts its rows; n0 and v are 0 where it has no such number.
  CodeParameters code;
  int length = 0;
  int row_weight = 0;  // 0 if the rows differ

  [[nodiscard]] bool is_regular() const { return code.v > 0 && row_weight > 0; }
  [[nodiscard]] RegularCode regular() const { return {length, row_weight, code.v, code.t}; }
  friend bool operator==(const CodeShape&, const CodeShape&) = default;
};

/// These throw unless the code exists and lies within the limits.
CodeShape shape_of(const CodeParameters& code);
CodeShape shape_of(const FixedCode& code, int t);

/// Sixteen hexadecimal digits, whatever the order in which a file lists a column's checks. Journals
/// hold it, so it must not change.
std::string fingerprint(const FixedCode& code);

}  // namespace bfmax
