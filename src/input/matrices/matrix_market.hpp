// NIST's Matrix Market format, as scipy.io.mmwrite writes it: coordinates or a dense array.
#pragma once

#include <string_view>

#include "bfmax/decoder.hpp"
#include "input/remarks.hpp"

namespace bfmax {

bool is_matrix_market(std::string_view text);

/// Entries must be 0 or 1. A matrix with more rows than columns is transposed.
SparseMatrix read_matrix_market(std::string_view text, Remarks& remarks);

}  // namespace bfmax
