#include "input/tables/points.hpp"

#include <algorithm>
#include <cctype>
#include <map>
#include <set>

#include "code/parameters.hpp"
#include "design/spec.hpp"
#include "input/decoding.hpp"
#include "input/field_names.hpp"
#include "input/numbers.hpp"
#include "input/tables/decoder_cells.hpp"
#include "input/tables/notes.hpp"
#include "input/tables/raw_table.hpp"
#include "support/limits.hpp"

namespace bfmax {
namespace {

class TableReader {
 public:
  /// The columns from `own_columns` on come from the notes.
  TableReader(const RawTable& table, std::size_t own_columns, Remarks& remarks)
      : header_(&table.header),
        own_columns_(own_columns),
        used_(table.header.size()),
        remarks_(&remarks) {
    for (const Quantity quantity :
         {Quantity::n0, Quantity::r, Quantity::v, Quantity::t, Quantity::w, Quantity::n})
      choose_column(quantity);
    for (std::size_t column = 0; column < own_columns; ++column) {
      static const std::set<std::string> names = {"m", "mi", "mbar", "barm", "overlinem"};
      const std::string& name = table.header[column];
      const std::string plain = canonical(name.substr(0, name.find_first_of("=([")));
      if (names.contains(plain.substr(0, plain.find_last_not_of("0123456789") + 1)))
        factors_.push_back(column);
    }
  }

  void choose_target_columns(bool with_decoder) {
    for (const char* name : {"name", "scheme", "lambda", "log2_dfr_target", "attack_bits"})
      choose_named_column(name);
    // The settings beside a column `model` are that model's.
    const bool is_of_a_model = std::ranges::count(unused(), "model") > 0;
    for (const char* name : decoder_columns) {
      if (with_decoder) choose_named_column(name);
      if (is_of_a_model && !named_columns_.contains("decoder")) break;
    }
    for (const std::string& name : unused()) {
      const std::string plain = canonical(name);
      const bool like_a_target =
          plain.find("target") != std::string::npos ||
          (plain.find("dfr") != std::string::npos && !named_columns_.contains("log2_dfr_target"));
      if (!like_a_target) continue;
      remarks_->push_back(fmt::format(
          "the column {} is not the target: that is the column log2_dfr_target, or else -lambda",
          quote(name)));
    }
  }

  PointRow read(const TextRecord& record) {
    for (const std::string& field : record.fields) {
      const std::string label = lower_case(field);
      if (label == "total" || label == "totals" || label == "sum" || label == "average")
        bad_input("a row labelled {} is no parameter set: remove it, or rename it", quote(field));
    }
    PointRow row{read_code(record), record.line, read_target(record)};
    std::map<std::string, std::string> cells;
    for (const char* name : decoder_columns) cells[name] = named_cell(record, name);
    row.decoder = decoder_flags(std::move(cells));
    return row;
  }

  [[nodiscard]] std::string sources(const GivenValues& given) const {
    std::vector<std::string> parts;
    for (const Quantity quantity : {Quantity::n0, Quantity::r, Quantity::v, Quantity::t}) {
      if (given.contains(quantity)) {
        parts.push_back(fmt::format("{0} from --{0}", name_of(quantity)));
      } else if (has(quantity) && columns_.at(quantity) >= own_columns_) {
        parts.push_back(name_of(quantity) + " as the text states it");
      } else if (has(quantity)) {
        parts.push_back(
            fmt::format("{} from {}", name_of(quantity), quote((*header_)[columns_.at(quantity)])));
      } else if (quantity == Quantity::v) {
        parts.emplace_back("v = w / n0");
      } else {
        parts.emplace_back(assumed_n0_ ? "n0 = 2 assumed" : "n0 from w / v or n / r");
      }
    }
    return in_words(parts);
  }

  /// Empty if all are used.
  [[nodiscard]] std::string unused_text() const {
    std::vector<std::string> names = unused();
    for (std::string& name : names) name = quote(name);
    return in_words(names);
  }

  void remark_on_assumptions(std::span<const TableNote> notes) {
    if (!assumed_n0_) return;
    if (!unused().empty())
      remarks_->push_back("n0 = 2 is assumed, and these columns are not used: " + unused_text());
    const auto has_figure = [](const TableNote& note) {
      return !note.is_header && note.text.find_first_of("0123456789") != npos;
    };
    if (const auto note = std::ranges::find_if(notes, has_figure); note != notes.end())
      remarks_->push_back(fmt::format("n0 = 2 is assumed, and the line {} does not say otherwise",
                                      quote(note->text)));
  }

 private:
  template <typename Matches>
  std::optional<std::size_t> only_column(std::string_view name, const Matches& matches) {
    if (std::ranges::count_if(*header_, matches) > 1)
      bad_input("the header has two columns named {}", name);
    const std::size_t index = std::ranges::find_if(*header_, matches) - header_->begin();
    if (index == header_->size()) return std::nullopt;
    used_[index] = true;
    return index;
  }

