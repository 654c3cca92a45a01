#include "run/run.hpp"

#include "numeric/rounding.hpp"
#include "support/limits.hpp"
#include "support/parallel.hpp"

namespace bfmax {
namespace {

constexpr double seconds_between_rows = 2;
constexpr double round_seconds = 0.2;
constexpr double cluster_round_seconds = 0.5;
constexpr double seconds_of_grace = 1;  // past the limit, before a pilot or a round is given up

// 1 or more once a limit is reached.
double fraction_done(const Tally& tally, const SimulationLimits& limits, double seconds) {
  const auto part = [](std::uint64_t done, std::uint64_t limit) {
    return done >= limit ? 1
                         : std::min(0.999, static_cast<double>(done) / static_cast<double>(limit));
  };
  double fraction = tally.trials >= limits::trials ? 1 : 0;
  if (limits.trials) fraction = part(tally.trials, *limits.trials);
  if (limits.failures) fraction = std::max(fraction, part(tally.failures, *limits.failures));
  if (limits.seconds) fraction = std::max(fraction, seconds / *limits.seconds);
  return fraction;
}

std::string progress_detail(const Case& what, const Tally& tally) {
  if (tally.trials == 0) return {};
  const double log2_high = estimate(what, tally).value.log2_high;
  return fmt::format("{} trials, {} failures{}", tally.trials, tally.failures,
                     log2_high < 0 ? ", under 2^" + fixed_decimal(log2_high, 1, Rounding::up) : "");
}

}  // namespace

Run::Run(Experiment experiment, const Workplace& workplace, std::string task,
         std::size_t failures_to_list)
    : experiment_(std::move(experiment)),
      workplace_(workplace),
      task_(std::move(task)),
      failures_to_list_(failures_to_list),
      unwritten_{.what = experiment_.what, .seed = experiment_.seed} {
  if (workplace.journal == nullptr) return;
  const std::vector<JournalRow>& rows = workplace.journal->contents().rows;
  for (std::size_t i = 0; i < rows.size(); ++i) {
    if (rows[i].seed == experiment_.seed && rows[i].what == experiment_.what)
      stored_.emplace(rows[i].first_trial, i);
  }
}

// A stored row serves if an unbroken run would have gone through all of it.
bool Run::adopt_row(const SimulationLimits& limits) {
  const auto [first, last] = stored_.equal_range(tally_.trials);
  for (auto entry = first; entry != last; ++entry) {
    const JournalRow row = workplace_.journal->contents().rows[entry->second];
    const std::uint64_t failures = tally_.failures + row.tally.failures;
    if (limits.trials && row.end() > *limits.trials) continue;
    if (limits.failures && failures > *limits.failures) continue;
    if (limits.failures == failures && row.last_failure != row.end() - 1) continue;
    if (row.tally.failures > 0 && failing_trials_.size() < failures_to_list_) continue;
    flush();
    tally_ += row.tally;
    return true;
  }
  return false;
}

void Run::flush() {
  if (workplace_.journal != nullptr && unwritten_.tally.trials > 0) {
    // Trials that were run again for a lower limit are in the journal already.
    const auto [first, last] = stored_.equal_range(unwritten_.first_trial);
    const bool known = std::any_of(first, last, [&](const auto& entry) {
      return workplace_.journal->contents().rows[entry.second].end() >= unwritten_.end();
    });
    if (!known) workplace_.journal->append(unwritten_);
  }
  unwritten_.tally = {};
  unwritten_.last_failure.reset();
  since_flush_ = {};
}

void Run::record(TrialRange range, std::span<const Sample> samples) {
  std::vector<std::uint64_t> to_list;
  for (const Sample& sample : samples) {
    if (sample.failed && failing_trials_.size() + to_list.size() < failures_to_list_)
      to_list.push_back(sample.trial);
  }
  std::ranges::move(dispatcher_.value().replay(to_list), std::back_inserter(failing_trials_));

  Tally round;
  round.add(experiment_.what.method, range.count, samples);
  tally_ += round;
  if (unwritten_.tally.trials == 0) unwritten_.first_trial = range.first;
  unwritten_.tally += round;
  for (const Sample& sample : samples) {
    if (sample.failed) unwritten_.last_failure = sample.trial;
  }
  if (since_flush_.seconds() > seconds_between_rows || stored_.contains(range.end())) flush();
}

void Run::run_round(const SimulationLimits& limits, double seconds_left) {
  const int ranks = workplace_.cluster != nullptr ? workplace_.cluster->size() : 1;
  const double seconds = std::min(seconds_left, ranks > 1 ? cluster_round_seconds : round_seconds);
  round_trials_ = std::max<double>(ranks * thread_count(),
                                   std::min(8 * round_trials_, seconds * trials_per_second_));
  std::uint64_t end = std::min(limits.trials.value_or(limits::trials),
                               tally_.trials + static_cast<std::uint64_t>(round_trials_));
  const auto next_stored = stored_.upper_bound(tally_.trials);
  if (next_stored != stored_.end()) end = std::min(end, next_stored->first);

  TrialRange range{tally_.trials, end - tally_.trials};
  const Stopwatch watch;
  std::vector<Sample> samples = dispatcher_.value().run(range);
  trials_per_second_ = static_cast<double>(range.count) / std::max(watch.seconds(), 1e-9);

  std::uint64_t failures = tally_.failures;
  for (std::size_t i = 0; i < samples.size(); ++i) {
    if (!samples[i].failed || ++failures != limits.failures) continue;
    range.count = samples[i].trial + 1 - range.first;
    samples.resize(i + 1);
  }
  record(range, samples);
}

void Run::run_rounds(const SimulationLimits& limits, const Stopwatch& watch, Monitor& monitor) {
  Activity activity(monitor, task_);
  const SimulationLimits counted{limits.trials, limits.failures};
  // The clock does not end a run before it has read its journal and tried one round.
  for (bool ran = false; fraction_done(tally_, counted, 0) < 1;) {
    if (adopt_row(limits)) continue;
    const double fraction = fraction_done(tally_, limits, watch.seconds());
    if (ran && fraction >= 1) return;
    if (!dispatcher_) dispatcher_.emplace(experiment_, monitor, workplace_.cluster);
    activity.set_progress(std::min(fraction, 1.0), progress_detail(experiment_.what, tally_));
    activity.report();
    run_round(limits, limits.seconds.value_or(infinity) - watch.seconds());
    ran = true;
  }
}

bool Run::advance(const SimulationLimits& limits) {
  timed_ = limits.seconds.has_value();
  const Stopwatch watch;
  Monitor timed([&](const Progress& progress) {
    return workplace_.monitor->proceed(progress) &&
           watch.seconds() < limits.seconds.value_or(infinity) + seconds_of_grace;
  });
  const bool whole = unless_cancelled([&] { run_rounds(limits, watch, timed); });
  flush();
  return whole || !workplace_.monitor->cancelled();
}

Observation Run::observation() const {
  const Stopwatch watch;
  Monitor lenient([&](const Progress& progress) {
    return (workplace_.monitor->proceed(progress) && !timed_) || watch.seconds() < seconds_of_grace;
  });
  const Activity activity(lenient, "evaluating the model");
  Observation result{experiment_.what,
                     experiment_.seed,
                     estimate(experiment_.what, tally_),
                     {.absence = "there was no time to evaluate the model; bfmax dfr does"}};
  unless_cancelled([&] { result.model = model_value(experiment_.what); });
  return result;
}

Observation Run::complete(const SimulationLimits& limits) {
  const bool finished = advance(limits);
  Observation result = finished ? observation() : Observation{};
  if (workplace_.monitor->cancelled()) throw Error(Error::Kind::cancelled, "interrupted");
  return result;
}

Measurement simulate(const CodeParameters& code, const SimulationOptions& options,
                     const Execution& execution) {
  const SimulationLimits limits = resolve_limits(options);
  Monitor monitor(execution.progress);
  const Activity activity(monitor, "choosing the thresholds");
  Run run(make_experiment(code, options), {.monitor = &monitor}, "simulating");
  Measurement result;
  with_threads(execution.threads, [&] { result = run.complete(limits).estimate.value; });
  return result;
}

}  // namespace bfmax
