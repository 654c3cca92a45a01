// What the titles, captions and bands of a table state of its rows.
#pragma once

#include "input/tables/raw_table.hpp"

namespace bfmax {

/// A parameter that no column gives gets one. A statement holds for the rows under it, down to the
/// next; the only one of a table may also stand below it. Throws where the rows that are meant are
/// in doubt. Beside a column, a statement is checked against it.
void apply_notes(RawTable& table, Remarks& remarks);

}  // namespace bfmax
