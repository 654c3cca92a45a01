// MacKay's alist format: the sizes, the largest weights, the column weights, the row weights, each
// column's rows and each row's columns. Positions count from 1, and lists may be padded with zeros.
#pragma once

#include "bfmax/decoder.hpp"
#include "input/number_lines.hpp"

namespace bfmax {

/// Checks the rows against the columns.
SparseMatrix read_alist(NumberLines& lines);

}  // namespace bfmax
