#include "input/report_design.hpp"

#include <map>

#include "input/decoder_text.hpp"
#include "input/decoding.hpp"
#include "input/numbers.hpp"
#include "input/tables/raw_table.hpp"
#include "support/limits.hpp"

namespace bfmax {
namespace {

// A column that is missing, as later ones are in an early report, is empty.
using DesignCells = std::map<std::string, std::string>;

std::optional<int> whole_in(DesignCells& cells, const std::string& column) {
  if (cells[column].empty()) return std::nullopt;
  return parse_int(column, cells[column], 1, limits::r, Origin::file);
}

int needed_in(DesignCells& cells, const std::string& column) {
  const std::optional<int> value = whole_in(cells, column);
  if (!value) bad_input("{} is missing: this is not the table of a design", column);
  return *value;
}

std::string rate_in(DesignCells& cells, const std::string& column) {
  if (!cells[column].empty()) require_range(column, parse_real(column, cells[column]), -1e9, 0);
  return cells[column];
}

DesignCells only_match(const RawTable& table, const DesignChoice& choice) {
  std::vector<DesignCells> matches;
  std::vector<std::string> all;
  for (const TextRecord& row : table.rows) {
    DesignCells cells;
    for (std::size_t i = 0; i < row.fields.size(); ++i) cells[table.header[i]] = row.fields[i];
    const int lambda = needed_in(cells, "lambda");
    const int n0 = needed_in(cells, "n0");
    all.push_back(fmt::format("{} (lambda = {}, n0 = {})", quote(cells["name"]), lambda, n0));
    if (choice.lambda.value_or(lambda) == lambda && choice.n0.value_or(n0) == n0 &&
        choice.name.value_or(cells["name"]) == cells["name"])
      matches.push_back(std::move(cells));
  }
  if (matches.size() != 1)
    bad_input("{} designs fit: choose one of {} with --lambda, --n0 or --name", matches.size(),
              in_words(all));
  return matches[0];
}

}  // namespace

ReportedDesign parse_reported_design(std::string_view bytes, const DesignChoice& choice) {
  Remarks remarks;
  DesignCells cells = only_match(read_raw_table(decode_text(bytes), remarks), choice);
  if (cells["decoder"] != "bfmax")
    bad_input("the design is for decoder = {}: allowed is bfmax", quote(cells["decoder"]));
  const bool is_confirmed = !cells["recommended_r"].empty();
  const auto chosen = [&](const std::string& column) {
    return whole_in(cells, "recommended_" + column).value_or(needed_in(cells, column));
  };
  ReportedDesign design{{needed_in(cells, "n0"), chosen("r"), chosen("v"), chosen("t")}};
  if (!cells["iterations"].empty()) {
    const IterationLimit limit = parse_iterations("iterations", cells["iterations"]);
    design.setup.iterations = limit.count;
    design.setup.spare_iterations = limit.spare;
  }
  const std::string groups = cells[is_confirmed ? "recommended_groups" : "groups"];
  for (const std::string_view group : split(groups, ' ')) {
    if (!group.empty())
      design.setup.groups.push_back(parse_int("groups", group, 1, limits::t, Origin::file));
  }
  if (groups.empty() != cells["passes"].empty()) bad_input("the passes and the groups do not fit");
  if (!is_confirmed) return design;
  design.measured = {rate_in(cells, "recommended_log2_dfr"), rate_in(cells, "recommended_log2_low"),
                     rate_in(cells, "recommended_log2_high"),
                     cells["ties"].empty() ? Ties::random : parse_name<Ties>("ties", cells["ties"]),
                     whole_in(cells, "key_filter")};
  if (design.measured->log2_high.empty()) bad_input("recommended_log2_high is missing");
  return design;
}

}  // namespace bfmax
