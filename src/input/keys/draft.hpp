// What any format says of a key, before it is checked against itself.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "code/fixed_code.hpp"
#include "input/field_names.hpp"
#include "input/remarks.hpp"

namespace bfmax {

/// What the user's flags say of the key in a file.
struct KeyShape {
  std::optional<int> r;
  std::optional<int> v;
  std::optional<int> n0;
};

/// A `place` is where an error is to point: "line 3", or a JSON name.
struct KeyDraft {
  struct Statement {
    int value = 0;
    std::string place;
  };
  struct Block {
    std::vector<int> support;
    std::string place;
  };

  std::map<Quantity, Statement> stated;
  std::vector<Block> blocks;
  std::string end;  // the place after the last block

  /// Throws if it was stated differently before.
  void state(Quantity quantity, int value, const std::string& place);
  [[nodiscard]] std::optional<int> value_of(Quantity quantity) const;
};

/// Holds all that is stated against the blocks. Blocks of unequal weight give a general matrix.
FixedCode assemble(const KeyDraft& draft, const KeyShape& given, Remarks& remarks);

}  // namespace bfmax
