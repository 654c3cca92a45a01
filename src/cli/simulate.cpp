#include "cli/session.hpp"
#include "cli/shared_options.hpp"
#include "cli/signals.hpp"
#include "input/code_file.hpp"
#include "report/rows.hpp"
#include "support/limits.hpp"

namespace bfmax::cli {
namespace {

constexpr std::size_t most_saved_failures = 1000;  // for each point

std::vector<Experiment> experiments_on_file(const Arguments& arguments, const std::string& path,
                                            const SimulationOptions& options, Engine engine) {
  arguments.exclude("code", {"points"});
  if (!arguments.has("t")) bad_input("--t is missing: --code needs the error weights");
  const std::optional<int> r = arguments.integer("r", 1, limits::r);
  const std::string bytes = read_file(path, limits::code_bytes);
  const auto code =
      std::make_shared<const FixedCode>(at_place(path, [&] { return parse_code_file(bytes, r); }));
  std::vector<Experiment> experiments;
  for (const int t : arguments.list("t", 1, limits::t))
    experiments.push_back(make_experiment(code, t, options, engine));
  const CodeParameters& found = experiments[0].what.code;
  for (const auto& [name, value] : {std::pair{"n0", found.n0}, {"r", found.r}, {"v", found.v}}) {
    const auto given = arguments.integer(name, 1, limits::r);
    if (given && *given != value)
      bad_input("--{} = {} disagrees with {}: leave the flag out", name, *given, path);
  }
  return experiments;
}

std::vector<Experiment> read_experiments(const Arguments& arguments, SimulationOptions options) {
  options.decoder = arguments.choice("decoder", Decoder::bfmax);
  options.iterations = arguments.integer("iterations", 1, limits::iterations);
  options.thresholds = arguments.list("thresholds", 1, limits::r);
  const Engine engine = arguments.choice("engine", Engine::tuned);
  if (const auto path = arguments.text("code"))
    return experiments_on_file(arguments, *path, options, engine);
  std::vector<Experiment> experiments;
  for (const CodeParameters& code : read_codes(arguments))
    experiments.push_back(make_experiment(code, options, engine));
  return experiments;
}

void replay(Table& table, const Experiment& experiment, std::span<const std::uint64_t> trials,
            const WorkerFactory& workers) {
  const std::unique_ptr<TrialWorker> worker = workers();
  for (const std::uint64_t trial : trials) {
    const std::optional<Sample> sample = worker->run(trial);
    table.add(trial_row(experiment, trial, sample, worker->input()));
  }
}

// The file of --save-failures, which is checked before the run and written after it.
class FailureFile {
 public:
  explicit FailureFile(const std::filesystem::path& path)
      : folder_(path.has_parent_path() ? path.parent_path() : "."),
        name_(path.filename()),
        table_(trial_row({}, 0, {}, {})) {
    if (name_.empty() || std::filesystem::is_directory(path))
      bad_input("--save-failures = {} is a folder: allowed is a file", quote(path.string()));
    require_writable_folder(folder_);
  }

  void add(const Experiment& experiment, const Run& run) {
    Monitor uninterrupted;
    if (!run.failing_trials().empty())
      replay(table_, experiment, run.failing_trials(), workers_for(experiment, uninterrupted));
  }

  void write(Session& session) const {
    session.write_report(folder_, std::array{OutputFile{name_, render(table_, Format::csv)}});
  }

 private:
  std::filesystem::path folder_;
  std::string name_;
  Table table_;
};

Exit run_all(const std::vector<Experiment>& experiments, const SimulationLimits& limits,
             std::optional<FailureFile>& failures, Session& session) {
  const DeferInterrupts keep_the_counts;
  std::vector<Observation> observations;
  bool finished = true;
  for (std::size_t i = 0; finished && i < experiments.size(); ++i) {
    const std::string task = experiments.size() == 1 ? "simulating"
                                                     : fmt::format("simulating point {} of {}",
                                                                   i + 1, experiments.size());
    Run run(experiments[i], session.workplace(), task, failures ? most_saved_failures : 0);
    finished = run.advance(limits);
    if (finished || run.tally().trials > 0) observations.push_back(run.observation());
    if (failures) failures->add(experiments[i], run);
  }
  Table table(observation_row({}));
  for (const Observation& observation : observations) table.add(observation_row(observation));
  session.print(table);
  for (const Observation& observation : observations) session.explain(observation);
  if (failures) failures->write(session);
  if (!finished) session.warn("interrupted: these are the counts so far");
  return finished ? Exit::done : Exit::interrupted;
}

Exit run_simulate(const Arguments& arguments, Session& session) {
  arguments.exclude("replay", {"trials", "failures", "seconds", "journal", "save-failures"});
  const SimulationOptions options = read_sampling(arguments);
  const std::vector<Experiment> experiments = read_experiments(arguments, options);
  if (const auto trial = arguments.count("replay", 0, limits::trials)) {
    Table table;
    for (const Experiment& experiment : experiments)
      replay(table, experiment, std::array{*trial}, workers_for(experiment, session.monitor()));
    session.print(table);
    return Exit::done;
  }
  std::optional<FailureFile> failures;
  if (const auto path = arguments.text("save-failures")) {
    for (const char* other : {"journal", "code", "points"}) {
      if (arguments.has(other) &&
          std::filesystem::weakly_canonical(std::filesystem::absolute(*path)) ==
              std::filesystem::weakly_canonical(
                  std::filesystem::absolute(arguments.options.at(other)))) {
        bad_input("--save-failures would overwrite the file of --{}", other);
      }
    }
    failures.emplace(*path);
  }
  if (const auto path = arguments.text("journal")) session.open_journal(*path);
  return run_all(experiments, options.limits, failures, session);
}

}  // namespace

Command simulate_command() {
  return {
      .name = "simulate",
      .summary = "Measure the DFR of the real decoder, on a fresh key in each trial",
      .options =
          point_options() +
          std::vector<Option>{
              {"code", "FILE",
               "One fixed code, as circulant supports or an alist matrix; give --t with it"},
              choice_option<Decoder>("decoder", "BF-Max (default), or out-of-place bit flipping"),
              {"iterations", "I",
               "Iteration limit (default t; for bf the number of thresholds, or 2)"},
              {"thresholds", "B1,B2", "For bf; the last one repeats (default: the model's best)"}} +
          sampling_options() +
          std::vector<Option>{
              {"seconds", "S", "Stop each point after S seconds of this run"},
              choice_option<Engine>("engine", "Both give the same counts (default tuned)"),
              {"save-failures", "FILE",
               "Write the first 1000 failing keys and errors of each point as CSV"},
              {"replay", "INDEX", "Run this one trial, and print its key, error and outcome"}},
      .example = "bfmax simulate --r 2003 --v 17 --t 50 --failures 100",
      .run = run_simulate};
}

}  // namespace bfmax::cli
