#include "report/table.hpp"

#include <cmath>

#include "numeric/rounding.hpp"

namespace bfmax {
namespace {

TableCell decimal(std::optional<double> value, int decimals, Rounding rounding) {
  if (!value || !std::isfinite(*value)) return {};
  return {fixed_decimal(*value, decimals, rounding), TableCell::Kind::number};
}

}  // namespace

TableCell text_cell(std::string text) {
  return {std::move(text), TableCell::Kind::text};
}

TableCell yes_no(bool value) {
  return {value ? "yes" : "no", TableCell::Kind::yes_no};
}

TableCell exact(std::optional<double> value) {
  return value ? TableCell{fmt::format("{}", *value), TableCell::Kind::number} : TableCell{};
}

TableCell exact_list(std::span<const double> values) {
  std::vector<std::string> texts;
  for (const double value : values) texts.push_back(exact(value).text);
  return text_cell(join(texts, " "));
}

TableCell rounded_up(std::optional<double> value, int decimals) {
  return decimal(value, decimals, Rounding::up);
}

TableCell rounded_down(std::optional<double> value, int decimals) {
  return decimal(value, decimals, Rounding::down);
}

TableCell rounded(std::optional<double> value, int decimals) {
  return decimal(value, decimals, Rounding::nearest);
}

Row operator+(Row left, const Row& right) {
  left.insert(left.end(), right.begin(), right.end());
  return left;
}

Row empty_unless(bool is_filled, Row row) {
  for (Field& field : row) field.cell = is_filled ? field.cell : TableCell{};
  return row;
}

Row code_fields(const CodeParameters& code) {
  const auto known = [](int value) { return value > 0 ? whole(value) : TableCell{}; };
  return {{"n0", known(code.n0)}, {"r", known(code.r)}, {"v", known(code.v)}, {"t", known(code.t)}};
}

Table::Table(const Row& pattern) {
  for (const Field& field : pattern) columns_.push_back({field.column, field.shown});
}

bool Table::shows(std::size_t column) const {
  const Shown shown = columns_.at(column).shown;
  return shown == Shown::always ||
         (shown == Shown::if_filled && std::ranges::any_of(rows_for_people_, [&](const auto& row) {
            return !row[column].text.empty();
          }));
}

void Table::add(const Row& row) {
  if (columns_.empty()) *this = Table(row);
  if (!std::ranges::equal(row, columns_, {}, &Field::column, &Column::name)) {
    fail("internal error: a row does not fit its table");
  }
  std::vector<TableCell>& cells = rows_.emplace_back();
  std::vector<TableCell>& seen = rows_for_people_.emplace_back();
  for (const Field& field : row) {
    Shown& shown = columns_[cells.size()].shown;
    shown = std::min(shown, field.shown);
    cells.push_back(field.cell);
    seen.push_back(field.shown == Shown::withheld ? TableCell{} : field.cell);
  }
}

}  // namespace bfmax
