#include "report/design_plots.hpp"

#include <cmath>

#include "report/phrases.hpp"

namespace bfmax {
namespace {

std::string weights_text(const CodeParameters& code) {
  return fmt::format("n0 = {}, v = {}, t = {}", code.n0, code.v, code.t);
}

// A legend has no room for all that a compact design has chosen.
std::string plotted_name(const DesignResult& design) {
  return design.spec.compact ? "BF-Max with a closing pass" : decoder_name(design.setup());
}

// Runs that saw a failure and converged: the counted ones, and the others.
void add_measurements(Plot& plot, const Validation& validation, bool relative) {
  for (const bool plain : {true, false}) {
    Series series{"", {plain ? 0 : 4, Stroke::none, plain ? Marker::circle : Marker::diamond}};
    for (const CheckedRun& run : validation.runs) {
      const FullMeasurement& seen = run.measurement;
      if (seen.counts_failures != plain || !seen.converged || !seen.gap_bits()) continue;
      series.label =
          fmt::format("{}: {}, 95%", name_of(seen.basis), row_of(seen.experiment.method).title);
      PlotPoint& point = series.points.emplace_back(measured_point(seen, seen.experiment.code.r));
      for (auto* figure : {&point.y, &point.low, &point.high})
        *figure = figure->value() - (relative ? seen.model.log2_dfr.value() : 0);
    }
    if (!series.points.empty()) plot.series.push_back(std::move(series));
  }
}

}  // namespace

Plot dfr_plot(const DesignResult& design) {
  const CodeParameters& code = design.best.code;
  Plot plot{
      .title = "Failure rate against block size: " + weights_text(code),
      .x_label = "block size r",
      .y_label = "log2 DFR",
      .level = Level{fmt::format("target, 2^{}", design.target.log2_dfr), design.target.log2_dfr},
      .y_floor = 1.1 * design.target.log2_dfr};
  for (const Curve& curve : design.curves) {
    Series& series = plot.series.emplace_back(Series{
        "modelled: " +
            (curve.model == design.spec.decoder ? plotted_name(design) : decoder_name(curve.model)),
        style_of(curve.model)});
    for (const Curve::Point& point : curve.points)
      series.points.push_back({point.code, 1.0 * point.code.r, point.log2_dfr});
  }
  if (design.validation) add_measurements(plot, *design.validation, false);
  if (design.validation && !design.validation->smaller_pilots.empty()) {
    Series& series =
        plot.series.emplace_back(Series{"ensemble: pilot runs", {4, Stroke::none, Marker::square}});
    for (const PilotRun& run : design.validation->smaller_pilots)
      series.points.push_back({run.code, 1.0 * run.code.r, std::min(0.0, run.survey.log2_sum())});
  }
  if (!design.spec.compact)
    plot.series.push_back({fmt::format("the model's optimum, r = {}", code.r),
                           {0, Stroke::none, Marker::hollow},
                           {{code, 1.0 * code.r, design.best.dfr.log2_high}}});
  if (const Recommendation* chosen = design.recommended()) {
    plot.series.push_back({fmt::format("{} and recommended, r = {}",
                                       name_of(chosen->confirmation.basis), chosen->code().r),
                           {0, Stroke::none, Marker::disc},
                           {measured_point(chosen->confirmation, chosen->code().r)}});
  }
  return plot;
}

Plot trade_off_plot(const DesignResult& design) {
  const CodeParameters& code = design.best.code;
  Series series{"modelled: " + decoder_name(design.setup()),
                {style_of(design.spec.decoder).colour, Stroke::solid, Marker::hollow}};
  for (const CostedCode& point : design.trade_off)
    series.points.push_back({point.code, 1.0 * point.code.v, point.code.r});
  return {.title = fmt::format("Least secure block size for a DFR of 2^{}: n0 = {}",
                               design.target.log2_dfr, code.n0),
          .x_label = "column weight v",
          .y_label = "block size r",
          .series = {series,
                     {"the model's optimum",
                      {0, Stroke::none, Marker::diamond},
                      {{code, 1.0 * code.v, code.r}}}}};
}

Plot gap_plot(const DesignResult& design, const Validation& validation) {
  Plot plot{.title = "Measurement against model: " + weights_text(design.best.code),
            .x_label = "block size r",
            .y_label = "measured less modelled log2 DFR",
            .level = Level{"the model; above it, it is optimistic", 0}};
  add_measurements(plot, validation, true);
  return plot;
}

Plot counter_plot(const DesignResult& design, const CounterSurvey& survey) {
  const CodeParameters& code = design.best.code;
  Plot plot{.title = fmt::format("Counters before the first flip: r = {}, {}", code.r,
                                 weights_text(code)),
            .x_label = "counter",
            .y_label = "log2 of the share of bits",
            .y_floor = -std::log2(static_cast<double>(survey.correct_bits.counters))};
  const auto add = [&](const std::string& label, const CounterDistribution& law, Style style) {
    Series& series = plot.series.emplace_back(Series{label, style});
    for (int x = 0; x <= code.v; ++x) {
      if (std::log2(law.share[x]) > 2 * plot.y_floor.value())
        series.points.push_back({code, 1.0 * x, std::log2(law.share[x])});
    }
  };
  add("correct bits, modelled", survey.correct_bits.modelled, {1, Stroke::solid});
  add("correct bits, measured", survey.correct_bits.measured, {1, Stroke::none, Marker::circle});
  add("error bits, modelled", survey.error_bits.modelled, {2, Stroke::dashed});
  add("error bits, measured", survey.error_bits.measured, {2, Stroke::none, Marker::square});
  return plot;
}

}  // namespace bfmax