  void choose_named_column(const char* name) {
    const auto is_it = [&](const std::string& given) {
      return canonical(given) == canonical(name);
    };
    if (const auto column = only_column(name, is_it)) named_columns_[name] = *column;
  }

  [[nodiscard]] std::string named_cell(const TextRecord& record, const std::string& name) const {
    return named_columns_.contains(name) ? cell(record, named_columns_.at(name)) : "";
  }

  // Our own symbol comes first: beside r, a column p may be anything.
  void choose_column(Quantity quantity) {
    const std::string symbol = name_of(quantity);
    auto column =
        only_column(symbol, [&](const std::string& name) { return canonical(name) == symbol; });
    if (!column)
      column = only_column(
          symbol, [&](const std::string& name) { return quantity_named(name) == quantity; });
    if (column) columns_[quantity] = *column;
    for (std::size_t i = 0; i < header_->size(); ++i) {
      const std::string& name = (*header_)[i];
      if (!used_[i] && quantity_named(name) == quantity && canonical(name) != "p")
        twins_[i] = quantity;
    }
  }

  [[nodiscard]] bool has(Quantity quantity) const { return columns_.contains(quantity); }

  [[nodiscard]] std::vector<std::string> unused() const {
    std::vector<std::string> names;
    for (std::size_t i = 0; i < own_columns_; ++i) {
      if (!used_[i] && !(*header_)[i].empty()) names.push_back((*header_)[i]);
    }
    return names;
  }

  static std::string cell(const TextRecord& record, std::size_t column) {
    return column < record.fields.size() ? without_markup(record.fields[column]) : "";
  }

  // 2,003 is no whole number as a decimal, so its mark parts thousands. 2,000 reads both ways.
  std::string number_text(const TextRecord& record, std::size_t column) {
    std::string text = cell(record, column);
    const auto quantity = quantity_named((*header_)[column]);
    const std::size_t mark = text.find_first_of(",.");
    if (mark == npos || (quantity != Quantity::r && quantity != Quantity::n)) return text;
    const std::vector<std::string_view> groups = split(text, text[mark]);
    std::string digits = replace_all(text, text.substr(mark, 1), "");
    if (!may_be_one_number(replace_all(text, ".", ",")) || text[0] == '0' ||
        (groups.size() == 2 && groups[1] == "000"))
      return text;
    if (!std::exchange(saw_thousands_, true))
      remarks_->push_back(fmt::format("{} is read as {}", quote(text), digits));
    return digits;
  }

  int number(const TextRecord& record, Quantity quantity, int low, int high) {
    const std::string text = number_text(record, columns_.at(quantity));
    if (text.empty())
      bad_input("{} is missing: allowed are whole numbers from {} to {}", name_of(quantity), low,
                high);
    return parse_int(name_of(quantity), text, low, high, Origin::file);
  }

  // A column that only confirms others may be empty, or hold anything but a whole number.
  std::optional<int> confirming(const TextRecord& record, std::size_t column) {
    try {
      return parse_int("", number_text(record, column), 1, limits::n0 * limits::r, Origin::file);
    } catch (const Error&) {
      return std::nullopt;
    }
  }

  // w / v or n / r. Where that is no number of blocks, the column means something else.
  std::optional<int> ratio(const TextRecord& record, Quantity whole, int part) {
    const auto value = has(whole) ? confirming(record, columns_.at(whole)) : std::nullopt;
    if (!value) return std::nullopt;
    if (*value % part == 0 && *value / part >= 2) return *value / part;
    remark_once(columns_.at(whole), record,
                "is not n0 times " + std::string(whole == Quantity::w ? "v" : "r"));
    return std::nullopt;
  }

  void remark_once(std::size_t column, const TextRecord& record, std::string_view fault) {
    if (!remarked_.insert(column).second) return;
    remarks_->push_back(fmt::format("line {}: the column {} {}, and is not used", record.line,
                                    quote((*header_)[column]), fault));
  }

  CodeParameters read_code(const TextRecord& record) {
    CodeParameters code{.r = number(record, Quantity::r, 1, limits::r),
                        .v = has(Quantity::v) ? number(record, Quantity::v, 1, limits::v) : 0,
                        .t = number(record, Quantity::t, 1, limits::t)};
    std::optional<int> n0;
    if (has(Quantity::n0)) n0 = number(record, Quantity::n0, 2, limits::n0);
    for (const auto& [whole, part] : {std::pair{Quantity::w, code.v}, {Quantity::n, code.r}}) {
      const std::optional<int> blocks = part > 0 ? ratio(record, whole, part) : std::nullopt;
      if (blocks && n0 && blocks != n0)
        bad_input("{} = {} gives {} blocks, but n0 = {}", name_of(whole), *blocks * part, *blocks,
                  *n0);
      if (blocks) n0 = blocks;
    }
    assumed_n0_ = assumed_n0_ || !n0;
    code.n0 = n0.value_or(2);
    if (!has(Quantity::v)) {
      const int w = number(record, Quantity::w, 1, limits::n0 * limits::v);
      if (w % code.n0 != 0)
        bad_input("w = {} is not a multiple of n0 = {}: add a column n0, or a column v", w,
                  code.n0);
      code.v = w / code.n0;
    }
    validate(code);
    for (const auto& [column, quantity] : twins_) {
      const auto value = confirming(record, column);
      if (value && value != confirming(record, columns_.at(quantity)))
        remark_once(column, record, "disagrees with " + name_of(quantity));
    }
    remark_on_factor(record, code.v);
    return code;
  }

