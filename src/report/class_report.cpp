#include "report/class_report.hpp"

#include "code/parameters.hpp"
#include "compare/published.hpp"
#include "decoder/decoders.hpp"
#include "numeric/log_math.hpp"
#include "report/escape.hpp"
#include "report/phrases.hpp"
#include "report/plot.hpp"
#include "report/rows.hpp"
#include "report/strata_rows.hpp"
#include "run/methods.hpp"

namespace bfmax {
namespace {

Row rate_fields(const LevelFigures& level) {
  return {{"log2_dfr", rounded_up(level.log2_rate, 4)},
          {"log2_low", rounded_down(level.log2_low, 4)},
          {"log2_high", rounded_up(level.log2_high, 4)},
          {"sound", yes_no(level.log2_high.has_value())},
          {"basis", text_cell("measured")}};
}

Field decoder_field(const Experiment& experiment) {
  return {"decoder", text_cell(row_of(experiment.decoder.decoder).name)};
}

Row curve_row(const Experiment& experiment, const LevelFigures& level) {
  CodeParameters code = experiment.code;
  const int target = std::exchange(code.t, level.t);
  return code_fields(code) + Row{{"iterations", whole(level.iterations)}} + rate_fields(level) +
         Row{{"target_t", whole(target)}, decoder_field(experiment)};
}

Row level_row(const Experiment& experiment, const ClassFigures& own, const LevelFigures& level) {
  return code_fields(experiment.code) +
         Row{{"ladder", text_cell(name_of(own.way))},
             {"rung_t", whole(level.t)},
             {"keys", text_cell(describe(level.keys))},
             {"errors", text_cell(describe(level.errors))}} +
         rate_fields(level) +
         Row{{"log2_density", rounded_up(level.log2_density, 4)},
             {"log2_part", rounded_up(level.log2_part, 4)},
             {"replicas", whole(level.replicates)},
             {"spread_bits", rounded_up(level.spread, 2)},
             {"renewed", rounded_down(level.renewed, 3)},
             {"key_renewed", rounded_down(level.key_renewed, 3)},
             {"ladder_trials", whole(own.decodings)},
             decoder_field(experiment)};
}

void add_curve(Plot& plot, const FullMeasurement& measurement, int index, bool alone) {
  const CodeParameters& code = measurement.experiment.code;
  const int colour = 1 + index % (palette_size - 1);
  const std::string point =
      alone ? ""
            : fmt::format(": {} ({}, {}, {})", decoder_field(measurement.experiment).cell.text,
                          code.r, code.v, code.t);
  Series sound{"splitting in t" + point, {colour}};
  Series unsound{"not converged", {colour, Stroke::dotted}, {}, alone};
  for (const LevelFigures& level : measurement.planned.value().classes.at(0).levels) {
    if (!level.log2_rate) continue;
    if (!level.log2_high && unsound.points.empty() && !sound.points.empty())
      unsound.points.push_back(sound.points.back());
    (level.log2_high ? sound : unsound).points.push_back({code, 1.0 * level.t, level.log2_rate});
  }
  plot.series.push_back(std::move(sound));
  if (!unsound.points.empty()) plot.series.push_back(std::move(unsound));
  if (!measurement.log2_dfr) return;
  const bool converged = measurement.converged;
  plot.series.push_back({fmt::format("all parts{}{}", point, converged ? "" : ", not converged"),
                         {colour, Stroke::none, converged ? Marker::disc : Marker::hollow},
                         {{code, 1.0 * code.t, measurement.log2_dfr, measurement.log2_low,
                           converged ? measurement.log2_high : measurement.log2_dfr}}});
}

std::string published_text(const Experiment& experiment, std::string_view name) {
  const std::vector<PublishedFigure> figures = published_figures(experiment);
  const auto found = std::ranges::find(figures, name, &PublishedFigure::failure_class);
  return found == figures.end() ? "" : std::string(found->text);
}

std::string depth_text(const Experiment& experiment, const ClassFigures& own) {
  if (own.levels.empty()) return "not split";
  if (own.levels_held == 0) return "nowhere";
  const LevelFigures& level = own.levels[own.levels_held - 1];
  std::vector<std::string> place;
  if (level.keys != experiment.population.keys) place.push_back(describe(level.keys));
  if (level.errors != experiment.population.errors) place.push_back(describe(level.errors));
  if (place.empty() || level.t != experiment.code.t)
    place.push_back(fmt::format("t = {}", level.t));
  return fmt::format("{}, at a rate of {}", join(place, " with "),
                     level.log2_rate ? dfr_text(*level.log2_rate) : "0");
}

std::string basis_of(const Allowance& allowance) {
  return allowance.replicates == 0 ? "an argument" : counted(allowance.replicates, "fresh run");
}

Row allowance_row(const Experiment& experiment, const Allowance& allowance) {
  return code_fields(experiment.code) + Row{{"class", text_cell(name_of(allowance.way))},
                                            {"reason", text_cell(allowance.reason)},
                                            {"log2_allowance", rounded_up(allowance.log2_dfr, 4)},
                                            {"replicates", whole(allowance.replicates)},
                                            decoder_field(experiment)};
}

void write_totals(Document& document, std::span<const FullMeasurement> measurements) {
  Table table;
  std::vector<std::string> caveats;
  for (const FullMeasurement& seen : measurements) {
    add_once(caveats, row_of(seen.experiment.method).caveat);
    table.add(Row{{"Decoder", text_cell(decoder_name(seen.experiment))},
                  {"Over", text_cell(keys_text(seen.experiment))}} +
              code_fields(seen.experiment.code) +
              Row{{"Sampled DFR (95% interval)", text_cell(measured_text(seen))},
                  {"Decodings", whole(seen.trials)},
                  {"Attempts", whole(seen.attempts)},
                  {"Published", text_cell(published_text(seen.experiment, "")), Shown::if_filled}});
  }
  document.table(table);
  document.paragraph(fmt::format(
      "{} These figures are evidence about the decoders, averaged over the keys and errors named. "
      "They are no attack on a scheme, which may filter its keys, use each once, or decode "
      "otherwise.",
      join(caveats, " ")));
}

void write_parts(Document& document, const FullMeasurement& seen) {
  document.heading(
      2, fmt::format("{}, at {}", decoder_name(seen.experiment), describe(seen.experiment.code)));
  if (!seen.converged)
    document.paragraph(
        escape_markdown(fmt::format("The run has not converged, because {}.", seen.doubt)));
  if (seen.is_of_real_keys()) document.table(classes_table(seen));
  write_allowances(document, seen);
  const auto& strata = seen.planned.value().strata;
  if (strata.empty()) return;
  document.paragraph(fmt::format(
      "{} Z is an upper bound on a stratum's part; its forward runs err low, and its reverse runs "
      "high.",
      seen.is_of_real_keys() ? "The ordinary class was annealed."
                             : "The strata were annealed on the ensemble, and "
                               "[strata.csv](strata.csv) also has those with a planted word."));
  document.table(strata_table(strata));
}

}  // namespace

Table classes_table(const FullMeasurement& measurement) {
  const Experiment& experiment = measurement.experiment;
  Table table;
  for (std::size_t i = 0; i < measurement.parts.size(); ++i) {
    const auto& [way, log2_dfr, log2_low, doubt] = measurement.parts[i];

    table.add(
        {{"Failure class", text_cell(name_of(way))},
         {"Part", text_cell(log2_dfr ? dfr_text(*log2_dfr) : "")},
         {"So the DFR is at least", text_cell(log2_low ? cost_text(*log2_low) : "")},
         {"In the way of a verdict", text_cell(doubt), Shown::if_filled},
         {"Its particles held down to",
          text_cell(depth_text(experiment, measurement.planned.value().classes.at(i)))},
         {"Published", text_cell(published_text(experiment, name_of(way))), Shown::if_filled}});
  }
  return table;
}

Row class_fields(const FullMeasurement& measurement) {
  std::optional<double> log2_ordinary;
  double log2_weak_keys = -infinity;
  Row keys;
  for (const FailurePart& part : measurement.parts) {
    if (!classes::has_strata(part.way)) log2_ordinary = std::max(log2_ordinary, part.log2_dfr);
  }
  const auto log2_part_of = [&](Way way) {
    const auto part = std::ranges::find(measurement.parts, way, &FailurePart::way);
    return part == measurement.parts.end() ? -infinity : part->log2_dfr.value_or(-infinity);
  };
  for (const Way way : classes::classes_of_keys) {
    const double log2_part = log2_part_of(way);
    log2_weak_keys = log2_add(log2_weak_keys, log2_part);
    keys.push_back({name_of(way) + "_log2_dfr", rounded_up(log2_part, 4), Shown::never});
  }
  return Row{{"ordinary_log2_dfr", rounded_up(log2_ordinary, 4), Shown::never},
             {"weak_key_log2_dfr", rounded_up(log2_weak_keys, 4), Shown::never}} +
         keys +
         Row{{"sound_t", whole(measurement.planned ? measurement.planned->sound_t : std::nullopt),
              Shown::if_filled},
             {"half_codeword_log2_dfr", rounded_up(log2_part_of(Way::half_codewords), 4),
              Shown::never}};
}

std::string parts_text(const Measurement& measurement) {
  std::vector<std::string> parts;
  for (const FailurePart& part : measurement.parts) {
    if (part.log2_dfr)
      parts.push_back(fmt::format("{} 2^{}", name_of(part.way), rounded_up(part.log2_dfr, 1).text));
  }
  return parts.empty() ? "" : "the failure classes give: " + join(parts, ", ");
}

std::string allowances_text(const FullMeasurement& measurement) {
  const Allowance& largest = measurement.allowances.at(0);
  return fmt::format(
      "the upper limit includes heuristic allowances of {}; the largest is for {} ({}), and --out "
      "lists them",
      dfr_text(measurement.log2_allowances().value()), largest.reason, name_of(largest.way));
}

void write_allowances(Document& document, const FullMeasurement& measurement) {
  if (measurement.planned && measurement.planned->bridge)
    document.paragraph(fmt::format("This figure is of the regular ensemble; {}.",
                                   bridge_text(*measurement.planned->bridge)));
  if (measurement.allowances.empty()) return;
  document.paragraph(
      fmt::format("The upper limit is that of attempt {}, and includes these allowances, which are "
                  "heuristic. They add up to {}.",
                  measurement.attempts, dfr_text(measurement.log2_allowances().value())));
  Table table;
  for (const Allowance& allowance : measurement.allowances) {
    table.add({{"Failure class", text_cell(name_of(allowance.way))},
               {"Allowance", text_cell(dfr_text(allowance.log2_dfr))},
               {"For", text_cell(allowance.reason)},
               {"Rests on", text_cell(basis_of(allowance))}});
  }
  document.table(table);
}

void write_classes(Document& document, std::span<const FullMeasurement> measurements) {
  write_totals(document, measurements);
  Table curve(curve_row({}, {}));
  Table levels(level_row({}, {}, {}));
  Table strata(stratum_row({}, {}));
  Table allowances(allowance_row({}, {}));
  Plot plot{"Failure rate against the error weight", "error weight t", "log2 DFR"};
  int index = 0;
  for (const FullMeasurement& measurement : measurements) {
    write_parts(document, measurement);
    for (const Allowance& allowance : measurement.allowances)
      allowances.add(allowance_row(measurement.experiment, allowance));
    for (const StratumFigures& stratum : measurement.planned.value().strata)
      strata.add(stratum_row(measurement, stratum));
    for (const LevelFigures& level : measurement.planned.value().classes.at(0).levels)
      curve.add(curve_row(measurement.experiment, level));
    for (const ClassFigures& own : measurement.planned.value().classes) {
      for (const LevelFigures& level : own.levels)
        levels.add(level_row(measurement.experiment, own, level));
    }
    add_curve(plot, measurement, index++, measurements.size() == 1);
  }
  const bool has_curve = std::ranges::any_of(measurements, [](const FullMeasurement& seen) {
    return !seen.planned.value().classes[0].levels.empty() || seen.planned.value().strata.empty();
  });
  document.heading(2, has_curve ? "The curve in t" : "The limits");
  document.paragraph(
      "A part that has not converged is likely to be too low. The lower limits hold all together, "
      "whenever a run is looked at, but for a chance of 1 in 40. All levels are in "
      "[ladders.csv](ladders.csv).");
  if (has_curve) document.figure("curve", plot, curve);
  document.attach("ladders.csv", render(levels, Format::csv));
  document.attach("allowances.csv", render(allowances, Format::csv));
  if (!strata.rows().empty()) document.attach("strata.csv", render(strata, Format::csv));
}

}  // namespace bfmax
