#include "run/run.hpp"

#include "numeric/log_math.hpp"
#include "run/methods.hpp"
#include "support/parallel.hpp"

namespace bfmax {
namespace {

constexpr double seconds_between_rows = 2;
constexpr double round_seconds = 0.2;
constexpr double cluster_round_seconds = 0.5;
constexpr std::size_t most_replayed_failures = 64;
constexpr double most_round_growth = 8;
constexpr double seconds_of_grace = 1;  // past the limit, before a pilot or a round is given up

// A plug-in may rest on more than its digest covers, such as a library that it links to.
void require_the_same_failures(const CourseStart& start, Monitor& monitor) {
  const Experiment& experiment = start.experiment;
  const MethodRow& method = row_of(experiment.method);
  if (!experiment.decoder.plugin.host || method.replay == nullptr || start.stored.empty()) return;
  const WorkerFactory workers = method.prepare(experiment, start.seed, monitor);
  const std::size_t stride = 1 + start.stored.size() / most_replayed_failures;
  for (std::size_t i = 0; i < start.stored.size(); i += stride) {
    const std::optional<std::uint64_t> trial = start.stored[i].last_failure;
    if (trial && method.replay(workers, *trial).outcome != ShownTrial::Outcome::failure)
      bad_input(
          "trial {} failed in the journal, and the plug-in now decodes it: it has changed, or its "
          "randomness is not from the seed. Give it another journal",
          *trial);
  }
}

}  // namespace

Run::Run(Experiment experiment, std::uint64_t seed, const Workplace& workplace, std::string task,
         std::size_t failures_to_show, Goal goal)
    : experiment_(std::move(experiment)),
      seed_(seed),
      workplace_(workplace),
      task_(std::move(task)),
      start_{experiment_, seed, {}, failures_to_show, std::move(goal)} {
  if (workplace.journal != nullptr) {
    for (const JournalRow& row : workplace.journal->contents().rows) {
      if (row.seed != seed || row.experiment != experiment_) continue;
      noted_attempt_ = std::max(noted_attempt_, row.attempt);
      if (row.attempt == 0) start_.stored.push_back(row.record);
    }
  }
  require_the_same_failures(start_, *workplace.monitor);
  if (start_.goal.attempt == 0) start_.goal.attempt = noted_attempt_;
  start_course();
}

// A method with a pilot writes its attempts into its plans.
void Run::start_course() {
  const MethodRow& method = row_of(experiment_.method);
  if (workplace_.journal != nullptr && !method.has_a_pilot && start_.goal.attempt > noted_attempt_)
    workplace_.journal->append({experiment_, seed_, {}, start_.goal.attempt});
  course_ = method.start(start_);
}

void Run::try_again() {
  ++start_.goal.attempt;
  start_course();
}

void Run::store(bool all) {
  for (Record& record : course_->take_records(all)) {
    if (workplace_.journal != nullptr) workplace_.journal->append({experiment_, seed_, record});
    start_.stored.push_back(std::move(record));
  }
  if (all) since_stored_ = {};
}

void Run::run_round(const SimulationLimits& limits, double seconds_left) {
  const int ranks = workplace_.cluster != nullptr ? workplace_.cluster->size() : 1;
  const double seconds = std::min(seconds_left, ranks > 1 ? cluster_round_seconds : round_seconds);
  round_units_ = std::max<double>(ranks * thread_count(), std::min(most_round_growth * round_units_,
                                                                   seconds * units_per_second_));
  const Round round = course_->next_round(limits, static_cast<std::uint64_t>(round_units_));
  const Stopwatch watch;
  const std::vector<UnitResult> results = dispatcher_.value().run(round);
  units_per_second_ = static_cast<double>(round.units.count) / std::max(watch.seconds(), 1e-9);
  course_->take_in(round, results, limits);
  store(since_stored_.seconds() > seconds_between_rows);
}

void Run::run_rounds(const SimulationLimits& limits, const Stopwatch& watch, Monitor& monitor) {
  Activity activity(monitor, task_);
  const double seconds = limits.seconds.value_or(infinity);
  // The clock does not end a run before it has read its journal and tried one round.
  for (bool ran = false; course_->catch_up(limits) && !(ran && watch.seconds() >= seconds);
       ran = true) {
    store(false);  // a plan is on the disk before any of its samples is drawn
    if (!dispatcher_) dispatcher_.emplace(experiment_, seed_, monitor, workplace_.cluster);
    pace_.note(course_->fraction_done(limits), watch.seconds());
    activity.set_progress(0, course_->progress_detail());
    activity.report();
    run_round(limits, seconds - watch.seconds());
  }
}

bool Run::advance(const SimulationLimits& limits) {
  timed_ = limits.seconds.has_value();
  const Stopwatch watch;
  const double seconds = limits.seconds.value_or(infinity);
  pace_ = {};
  Monitor timed([&](Progress progress) {
    const double now = watch.seconds();
    if (progress.task == task_)
      progress.fraction = std::clamp(now / seconds, pace_.fraction_after(now), 1.0);
    return workplace_.monitor->proceed(progress) && watch.seconds() < seconds + seconds_of_grace;
  });
  bool whole = false;
  try {
    whole = unless_cancelled([&] { run_rounds(limits, watch, timed); });
  } catch (const Error& error) {
    if (error.kind() == Error::Kind::failure) store(true);  // the rounds before a plug-in's fault
    throw;
  }
  store(true);
  return whole || !workplace_.monitor->cancelled();
}

FullMeasurement Run::measurement() const {
  const Stopwatch watch;
  Monitor lenient([&](const Progress& progress) {
    return (workplace_.monitor->proceed(progress) && !timed_) || watch.seconds() < seconds_of_grace;
  });
  const Activity::Share uninterrupted(nullptr);
  FullMeasurement result = course_->measurement();
  result.seed = seed_;
  result.population = population_facts(experiment_);
  result.model.absence = "there was no time to evaluate the model; bfmax dfr does";
  const Activity activity(lenient, "evaluating the model");
  unless_cancelled([&] { result.model = model_value(experiment_); });
  return result;
}

FullMeasurement Run::complete(const SimulationLimits& limits) {
  FullMeasurement result = advance(limits) ? measurement() : FullMeasurement{};
  if (workplace_.monitor->cancelled()) throw Error(Error::Kind::cancelled, "interrupted");
  return result;
}

}  // namespace bfmax
