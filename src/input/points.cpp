#include "input/points.hpp"

#include <algorithm>

#include "code/parameters.hpp"
#include "design/spec.hpp"
#include "input/decoding.hpp"
#include "input/delimited.hpp"
#include "input/numbers.hpp"
#include "support/limits.hpp"

namespace bfmax {
namespace {

constexpr std::size_t most_lines_above_header = 1000;

// "N_0", "n 0" and "n0" are one name.
std::string canonical(std::string_view name) {
  std::string plain = lower_case(replace_all(name, "\u2080", "0"));
  std::erase_if(plain, [](char c) { return c == ' ' || c == '_' || c == '-' || c == '#'; });
  return plain;
}

class Header {
 public:
  explicit Header(const Record& record) {
    std::ranges::transform(record.fields, std::back_inserter(names_), canonical);
  }

  [[nodiscard]] bool has(std::string_view name) const {
    return std::ranges::count(names_, canonical(name)) > 0;
  }
  [[nodiscard]] int code_columns() const {
    return (has("r") ? 1 : 0) + (has("v") ? 1 : 0) + (has("t") ? 1 : 0);
  }
  [[nodiscard]] std::size_t size() const { return names_.size(); }
  friend bool operator==(const Header&, const Header&) = default;

  /// Empty if the table or the record has no such column.
  [[nodiscard]] std::string_view cell(const Record& record, std::string_view name) const {
    const std::string wanted = canonical(name);
    if (std::ranges::count(names_, wanted) > 1)
      bad_input("the header has two columns named {}", name);
    const std::size_t index = std::ranges::find(names_, wanted) - names_.begin();
    return index < std::min(size(), record.fields.size()) ? record.fields[index]
                                                          : std::string_view();
  }

 private:
  std::vector<std::string> names_;
};

RecordReader reader_at_header(std::string_view text) {
  std::string closest;
  for (std::size_t line = 1; line <= most_lines_above_header && !text.empty(); ++line) {
    const std::string_view first = text.substr(0, text.find('\n'));
    const std::string unquoted = replace_all(first, "\"", "");
    for (const char delimiter : {',', ';', '\t', '|', ' '}) {
      const auto record = RecordReader(unquoted, delimiter, line).next();
      if (!record) continue;
      const Header header(*record);
      // A title may well mention "r, v, t". A header has numbers under it.
      const bool title =
          std::ranges::any_of(record->fields,
                              [](const std::string& field) { return field.ends_with(':'); }) ||
          trim(first).starts_with("# ") ||
          (delimiter == ' ' && first.find_first_of(",;:()") != std::string_view::npos);
      if (header.code_columns() == 3 && !title) return {text, delimiter, line};
      for (const char* name : {"r", "v", "t"}) {
        if (header.code_columns() == 2 && !header.has(name))
          closest = fmt::format("; line {} lacks the column {}", line, name);
      }
    }
    text.remove_prefix(std::min(text.size(), first.size() + 1));
  }
  bad_input("no header line names the columns r, v and t{}", closest);
}

// Blank rows, comments, and the rules and fences of Markdown.
bool is_filler(const Record& record) {
  const auto is_rule = [](const std::string& field) {
    return field.empty() ||
           (field.size() > 2 && field.find_first_not_of("-:") == std::string::npos);
  };
  const bool comment = record.fields[0].starts_with('#') &&
                       std::ranges::none_of(record.fields, [](const std::string& field) {
                         return parse_exact<double>(field).has_value();
                       });
  return comment || record.fields[0].starts_with("```") ||
         std::ranges::all_of(record.fields, is_rule);
}

CodeParameters read_code(const Header& header, const Record& record) {
  const auto number = [&](std::string_view name, int low, int high) {
    if (header.cell(record, name).empty())
      bad_input("{} is missing: allowed are whole numbers from {} to {}", name, low, high);
    return parse_int(name, header.cell(record, name), low, high, Origin::file);
  };
  const CodeParameters code{.n0 = header.has("n0") ? number("n0", 2, limits::n0) : 2,
                            .r = number("r", 1, limits::r),
                            .v = number("v", 1, limits::v),
                            .t = number("t", 1, limits::t)};
  validate(code);
  const auto length = parse_exact<int>(header.cell(record, "n"));
  if (!header.has("n0") && length > code.n() && *length % code.r == 0) {
    bad_input("n = {} is not 2 * r, and there is no column n0: add one", *length);
  }
  return code;
}

Target read_target(const Header& header, const Record& record) {
  std::string_view name = header.cell(record, header.has("name") ? "name" : "scheme");
  if (name.size() > 1 && name[0] == '\'' &&
      std::string_view("=+-@").find(name[1]) != std::string_view::npos) {
    name.remove_prefix(1);  // the guard that keeps a spreadsheet from running it
  }
  validate_label("name", name);
  Target target{.name = std::string(name)};
  if (const auto cell = header.cell(record, "lambda"); !cell.empty())
    target.lambda = parse_int("lambda", cell, 1, limits::lambda, Origin::file);
  if (const auto cell = header.cell(record, "log2_dfr_target"); !cell.empty())
    target.log2_dfr = parse_real("log2_dfr_target", cell);
  if (const auto cell = header.cell(record, "attack_bits"); !cell.empty())
    target.attack_bits = parse_real("attack_bits", cell);
  return target;
}

PointRow read_row(const Header& header, const Record& record, Columns columns) {
  for (std::size_t i = header.size(); i < record.fields.size(); ++i) {
    if (record.fields[i].empty()) continue;
    bad_input("this row has {} fields and the header {}: is a delimiter inside a number or a name?",
              i + 1, header.size());
  }
  for (const std::string& field : record.fields) {
    const std::string label = lower_case(field);
    if (label == "total" || label == "totals" || label == "sum" || label == "average") {
      bad_input("a row labelled {} is no parameter set: remove it, or rename it", quote(field));
    }
  }
  return {read_code(header, record), record.line,
          columns == Columns::and_target ? read_target(header, record) : Target{}};
}

}  // namespace

std::vector<PointRow> parse_points_table(std::string_view bytes, Columns columns) {
  const std::string text = decode_text(bytes);
  RecordReader reader = reader_at_header(text);
  const Header header(reader.next().value());
  std::vector<PointRow> rows;
  while (const auto record = reader.next()) {
    if (is_filler(*record) || Header(*record) == header) continue;
    if (rows.size() == limits::points)
      bad_input("the table has too many rows: allowed are {}", limits::points);
    rows.push_back(at_place(fmt::format("line {}", record->line),
                            [&] { return read_row(header, *record, columns); }));
  }
  if (rows.empty()) bad_input("the table has a header but no rows");
  return rows;
}

std::vector<PointRow> combine_points(const std::vector<int>& n0, const std::vector<int>& r,
                                     const std::vector<int>& v, const std::vector<int>& t) {
  double count = 1;
  for (const auto* list : {&n0, &r, &v, &t}) count *= static_cast<double>(list->size());
  if (count > limits::points)
    bad_input("n0, r, v and t make a sweep of {:.0f} points: allowed are {}", count,
              limits::points);
  std::vector<PointRow> rows;
  for (const int blocks : n0) {
    for (const int size : r) {
      for (const int weight : v) {
        for (const int errors : t) rows.push_back({.code = {blocks, size, weight, errors}});
      }
    }
  }
  for (const PointRow& row : rows) validate(row.code);
  return rows;
}

}  // namespace bfmax
