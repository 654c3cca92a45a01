#include "input/tables/raw_table.hpp"

#include <algorithm>
#include <set>

#include "input/field_names.hpp"
#include "input/json.hpp"
#include "input/statements.hpp"
#include "support/limits.hpp"

namespace bfmax {
namespace {

constexpr std::size_t most_lines_above_header = 1000;
constexpr std::size_t most_label_columns = 3;  // of a table that stands sideways

struct Delimiter {
  char sign;
  const char* format;
};

constexpr std::array<Delimiter, 5> delimiters = {{{',', "comma-separated text"},
                                                  {';', "semicolon-separated text"},
                                                  {'\t', "tab-separated text"},
                                                  {'|', "a Markdown table"},
                                                  {' ', "space-separated text"}}};

using Supplied = std::set<Quantity>;

// The same lines, with tabs between the cells. Captions and bands become comments.
std::string latex_as_tabs(std::string_view text, Remarks& remarks) {
  std::string plain;
  std::size_t number = 0;
  for (const std::string_view given : split(text, '\n')) {
    ++number;
    std::string line = replace_all(replace_all(given, "\t", " "), "\\%", "percent");
    if (trim(line).starts_with('%')) line = "#" + std::string(trim(line).substr(1));
    const std::string comment = line.substr(std::min(line.size(), line.find('%')));
    line.resize(line.size() - comment.size());
    for (const char* rule : {"\\toprule", "\\midrule", "\\bottomrule", "\\hline"})
      line = replace_all(line, rule, "");
    if (line.find('&') == npos) {
      const bool speaks = !statements_in(given).empty() || line.find("\\multicolumn") != npos ||
                          line.find("\\caption") != npos;
      plain += (speaks ? "# " + replace_all(line + comment, "\"", "") : "") + "\n";
      continue;
    }
    const std::size_t end = line.find("\\\\");
    if (end != npos && line.find('&', end) != npos)
      bad_input("line {} holds several rows: allowed is one", number);
    if (const std::string after = line.substr(std::min(end, line.size())) + comment;
        !statements_in(after).empty())
      remarks.push_back(fmt::format("line {}: {} after the row is not used", number, quote(after)));
    line = replace_all(replace_all(line.substr(0, end), "&", "\t"), "\\\t", "&");
    plain += replace_all(line, "\\_", "_") + "\n";
  }
  return plain;
}

struct HeaderLine {
  RecordReader reader;
  const Delimiter* delimiter;
  std::size_t line;
};

// A title may well mention "r, v, t".
bool is_title(std::string_view line, const TextRecord& record, char delimiter) {
  return std::ranges::any_of(record.fields,
                             [](const std::string& field) { return field.ends_with(':'); }) ||
         (delimiter == ' ' && line.find_first_of(",;:()=") != npos);
}

// gnuplot and numpy put the header in a comment. That serves if there is no other.
std::optional<HeaderLine> find_header(std::string_view text, const Supplied& supplied,
                                      std::string& closest) {
  std::optional<HeaderLine> commented;
  for (std::size_t line = 1; line <= most_lines_above_header && !text.empty(); ++line) {
    const bool is_comment = text.starts_with("# ") || text.starts_with("% ");
    const std::string_view rest = text.substr(is_comment ? 2 : 0);
    const std::string first = replace_all(rest.substr(0, rest.find('\n')), "\"", "");
    for (const Delimiter& delimiter : delimiters) {
      const auto record = RecordReader(first, delimiter.sign, line).next();
      if (!record) continue;
      const std::vector<std::string> missing = missing_columns(record->fields, supplied);
      if (missing.size() == 1)
        closest = fmt::format("; line {} lacks the column {}", line, missing[0]);
      if (!missing.empty() || is_title(first, *record, delimiter.sign)) continue;
      const HeaderLine found{{rest, delimiter.sign, line}, &delimiter, line};
      if (!is_comment) return found;
      commented = found;
      break;
    }
    text.remove_prefix(std::min(text.size() - 1, text.find('\n')) + 1);
  }
  return commented;
}

// Blank rows, and the rules and fences of Markdown.
bool is_filler(const TextRecord& record) {
  return record.fields[0].starts_with("```") ||
         std::ranges::all_of(record.fields, [](const std::string& field) {
           return field.find_first_not_of("-:=+ ") == npos;
         });
}

bool repeats(const std::vector<std::string>& header, const TextRecord& record) {
  return std::ranges::equal(header, record.fields, {}, canonical, canonical);
}

void add_row(RawTable& table, TextRecord record, char delimiter) {
  std::vector<std::string>& fields = record.fields;
  while (fields.size() > table.header.size() && fields.back().empty()) fields.pop_back();
  // With spaces for a delimiter, an empty cell would shift the others without a trace.
  if (fields.size() > table.header.size() ||
      (delimiter == ' ' && fields.size() < table.header.size())) {
    bad_input(
        "line {}: this row has {} fields and the header {}: is a delimiter inside a number or a "
        "name, or a cell empty?",
        record.line, fields.size(), table.header.size());
  }
  if (table.rows.size() == limits::points)
    bad_input("the table has too many rows: allowed are {}", limits::points);
  table.rows.push_back(std::move(record));
}

long count_numbers(const TextRecord& record) {
  return std::ranges::count_if(record.fields, [](const std::string& field) {
    return parse_exact<double>(without_markup(field)).has_value();
  });
}

TableNote note_of(const TextRecord& record) {
  return {record.line, std::string(trim(join(record.fields, " ")))};
}

// Each row names a parameter, in the last of its leading cells that does, and each column is a set.
std::optional<RawTable> read_sideways(std::string_view text, const Delimiter& delimiter,
                                      const Supplied& supplied) {
  RawTable table{fmt::format("{}, sideways,", delimiter.format)};
  std::vector<TextRecord> records;
  std::size_t number = 0;
  for (const std::string_view line : split(text, '\n')) {
    if (++number > most_lines_above_header) return std::nullopt;
    const bool has_quotes = std::ranges::count(line, '"') % 2 == 0;
    auto record = RecordReader(has_quotes ? line : "", delimiter.sign, number).next();
    if (!record || is_filler(*record)) continue;
    while (record->fields.back().empty()) record->fields.pop_back();
    records.push_back(std::move(*record));
  }
  for (std::size_t label = most_label_columns; label-- > 0;) {
    const auto is_note = [&](const TextRecord& record) {
      return record.is_comment || record.fields.size() < label + 2 ||
             record.fields[label + 1] == "=";
    };
    table.header.clear();
    std::size_t width = 0;
    for (const TextRecord& record : records) {
      if (is_note(record)) continue;
      table.header.push_back(record.fields[label]);
      if (quantity_named(table.header.back())) width = std::max(width, record.fields.size());
    }
    if (!missing_columns(table.header, supplied).empty()) continue;
    table.rows.resize(width - label - 1);
    for (const TextRecord& record : records) {
      if (is_note(record)) table.notes.push_back({0, note_of(record).text});
      for (std::size_t i = 0; i < table.rows.size() && !is_note(record); ++i) {
        table.rows[i].line = i + 1;
        table.rows[i].fields.push_back(
            label + 1 + i < record.fields.size() ? record.fields[label + 1 + i] : "");
      }
    }
    if (!quantity_named(table.header[0]) &&
        std::ranges::count(target_names, canonical(table.header[0])) == 0 &&
        std::ranges::count(table.header, "name", canonical) == 0)
      table.header[0] = "name";
    table.row_word = "set";
    return table;
  }
  return std::nullopt;
}

// They are only candidates: a statement counts if it turns out to stand in a note.
Supplied with_the_stated(Supplied supplied, std::string_view text) {
  for (std::size_t line = 0; line < most_lines_above_header && !text.empty(); ++line) {
    const std::string_view own = take_line(text);
    if (own.find_first_of("=:") == npos) continue;
    for (const Statement& statement : statements_in(own)) {
      if (const auto quantity = quantity_named(statement.name)) supplied.insert(*quantity);
    }
  }
  return supplied;
}

RawTable read_delimited(std::string_view text, Remarks& remarks, const Supplied& by_flags) {
  std::string closest;
  std::optional<HeaderLine> found;
  Supplied supplied;
  for (int turn = 0; turn < 3 && !found; ++turn) {
    if (turn > 0) supplied = turn == 1 ? by_flags : with_the_stated(by_flags, text);
    if (turn > 0 && supplied.empty()) continue;
    found = find_header(text, supplied, closest);
    for (std::size_t i = 0; !found && i < delimiters.size(); ++i) {
      if (auto table = read_sideways(text, delimiters.at(i), supplied)) return std::move(*table);
    }
  }
  if (!found) bad_input("no header line names the columns r, v and t{}", closest);
  auto [reader, delimiter, header_line] = *found;
  RawTable table{delimiter->format, reader.next().value().fields};
  for (std::size_t line = 1; line < header_line; ++line) {
    table.notes.push_back({line, std::string(trim(take_line(text)))});
  }
  table.notes.push_back({header_line, join(table.header, " | "), true});
  const auto without_padding = [&, sign = delimiter->sign](std::vector<std::string>& fields) {
    while (sign == ' ' && fields.size() > 1 && fields.back().empty()) fields.pop_back();
  };
  without_padding(table.header);
  if (const auto missing = missing_columns(table.header, supplied); !missing.empty())
    bad_input("the header has a stray quotation mark, and so lacks {}", in_words(missing));
  std::vector<int> commented_rows;
  while (auto record = reader.next()) {
    without_padding(record->fields);
    if (record->is_comment && count_numbers(*record) >= 2)
      commented_rows.push_back(static_cast<int>(record->line));
    if (record->is_comment ||
        (count_numbers(*record) < 2 && !statements_in(note_of(*record).text).empty() &&
         !repeats(table.header, *record))) {
      table.notes.push_back(note_of(*record));
      continue;
    }
    if (is_filler(*record) || repeats(table.header, *record)) continue;
    if (table.rows.empty() && table.header[0] == "#" &&
        record->fields.size() + 1 == table.header.size())
      table.header.erase(table.header.begin());
    add_row(table, std::move(*record), delimiter->sign);
  }
  if (!commented_rows.empty()) {
    remarks.push_back(
        fmt::format("rows that are commented out are left out: {} in all, the first on line {}",
                    commented_rows.size(), commented_rows[0]));
  }
  return table;
}

// A row's number stands in for its line.
RawTable read_json_table(std::string_view text, const Supplied& supplied) {
  Json objects = parse_json(text);
  if (objects.is_object()) objects = Json::array({objects});
  RawTable table{.format = "JSON"};
  for (const Json& object : objects) {
    TextRecord record{.line = table.rows.size() + 1};
    if (!object.is_object()) bad_input("row {} is not an object", record.line);
    for (const auto& [name, value] : object.items()) {
      const std::size_t index = std::ranges::find(table.header, name) - table.header.begin();
      if (index == table.header.size()) table.header.push_back(name);
      require_range("the number of columns", table.header.size(), 1, 1000);
      record.fields.resize(table.header.size());
      record.fields[index] = text_of(value);
    }
    add_row(table, std::move(record), ',');
  }
  const std::vector<std::string> missing = missing_columns(table.header, supplied);
  if (!missing.empty()) bad_input("the objects lack {}", in_words(missing));
  return table;
}

}  // namespace

std::vector<std::string> missing_columns(const std::vector<std::string>& header,
                                         const Supplied& supplied) {
  std::set<std::optional<Quantity>> named;
  for (const std::string& name : header) named.insert(quantity_named(name));
  if (named.contains(Quantity::w)) named.insert(Quantity::v);
  const std::array needed = {Quantity::r, Quantity::v, Quantity::t};
  const auto is_named = [&](Quantity quantity) { return named.contains(quantity); };
  if (std::ranges::any_of(needed, is_named)) named.insert(supplied.begin(), supplied.end());
  std::vector<std::string> missing;
  for (const Quantity quantity : needed) {
    if (!is_named(quantity)) missing.push_back(name_of(quantity));
  }
  return missing;
}

RawTable read_raw_table(std::string_view text, Remarks& remarks, const Supplied& supplied) {
  if (starts_like_json(text)) return read_json_table(text, supplied);
  const bool ends_rows = text.find("\\\\\n") != npos || text.find("\\begin{") != npos;
  if (!ends_rows || text.find('&') == npos) return read_delimited(text, remarks, supplied);
  RawTable table = read_delimited(latex_as_tabs(text, remarks), remarks, supplied);
  table.format = replace_all(table.format, delimiters[2].format, "a LaTeX table");
  return table;
}

}  // namespace bfmax
