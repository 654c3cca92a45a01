// A user's own code, as a key or as a matrix. docs/formats.md lists the formats.
#pragma once

#include <array>
#include <string_view>

#include "input/keys/draft.hpp"

namespace bfmax {

enum class CodeFormat {
  key,
  json,
  known_answers,
  saved_trials,
  alist,
  matrix_market,
  base_matrix,
  dense,
  numpy
};

template <>
struct Names<CodeFormat> {
  static constexpr std::array values = {
      "a key file",      "a JSON key",           "a BIKE secret key", "a table of saved trials",
      "an alist matrix", "a Matrix Market file", "a .qc base matrix", "a dense matrix",
      "a numpy file"};
};

struct CodeFile {
  CodeFormat format = CodeFormat::key;
  FixedCode code;
  Remarks remarks;
};

/// Tells the formats apart by their content. Errors name their line.
CodeFile parse_code_file(std::string_view bytes, const KeyShape& given = {});

/// "n0 = 2, r = 101, v = 5", or the size and the weights of any other matrix.
std::string describe(const FixedCode& code);

}  // namespace bfmax
