#include "simulation/run.hpp"

#include "support/limits.hpp"
#include "support/parallel.hpp"

namespace bfmax {
namespace {

constexpr double seconds_between_rows = 2;
constexpr double round_seconds = 0.2;
constexpr double cluster_round_seconds = 0.5;

// 1 or more once a limit is reached.
double fraction_done(const Tally& tally, const SimulationLimits& limits, double seconds) {
  const auto part = [](std::uint64_t done, std::uint64_t limit) {
    return done >= limit ? 1
                         : std::min(0.999, static_cast<double>(done) / static_cast<double>(limit));
  };
  double fraction = part(tally.trials, limits.trials.value_or(limits::trials));
  if (limits.failures) fraction = std::max(fraction, part(tally.failures, *limits.failures));
  if (limits.seconds) fraction = std::max(fraction, seconds / *limits.seconds);
  return fraction;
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

bool Run::prepare() {
  if (dispatcher_) return true;
  try {
    dispatcher_.emplace(experiment_, *workplace_.monitor, workplace_.cluster, workplace_.threads);
  } catch (const Error& error) {
    if (error.kind() != Error::Kind::cancelled) throw;
    return false;
  }
  return true;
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
  Tally round;
  round.add(experiment_.what.method, range.count, samples);
  tally_ += round;
  if (unwritten_.tally.trials == 0) unwritten_.first_trial = range.first;
  unwritten_.tally += round;
  for (const Sample& sample : samples) {
    if (!sample.failed) continue;
    unwritten_.last_failure = sample.trial;
    if (failing_trials_.size() < failures_to_list_) failing_trials_.push_back(sample.trial);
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

bool Run::advance(const SimulationLimits& limits) {
  const Stopwatch watch;
  const SimulationLimits counted{limits.trials, limits.failures};
  bool proceed = true;
  // The clock does not end a run before it has read its journal and made some progress.
  for (bool ran = false; proceed && fraction_done(tally_, counted, 0) < 1;) {
    if (adopt_row(limits)) continue;
    const double fraction = fraction_done(tally_, limits, watch.seconds());
    if (ran && fraction >= 1) break;
    proceed = prepare() && workplace_.monitor->proceed({task_, std::min(fraction, 1.0)});
    if (proceed) run_round(limits, limits.seconds.value_or(infinity) - watch.seconds());
    ran = true;
  }
  flush();
  return proceed;
}

Observation Run::complete(const SimulationLimits& limits) {
  if (!advance(limits)) throw Error(Error::Kind::cancelled, "interrupted");
  return observation();
}

Measurement simulate(const CodeParameters& code, const SimulationOptions& options,
                     const Execution& execution) {
  const SimulationLimits limits = resolve_limits(options);
  Monitor monitor(execution.progress);
  Run run(make_experiment(code, options), {.monitor = &monitor}, "simulating");
  Measurement result;
  with_threads(execution.threads, [&] { result = run.complete(limits).estimate.value; });
  return result;
}

}  // namespace bfmax
