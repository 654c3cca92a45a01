#include "command/experiment_options.hpp"
#include "command/session.hpp"
#include "command/shared_options.hpp"
#include "report/rows.hpp"
#include "report/run_report.hpp"
#include "run/methods.hpp"
#include "run/setup.hpp"
#include "support/limits.hpp"

namespace bfmax::commands {
namespace {

constexpr std::size_t most_saved_failures = 1000;  // for each point

std::vector<Experiment> experiments_on_file(const Arguments& arguments,
                                            const SimulationOptions& options, Engine engine,
                                            Session& session) {
  arguments.exclude("code", {"points"});
  if (!arguments.has("t")) bad_input("--t is missing: --code needs the error weights");
  const auto code = read_fixed_code(arguments, session);
  std::vector<Experiment> experiments;
  for (const int t : arguments.list("t", 1, limits::t))
    experiments.push_back(make_experiment(code, t, options, engine));
  return experiments;
}

std::vector<Experiment> read_experiments(const Arguments& arguments,
                                         const SimulationOptions& options, Session& session) {
  const Engine engine = arguments.choice("engine", Engine::tuned);
  if (arguments.has("code")) return experiments_on_file(arguments, options, engine, session);
  std::vector<Experiment> experiments;
  for (const CodeParameters& code : read_codes(arguments, session))
    experiments.push_back(make_experiment(code, options, engine));
  return experiments;
}

// The file of --save-failures, which is checked before the run and written after it.
class FailureFile {
 public:
  explicit FailureFile(const std::filesystem::path& path)
      : path_(refuse_folder(path)), destination_(path), table_(trial_row({}, 0, {})) {
    if (!destination_.file().empty()) require_writable_folder(destination_.file().parent_path());
  }

  [[nodiscard]] const std::filesystem::path& file() const { return destination_.file(); }

  void add(const CodeParameters& code, std::uint64_t seed, const Run& run) {
    for (const ShownTrial& trial : run.failures_shown()) table_.add(trial_row(code, seed, trial));
  }

  void write(Session& session) {
    destination_.write(render(table_, Format::csv));
    session.note("wrote " + path_.string());
  }

 private:
  static std::filesystem::path refuse_folder(const std::filesystem::path& path) {
    if (!path.has_filename() || std::filesystem::is_directory(path))
      bad_input("--save-failures = {} is a folder: allowed is a file", quote(path.string()));
    return path;
  }

  std::filesystem::path path_;
  Destination destination_;
  Table table_;
};

void refuse_overwriting(const Arguments& arguments, const std::filesystem::path& path) {
  const auto place = [](const std::filesystem::path& file) {
    std::error_code pipe;
    return std::filesystem::weakly_canonical(std::filesystem::absolute(file), pipe);
  };
  for (const char* other : {"journal", "code", "points"}) {
    if (arguments.has(other) && !path.empty() &&
        place(path) == place(arguments.options.at(other))) {
      bad_input("--save-failures would overwrite the file of --{}", other);
    }
  }
}

Exit run_all(const std::vector<Experiment>& experiments, const SimulationOptions& options,
             std::optional<FailureFile>& failures, const Session::Folder& folder,
             const std::string& command, Session& session) {
  const auto keep_the_counts = session.defer_interrupts();
  std::vector<FullMeasurement> measurements;
  bool finished = true;
  for (std::size_t i = 0; finished && i < experiments.size(); ++i) {
    const std::string task = experiments.size() == 1 ? "simulating"
                                                     : fmt::format("simulating point {} of {}",
                                                                   i + 1, experiments.size());
    Run run(experiments[i], options.seed, session.workplace(), task,
            failures ? most_saved_failures : 0);
    finished = run.advance(options.limits);
    FullMeasurement measurement = run.measurement();
    if (finished || measurement.trials > 0) measurements.push_back(std::move(measurement));
    if (failures) failures->add(experiments[i].code, options.seed, run);
  }
  session.present(measurements);
  if (failures) failures->write(session);
  if (row_of(options.method).has_a_report)
    session.offer_report(folder, [&] { return run_report(measurements, command); });
  if (!finished) session.warn("interrupted: these are the counts so far");
  return finished ? Exit::done : Exit::interrupted;
}

Exit run_simulate(const Arguments& arguments, Session& session) {
  arguments.exclude("replay", {"trials", "failures", "seconds", "journal", "save-failures", "out"});
  const SimulationOptions options = read_experiment_options(arguments);
  const Activity preparing(session.monitor(), "evaluating the model");
  const std::vector<Experiment> experiments = read_experiments(arguments, options, session);
  if (const auto trial = arguments.count("replay", 0, limits::trials)) {
    Table table;
    const Activity activity(session.monitor(), "replaying");
    for (const Experiment& experiment : experiments) {
      const MethodRow& method = row_of(experiment.method);
      if (method.replay == nullptr)
        bad_input("--replay does not work with --method {}, whose trials depend on each other",
                  name_of(experiment.method));
      const WorkerFactory workers = method.prepare(experiment, options.seed, session.monitor());
      table.add(trial_row(experiment.code, options.seed, method.replay(workers, *trial)));
    }
    session.print({table});
    return Exit::done;
  }
  std::optional<FailureFile> failures;
  if (const auto path = arguments.text("save-failures")) {
    failures.emplace(*path);
    refuse_overwriting(arguments, failures->file());
  }
  if (arguments.has("out") && !row_of(options.method).has_a_report)
    bad_input("--out does not work with --method {}, which has no report", name_of(options.method));
  const auto folder = prepare_output(arguments);
  if (const auto path = arguments.text("journal")) session.open_journal(*path);
  return run_all(experiments, options, failures, folder, reproducing_command("simulate", arguments),
                 session);
}

}  // namespace

Command simulate_command() {
  return {.name = "simulate",
          .summary = "Measure the DFR of a real decoder, on a fresh key in each trial",
          .options =
              point_options() + std::vector{code_option()} + experiment_options() +
              std::vector<Option>{
                  {"seconds", "S", "Stop each point after S seconds of this run"},
                  choice_option<Engine>("engine", "Both give the same counts (default tuned)"),
                  {"save-failures", "FILE",
                   "Write the first 1000 failing keys and errors of each point as CSV"},
                  report_option(),
                  {"replay", "INDEX", "Run this one trial, and print its key, error and outcome"}},
          .example = "bfmax simulate --r 2003 --v 17 --t 50 --failures 100",
          .run = run_simulate,
          .simulates = [](const Arguments& arguments) { return !arguments.has("replay"); }};
}

}  // namespace bfmax::commands
