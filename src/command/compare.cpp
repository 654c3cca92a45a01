#include "code/parameters.hpp"
#include "command/experiment_options.hpp"
#include "command/session.hpp"
#include "command/shared_options.hpp"
#include "decoder/decoders.hpp"
#include "report/contest_report.hpp"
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

ContestRequest read_contest(const Arguments& arguments, Session& session) {
  for (const Option& option : settings_options()) {
    if (arguments.has(option.name))
      bad_input("--{0} cannot be used with --decoders: give each its own, as in bfmax:{0}{1}",
                option.name, option.value.empty() ? "" : "=" + option.value);
  }
  if (arguments.has("models") || arguments.plugin)
    bad_input("--decoders measures its own list, and takes no other decoder and no model");
  ContestRequest request{read_codes(arguments, session)};
  for (const NamedDecoder& decoder : arguments.decoders) {
    Arguments own{arguments.options, {}, decoder.plugin};
    own.options.insert(decoder.flags.begin(), decoder.flags.end());
    request.decoders.emplace_back(decoder.label, at_place(quote(decoder.label), [&] {
                                    return read_experiment_options(own);
                                  }));
  }
  const SimulationOptions& shared = request.decoders[0].second;
  if (arguments.has("method")) request.method = shared.method;
  if (arguments.has("trials") || arguments.has("failures") || arguments.has("seconds"))
    request.limits = shared.limits;
  return request;
}

Exit compare_decoders(const Arguments& arguments, Session& session) {
  const Activity preparing(session.monitor(), "preparing the decoders");
  Contest contest = plan_contest(read_contest(arguments, session));
  const auto folder = prepare_output(arguments);
  if (const auto path = arguments.text("journal")) session.open_journal(*path);
  const auto keep_the_counts = session.defer_interrupts();
  const bool finished = run_contest(contest, session.workplace());
  session.print({contest_table(contest), {}, contest_latex(contest)});
  for (const ContestRun& run : contest.runs) {
    session.explain_coefficients(run.experiment);
    if (run.measurement.converged && run.measurement.log2_dfr) continue;
    session.warn(fmt::format("{} at {} has {}; a larger budget may give an estimate",
                             quote(contest.label(run)), describe(run.experiment.code),
                             run.measurement.converged
                                 ? "shown no failure, and has only an upper limit"
                                 : "not converged, and only its lower limit holds"));
  }
  if (!finished) {
    session.warn("interrupted: these are the counts so far");
    return Exit::interrupted;
  }
  session.offer_report(
      folder, [&] { return contest_report(contest, reproducing_command("compare", arguments)); });
  if (!session.wants_report(folder)) session.note("--out DIR writes the plots and the LaTeX table");
  return Exit::done;
}

Exit run_compare(const Arguments& arguments, Session& session) {
  if (!arguments.decoders.empty()) return compare_decoders(arguments, session);
  arguments.require_for("decoders", {"seconds"});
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
  return {
      .name = "compare",
      .summary = "Compare decoders over r, v or t: measure any, or sweep the three models",
      .options =
          point_options() +
          std::vector<Option>{
              {"decoders", "LIST",
               "Measure these on the same keys and errors, as in "
               "bgf,bfmax:iterations=t+4,mine=./mine.so. A setting is a flag of --decoder's"},
              {"seconds", "S",
               "For all of those together (default 15 for each point and decoder, unless --trials "
               "is given)"},
              {"models", "NAMES", "Some of bfmax,bf1,bf2 (default: all)"},
              {"out", "DIR", "Write a report with plots there"},
              {"simulate", "",
               "Also measure a decoder at each point. Of the options that "
               "follow, only --iterations, --groups, --passes and --closing work without it"}} +
          experiment_options(),
      .example = "bfmax compare --decoders bgf,bfmax --r 700:1100:200 --v 17 --t 24 --out compared",
      .run = run_compare,
      .simulates = [](const Arguments& arguments) {
        return arguments.has("simulate") || arguments.has("decoders");
      }};
}

}  // namespace bfmax::commands
