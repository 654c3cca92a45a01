#include "compare/contest.hpp"

#include <ranges>

#include "code/parameters.hpp"
#include "estimators/refusals.hpp"
#include "run/methods.hpp"
#include "run/setup.hpp"
#include "support/limits.hpp"

namespace bfmax {
namespace {

constexpr double usual_seconds_for_a_run = 15;
constexpr std::uint64_t usual_failures = 100;
constexpr double share_for_a_first_count = 0.2;  // of the seconds
constexpr double failures_worth_counting = 20;   // that a run can expect in all its time
constexpr double bits_under_the_count = 8;       // a guess at a DFR that shows no failure

class Timetable {
 public:
  Timetable(Contest& contest, const Workplace& workplace)
      : contest_(&contest), limits_(contest.request.limits), workplace_(workplace) {}

  void run() {
    std::vector<ContestRun>& runs = contest_->runs;
    const double share = contest_->request.method ? 1 : share_for_a_first_count;
    std::vector<std::pair<ContestRun*, double>> open;  // with the seconds so far
    for (std::size_t i = 0; i < runs.size() && !workplace_.monitor->cancelled(); ++i) {
      const Stopwatch own;
      const std::optional<std::uint64_t> counted = trials_before_a_deep_run(runs[i]);
      runs[i].measurement =
          measure(runs[i], runs[i].experiment, counted, slice(share, runs.size() - i));
      if (share < 1 && !is_settled(runs[i].measurement))
        open.emplace_back(&runs[i], counted ? infinity : own.seconds());
    }
    // The easiest come first, and leave their time to the others.
    std::ranges::stable_sort(open, std::greater(),
                             [](const auto& one) { return one.first->measurement.failures; });
    for (std::size_t i = 0; i < open.size() && !workplace_.monitor->cancelled(); ++i)
      go_on(*open[i].first, open[i].second, slice(1, open.size() - i));
  }

 private:
  // Of what is left of this share of all seconds.
  [[nodiscard]] double slice(double share, std::size_t runs_left) const {
    return (share * limits_.seconds.value_or(infinity) - watch_.seconds()) /
           static_cast<double>(runs_left);
  }

  [[nodiscard]] bool has_all_its_trials(const FullMeasurement& count) const {
    return count.trials >= limits_.trials.value_or(limits::trials);
  }

  [[nodiscard]] bool is_settled(const FullMeasurement& count) const {
    return count.failures >= limits_.failures.value_or(limits::trials) ||
           (has_all_its_trials(count) &&
            static_cast<double>(count.failures) >= failures_worth_counting);
  }

  // Those that the journal has, if a rare-event method has taken over from them. A resumed contest
  // then adds none.
  [[nodiscard]] std::optional<std::uint64_t> trials_before_a_deep_run(const ContestRun& run) const {
    if (workplace_.journal == nullptr || contest_->request.method) return std::nullopt;
    std::uint64_t trials = 0;
    bool has_a_deep_run = false;
    for (const JournalRow& row : workplace_.journal->contents().rows) {
      if (row.seed != options_of(run).seed || row.experiment.code != run.experiment.code) continue;
      if (row.experiment == run.experiment) trials = std::max(trials, row.record.end());
      has_a_deep_run = has_a_deep_run || (row.experiment.method != Method::plain &&
                                          row.experiment.decoder == run.experiment.decoder &&
                                          row.experiment.population == run.experiment.population);
    }
    return has_a_deep_run && trials > 0 && !limits_.trials ? std::optional(trials) : std::nullopt;
  }

  [[nodiscard]] const SimulationOptions& options_of(const ContestRun& run) const {
    return contest_->request.decoders[run.decoder].second;
  }

  // A rare-event method ends once it has converged, which no limit of its own would let it.
  FullMeasurement measure(const ContestRun& run, const Experiment& experiment,
                          std::optional<std::uint64_t> trials, double seconds) {
    const MethodRow& method = row_of(experiment.method);
    const Stopwatch own;
    Monitor timed([&](Progress progress) {
      if (limits_.seconds) progress.fraction = std::min(1.0, watch_.seconds() / *limits_.seconds);
      return workplace_.monitor->proceed(progress) &&
             (!method.has_a_pilot || own.seconds() < seconds);
    });
    SimulationLimits limits{trials ? trials : limits_.trials};
    if (experiment.method == Method::plain) limits.failures = limits_.failures;
    if (experiment.method != Method::plain && !limits.trials) limits = method.default_limits;
    if (!method.has_a_pilot && limits_.seconds) limits.seconds = std::max(seconds, 0.001);
    Run running(experiment, options_of(run).seed, {&timed, workplace_.journal, workplace_.cluster},
                fmt::format("{}: {} at {}", one_line(contest_->label(run)), method.title,
                            describe(experiment.code)));
    std::ignore = running.advance(limits);
    return running.measurement();
  }

  // A count with a failure has both ends of an interval, and so says more than a lower limit.
  void go_on(ContestRun& run, double seconds_so_far, double seconds) {
    const FullMeasurement count = run.measurement;
    const auto failures = static_cast<double>(count.failures);
    if (!has_all_its_trials(count) &&
        failures * (1 + seconds / seconds_so_far) >= failures_worth_counting) {
      FullMeasurement more = measure(run, run.experiment, {}, seconds);
      if (more.trials > count.trials) run.measurement = std::move(more);
      return;
    }
    SimulationOptions options = options_of(run);
    const CodeParameters& code = run.experiment.code;
    const MethodRow& method = method_at_depth(
        code, options, count.log2_dfr.value_or(count.log2_high - bits_under_the_count));
    const bool fits =
        method.require_support == nullptr || is_supported(method.require_support, run.experiment);
    options.method = fits ? method.method : Method::split;
    FullMeasurement deep = measure(run, make_experiment(code, options), {}, seconds);
    deep.mean_iterations = count.mean_iterations;
    if (deep.converged || (count.failures == 0 && deep.log2_at_least))
      run.measurement = std::move(deep);
  }

  Contest* contest_;
  SimulationLimits limits_;
  Workplace workplace_;
  Stopwatch watch_;
};

}  // namespace

Contest plan_contest(ContestRequest request) {
  const std::size_t runs = request.codes.size() * request.decoders.size();
  require_range("the points times the decoders", runs, 1, limits::points);
  SimulationLimits& limits = request.limits;
  if (!limits.trials) {
    limits.seconds = limits.seconds.value_or(usual_seconds_for_a_run * static_cast<double>(runs));
    limits.failures = limits.failures.value_or(usual_failures);
  }
  Contest contest{request};
  for (std::size_t code = 0; code < request.codes.size(); ++code) {
    for (std::size_t decoder = 0; decoder < request.decoders.size(); ++decoder) {
      auto [label, options] = request.decoders[decoder];
      if (std::ranges::count(request.decoders | std::views::keys, label) > 1)
        bad_input("two decoders have the label {}: write LABEL=DECODER", quote(label));
      options.method = request.method.value_or(Method::plain);
      const SimulationOptions& own = options;
      contest.runs.push_back({code, decoder, at_place(quote(label), [&] {
                                return make_experiment(request.codes[code], own);
                              })});
    }
  }
  return contest;
}

bool run_contest(Contest& contest, const Workplace& workplace) {
  Timetable(contest, workplace).run();
  if (!workplace.monitor->cancelled()) return true;
  std::erase_if(contest.runs, [](const ContestRun& run) { return run.measurement.trials == 0; });
  return false;
}

}  // namespace bfmax
