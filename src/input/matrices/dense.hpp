// A matrix written out in zeros and ones, as numpy, MATLAB, Sage and spreadsheets write it.
#pragma once

#include <string_view>

#include "bfmax/decoder.hpp"
#include "input/remarks.hpp"

namespace bfmax {

/// Whether it starts with a row of three or more zeros and ones, which no list of positions does.
bool is_dense_matrix(std::string_view text);

/// A line with the size, or the header and the index of a data frame, may come first.
SparseMatrix read_dense_matrix(std::string_view text, Remarks& remarks);

/// Throws on a few rows with a column of zeros, which are more likely the blocks of a key.
void refuse_bits_of_blocks(const SparseMatrix& matrix);

}  // namespace bfmax
