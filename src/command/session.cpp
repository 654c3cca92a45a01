#include "command/session.hpp"

#include <unistd.h>

#include "code/parameters.hpp"
#include "decoder/decoders.hpp"
#include "report/answers.hpp"
#include "report/class_report.hpp"
#include "report/phrases.hpp"
#include "report/rows.hpp"
#include "report/strata_rows.hpp"

namespace bfmax::commands {

Session::Session(Outlet& outlet, Cluster* cluster)
    : outlet_(&outlet),
      cluster_(cluster),
      monitor_([&outlet](const Progress& progress) { return outlet.proceed(progress); }) {}

void Session::say(Severity severity, std::string_view text) {
  const auto [line, is_new] = said_.insert(one_line(text));
  if (is_new) outlet_->say(severity, *line);
}

void Session::tell_what_was_read(std::string_view file, std::string_view summary,
                                 const Remarks& remarks) {
  note(fmt::format("read {} as {}", file, summary));
  for (const std::string& remark : remarks) warn(fmt::format("{}: {}", file, remark));
}

void Session::open_journal(const std::filesystem::path& path) {
  if (is_open_as(path, STDOUT_FILENO) || is_open_as(path, STDERR_FILENO))
    bad_input("the journal {} is also where the output goes: give it a file of its own",
              path.string());
  warn_of_damage(path, journal_.emplace(path).contents());
}

void Session::warn_of_damage(const std::filesystem::path& path, const JournalContents& contents) {
  if (contents.damaged_lines.empty()) return;
  warn(fmt::format(
      "{}: {} damaged lines are ignored, the first being line {}; a resumed run makes up for them",
      path.string(), contents.damaged_lines.size(), contents.damaged_lines.front()));
}

Workplace Session::workplace() {
  return {&monitor_, journal_ ? &*journal_ : nullptr, cluster_};
}

void Session::explain_coefficients(const Experiment& experiment) {
  if (source_of(experiment.decoder, experiment) == Source::derived) {
    note(fmt::format(
        "no coefficients are published for v = {}, so they are derived; --coefficients sets them",
        experiment.code.v));
  }
}

void Session::explain_settings(const FullMeasurement& measurement) {
  const Experiment& experiment = measurement.experiment;
  explain_coefficients(experiment);
  const auto is_of_another_plugin = [&](const JournalRow& row) {
    const KnownPlugin& other = row.experiment.decoder.plugin;
    return !other.digest.empty() && other != experiment.decoder.plugin &&
           row.experiment.code == experiment.code;
  };
  if (journal_ && experiment.decoder.plugin.host &&
      std::ranges::any_of(journal_->contents().rows, is_of_another_plugin))
    warn(
        "the journal holds runs of another plug-in, or of other options; they are kept apart, and "
        "are not resumed");
  if (experiment.population.has_class())
    note(
        "log2_dfr is the failure rate within the class; with its density, log2_part is its part of "
        "the DFR over all keys and errors");
  const PopulationFacts& facts = measurement.population;
  const auto& counts = facts.multiplicities;
  if (!counts) return;
  note(fmt::format(
      "the key's largest multiplicities are {} within a block and {} between blocks, so it passes "
      "any key filter from {} on, and any cycle filter from {} on",
      counts->within.count, counts->between.count,
      1 + std::max(counts->within.count, counts->between.count), facts.cycles.value()));
  if (facts.passes_filter == false)
    warn(fmt::format("the key does not pass {}; it is simulated all the same",
                     describe(experiment.population.filter)));
}

void Session::explain(const FullMeasurement& measurement) {
  explain_settings(measurement);
  const std::string point = describe(measurement.experiment.code);
  if (!measurement.model.absence.empty())
    note("model_log2_dfr is empty: " + measurement.model.absence);
  if (measurement.counts_failures && measurement.trials > 0 && !measurement.mean_iterations)
    note("mean_iterations is empty: some trials come from a journal that did not count them");
  if (!measurement.converged) warn(fmt::format("{}: not converged: {}", point, measurement.doubt));
  if (measurement.near_codeword_share && measurement.trials > 0)
    note(fmt::format("{}: {}", point, near_codeword_text(measurement)));
  if (!measurement.planned || !measurement.log2_dfr) return;
  if (const std::string parts = parts_text(measurement); !parts.empty())
    note(fmt::format("{}: {}", point, parts));
  if (const auto& bridge = measurement.planned->bridge)
    note(fmt::format("{}: {}", point, bridge_text(*bridge)));
  if (!measurement.allowances.empty())
    note(fmt::format("{}: {}", point, allowances_text(measurement)));
  if (!measurement.converged && !measurement.planned->is_final)
    note(
        "of a run that has not converged, only the lower limit holds; the DFR may be far above the "
        "estimate. A longer run may converge");
}

void Session::present(std::span<const FullMeasurement> measurements) {
  Table table(measurement_row({}));
  for (const FullMeasurement& measurement : measurements) table.add(measurement_row(measurement));
  print({table, answers(measurements)});
  for (const FullMeasurement& measurement : measurements) explain(measurement);
}

void Session::offer_report(const Folder& folder,
                           const std::function<std::vector<OutputFile>()>& make) {
  if (!wants_report(folder)) return;
  const std::vector<OutputFile> files = make();
  outlet_->show(files);
  if (!folder) return;
  const auto whole_report = defer_interrupts();
  publish(*folder, files);
  note("wrote " + (*folder / files.back().name).string());
}

}  // namespace bfmax::commands
