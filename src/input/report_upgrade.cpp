#include "input/report_upgrade.hpp"

#include <map>

#include "input/decoder_text.hpp"
#include "input/decoding.hpp"
#include "input/field_names.hpp"
#include "input/numbers.hpp"
#include "input/spec_file.hpp"
#include "input/tables/raw_table.hpp"
#include "run/setup.hpp"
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

std::vector<DesignCells> rows_of(std::string_view bytes) {
  Remarks remarks;
  const RawTable table = read_raw_table(decode_text(bytes), remarks);
  std::vector<DesignCells> rows;
  for (const TextRecord& row : table.rows) {
    DesignCells& cells = rows.emplace_back();
    for (std::size_t i = 0; i < row.fields.size(); ++i) cells[table.header[i]] = row.fields[i];
  }
  return rows;
}

SimulationOptions setup_in(DesignCells& cells, const std::string& column_of_groups) {
  SimulationOptions setup{.key_filter = whole_in(cells, "key_filter")};
  if (!cells["iterations"].empty() && cells["decoder"] == "bfmax") {
    const IterationLimit limit = parse_iterations("iterations", cells["iterations"]);
    setup.iterations = limit.count;
    setup.spare_iterations = limit.spare;
  }
  if (!cells["ties"].empty()) setup.ties = parse_name<Ties>("ties", cells["ties"]);
  for (const std::string_view group : split(cells[column_of_groups], ' ')) {
    if (!group.empty())
      setup.groups.push_back(parse_int("groups", group, 1, limits::t, Origin::file));
  }
  if (setup.groups.empty() != cells["passes"].empty())
    bad_input("the passes and the groups do not fit");
  return setup;
}

// Whether this row of validation.csv is the run that gave the design its figures. Its model's value
// follows from the code, and so shows an edit that was made in both tables.
bool confirms(DesignCells& run, const ReportedDesign& design) {
  const auto is_near = [&](const std::string& column, double value, double tolerance) {
    return !run[column].empty() && std::abs(parse_real(column, run[column]) - value) <= tolerance;
  };
  const auto gives = [&](const std::string& column, const std::string& figure) {
    return figure.empty() ? run[column].empty() : is_near(column, parse_real(column, figure), 2e-4);
  };
  const ReportedRate& rate = design.measured.value();
  const CodeParameters code{needed_in(run, "n0"), needed_in(run, "r"), needed_in(run, "v"),
                            needed_in(run, "t")};
  if (run["check"] != "candidate" || code != design.code || !gives("log2_high", rate.log2_high) ||
      !gives("log2_dfr", rate.log2_dfr) || !gives("log2_low", rate.log2_low))
    return false;
  const Experiment experiment = make_experiment(code, setup_in(run, "groups"));
  return experiment == make_experiment(code, design.setup) &&
         is_near("model_log2_dfr", model_value(experiment).log2_dfr.value_or(0), 0.01);
}

ReportedDesign design_in(DesignCells& cells) {
  const bool is_confirmed = !cells["recommended_r"].empty();
  const auto chosen = [&](const std::string& column) {
    return whole_in(cells, "recommended_" + column).value_or(needed_in(cells, column));
  };
  ReportedDesign design{without_guard(cells["name"]),
                        needed_in(cells, "lambda"),
                        cells["decoder"],
                        {needed_in(cells, "n0"), chosen("r"), chosen("v"), chosen("t")},
                        setup_in(cells, is_confirmed ? "recommended_groups" : "groups")};
  if (is_confirmed) {
    design.standing = Standing::measured;
    design.measured = {rate_in(cells, "recommended_log2_dfr"),
                       rate_in(cells, "recommended_log2_low"),
                       rate_in(cells, "recommended_log2_high"),
                       "A release before 2.0.0 judged it, with no plan: its upper limit may rest "
                       "on single runs, and on the first look that passed."};
  }
  return design;
}

}  // namespace

std::vector<ReportedDesign> upgraded_report(
    const std::function<std::string(const std::string&)>& read) {
  const auto parsed = [&](const std::string& name, const auto& parse) {
    const std::string bytes = read(name);
    return at_place(name, [&] { return parse(bytes); });
  };
  std::vector<ReportedDesign> designs;
  for (DesignCells& cells : parsed("designs.csv", rows_of)) {
    ReportedDesign& design =
        designs.emplace_back(at_place("designs.csv", [&] { return design_in(cells); }));
    design.is_validated = design.measured || parsed("spec.toml", parse_spec).effort != Effort::none;
    if (!design.measured || design.decoder != "bfmax" || design.setup.ties != Ties::first) continue;
    std::vector<DesignCells> runs = parsed("validation.csv", rows_of);
    design.is_altered =
        std::ranges::none_of(runs, [&](DesignCells& run) { return confirms(run, design); });
  }
  return designs;
}

}  // namespace bfmax
