#include "report/ladder_report.hpp"

#include "code/parameters.hpp"
#include "decoder/decoders.hpp"
#include "design/published.hpp"
#include "numeric/log_math.hpp"
#include "report/escape.hpp"
#include "report/phrases.hpp"
#include "report/plot.hpp"
#include "report/rows.hpp"
#include "run/methods.hpp"

namespace bfmax {
namespace {

Row rate_fields(const RungFigures& rung) {
  return {{"log2_dfr", rounded_up(rung.log2_rate, 4)},
          {"log2_low", rounded_down(rung.log2_low, 4)},
          {"log2_high", rounded_up(rung.log2_high, 4)},
          {"sound", yes_no(rung.log2_high.has_value())},
          {"basis", text_cell("measured")}};
}

Field decoder_field(const Experiment& experiment) {
  return {"decoder", text_cell(row_of(experiment.decoder.decoder).name)};
}

Row curve_row(const Experiment& experiment, const RungFigures& rung) {
  CodeParameters code = experiment.code;
  const int target = std::exchange(code.t, rung.t);
  return code_fields(code) + Row{{"iterations", whole(rung.iterations)}} + rate_fields(rung) +
         Row{{"target_t", whole(target)}, decoder_field(experiment)};
}

Row rung_row(const Experiment& experiment, const LadderFigures& ladder, const RungFigures& rung) {
  return code_fields(experiment.code) +
         Row{{"ladder", text_cell(name_of(ladder.way))},
             {"rung_t", whole(rung.t)},
             {"keys", text_cell(describe(rung.keys))},
             {"errors", text_cell(describe(rung.errors))}} +
         rate_fields(rung) +
         Row{{"log2_density", rounded_up(rung.log2_density, 4)},
             {"log2_part", rounded_up(rung.log2_part, 4)},
             {"replicas", whole(rung.replicas)},
             {"spread_bits", rounded_up(rung.spread, 2)},
             {"renewed", rounded_down(rung.renewed, 3)},
             {"key_renewed", rounded_down(rung.key_renewed, 3)},
             {"ladder_trials", whole(ladder.decodings)},
             decoder_field(experiment)};
}

void add_curve(Plot& plot, const FullMeasurement& measurement, int index, bool alone) {
  const CodeParameters& code = measurement.experiment.code;
  const int colour = 1 + index % (palette_size - 1);
  const std::string point =
      alone ? ""
            : fmt::format(": {} ({}, {}, {})", decoder_field(measurement.experiment).cell.text,
                          code.r, code.v, code.t);
  Series sound{"ladder in t" + point, {colour}};
  Series unsound{"not converged", {colour, Stroke::dotted}, {}, alone};
  for (const RungFigures& rung : measurement.ladders.value().ladders.at(0).rungs) {
    if (!rung.log2_rate) continue;
    if (!rung.log2_high && unsound.points.empty() && !sound.points.empty())
      unsound.points.push_back(sound.points.back());
    (rung.log2_high ? sound : unsound).points.push_back({code, 1.0 * rung.t, rung.log2_rate});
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

std::string published_text(const Experiment& experiment, std::string_view ladder) {
  const std::vector<PublishedFigure> figures = published_figures(experiment);
  const auto found = std::ranges::find(figures, ladder, &PublishedFigure::ladder);
  return found == figures.end() ? "" : std::string(found->text);
}

std::string depth_text(const Experiment& experiment, const LadderFigures& ladder) {
  if (ladder.log2_bound)
    return "annealed, to a bound of " +
           (*ladder.log2_bound == -infinity ? "0" : dfr_text(*ladder.log2_bound));
  if (ladder.rungs.empty()) return ladder.is_closed ? "no failure to start from" : "not run";
  if (ladder.rungs_held == 0) return "nowhere";
  const RungFigures& rung = ladder.rungs[ladder.rungs_held - 1];
  std::vector<std::string> place;
  if (rung.keys != experiment.population.keys) place.push_back(describe(rung.keys));
  if (rung.errors != experiment.population.errors) place.push_back(describe(rung.errors));
  if (place.empty() || rung.t != experiment.code.t) place.push_back(fmt::format("t = {}", rung.t));
  return fmt::format("{}, at a rate of {}", join(place, " with "),
                     rung.log2_rate ? dfr_text(*rung.log2_rate) : "0");
}

Table strata_table(std::span<const StratumFigures> strata) {
  Table table;
  for (const auto& [first, last, repeats, log2_part, log2_down, log2_back, agrees] : strata) {
    table.add(
        {{"Pass of the fatal flip",
          text_cell(first == last ? std::to_string(first) : fmt::format("{} to {}", first, last))},
         {"Repeats", whole(repeats)},
         {"Measured part", text_cell(log2_part ? dfr_text(*log2_part) : "")},
         {"log2 Z, on the way down", rounded_up(log2_down, 1)},
         {"on the way back", rounded_up(log2_back, 1)},
         {"They agree", yes_no(agrees)}});
  }
  return table;
}

Row stratum_row(const Experiment& experiment, const StratumFigures& stratum) {
  return code_fields(experiment.code) + Row{{"first_pass", whole(stratum.first_pass)},
                                            {"last_pass", whole(stratum.last_pass)},
                                            {"repeats", whole(stratum.repeats)},
                                            {"log2_part", rounded_up(stratum.log2_part, 4)},
                                            {"log2_down", rounded_up(stratum.log2_down, 4)},
                                            {"log2_back", rounded_up(stratum.log2_back, 4)},
                                            {"agrees", yes_no(stratum.agrees)},
                                            {"basis", text_cell("measured")}};
}

void write_totals(Document& document, std::span<const FullMeasurement> measurements) {
  Table table;
  std::vector<std::string> caveats;
  for (const FullMeasurement& seen : measurements) {
    add_once(caveats, row_of(seen.experiment.method).caveat);
    table.add(Row{{"Decoder", text_cell(decoder_name(seen.experiment))},
                  {"Over", text_cell(keys_text(seen.experiment))}} +
              code_fields(seen.experiment.code) +
              Row{{"Measured DFR (95% interval)", text_cell(measured_text(seen))},
                  {"Decodings", whole(seen.trials)},
                  {"Published", text_cell(published_text(seen.experiment, "")), Shown::if_filled}});
  }
  document.table(table);
  document.paragraph(fmt::format(
      "{} These figures are evidence about the decoders, averaged over the keys and errors named. "
      "They are no attack on a scheme, which may filter its keys, use each once, or decode "
      "otherwise.",
      join(caveats, " ")));
}

void write_ways(Document& document, const FullMeasurement& seen) {
  document.heading(
      2, fmt::format("{}, at {}", decoder_name(seen.experiment), describe(seen.experiment.code)));
  if (!seen.converged)
    document.paragraph(
        escape_markdown(fmt::format("The run has not converged, because {}.", seen.doubt)));
  document.table(ways_table(seen));
  const auto& strata = seen.ladders.value().strata;
  if (!strata || strata->empty()) return;
  document.paragraph(
      "The ordinary part was annealed, and errs low as the ladders do. Z is an upper bound on a "
      "stratum's part. Where the two ways do not agree, the upper limit adds the way back.");
  document.table(strata_table(*strata));
}

}  // namespace

Table ways_table(const FullMeasurement& measurement) {
  const Experiment& experiment = measurement.experiment;
  Table table;
  for (std::size_t i = 0; i < measurement.parts.size(); ++i) {
    const auto& [way, log2_dfr, log2_low, doubt] = measurement.parts[i];
    const LadderFacts& facts = measurement.ladders.value();

    table.add(
        {{"Way of failing", text_cell(name_of(way))},
         {"Measured part", text_cell(log2_dfr ? dfr_text(*log2_dfr) : "")},
         {"So the DFR is at least", text_cell(log2_low ? cost_text(*log2_low) : "")},
         {"Status", text_cell(doubt.empty() ? "settled" : "not converged")},
         {"Its chains held down to",
          text_cell(i == 0 && facts.strata ? "annealed"
                                           : depth_text(experiment, facts.ladders.at(i)))},
         {"Published", text_cell(published_text(experiment, name_of(way))), Shown::if_filled}});
  }
  return table;
}

Row ladder_fields(const FullMeasurement& measurement) {
  std::optional<double> log2_road;
  double log2_weak_keys = -infinity;
  Row keys;
  for (const FailurePart& part : measurement.parts) {
    if (!classes::is_family(part.way)) log2_road = std::max(log2_road, part.log2_dfr);
  }
  const auto log2_part_of = [&](Way way) {
    const auto part = std::ranges::find(measurement.parts, way, &FailurePart::way);
    return part == measurement.parts.end() ? -infinity : part->log2_dfr.value_or(-infinity);
  };
  for (const Way way : classes::families_of_keys) {
    const double log2_part = log2_part_of(way);
    log2_weak_keys = log2_add(log2_weak_keys, log2_part);
    keys.push_back({name_of(way) + "_log2_dfr", rounded_up(log2_part, 4), Shown::never});
  }
  return Row{{"ordinary_log2_dfr", rounded_up(log2_road, 4), Shown::never},
             {"weak_key_log2_dfr", rounded_up(log2_weak_keys, 4), Shown::never}} +
         keys +
         Row{{"sound_t", whole(measurement.ladders ? measurement.ladders->sound_t : std::nullopt),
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
  return parts.empty() ? "" : "the ways of failing give: " + join(parts, ", ");
}

void write_ladders(Document& document, std::span<const FullMeasurement> measurements) {
  write_totals(document, measurements);
  Table curve(curve_row({}, {}));
  Table rungs(rung_row({}, {}, {}));
  Table strata(stratum_row({}, {}));
  Plot plot{"Measured failure rate against the error weight", "error weight t", "log2 DFR"};
  int index = 0;
  for (const FullMeasurement& measurement : measurements) {
    write_ways(document, measurement);
    for (const StratumFigures& stratum :
         measurement.ladders.value().strata.value_or(std::vector<StratumFigures>()))
      strata.add(stratum_row(measurement.experiment, stratum));
    for (const RungFigures& rung : measurement.ladders.value().ladders.at(0).rungs)
      curve.add(curve_row(measurement.experiment, rung));
    for (const LadderFigures& ladder : measurement.ladders.value().ladders) {
      for (const RungFigures& rung : ladder.rungs)
        rungs.add(rung_row(measurement.experiment, ladder, rung));
    }
    add_curve(plot, measurement, index++, measurements.size() == 1);
  }
  const bool has_curve = std::ranges::any_of(
      measurements, [](const FullMeasurement& seen) { return !seen.ladders.value().strata; });
  document.heading(2, has_curve ? "The ladder in t" : "The limits");
  document.paragraph(
      "A part that has not converged is likely to be too low. The lower limits hold all together, "
      "whenever a run is looked at, but for a chance of 1 in 40. All rungs are in "
      "[ladders.csv](ladders.csv).");
  if (has_curve) document.figure("curve", plot, curve);
  document.attach("ladders.csv", render(rungs, Format::csv));
  if (!strata.rows().empty()) document.attach("strata.csv", render(strata, Format::csv));
}

}  // namespace bfmax
