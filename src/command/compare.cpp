#include "command/experiment_options.hpp"
#include "command/session.hpp"
#include "command/shared_options.hpp"
#include "decoder/decoders.hpp"
#include "report/phrases.hpp"
#include "report/reports.hpp"
#include "report/rows.hpp"

namespace bfmax::commands {
namespace {

std::vector<Model> read_models(const Arguments& arguments) {
  const std::string list = arguments.text("models").value_or(join(all_names<Model>(), ","));
  std::set<Model> models;
  for (const std::string_view name : split(list, ',')) models.insert(parse_model("--models", name));
  return {models.begin(), models.end()};
}

Exit run_compare(const Arguments& arguments, Session& session) {
  for (const Option& option : experiment_options()) {
    if (option.name != "iterations" && option.name != "groups" && option.name != "passes" &&
        option.name != "closing")
      arguments.require_for("simulate", {option.name});
  }
  if (arguments.plugin && !arguments.has("simulate")) bad_input("a plug-in needs --simulate");
  const std::vector<CodeParameters> codes = read_codes(arguments, session);
  const std::vector<Model> models = read_models(arguments);
  const SimulationOptions sampling = read_experiment_options(arguments);
  // In a simulation, a number of iterations is that of the measured decoder alone.
  SimulationOptions modelled;
  modelled.spare_iterations = sampling.spare_iterations;
  read_passes(arguments, modelled);
  if (!arguments.has("simulate")) modelled.iterations = sampling.iterations;
  const SweepPlan plan =
      plan_sweep({codes, models, modelled,
                  arguments.has("simulate") ? std::optional(sampling) : std::nullopt});
  const auto folder = prepare_output(arguments);
  if (const auto path = arguments.text("journal")) session.open_journal(*path);

  auto keep_the_counts = plan.request.sampling ? session.defer_interrupts() : nullptr;
  const Sweep sweep = run_sweep(plan, session.workplace());
  keep_the_counts.reset();
  session.print({sweep_table(sweep)});
  for (const SweepPoint& point : sweep.points) {
    if (point.measured) session.explain_settings(*point.measured);
    if (point.measured && !point.measured->converged) session.explain(*point.measured);
  }
  session.note(
      "columns named after a model are modelled estimates; bf2 is re-derived after Annechini et "
      "al.");
  for (const std::string& text : crossing_texts(sweep)) session.note(text);
  for (const std::string& text : ranking_warnings(sweep)) session.warn(text);
  session.offer_report(
      folder, [&] { return sweep_report(sweep, reproducing_command("compare", arguments)); });
  return Exit::done;
}

}  // namespace

Command compare_command() {
  return {.name = "compare",
          .summary = "Sweep the three models over r, v or t, and find where they cross",
          .options =
              point_options() +
              std::vector<Option>{
                  {"models", "NAMES", "Some of bfmax,bf1,bf2 (default: all)"},
                  {"out", "DIR", "Write a report with plots there"},
                  {"simulate", "",
                   "Also measure a decoder at each point. Of the options that "
                   "follow, only --iterations, --groups, --passes and --closing work without it"}} +
              experiment_options(),
          .example = "bfmax compare --r 12000:24000:2000 --v 71 --t 134",
          .run = run_compare,
          .simulates = [](const Arguments& arguments) { return arguments.has("simulate"); }};
}

}  // namespace bfmax::commands
