#include "input/tables/notes.hpp"

#include <algorithm>
#include <map>

#include "input/statements.hpp"

namespace bfmax {
namespace {

struct Stated {
  std::size_t line = 0;
  std::string value;
};

std::string place_of(const Stated& stated) {
  return stated.line > 0 ? fmt::format("line {}", stated.line) : "a title";
}

bool gives(const std::string& column, const std::string& name) {
  const auto quantity = quantity_named(column);
  return quantity ? name_of(*quantity) == name : canonical(column) == canonical(name);
}

// A cell such as the name "large (n0 = 3)" speaks for its own row.
std::vector<Statement> statements_of(const TextRecord& row) {
  std::vector<Statement> found;
  for (const std::string& field : row.fields) {
    if (field.find('=') != npos) std::ranges::copy(statements_in(field), std::back_inserter(found));
  }
  return found;
}

// Null if nothing is stated of this row. `lines` is in the order of the file.
const Stated* stated_for(const TextRecord& row, std::span<const Stated> lines,
                         std::size_t last_row) {
  if (lines.empty()) return nullptr;
  const auto below = std::ranges::upper_bound(lines, row.line, {}, &Stated::line);
  if (below != lines.begin()) return &below[-1];
  return lines[0].line > last_row ? lines.data() : nullptr;
}

void require_one_meaning(const std::string& name, std::span<const Stated> lines,
                         const RawTable& table) {
  for (std::size_t i = 1; i < lines.size(); ++i) {
    const auto next_row =
        std::ranges::upper_bound(table.rows, lines[i - 1].line, {}, &TextRecord::line);
    const bool has_rows = next_row != table.rows.end() && next_row->line < lines[i].line;
    if (lines[i].value == lines[i - 1].value ||
        (has_rows && lines[i].line < table.rows.back().line))
      continue;
    bad_input(
        "{0} states {1} = {2}, and {3} {1} = {4}, so it is unclear which rows have which: give {1} "
        "a column",
        place_of(lines[i - 1]), name, lines[i - 1].value, place_of(lines[i]), lines[i].value);
  }
}

void apply_statements(const std::string& name, std::span<const Stated> lines,
                      std::span<const std::vector<Statement>> in_rows, RawTable& table,
                      Remarks& remarks) {
  const std::size_t column =
      std::ranges::find_if(table.header,
                           [&](const std::string& given) { return gives(given, name); }) -
      table.header.begin();
  const bool is_new = column == table.header.size();
  if (is_new && std::ranges::count(std::array{"n0", "r", "v", "t"}, name) > 0)
    require_one_meaning(name, lines, table);
  if (is_new) table.header.push_back(name);
  for (std::size_t i = 0; i < table.rows.size(); ++i) {
    TextRecord& row = table.rows[i];
    row.fields.resize(table.header.size());
    const auto own = std::ranges::find(in_rows[i], name, &Statement::name);
    const Stated in_row{row.line, own == in_rows[i].end() ? "" : own->value};
    const Stated* stated =
        own == in_rows[i].end() ? stated_for(row, lines, table.rows.back().line) : &in_row;
    if (stated == nullptr && is_new && name == "n0")
      bad_input("{} {}: n0 is stated for other rows, but not for this one: give n0 a column",
                table.row_word, row.line);
    if (stated == nullptr) continue;
    if (is_new) row.fields[column] = stated->value;
    const std::string cell = without_markup(row.fields[column]);
    if (parse_exact<double>(cell) == parse_exact<double>(stated->value)) continue;
    remarks.push_back(fmt::format("{} states {} = {}, but {} {} has {}, which is used",
                                  place_of(*stated), name, stated->value, table.row_word, row.line,
                                  quote(cell)));
    return;
  }
}

}  // namespace

void apply_notes(RawTable& table, Remarks& remarks) {
  std::map<std::string, std::vector<Stated>> stated;
  for (const TableNote& note : table.notes) {
    for (const auto& [name, value] : statements_in(note.text))
      stated[name].push_back({note.line, value});
  }
  std::vector<std::vector<Statement>> in_rows;
  for (const TextRecord& row : table.rows) {
    for (const Statement& statement : in_rows.emplace_back(statements_of(row)))
      stated[statement.name];
  }
  for (const auto& [name, lines] : stated) apply_statements(name, lines, in_rows, table, remarks);
}

}  // namespace bfmax
