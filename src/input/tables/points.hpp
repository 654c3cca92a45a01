// Lists of codes, from flags or from a table.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "bfmax/design.hpp"
#include "input/field_names.hpp"
#include "input/remarks.hpp"

namespace bfmax {

struct PointRow {
  CodeParameters code;
  std::size_t line = 0;  // 0 for a point from flags
  Target target;         // what the row gives of it; lambda is 0 if it gives none
  /// As flags would give it; empty if the row has neither a decoder nor a setting.
  std::map<std::string, std::string> decoder{};
};

/// The columns of a table that are read. Any others may hold anything.
enum class Columns {
  code,         // n0, r, v, t, and w and n to check them
  and_target,   // also name or scheme, and the target, where present
  and_decoder,  // also the decoder with its settings
};

struct PointsTable {
  std::vector<PointRow> rows;
  std::string summary;  // the format, and where n0, r, v and t came from
  Remarks remarks;
};

/// By flags, for every row. These need no column, and may have none.
using GivenValues = std::map<Quantity, int>;

PointsTable parse_points_table(std::string_view bytes, Columns columns,
                               const GivenValues& given = {});

/// Every combination, with t changing fastest.
std::vector<PointRow> combine_points(const std::vector<int>& n0, const std::vector<int>& r,
                                     const std::vector<int>& v, const std::vector<int>& t);

}  // namespace bfmax
