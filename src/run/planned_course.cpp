#include "run/planned_course.hpp"

#include "numeric/rounding.hpp"
#include "plan/pilot.hpp"
#include "plan/sample_text.hpp"
#include "plan/splitting_work.hpp"
#include "run/merge.hpp"
#include "run/methods.hpp"
#include "run/result.hpp"
#include "run/sampler.hpp"
#include "support/limits.hpp"

namespace bfmax {
namespace {

// The least that a plan takes: at first, and then against the last one.
constexpr double trials_of_a_first_plan = 6e5;
constexpr double growth_after_a_pass = 2.5;
constexpr double growth_after_a_shortfall = 1.2;

constexpr std::uint64_t samples_for_a_thread = 3;  // in a round

class PlannedCourse final : public Course {
 public:
  explicit PlannedCourse(CourseStart start)
      : scope_(std::move(start.experiment)),
        goal_(std::move(start.goal)),
        failures_to_show_(start.failures_to_show),
        history_(scope_) {
    for (Record& record : disjoint_records(start.stored))
      stored_.emplace(record.first_trial, std::move(record));
  }

  bool catch_up(const SimulationLimits& limits) override {
    const std::uint64_t most = limits.trials.value_or(limits::trials);
    for (;;) {
      stored_.erase(stored_.begin(), stored_.lower_bound(history_.end()));
      const std::uint64_t gap = stored_.empty() ? 0 : stored_.begin()->first - history_.end();
      const bool follows_the_goal = !limits.trials && !limits.seconds && stored_.empty();
      // A damaged line is made up for if it was a plan, which counts as one trial, or a plan's
      // sample.
      if (!stored_.empty() && (gap == 0 || (gap > 1 && !history_.under_way()))) {
        if (stored_.begin()->second.end() > most) return false;
        add(stored_.begin()->second);
      } else if (history_.under_way()) {
        // A longer run may have left a further plan unfinished.
        if (std::exchange(is_as_stored_, false) && follows_the_goal && measurement().converged &&
            meets_the_goal())
          return false;
        return overshot_ != most &&
               history_.end() + known_trials(history_.under_way()->done) <= most;
      } else if (history_.end() >= most || !begin_a_stage(follows_the_goal)) {
        return false;
      }
    }
  }

  [[nodiscard]] Round next_round(const SimulationLimits& limits,
                                 std::uint64_t units) const override {
    const History::Stage& stage = history_.under_way().value();
    std::optional<plan::Evidence> before;
    Round round;
    std::uint64_t end = history_.end();
    for (std::size_t i = stage.done;
         i < stage.settings.size() && round.units.count < samples_for_a_thread * units; ++i) {
      end += known_trials(i);
      if (end > limits.trials.value_or(limits::trials)) break;
      std::vector<splitting::LevelWork> work;
      if (const auto* setting = std::get_if<splitting::Setting>(&stage.settings[i])) {
        if (!before) before.emplace(scope_, history_.samples().first(stage.first_sample));
        work = work_of(
            *std::ranges::find(before->all_classes, setting->way, &plan::ClassEvidence::way),
            *setting);
      }
      put_task(round,
               {stage.settings[i], combine(stage.first_trial, i), stage.plan.log2_scale,
                stage.plan.attempt == 0, shown_.size() < failures_to_show_},
               work);
    }
    return round;
  }

  void take_in(const Round& /*round*/, std::span<const UnitResult> results,
               const SimulationLimits& limits) override {
    for (const UnitResult& result : results) {
      auto [record, failures] = read_drawn(result);
      record.first_trial = history_.end();
      if (record.end() > limits.trials.value_or(limits::trials)) {
        overshot_ = limits.trials;
        return;
      }
      for (ShownTrial& failure : failures) {
        failure.trial = record.first_trial;
        if (shown_.size() < failures_to_show_) shown_.push_back(std::move(failure));
      }
      add(record);
      if (const auto old = stored_.find(record.first_trial);
          old == stored_.end() || old->second != record)
        unwritten_.push_back(std::move(record));
    }
  }

  std::vector<Record> take_records(bool /*all*/) override { return std::exchange(unwritten_, {}); }

  [[nodiscard]] FullMeasurement measurement() const override {
    if (!result_) result_ = result_of(scope_, {&history_, 1});
    return *result_;
  }

