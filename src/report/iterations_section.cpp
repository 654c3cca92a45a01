#include "report/iterations_section.hpp"

#include <cmath>

#include "code/parameters.hpp"
#include "decoder/decoders.hpp"
#include "report/phrases.hpp"

namespace bfmax {

void write_iterations(Document& document, std::span<const FullMeasurement> measurements) {
  Table totals;
  Table histogram;
  Plot plot{"Iterations of a decoding", "iterations", "log2 of the share of the trials"};
  for (const FullMeasurement& seen : measurements) {
    if (!seen.mean_iterations) continue;
    const Experiment& experiment = seen.experiment;
    totals.add(Row{{"Decoder", text_cell(decoder_name(experiment))},
                   {"Over", text_cell(keys_text(experiment))}} +
               code_fields(experiment.code) +
               Row{{"Trials", whole(seen.trials)},
                   {"Measured DFR (95% interval)", text_cell(measured_text(seen))},
                   {"Mean iterations", rounded_up(seen.mean_iterations, 4)},
                   {"Most iterations", whole(seen.iterations.bins().back().iterations)}});
    Series series{
        fmt::format("{}, at {}", decoder_name(experiment), describe(experiment.code)),
        {static_cast<int>(plot.series.size() + 1) % palette_size, Stroke::dotted, Marker::disc}};
    for (const auto& [iterations, trials] : seen.iterations.bins()) {
      const double share = static_cast<double>(trials) / static_cast<double>(seen.trials);
      series.points.push_back({experiment.code, static_cast<double>(iterations), std::log2(share)});
      histogram.add(code_fields(experiment.code) +
                    Row{{"decoder", text_cell(row_of(experiment.decoder.decoder).name)},
                        {"iterations", whole(iterations)},
                        {"trials", whole(trials)},
                        {"share", exact(share)},
                        {"run", whole(totals.rows().size())}});
    }
    if (std::ssize(plot.series) < palette_size) plot.series.push_back(std::move(series));
  }
  if (plot.series.empty()) return;
  document.heading(2, "Iterations");
  document.table(totals);
  document.paragraph(fmt::format(
      "Failures count too, those of BF-Max as its limit. In passes, a pass is one iteration.{}",
      totals.rows().size() > plot.series.size()
          ? fmt::format(" The plot has the first {} runs.", palette_size)
          : ""));
  document.figure("iterations", plot, histogram);
}

}  // namespace bfmax
