// The one kind of table, and its formats.
#pragma once

#include <array>
#include <concepts>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "bfmax/code.hpp"
#include "bfmax/request.hpp"
#include "support/names.hpp"

namespace bfmax {

enum class Format { table, csv, json, markdown, latex };

template <>
struct Names<Format> {
  static constexpr std::array values = {"table", "csv", "json", "markdown", "latex"};
};

using TableCell = ReplyCell;

TableCell text_cell(std::string text);
TableCell yes_no(bool value);

template <std::integral T>
TableCell whole(T value) {
  return {std::to_string(value), TableCell::Kind::number};
}
template <std::integral T>
TableCell whole(std::optional<T> value) {
  return value ? whole(*value) : TableCell{};
}

/// The shortest spelling that reads back as the same value.
TableCell exact(std::optional<double> value);

/// A list of those, with spaces.
TableCell exact_list(std::span<const double> values);

// Figures are rounded against the design: failure rates up, costs down.
TableCell rounded_up(std::optional<double> value, int decimals);
TableCell rounded_down(std::optional<double> value, int decimals);
TableCell rounded(std::optional<double> value, int decimals);

/// CSV and JSON always have every column. The formats for people show one if any row asks for it.
/// They leave out a withheld cell even then.
enum class Shown { always, if_filled, never, withheld };

struct Field {
  std::string column;
  TableCell cell;
  Shown shown = Shown::always;
};

using Row = std::vector<Field>;

Row operator+(Row left, const Row& right);

/// The same columns in either case.
Row empty_unless(bool is_filled, Row row);

/// n0, r, v and t; empty where a fixed matrix has no such number.
Row code_fields(const CodeParameters& code);

class Table {
 public:
  struct Column {
    std::string name;
    Shown shown;
  };

  Table() = default;
  /// Has the columns of `pattern`, even while it has no rows.
  explicit Table(const Row& pattern);

  /// Every row must have the same columns.
  void add(const Row& row);

  [[nodiscard]] const std::vector<Column>& columns() const { return columns_; }
  [[nodiscard]] const std::vector<std::vector<TableCell>>& rows() const { return rows_; }

  [[nodiscard]] const std::vector<std::vector<TableCell>>& rows_for_people() const {
    return rows_for_people_;
  }

  /// Whether the formats for people have this column.
  [[nodiscard]] bool shows(std::size_t column) const;

 private:
  std::vector<Column> columns_;
  std::vector<std::vector<TableCell>> rows_;
  std::vector<std::vector<TableCell>> rows_for_people_;
};

std::string render(const Table& table, Format format);

}  // namespace bfmax