  // A plan knows its cost, and a pilot does not.
  [[nodiscard]] double fraction_done(const SimulationLimits& limits) const override {
    const std::optional<History::Stage>& stage = history_.under_way();
    if (limits.trials || limits.seconds || !stage || stage->plan.attempt == 0)
      return part_of(history_.end(), limits.trials);
    double left = 0;
    std::size_t sample = 0;
    for (const plan::Component& component : stage->plan.components) {
      for (int i = 0; i < component.replicates; ++i)
        left += sample++ < stage->done ? 0 : component.trials / component.replicates;
    }
    return static_cast<double>(history_.end()) / (static_cast<double>(history_.end()) + left);
  }

  [[nodiscard]] std::string progress_detail() const override {
    const History::Stage& stage = history_.under_way().value();
    std::string text =
        stage.plan.attempt == 0 ? "pilot" : fmt::format("plan {}", stage.plan.attempt);
    if (!log2_seen_) return text;
    return fmt::format("about 2^{}, {}", fixed_decimal(*log2_seen_, 1, Rounding::up), text);
  }

  [[nodiscard]] std::vector<ShownTrial> failures_shown() const override { return shown_; }

 private:
  void add(const Record& record) {
    history_.add(record);
    result_.reset();
  }

  // Of a sample of the stage under way. Splitting knows its trials only afterwards.
  [[nodiscard]] std::uint64_t known_trials(std::size_t sample) const {
    const plan::Setting& setting = history_.under_way().value().settings[sample];
    if (const auto* count = std::get_if<plan::Count::Setting>(&setting)) return count->trials;
    if (const auto* sampled = std::get_if<ensemble::Setting>(&setting))
      return static_cast<std::uint64_t>(scope_.trials_of(*sampled));
    const auto* annealed = std::get_if<annealing::Setting>(&setting);
    return annealed == nullptr
               ? 1
               : static_cast<std::uint64_t>(trials_of(*annealed, scope_.namings.value()));
  }

  [[nodiscard]] bool meets_the_goal() const {
    return goal_.is_met ? goal_.is_met(measurement()) : measurement().converged;
  }

  // Returns false if the goal ends the run here.
  bool begin_a_stage(bool follows_the_goal) {
    const FullMeasurement seen = measurement();
    log2_seen_ = seen.log2_dfr;
    if (follows_the_goal && (meets_the_goal() || seen.planned.value().is_final)) return false;

    double least_trials = trials_of_a_first_plan;
    if (const auto& last = history_.last_attempt())
      least_trials =
          last->plan.trials() * (seen.converged ? growth_after_a_pass : growth_after_a_shortfall);
    const auto spent = static_cast<double>(history_.staged_trials());
    const plan::Plan next =
        next_plan(plan::Evidence(scope_, history_.samples()),
                  std::max(goal_.attempt, history_.attempts() + 1), spent, least_trials);
    const Experiment& experiment = scope_.experiment;
    if (follows_the_goal &&
        spent + next.trials() >
            goal_.most_trials.value_or(row_of(experiment.method).most_trials(experiment)))
      return false;
    add(unwritten_.emplace_back(Record{history_.end(), 1, 0, {}, text_of(next, scope_)}));
    return true;
  }

  plan::Scope scope_;
  Goal goal_;
  std::size_t failures_to_show_;
  std::map<std::uint64_t, Record> stored_;  // by first trial; not yet in the history
  History history_;
  mutable std::optional<FullMeasurement> result_;  // of the history
  bool is_as_stored_ = true;
  std::optional<double> log2_seen_;
  std::optional<std::uint64_t> overshot_;  // a limit that the next sample is known to pass
  std::vector<Record> unwritten_;
  std::vector<ShownTrial> shown_;
};

// A journal's lines come in runs of one experiment.
const plan::Scope& recent_scope(const Experiment& experiment) {
  thread_local std::optional<plan::Scope> scope;
  if (!scope || scope->experiment != experiment) scope.emplace(experiment);
  return *scope;
}

}  // namespace

MethodRow with_a_pilot(MethodRow row) {
  row.has_a_report = row.has_a_pilot = true;
  row.bytes_per_bit = 40;
  row.prepare = sampling_workers;
  row.start = [](CourseStart start) -> std::unique_ptr<Course> {
    return std::make_unique<PlannedCourse>(std::move(start));
  };
  row.check_record = [](const Experiment& experiment, const Record& record) {
    plan::read_entry(record.state, recent_scope(experiment));
  };
  row.add_up = [](const Experiment& experiment, std::span<const std::vector<Record>> seeds,
                  int /*attempt*/) {
    const plan::Scope scope(experiment);
    std::vector<History> histories;
    for (const std::vector<Record>& records : seeds) {
      History& history = histories.emplace_back(scope);
      for (const Record& record : records) history.add(record);
    }
    return result_of(scope, histories);
  };
  return row;
}

}  // namespace bfmax
