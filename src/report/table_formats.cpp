#include <algorithm>
#include <functional>

#include "report/escape.hpp"
#include "report/table.hpp"

namespace bfmax {
namespace {

using Line = std::vector<std::string>;
using Kind = TableCell::Kind;

std::string csv(const Table& table) {
  Line names;
  for (const Table::Column& column : table.columns()) names.push_back(column.name);
  std::string text = join(names, ",") + "\n";
  for (const auto& row : table.rows()) {
    Line cells;
    for (const TableCell& cell : row)
      cells.push_back(cell.kind == Kind::text ? csv_text(cell.text) : cell.text);
    text += join(cells, ",") + "\n";
  }
  return text;
}

std::string json(const Table& table) {
  Line objects;
  for (const auto& row : table.rows()) {
    Line members;
    for (std::size_t i = 0; i < row.size(); ++i) {
      const std::string value =
          row[i].kind == Kind::number ? row[i].text : json_string(row[i].text);
      members.push_back(json_string(table.columns()[i].name) + ": " +
                        (row[i].text.empty() ? "null" : value));
    }
    objects.push_back("  {" + join(members, ", ") + "}");
  }
  return "[\n" + join(objects, ",\n") + "\n]\n";
}

bool is_number(const TableCell& cell) {
  return cell.kind == Kind::number || cell.kind == Kind::long_number;
}

// The columns that people see, padded to one width. Line 0 holds their names.
struct Grid {
  std::vector<Line> lines;
  std::vector<bool> flush_right;
};

Grid lay_out(const Table& table, const std::function<std::string(const TableCell&)>& spell) {
  Grid grid{.lines = std::vector<Line>(table.rows().size() + 1)};
  for (std::size_t i = 0; i < table.columns().size(); ++i) {
    const Table::Column& column = table.columns()[i];
    Line texts{spell(text_cell(column.name))};
    bool numeric = false;
    for (const auto& row : table.rows_for_people()) {
      texts.push_back(spell(row[i]));
      numeric = numeric || is_number(row[i]);
    }
    if (!table.shows(i)) continue;
    const std::size_t width = width_of(std::ranges::max(texts, {}, width_of));
    for (std::size_t k = 0; k < texts.size(); ++k) {
      const std::string padding(width - width_of(texts[k]), ' ');
      grid.lines[k].push_back(numeric ? padding + texts[k] : texts[k] + padding);
    }
    grid.flush_right.push_back(numeric);
  }
  return grid;
}

std::string plain(const Table& table) {
  std::string text;
  for (const Line& line : lay_out(table, [](const TableCell& cell) {
                            return cell.text.empty() ? "-" : one_line(cell.text);
                          }).lines) {
    text += join(line, "  ");
    text.erase(text.find_last_not_of(' ') + 1);
    text += '\n';
  }
  return text;
}

std::string markdown(const Table& table) {
  Grid grid = lay_out(table, [](const TableCell& cell) { return escape_markdown(cell.text); });
  Line rule;
  for (std::size_t i = 0; i < grid.flush_right.size(); ++i) {
    rule.emplace_back(std::max<std::size_t>(3, width_of(grid.lines[0][i])), '-');
    if (grid.flush_right[i]) rule.back().back() = ':';
  }
  grid.lines.insert(grid.lines.begin() + 1, rule);
  std::string text;
  for (const Line& line : grid.lines) text += "| " + join(line, " | ") + " |\n";
  return text;
}

std::string latex_cell(const TableCell& cell) {
  if (!is_number(cell)) return escape_latex(cell.text);
  if (cell.text.empty()) return {};
  const std::size_t e = cell.text.find('e');
  if (e == std::string::npos) return "$" + cell.text + "$";
  return fmt::format("${} \\times 10^{{{}}}$", cell.text.substr(0, e),
                     std::stol(cell.text.substr(e + 1)));
}

std::string latex(const Table& table) {
  const Grid grid = lay_out(table, latex_cell);
  std::string text = "\\begin{tabular}{";
  for (const bool right : grid.flush_right) text += right ? 'r' : 'l';
  text += "}\n\\toprule\n";
  for (std::size_t k = 0; k < grid.lines.size(); ++k) {
    text += join(grid.lines[k], " & ") + (k == 0 ? " \\\\\n\\midrule\n" : " \\\\\n");
  }
  return text + "\\bottomrule\n\\end{tabular}\n";
}

}  // namespace

std::string render(const Table& table, Format format) {
  switch (format) {
    case Format::table: break;
    case Format::csv: return csv(table);
    case Format::json: return json(table);
    case Format::markdown: return markdown(table);
    case Format::latex: return latex(table);
  }
  return plain(table);
}

}  // namespace bfmax