  // Rounds 1 and 2 of LEDAcrypt decode with H * Q, and list the weight of Q's rows, or its blocks'.
  void remark_on_factor(const TextRecord& record, int v) {
    if (factors_.empty()) return;
    std::vector<std::string> names;
    long of_one_column = 0;
    long of_numbered_columns = 0;
    for (const std::size_t column : std::exchange(factors_, {})) {
      std::string text = cell(record, column);
      std::ranges::replace_if(text, [](char c) { return c < '0' || c > '9'; }, ' ');
      long sum = 0;
      for (const std::string_view word : split(text, ' '))
        sum += parse_exact<int>(word).value_or(0);
      const bool is_numbered =
          std::isdigit(static_cast<unsigned char>(canonical((*header_)[column]).back())) != 0;
      of_one_column = std::max(of_one_column, sum);
      of_numbered_columns += is_numbered ? sum : 0;
      names.push_back(quote((*header_)[column]));
    }
    remarks_->push_back(
        fmt::format("the column {} is not used, so the first row has v = {}; if it is "
                    "LEDAcrypt's weight of Q, that code's column weight is up to {}",
                    join(names, " with "), v, v * std::max(of_one_column, of_numbered_columns)));
  }

  [[nodiscard]] Target read_target(const TextRecord& record) const {
    const auto text = [&](const std::string& name) { return named_cell(record, name); };
    Target target;
    const auto named = named_columns_.find(named_columns_.contains("name") ? "name" : "scheme");
    if (named != named_columns_.end() && named->second < record.fields.size())
      target.name = record.fields[named->second];
    target.name = without_guard(target.name);
    validate_label("name", target.name);
    if (const auto cell = text("lambda"); !cell.empty())
      target.lambda = parse_int("lambda", cell, 1, limits::lambda, Origin::file);
    if (const auto cell = text("log2_dfr_target"); !cell.empty())
      target.log2_dfr = parse_real("log2_dfr_target", cell);
    if (const auto cell = text("attack_bits"); !cell.empty())
      target.attack_bits = parse_real("attack_bits", cell);
    return target;
  }

  const std::vector<std::string>* header_;
  std::size_t own_columns_;
  std::vector<bool> used_;            // by column
  std::vector<std::size_t> factors_;  // the columns that may multiply v
  std::map<Quantity, std::size_t> columns_;
  std::map<std::size_t, Quantity> twins_;  // further columns that seem to give a quantity
  std::map<std::string, std::size_t> named_columns_;
  std::set<std::size_t> remarked_;
  Remarks* remarks_;
  bool assumed_n0_ = false;
  bool saw_thousands_ = false;
};

void add_columns(RawTable& table, const GivenValues& given) {
  for (const auto& [quantity, value] : given) {
    const auto own = std::ranges::find(table.header, quantity, quantity_named);
    if (own != table.header.end())
      bad_input("--{} and the column {} cannot be used together", name_of(quantity), quote(*own));
    for (TextRecord& row : table.rows) {
      row.fields.resize(table.header.size());
      row.fields.push_back(std::to_string(value));
    }
    table.header.push_back(name_of(quantity));
  }
}

}  // namespace

PointsTable parse_points_table(std::string_view bytes, Columns columns, const GivenValues& given) {
  PointsTable points;
  std::set<Quantity> supplied;
  for (const auto& [quantity, value] : given) supplied.insert(quantity);
  RawTable table = read_raw_table(decode_text(bytes), points.remarks, supplied);
  if (table.rows.empty()) bad_input("the table has a header but no rows");
  const std::size_t own_columns = table.header.size();
  add_columns(table, given);
  apply_notes(table, points.remarks);
  if (const auto missing = missing_columns(table.header); !missing.empty())
    bad_input("the table lacks {}: give a column, or a flag", in_words(missing));
  TableReader reader(table, own_columns, points.remarks);
  if (columns != Columns::code) reader.choose_target_columns(columns == Columns::and_decoder);
  for (const TextRecord& record : table.rows)
    points.rows.push_back(at_place(fmt::format("{} {}", table.row_word, record.line),
                                   [&] { return reader.read(record); }));
  reader.remark_on_assumptions(table.notes);
  const std::size_t count = points.rows.size();
  points.summary = fmt::format("{} with {} row{}, {}; {}{}", table.format, count,
                               count == 1 ? "" : "s", reader.sources(given),
                               count == 1 ? "" : "the first is ", describe(points.rows[0].code));
  if (const std::string unused = reader.unused_text(); !unused.empty())
    points.summary += "; not used: " + unused;
  return points;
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
