#include "estimators/trials/trial_course.hpp"

#include <map>
#include <ranges>

#include "numeric/rounding.hpp"
#include "numeric/statistics.hpp"
#include "support/limits.hpp"

namespace bfmax {
namespace {

FullMeasurement measure(const Experiment& experiment, const Record& counts, const Tally& tally,
                        int attempt) {
  FullMeasurement result{{.trials = counts.trials, .failures = counts.failures}, experiment};
  tally.estimate(result, tail_of_attempt(attempt));
  if (counts.trials == 0) result.doubt = no_trials_doubt;
  result.converged = result.doubt.empty();
  if (result.converged) result.log2_at_least = result.log2_low;
  result.attempts = std::max(1, attempt);
  return result;
}

class TrialCourse final : public Course {
 public:
  TrialCourse(CourseStart start, TallyFactory make_tally)
      : experiment_(std::move(start.experiment)),
        failures_to_show_(start.failures_to_show),
        attempt_(start.goal.attempt),
        make_tally_(make_tally),
        tally_(make_tally(experiment_)),
        unwritten_tally_(make_tally(experiment_)) {
    for (Record& record : start.stored) stored_.emplace(record.first_trial, std::move(record));
  }

  bool catch_up(const SimulationLimits& limits) override {
    while (fraction_done(limits) < 1) {
      if (!adopt_record(limits)) return true;
    }
    return false;
  }

  [[nodiscard]] Round next_round(const SimulationLimits& limits,
                                 std::uint64_t units) const override {
    // Each failure that is shown carries its key, so not many more should come than are wanted.
    if (wants_failures())
      units = std::min(
          units, failures_to_show_ *
                     std::min<std::uint64_t>(1 << 30, 1 + done_.trials / (1 + done_.failures)));
    std::uint64_t end = std::min(limits.trials.value_or(limits::trials), done_.trials + units);
    const auto next_stored = stored_.upper_bound(done_.trials);
    if (next_stored != stored_.end()) end = std::min(end, next_stored->first);
    using enum TrialWorker::Showing;
    return trial_round({done_.trials, end - done_.trials}, wants_failures() ? failures : none);
  }

  void take_in(const Round& round, std::span<const UnitResult> results,
               const SimulationLimits& limits) override {
    if (unwritten_.trials == 0) unwritten_.first_trial = round.units.first;
    std::uint64_t end = round.units.end();
    for (const UnitResult& result : results) {
      auto [sample, iterations, shown] = read_trial(result);
      tally_->add_iterations(iterations);
      unwritten_tally_->add_iterations(iterations);
      if (!sample) continue;
      tally_->add(*sample);
      unwritten_tally_->add(*sample);
      if (!sample->failed) continue;
      ++unwritten_.failures;
      unwritten_.last_failure = result.unit;
      if (wants_failures()) shown_.push_back(std::move(shown.value()));
      if (++done_.failures != limits.failures) continue;
      end = result.unit + 1;
      break;
    }
    done_.trials = end;
    unwritten_.trials = end - unwritten_.first_trial;
    if (stored_.contains(end)) close_record();
  }

  std::vector<Record> take_records(bool all) override {
    if (all) close_record();
    return std::exchange(closed_, {});
  }

  [[nodiscard]] FullMeasurement measurement() const override {
    return measure(experiment_, done_, *tally_, attempt_);
  }

  [[nodiscard]] double fraction_done(const SimulationLimits& limits) const override {
    if (done_.trials >= limits::trials) return 1;
    return std::max(part_of(done_.trials, limits.trials), part_of(done_.failures, limits.failures));
  }

  [[nodiscard]] std::string progress_detail() const override {
    if (done_.trials == 0) return {};
    const double log2_high = measurement().log2_high;
    return fmt::format(
        "{} trials, {} failures{}", done_.trials, done_.failures,
        log2_high < 0 ? ", under 2^" + fixed_decimal(log2_high, 1, Rounding::up) : "");
  }

  [[nodiscard]] std::vector<ShownTrial> failures_shown() const override { return shown_; }

 private:
  [[nodiscard]] bool wants_failures() const { return shown_.size() < failures_to_show_; }

  // A stored record serves if an unbroken run would have gone through all of it. One that holds a
  // failure to be shown is run again.
  bool adopt_record(const SimulationLimits& limits) {
    const auto [first, last] = stored_.equal_range(done_.trials);
    for (auto entry = first; entry != last; ++entry) {
      const Record& record = entry->second;
      const std::uint64_t failures = done_.failures + record.failures;
      if (limits.trials && record.end() > *limits.trials) continue;
      if (limits.failures && failures > *limits.failures) continue;
      if (limits.failures == failures && record.last_failure != record.end() - 1) continue;
      if (record.failures > 0 && wants_failures()) continue;
      close_record();
      tally_->add(record);
      done_.trials = record.end();
      done_.failures = failures;
      return true;
    }
    return false;
  }

  void close_record() {
    if (unwritten_.trials == 0) return;
    // Trials that were run again for a lower limit are stored already.
    const auto [first, last] = stored_.equal_range(unwritten_.first_trial);
    unwritten_.state = unwritten_tally_->state();
    if (std::none_of(first, last,
                     [&](const auto& entry) { return entry.second.end() >= unwritten_.end(); }))
      closed_.push_back(unwritten_);
    unwritten_ = {};
    unwritten_tally_ = make_tally_(experiment_);
  }

  Experiment experiment_;
  std::size_t failures_to_show_;
  int attempt_;
  TallyFactory make_tally_;
  std::multimap<std::uint64_t, Record> stored_;  // by first trial
  Record done_;
  std::unique_ptr<Tally> tally_;
  Record unwritten_;
  std::unique_ptr<Tally> unwritten_tally_;
  std::vector<Record> closed_;
  std::vector<ShownTrial> shown_;
};

}  // namespace

std::unique_ptr<Course> make_trial_course(CourseStart start, TallyFactory make_tally) {
  return std::make_unique<TrialCourse>(std::move(start), make_tally);
}

FullMeasurement add_up_trials(const Experiment& experiment,
                              std::span<const std::vector<Record>> seeds, int attempt,
                              TallyFactory make_tally) {
  const std::unique_ptr<Tally> tally = make_tally(experiment);
  Record sum;
  for (const Record& record : seeds | std::views::join) {
    tally->add(record);
    sum.trials += record.trials;
    sum.failures += record.failures;
  }
  return measure(experiment, sum, *tally, attempt);
}

}  // namespace bfmax
