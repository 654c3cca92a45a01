#include "decoder/decoders.hpp"
#include "report/document.hpp"
#include "report/iterations_section.hpp"
#include "report/phrases.hpp"
#include "report/reports.hpp"
#include "report/rows.hpp"

namespace bfmax {
namespace {

constexpr std::size_t series_per_plot = palette_size - 1;
constexpr std::size_t most_plots = 12;
constexpr std::size_t most_rows_shown = 150;

std::string model_name(const Sweep& sweep, Model model) {
  return model == model_of(sweep.setup) ? decoder_name(sweep.setup) : decoder_name(model);
}

std::string basis_of(const Sweep& sweep) {
  return name_of(sweep.points[0].measured.value_or(FullMeasurement()).basis);
}

const DecoderRow& measured_row(const Sweep& sweep) {
  return row_of(sweep.points[0].measured.value_or(FullMeasurement()).experiment.decoder.decoder);
}

// With several series, colour tells them apart and the stroke tells the models apart.
void add_series(Plot& plot, const Sweep& sweep, const std::vector<std::size_t>& indices,
                int number) {
  const bool alone = sweep.series.size() == 1;
  const std::string settings =
      equations(sweep.points[indices[0]].code, sweep.fields.varying, sweep.axis);
  const std::string prefix = alone ? "" : settings + ", ";
  const Marker marker = marker_number(number);
  Series measured{fmt::format("{}{}: {}, 95%", prefix, basis_of(sweep), measured_row(sweep).title),
                  {alone ? 0 : number + 1, Stroke::none, marker},
                  {},
                  alone};
  for (std::size_t m = 0; m < sweep.models.size(); ++m) {
    Style style = style_of(sweep.models[m]);
    if (!alone) style.colour = number + 1;
    if (indices.size() == 1) style.marker = Marker::hollow;
    Series& curve = plot.series.emplace_back(
        Series{prefix + "modelled: " + model_name(sweep, sweep.models[m]), style, {}, alone});
    for (const std::size_t index : indices) {
      const SweepPoint& point = sweep.points[index];
      const double x = point.code.*member_of(sweep.axis);
      curve.points.push_back({point.code, x, point.dfr[m].log2_high});
      if (m == 0 && point.measured) measured.points.push_back(measured_point(*point.measured, x));
    }
  }
  if (!alone)
    plot.series.push_back(
        {settings, {number + 1, Stroke::solid, measured.points.empty() ? Marker::none : marker}});
  if (!measured.points.empty()) plot.series.push_back(std::move(measured));
}

Plot sweep_plot(const Sweep& sweep, std::size_t first) {
  const std::string fixed = equations(sweep.points[0].code, sweep.fields.fixed, sweep.axis);
  Plot plot{.x_label = axis_title(sweep.axis), .y_label = "log2 DFR"};
  plot.title =
      fmt::format("Failure rate against {}{}{}", plot.x_label, fixed.empty() ? "" : ": ", fixed);
  for (std::size_t i = first; i < std::min(sweep.series.size(), first + series_per_plot); ++i) {
    add_series(plot, sweep, sweep.series[i], static_cast<int>(i - first));
  }
  if (sweep.series.size() == 1) return plot;
  for (const Model model : sweep.models)
    plot.series.push_back({name_of(model) + ", modelled", {0, style_of(model).stroke}});
  if (sweep.points[0].measured)
    plot.series.push_back({fmt::format("{}, {}, 95%", measured_row(sweep).name, basis_of(sweep)),
                           {0, Stroke::none, Marker::circle}});
  return plot;
}

std::vector<std::string> summary(const Sweep& sweep) {
  std::vector<std::string> items;
  const auto count = [&](const auto& holds) { return std::ranges::count_if(sweep.points, holds); };
  for (const Model model : sweep.models) {
    if (sweep.models.size() == 1) break;
    items.push_back(fmt::format(
        "The model of {} is the lowest at {} of the {} points.", model_name(sweep, model),
        count([&](const SweepPoint& point) { return point.lowest == model; }),
        sweep.points.size()));
  }
  std::ranges::copy(ranking_warnings(sweep), std::back_inserter(items));
  if (!sweep.points[0].measured) return items;
  const auto side = [](const SweepPoint& point) {
    const FullMeasurement& seen = point.measured.value();
    if (!seen.converged) return 2;
    if (!seen.model.log2_dfr) return 3;
    return (seen.model.log2_dfr < seen.log2_low ? 1 : 0) -
           (seen.model.log2_dfr > seen.log2_high ? 1 : 0);
  };
  const auto on = [&](int wanted) {
    return count([&](const SweepPoint& point) { return side(point) == wanted; });
  };
  const FullMeasurement& first = *sweep.points[0].measured;
  items.push_back(fmt::format("At the first point, the decoder that was measured is {}.",
                              decoder_name(first.experiment)));
  if (on(-1) + on(0) + on(1) > 0) {
    items.push_back(
        fmt::format("Against the measured 95% intervals, its model is optimistic at {} points, "
                    "pessimistic at {} and inside at {}.",
                    on(1), on(-1), on(0)));
  }
  if (on(2) > 0)
    items.push_back(fmt::format(
        "{} measurements have not converged. An arrow up is the lower limit of one.", on(2)));
  items.emplace_back(
      "Each trial has a fresh random key. An arrow down is the upper limit of a run without a "
      "failure.");
  return items;
}

}  // namespace

std::vector<std::string> ranking_warnings(const Sweep& sweep) {
  std::vector<std::string> warnings;
  for (const Model model : sweep.models) {
    if (row_of(model).is_far_off() &&
        std::ranges::count(sweep.points, model, &SweepPoint::lowest) > 0)
      warnings.push_back(row_of(model).warning);
  }
  return warnings;
}

std::vector<std::string> crossing_texts(const Sweep& sweep) {
  std::vector<std::string> texts;
  for (const Crossing& crossing : sweep.crossings) {
    const auto member = member_of(sweep.axis);
    texts.push_back(fmt::format(
        "At {}, the models cross near {}: {} is lower up to {} = {}, and {} from {} on.",
        equations(crossing.after, all_code_fields, sweep.axis), dfr_text(crossing.log2_dfr),
        model_name(sweep, crossing.lower_before), name_of(sweep.axis), crossing.before.*member,
        model_name(sweep, crossing.lower_after), crossing.after.*member));
  }
  return texts;
}

std::vector<OutputFile> sweep_report(const Sweep& sweep, std::string_view command) {
  Document document;
  document.heading(1, "Failure rates against " + name_of(sweep.axis));
  document.bullets(summary(sweep));
  const std::size_t plotted = std::min(sweep.series.size(), most_plots * series_per_plot);
  for (std::size_t first = 0; first < plotted; first += series_per_plot) {
    document.figure(fmt::format("dfr-{}", first / series_per_plot + 1), sweep_plot(sweep, first));
  }
  if (plotted < sweep.series.size())
    document.paragraph(
        fmt::format("The plots show the first {} of {} series.", plotted, sweep.series.size()));

  if (sweep.models.size() > 1) {
    document.heading(2, "Crossing points");
    document.paragraph(sweep.crossings.empty()
                           ? "No two models change places between these points."
                           : "These are also in [crossings.csv](crossings.csv).");
    document.bullets(crossing_texts(sweep));
  }
  const Table table = sweep_table(sweep);
  document.heading(2, "Figures");
  document.paragraph(
      "A column that bears a model's name is modelled. All columns, with the operation counts, are "
      "in [compare.csv](compare.csv).");
  if (sweep.points.size() <= most_rows_shown) document.table(table);
  document.heading(2, "Assumptions");
  std::vector<std::string> caveats;
  const int least_t = std::ranges::min(sweep.points, {}, [](const SweepPoint& point) {
                        return point.code.t;
                      }).code.t;
  for (const Model model : sweep.models)
    caveats.push_back(model_caveat(model, model_options(model, sweep.setup, least_t)));
  document.bullets(caveats);
  std::vector<FullMeasurement> runs;
  for (const SweepPoint& point : sweep.points) {
    if (point.measured) runs.push_back(*point.measured);
  }
  write_iterations(document, runs);
  document.reproduction("", command);
  document.attach("compare.csv", render(table, Format::csv));
  document.attach("crossings.csv", render(crossing_table(sweep), Format::csv));
  return document.files();
}

}  // namespace bfmax
