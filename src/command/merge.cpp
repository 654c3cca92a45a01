#include "run/merge.hpp"

#include <sstream>

#include "code/parameters.hpp"
#include "command/command.hpp"
#include "command/experiment_options.hpp"
#include "command/session.hpp"
#include "command/shared_options.hpp"
#include "report/run_report.hpp"
#include "support/limits.hpp"
#include "support/parallel.hpp"

namespace bfmax::commands {
namespace {

JournalContents read_piped_journal(Session& session) {
  std::istringstream stream(session.read("-", limits::code_bytes));
  return at_place("the standard input", [&] { return parse_journal(stream); });
}

Exit run_merge(const Arguments& arguments, Session& session) {
  if (arguments.operands.empty()) bad_input("JOURNAL is missing: name one or more journal files");
  std::vector<JournalRow> rows;
  for (const std::string& path : arguments.operands) {
    JournalContents contents = path == "-" ? read_piped_journal(session) : read_journal(path);
    session.warn_of_damage(path, contents);
    if (contents.rows.empty()) session.warn(path + " holds no counts yet");
    std::ranges::move(contents.rows, std::back_inserter(rows));
  }
  const Activity activity(session.monitor(), "evaluating the model");
  std::vector<FullMeasurement> all;
  std::vector<Merged> cases = merge_rows(rows);
  parallel_for(cases.size(), [&](std::size_t i) {
    FullMeasurement& measurement = cases[i].measurement;
    measurement.model = model_value(measurement.experiment);
    measurement.population = population_facts(measurement.experiment);
  });
  for (const auto& [measurement, trials_left_out] : cases) {
    all.push_back(measurement);
    if (trials_left_out > 0) {
      session.warn(
          fmt::format("{}: {} trials are left out, since their lines overlap others in part",
                      describe(measurement.experiment.code), trials_left_out));
    }
  }
  const bool has_a_report = std::ranges::any_of(all, is_reported);
  if (arguments.has("out") && !has_a_report)
    bad_input(
        "--out has nothing to write: no journal holds a run of --method split, anneal or ensemble, "
        "or plain "
        "trials with their iterations");
  const auto folder = prepare_output(arguments);
  session.present(all);
  if (has_a_report)
    session.offer_report(folder,
                         [&] { return run_report(all, reproducing_command("merge", arguments)); });
  return Exit::done;
}

}  // namespace

Command merge_command() {
  return {.name = "merge",
          .summary = "Add up journals, counting no trial twice",
          .operand = "JOURNAL",
          .options = {report_option()},
          .example = "bfmax merge monday.journal tuesday.journal",
          .run = run_merge};
}

}  // namespace bfmax::commands
