#include "code/parameters.hpp"
#include "report/class_report.hpp"
#include "report/design_plots.hpp"
#include "report/phrases.hpp"
#include "report/section_parts.hpp"
#include "run/methods.hpp"

namespace bfmax {
namespace {

Table runs_table(const Validation& validation) {
  constexpr std::array purposes = {"the model's optimum", "a smaller r",
                                   "fresh run for a recommended r", "second seed"};
  std::vector<CheckedRun> runs = validation.runs;
  std::ranges::sort(runs, {}, [](const CheckedRun& run) {
    return std::tuple(std::max(run.check, Check::smaller_r), run.measurement.experiment.code.r,
                      !run.measurement.counts_failures);
  });
  Table table;
  for (const auto& [check, seen] : runs) {
    const CodeParameters& first = runs[0].measurement.experiment.code;
    const Shown weights = with_r(first, seen.experiment.code.r) == seen.experiment.code
                              ? Shown::never
                              : Shown::always;
    table.add({{"Run", text_cell(purposes.at(static_cast<std::size_t>(check)))},
               {"r", whole(seen.experiment.code.r)},
               {"v", whole(seen.experiment.code.v), weights},
               {"t", whole(seen.experiment.code.t), weights},
               {"Groups", text_cell(join(seen.experiment.decoder.groups, ",")), Shown::if_filled},
               {"Method", text_cell(name_of(seen.experiment.method))},
               {"Trials", whole(seen.trials)},
               {"Attempt",
                check >= Check::candidate && seen.attempts > 0 ? whole(seen.attempts) : TableCell{},
                Shown::if_filled},
               {"Failures", seen.counts_failures ? whole(seen.failures) : TableCell{}},
               {"Effective samples",
                seen.weights ? rounded_down(seen.weights->effective_samples, 0) : TableCell{},
                Shown::if_filled},
               {"Modelled DFR", text_cell(dfr_text(seen.model.log2_dfr.value()))},
               {"Sampled DFR (95% interval)", text_cell(measured_text(seen))},
               {"Gap (bits)", seen.converged ? rounded_up(seen.gap_bits(), 2) : TableCell{}}});
  }
  return table;
}

Table pilots_table(const Validation& validation) {
  Table table;
  const auto add = [&](const char* purpose, const PilotRun& run) {
    table.add({{"Pilot run", text_cell(purpose)},
               {"r", whole(run.code.r)},
               {"v", whole(run.code.v)},
               {"t", whole(run.code.t)},
               {"k", whole(run.spare_iterations / 2)},
               {"Groups", text_cell(join(run.groups, ","))},
               {"log2 of the ensemble's bound", rounded_up(run.survey.log2_sum(), 0)}});
  };
  for (const PilotRun& run : validation.smaller_pilots) add("a smaller r", run);
  for (const PilotRun& run : validation.pilots) add("to steer", run);
  return table;
}

std::vector<std::string> conclusions(const DesignResult& design, const Validation& validation) {
  std::vector<std::string> items;
  std::vector<double> gaps;
  for (const auto& [check, seen] : validation.runs) {
    if (!seen.counts_failures) continue;
    if (check == Check::smaller_r && seen.failures >= 10) gaps.push_back(seen.gap_bits().value());
    if (check != Check::at_design) continue;
    items.push_back(fmt::format(
        "At r = {}, {} plain trials gave {} failures. That shows a DFR under {}{}.",
        seen.experiment.code.r, seen.trials, seen.failures, dfr_text(seen.log2_high),
        seen.log2_high > design.target.log2_dfr ? ", which is too weak to confirm the target"
                                                : ""));
  }
  if (!gaps.empty()) {
    const auto [least, most] = std::ranges::minmax(gaps);
    const char* lean =
        most < 0 ? "the model is pessimistic there" : "the model errs on both sides there";
    items.push_back(
        fmt::format("Where ten or more failures were counted, the gap runs from {} to {} bits: {}.",
                    rounded_up(least, 1).text, rounded_up(most, 1).text,
                    least > 0 ? "the model is optimistic there" : lean));
  }
  if (validation.attempts > 0)
    items.push_back(fmt::format("The candidates took {} at an upper limit, which share its 2.5%.",
                                counted(validation.attempts, "attempt")));
  for (const bool of_keys : {false, true})
    items.push_back(
        fmt::format("At r = {}, {}.", design.best.code.r, screen_text(validation.screen, of_keys)));
  if (validation.measured && validation.measured->weights && validation.measured->converged) {
    items.push_back(fmt::format(
        "By rare events at r = {}, {}. The largest sample holds {}% of the estimate; {}.",
        design.best.code.r, agreement_text(*validation.measured),
        rounded_up(100 * validation.measured->weights->largest_share, 1).text,
        near_codeword_text(*validation.measured)));
  }
  return items;
}

Row counter_row(const std::string& bits, const CounterComparison& counters) {
  return {{"Counters of", text_cell(bits)},
          {"Number measured", whole(counters.counters)},
          {"Mean, modelled", rounded(counters.modelled.mean, 3)},
          {"Mean, measured", rounded(counters.measured.mean, 3)},
          {"Deviation, modelled", rounded(counters.modelled.deviation, 3)},
          {"Deviation, measured", rounded(counters.measured.deviation, 3)},
          {"Total variation distance", rounded_up(counters.distance, 4)}};
}

}  // namespace

void write_validation(Document& document, const DesignResult& design, const Validation& validation,
                      const std::string& stem) {
  document.table(runs_table(validation));
  document.bullets(conclusions(design, validation));
  if (!validation.pilots.empty()) {
    document.paragraph(
        "A pilot run is good to about a bit. It has no planted word and no allowance, and confirms "
        "nothing.");
    document.table(pilots_table(validation));
  }
  if (const Recommendation* chosen = design.recommended();
      chosen != nullptr && chosen->confirmation.planned) {
    if (chosen->confirmation.is_of_real_keys()) {
      document.paragraph(
          fmt::format("The failure classes at the recommended code, r = {}:", chosen->code().r));
      document.table(classes_table(chosen->confirmation));
    }
    write_allowances(document, chosen->confirmation);
  }
  const Plot gaps = gap_plot(design, validation);
  if (!gaps.series.empty()) document.figure(stem + "-gap", gaps);
  document.paragraph(
      fmt::format("The counters before the first flip, over {} keys and errors at r = {}. The "
                  "distances include the sampling noise.",
                  validation.counters.trials, design.best.code.r));
  Table counters;
  counters.add(counter_row("correct bits", validation.counters.correct_bits));
  counters.add(counter_row("error bits", validation.counters.error_bits));
  document.table(counters);
  document.figure(stem + "-counters", counter_plot(design, validation.counters));
}

}  // namespace bfmax
