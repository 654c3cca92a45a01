// AFF3CT's .qc format: the numbers of block columns and block rows and the block size, and then a
// shift for each block. Row i of a block has its one in column i + shift; -1 is a block of zeros.
#pragma once

#include <optional>

#include "bfmax/decoder.hpp"
#include "input/matrices/number_lines.hpp"
#include "input/remarks.hpp"

namespace bfmax {

/// `r` is the user's block size, with which lines of three numbers could be a key too.
bool is_base_matrix(NumberLines lines, std::optional<int> r);

SparseMatrix read_base_matrix(NumberLines lines, Remarks& remarks);

}  // namespace bfmax
