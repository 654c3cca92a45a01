#include "report/contest_report.hpp"

#include <set>

#include "compare/axis.hpp"
#include "report/escape.hpp"
#include "report/phrases.hpp"
#include "report/rows.hpp"
#include "run/methods.hpp"

namespace bfmax {
namespace {

constexpr std::size_t longest_label_in_a_line = 14;  // of the LaTeX table

using Codes = std::vector<CodeParameters>;

Plot plot_of(const Contest& contest, const std::string& quantity, const std::string& y_label,
             PlotPoint (*point_of)(const FullMeasurement&, double)) {
  const Codes& codes = contest.request.codes;
  const Parameter axis = busiest_parameter(codes);
  const PartedFields fields = part_fields(codes);
  const std::string fixed = equations(codes[0], fields.fixed, axis);
  Plot plot{fmt::format("{} against {}{}{}", quantity, axis_title(axis), fixed.empty() ? "" : ": ",
                        fixed),
            axis_title(axis), y_label};
  const std::size_t decoders = contest.request.decoders.size();
  for (const std::vector<std::size_t>& series : split_into_series(codes, axis)) {
    const std::string own = equations(codes[series[0]], fields.varying, axis);
    for (std::size_t decoder = 0; decoder < decoders; ++decoder) {
      const std::size_t number = plot.series.size();
      Series curve{contest.request.decoders[decoder].first + (own.empty() ? "" : ", " + own),
                   {1 + static_cast<int>(number % (palette_size - 1)), Stroke::solid,
                    marker_number(number)}};
      bool is_of_real_keys = true;
      for (const std::size_t code : series) {
        const FullMeasurement& seen = contest.runs[code * decoders + decoder].measurement;
        curve.points.push_back(point_of(seen, codes[code].*member_of(axis)));
        is_of_real_keys = is_of_real_keys && seen.is_of_real_keys();
      }
      if (!is_of_real_keys) curve.label += ", partly on the ensemble";
      plot.series.push_back(std::move(curve));
    }
  }
  return plot;
}

PlotPoint iterations_point(const FullMeasurement& seen, double x) {
  return {seen.experiment.code, x, seen.mean_iterations};
}

std::string rate_cells(const FullMeasurement& seen) {
  const std::string high = rounded_up(seen.log2_high, 1).text;
  if (!seen.converged)
    return (seen.log2_at_least ? fmt::format("$\\geq {}$", rounded_down(seen.log2_at_least, 1).text)
                               : "--") +
           " & ";
  if (!seen.log2_dfr || !seen.log2_low) return fmt::format("$\\leq {}$ & ", high);
  return fmt::format("${}{}$ & $[{}, {}]$", rounded_up(seen.log2_dfr, 1).text,
                     seen.is_of_real_keys() ? "" : "^*", rounded_down(seen.log2_low, 1).text, high);
}

}  // namespace

Table contest_table(const Contest& contest) {
  static const std::set<std::string> for_people = {
      "n0",       "r",        "v",         "t",      "method",
      "log2_dfr", "log2_low", "log2_high", "status", "mean_iterations"};
  if (contest.runs.empty()) return Table(Row{{"label"}} + measurement_row({}));
  Table table;
  for (const ContestRun& run : contest.runs) {
    const FullMeasurement& seen = run.measurement;
    Row row = measurement_row(seen);
    for (Field& field : row) {
      const bool is_unsure =
          !seen.converged && (field.column == "log2_dfr" || field.column == "log2_high");
      const bool is_shown =
          for_people.contains(field.column) || (field.column == "basis" && !seen.is_of_real_keys());
      if (is_unsure || !is_shown) field.shown = Shown::withheld;
    }
    table.add(Row{{"label", text_cell(contest.label(run))}} + row);
  }
  return table;
}

std::string contest_latex(const Contest& contest) {
  const Codes& codes = contest.request.codes;
  const auto [fixed, varying] = part_fields(codes);
  const bool wraps = std::ranges::any_of(contest.runs, [&](const ContestRun& run) {
    return width_of(contest.label(run)) > longest_label_in_a_line;
  });
  std::string text = fmt::format(
      "% {}. An upper limit alone is of no failure, and a lower limit alone of a run that has not\n"
      "% converged. A star marks a bound on the regular ensemble.\n"
      "{{\\footnotesize\\setlength{{\\tabcolsep}}{{3pt}}%\n\\begin{{tabular}}{{@{{}}{}{}rcr@{{}}}}"
      "\n\\toprule\n",
      equations(codes[0], fixed, {}), std::string(varying.size(), 'r'), wraps ? "p{2cm}" : "l");
  for (const CodeField& field : varying)
    text += fmt::format("${}$ & ", replace_all(field.name, "0", "_0"));
  text += "Decoder & $\\log_2$ DFR & 95\\% interval & Iter. \\\\\n\\midrule\n";
  for (const ContestRun& run : contest.runs) {
    if (run.decoder == 0 && run.code > 0) text += "\\addlinespace\n";
    for (const CodeField& field : varying)
      text += fmt::format("{} & ", codes[run.code].*field.member);
    text += fmt::format(
        "{} & {} & {} \\\\\n",
        replace_all(escape_latex(contest.label(run)), ":", wraps ? ":\\allowbreak{}" : ":"),
        rate_cells(run.measurement), rounded_up(run.measurement.mean_iterations, 1).text);
  }
  return text + "\\bottomrule\n\\end{tabular}}\n";
}

std::vector<OutputFile> contest_report(const Contest& contest, std::string_view command) {
  Document document;
  document.heading(1, "Decoders compared");
  document.figure(
      "dfr", plot_of(contest, "Failure rate", "log2 DFR, with its 95% interval", measured_point));
  document.figure("iterations", plot_of(contest, "Iterations", "mean iterations of a plain trial",
                                        iterations_point));
  std::vector<std::string> items = {
      "Plain trial i has the same key and error for every decoder.",
      "An arrow down is the upper limit of a run without a failure. An arrow up is the lower limit "
      "of "
      "a run that has not converged, and the DFR may lie far above it.",
      "Failures count in the iterations too, those of BF-Max as its limit. In passes, a pass is "
      "one iteration."};
  Table table;
  for (const ContestRun& run : contest.runs) {
    const FullMeasurement& seen = run.measurement;
    const MethodRow& method = row_of(seen.experiment.method);
    if (run.code == 0)
      items.push_back(
          escape_markdown(fmt::format("At the first point, {} is {}, over {}.", contest.label(run),
                                      decoder_name(run.experiment), keys_text(run.experiment))));
    if (!method.caveat.empty()) add_once(items, method.caveat);
    table.add(code_fields(run.experiment.code) +
              Row{{"Decoder", text_cell(contest.label(run))},
                  {"Method", text_cell(method.title)},
                  {"DFR (95% interval)", text_cell(measured_text(seen))},
                  {"Mean iterations", rounded_up(seen.mean_iterations, 2)}});
  }
  document.bullets(items);
  document.table(table);
  document.paragraph(
      "All columns are in [compare.csv](compare.csv), and [table.tex](table.tex) fits a paper's "
      "column.");
  if (contest.request.limits.seconds) {
    document.paragraph(fmt::format(
        "Written by bfmax {}, within {} seconds. A journal lets a further run go on from there.",
        version(), *contest.request.limits.seconds));
    if (!command.empty()) document.paragraph(fmt::format("    {}", command));
  } else {
    document.reproduction("", command);
  }
  document.attach("compare.csv", render(contest_table(contest), Format::csv));
  document.attach("table.tex", contest_latex(contest));
  return document.files();
}

}  // namespace bfmax
