#include "design/measurer.hpp"

#include "run/setup.hpp"

#include <algorithm>
#include <cmath>

namespace bfmax {
namespace {

constexpr int most_extensions = 3;  // each doubles the trials

// A verdict by plain trials expects this many failures of a code that just meets the target.
constexpr double least_counted_failures = 100;
constexpr double most_counted_failures = 1000;
constexpr double counting_microseconds = 2e7;

// Methods with a pilot.
constexpr double cheap_pilot = 1e6;  // in trials, at the standard effort
constexpr double scouts_in_a_verdict = 6;
constexpr double plain_miss_bits =
    1.5;  // of a first estimate by splitting, which is more often too low

// A minute of two cores, and the least that the methods take of it, in plain trials.
constexpr double quick_microseconds = 1.1e8;
constexpr double trials_of_rare_events = 1e6;
constexpr double trials_of_a_shallow_plan = 1e6;
constexpr double bits_that_double_a_plan = 32;  // of depth; its work grows with the square

double affordable_failures(const CodeParameters& code, double log2_target) {
  return counting_microseconds / trial_microseconds(code) * std::exp2(log2_target);
}

std::uint64_t count(double trials) {
  return static_cast<std::uint64_t>(std::max(1.0, trials / 100)) * 100;
}

}  // namespace

double scale_of(Effort effort) {
  if (effort == Effort::quick) return 0.4;
  return effort == Effort::thorough ? 8 : 1;
}

Measurer::Measurer(SimulationOptions setup, Effort effort, std::uint64_t seed,
                   const Workplace& workplace, std::string label)
    : setup_(std::move(setup)),
      effort_(effort),
      scale_(scale_of(effort)),
      seed_(seed),
      workplace_(workplace),
      label_(std::move(label)) {}

// A candidate's seed is none that a user would choose for a check of their own.
Run Measurer::run(const CodeParameters& code, Method method, Turn turn, Goal goal) const {
  SimulationOptions options = setup_;
  options.method = method;
  goal.attempt = turn.attempt;
  return {make_experiment(code, options),
          turn.candidate == 0 ? seed_ : combine(seed_, turn.candidate),
          workplace_,
          fmt::format("{}: {} at r = {}", label_, row_of(method).title, code.r),
          0,
          std::move(goal)};
}

FullMeasurement Measurer::plain(const CodeParameters& code) const {
  const double trials = scale_ * std::min(3e5, 3e6 / trial_microseconds(code));
  return run(code, Method::plain, {.attempt = 0})
      .complete({.trials = count(trials), .failures = count(scale_ * 600)});
}

FullMeasurement Measurer::rare(const CodeParameters& code, double size, Turn turn) const {
  Run growing = run(code, Method::rare, turn);
  std::uint64_t trials =
      count(size * scale_ * std::clamp(5e5 / trial_microseconds(code), 4e3, 2e4));
  FullMeasurement measurement = growing.complete({.trials = trials});
  for (int i = 0; i < most_extensions && !measurement.converged; ++i) {
    growing.try_again();
    measurement = growing.complete({.trials = trials *= 2});
  }
  return measurement;
}

double Measurer::least_room() const {
  if (effort_ == Effort::quick) return 1.5;
  return effort_ == Effort::thorough ? 0.5 : 1;
}

Measurer Measurer::with_groups(std::vector<int> groups) const {
  Measurer other = *this;
  other.setup_.groups = std::move(groups);
  other.setup_.passes.reset();
  return other;
}

double Measurer::most_trials(const CodeParameters& code, double log2_target) const {
  return scale_ *
         method_at_depth(code, setup_, log2_target).most_trials(make_experiment(code, setup_));
}

FullMeasurement Measurer::plan(
    const CodeParameters& code, double log2_target, Turn turn, double most_trials,
    const std::function<bool(const FullMeasurement&)>& ends_early) const {
  const auto is_met = [&](const FullMeasurement& seen) {
    if (seen.converged)
      return meets(seen, log2_target) ||
             seen.log2_dfr > log2_target - least_room() - row_of(seen.experiment.method).fixed_bits;
    const bool is_dear = static_cast<double>(seen.trials) >= scale_ * cheap_pilot;
    return is_dear && (misses(seen, log2_target) ||
                       (seen.planned.value().has_first_estimate && ends_early(seen)));
  };
  return run(code, method_at_depth(code, setup_, log2_target).method, turn,
             {.most_trials = most_trials, .is_met = is_met})
      .complete({});
}

const MethodRow& Measurer::method_for(const CodeParameters& code, double log2_target) const {
  if (std::max(1.0, scale_) * affordable_failures(code, log2_target) >= least_counted_failures)
    return row_of(Method::plain);
  return method_at_depth(code, setup_, log2_target);
}

bool Measurer::expects_a_miss(const FullMeasurement& seen, double log2_target) const {
  const MethodRow& method = row_of(seen.experiment.method);
  return seen.log2_dfr > log2_target - method.fixed_bits +
                             (method.has_dear_bounds ? -least_room() : plain_miss_bits);
}

FullMeasurement Measurer::decide(const CodeParameters& code, double log2_target, Turn turn) const {
  const MethodRow& method = method_for(code, log2_target);
  const bool is_a_candidate = turn.candidate > 0;
  if (method.has_a_pilot) {
    return plan(code, log2_target, turn, most_trials(code, log2_target),
                [&](const FullMeasurement& seen) {
                  return is_a_candidate && expects_a_miss(seen, log2_target);
                });
  }
  const auto sized = [&](double size) {
    if (method.method == Method::rare) return rare(code, size, turn);
    const double failures =
        size *
        std::max(least_counted_failures,
                 scale_ * std::min(most_counted_failures, affordable_failures(code, log2_target)));
    return run(code, Method::plain, turn)
        .complete(
            {.trials = count(failures * std::exp2(-log2_target)), .failures = count(2 * failures)});
  };
  FullMeasurement first = sized(1);
  if (is_a_candidate || !first.converged || first.log2_dfr > log2_target ||
      meets(first, log2_target))
    return first;
  turn.attempt = first.attempts + 1;
  return sized(4);
}

std::optional<FullMeasurement> Measurer::decide_quickly(const CodeParameters& code,
                                                        double log2_target) const {
  const MethodRow& method = method_for(code, log2_target);
  const double affordable =
      quick_microseconds / std::max(trial_microseconds(code), method.least_microseconds);
  if (!fits_memory(code) || (method.method == Method::rare && affordable < trials_of_rare_events))
    return std::nullopt;
  if (!method.has_a_pilot) return decide(code, log2_target);
  if (affordable <
      trials_of_a_shallow_plan * (1 + std::pow(log2_target / bits_that_double_a_plan, 2)))
    return std::nullopt;
  return plan(code, log2_target, {}, std::min(affordable, most_trials(code, log2_target)),
              [](const FullMeasurement& /*seen*/) { return false; });
}

FullMeasurement Measurer::scout(const CodeParameters& code, double log2_target,
                                double microseconds) const {
  if (!method_for(code, log2_target).has_a_pilot) return decide(code, log2_target);
  const double trials = std::min(most_trials(code, log2_target) / scouts_in_a_verdict,
                                 scale_ * microseconds / trial_microseconds(code));
  return plan(code, log2_target, {}, trials, [](const FullMeasurement& /*seen*/) { return true; });
}

Screen Measurer::screen(const CodeParameters& code, double log2_target) const {
  const Activity activity(*workplace_.monitor, fmt::format("{}: screening r = {}", label_, code.r));
  return bfmax::screen(code, setup_, log2_target, seed_, workplace_);
}

CounterSurvey Measurer::counters(const CodeParameters& code) const {
  return survey_counters(code, seed_, count(scale_ * std::min(2e3, 1e10 / code.n() / code.v)),
                         workplace_);
}

}  // namespace bfmax
