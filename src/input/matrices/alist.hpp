// MacKay's alist format: the sizes, the largest weights, the column weights, the row weights, each
// column's rows and each row's columns. Positions count from 1, and lists may be padded with zeros.
#pragma once

#include "bfmax/decoder.hpp"
#include "input/matrices/number_lines.hpp"
#include "input/remarks.hpp"

namespace bfmax {

/// With a block size from the user, lines of two numbers could be a key of weight 2.
bool is_alist(NumberLines lines, bool r_is_known);

/// Checks the rows against the columns. The rows may come first, and the weights or the second set
/// of lists may be missing. Throws on the format's non-binary form.
SparseMatrix read_alist(NumberLines lines, Remarks& remarks);

}  // namespace bfmax
