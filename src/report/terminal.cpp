#include "report/terminal.hpp"

#include "model/models.hpp"

namespace bfmax {
namespace {

constexpr std::size_t least_room = 20;  // for the text on a line, however narrow the terminal
constexpr std::size_t most_upright_rows = 3;

struct Column {
  std::string name;
  std::vector<TableCell> cells;

  [[nodiscard]] std::size_t width() const {
    std::size_t most = width_of(name);
    for (const TableCell& cell : cells) most = std::max(most, width_of(cell.text));
    return most;
  }
};

bool has_column(const Table& table, std::string_view name) {
  return std::ranges::count(table.columns(), name, &Table::Column::name) > 0;
}

// A rate loses the "log2_" of its name, and says that it is modelled where no other column does.
std::string rate_name(const Table& table, const std::string& name) {
  for (const Model model : all_models) {
    if (name == name_of(model) + "_log2_dfr") return name_of(model) + "_model";
  }
  if (name == "log2_dfr" && !has_column(table, "method")) return "modelled_dfr";
  if (name == "log2_low" || name == "log2_high") return "dfr_" + name.substr(5);
  return replace_all(name, "log2_", "");
}

Column for_people(const Table& table, std::size_t index) {
  const std::string& name = table.columns()[index].name;
  const bool is_rate = name.find("log2_") != std::string::npos;
  const bool rounds_down =
      name.ends_with("_low") || name.ends_with("_at_least") || has_column(table, "attack");
  Column column{is_rate ? rate_name(table, name) : name};
  for (const auto& row : table.rows_for_people()) {
    TableCell& cell = column.cells.emplace_back(row[index]);
    cell.text = one_line(cell.text);
    if (is_rate && !cell.text.empty())
      cell.text = power_text(parse_exact<double>(cell.text).value(), rounds_down);
  }
  return column;
}

std::string upright(std::span<const Column> columns, std::size_t row, int width) {
  std::size_t margin = 0;
  for (const Column& column : columns) margin = std::max(margin, column.name.size() + 2);
  std::string text;
  for (const Column& column : columns) {
    const std::string& value = column.cells[row].text;
    if (!value.empty())
      text += wrapped(fmt::format("{:{}}{}", column.name, margin, value), width, margin);
  }
  return text;
}

std::string across(std::span<const Column> columns) {
  Table table;
  for (std::size_t i = 0; i < columns[0].cells.size(); ++i) {
    Row row;
    for (const Column& column : columns) row.push_back({column.name, column.cells[i]});
    table.add(row);
  }
  return render(table, Format::table);
}

bool fits(std::span<const Column> columns, int width) {
  std::size_t sum = 0;
  for (const Column& column : columns) sum += column.width() + 2;
  return std::cmp_less_equal(sum, width + 2);
}

// Tables one under another, each with the columns that tell its rows apart.
std::string in_parts(std::span<const Column> columns, int width) {
  std::vector<Column> keys;
  std::vector<Column> others;
  for (const Column& column : columns) {
    static constexpr std::array names = {"n0", "r", "v", "t", "attack", "algorithm"};
    (std::ranges::count(names, column.name) > 0 ? keys : others).push_back(column);
  }
  std::vector<std::string> parts;
  for (auto next = others.begin(); next != others.end();) {
    std::vector<Column> part = keys;
    part.push_back(*next++);
    for (; next != others.end() && fits(part, width - static_cast<int>(next->width()) - 2); ++next)
      part.push_back(*next);
    parts.push_back(across(part));
  }
  return join(parts, "\n");
}

std::string several_rows(std::vector<Column> columns, int width) {
  const std::size_t rows = columns[0].cells.size();
  std::vector<std::string> shared;
  std::erase_if(columns, [&](const Column& column) {
    const std::string& first = column.cells[0].text;
    if (!std::cmp_equal(std::ranges::count(column.cells, first, &TableCell::text), rows))
      return false;
    if (!first.empty()) shared.push_back(fmt::format("{}={}", column.name, first));
    return true;
  });
  std::string text = shared.empty() ? "" : wrapped(join(shared, ", "), width, 0) + "\n";
  if (columns.empty()) return text;
  if (fits(columns, width)) return text + across(columns);
  const bool has_prose = std::ranges::any_of(
      columns, [&](const Column& column) { return std::cmp_greater(2 * column.width(), width); });
  if (rows > most_upright_rows && !has_prose) return text + in_parts(columns, width);
  std::vector<std::string> records;
  for (std::size_t row = 0; row < rows; ++row) records.push_back(upright(columns, row, width));
  return text + join(records, "\n");
}

}  // namespace

std::string power_text(double log2_value, bool rounds_down) {
  return "2^" + (rounds_down ? rounded_down(log2_value, 1) : rounded_up(log2_value, 1)).text;
}

std::string wrapped(std::string_view text, int width, std::size_t indent) {
  std::string lines;
  for (std::size_t margin = 0; width > 0; margin = indent) {
    const std::size_t room =
        std::max(least_room + indent, static_cast<std::size_t>(width)) - margin;
    if (text.size() <= room) break;
    const std::size_t first = lines.empty() ? indent : 0;
    std::size_t end = text.rfind(' ', room);
    if (end == std::string_view::npos || end <= first) end = text.find(' ', room);
    if (end == std::string_view::npos) break;
    lines += fmt::format("{}\n{:{}}", text.substr(0, end), "", indent);
    text.remove_prefix(std::min(text.size(), text.find_first_not_of(' ', end)));
  }
  return fmt::format("{}{}\n", lines, text);
}

std::string wrapped_help(std::string_view help, int width) {
  if (width == 0) return std::string(help);
  std::string text;
  for (const std::string_view line : split(help.substr(0, help.find_last_not_of('\n') + 1), '\n')) {
    const std::size_t gap = line.rfind("  ");
    const std::size_t column = line.starts_with(' ') && gap != std::string_view::npos ? gap + 2 : 0;
    text += wrapped(line, width, line.starts_with("  -") ? help_margin : column);
  }
  return text;
}

std::string fitted(std::span<const std::string> answers, const Table& table, int width) {
  std::string text;
  for (const std::string& answer : answers) text += wrapped(one_line(answer), width);
  std::vector<Column> columns;
  for (std::size_t i = 0; i < table.columns().size(); ++i) {
    if (table.shows(i)) columns.push_back(for_people(table, i));
  }
  if (table.rows().empty()) return text;
  if (!text.empty()) text += '\n';
  return text + (table.rows().size() == 1 ? upright(columns, 0, width)
                                          : several_rows(std::move(columns), width));
}

}  // namespace bfmax
