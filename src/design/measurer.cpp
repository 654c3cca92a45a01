#include "design/measurer.hpp"

#include <algorithm>
#include <cmath>

namespace bfmax {
namespace {

constexpr int most_extensions = 3;  // each doubles the trials

// A verdict by plain trials expects this many failures of a code that just meets the target.
constexpr double least_counted_failures = 100;
constexpr double most_counted_failures = 1000;
constexpr double counting_microseconds = 2e7;

// Ladders, in decodings at the standard effort. While they are cheap, they go on to a narrow
// interval.
constexpr double cheap_ladders = 1.5e6;
constexpr double scouts_in_a_verdict = 6;  // so that annealing reaches its first sweeps at any k
constexpr double narrow_bits = 1;
constexpr double plain_miss_bits = 1.5;       // of a first estimate, which is more often too low
constexpr double least_upper_half = 1.0 / 3;  // of the width of an interval of annealing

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

// An attempt's seed is none that a user would choose for a check of their own.
Run Measurer::run(const CodeParameters& code, Method method, int attempt,
                  Contentment is_enough) const {
  SimulationOptions options = setup_;
  options.method = method;
  return {make_experiment(code, options),
          attempt == 0 ? seed_ : combine(seed_, attempt),
          workplace_,
          fmt::format("{}: {} at r = {}", label_, row_of(method).title, code.r),
          0,
          std::move(is_enough)};
}

FullMeasurement Measurer::plain(const CodeParameters& code) const {
  const double trials = scale_ * std::min(3e5, 3e6 / trial_microseconds(code));
  return run(code, Method::plain, 0)
      .complete({.trials = count(trials), .failures = count(scale_ * 600)});
}

FullMeasurement Measurer::rare(const CodeParameters& code, double size, int attempt) const {
  Run growing = run(code, Method::rare, attempt);
  std::uint64_t trials =
      count(size * scale_ * std::clamp(5e5 / trial_microseconds(code), 4e3, 2e4));
  FullMeasurement measurement = growing.complete({.trials = trials});
  for (int i = 0; i < most_extensions && !measurement.converged; ++i) {
    measurement = growing.complete({.trials = trials *= 2});
  }
  return measurement;
}

double Measurer::ladder_width() const {
  if (effort_ == Effort::quick) return 4;
  return effort_ == Effort::thorough ? 1.5 : 3;
}

Measurer Measurer::with_groups(std::vector<int> groups) const {
  Measurer other = *this;
  other.setup_.groups = std::move(groups);
  other.setup_.passes.reset();
  return other;
}

FullMeasurement Measurer::descend(const CodeParameters& code, double log2_target, int attempt,
                                  std::optional<double> most_trials,
                                  const Contentment& ends_early) const {
  const auto is_enough = [&](const FullMeasurement& seen) {
    const bool is_dear = seen.trials >= count(scale_ * cheap_ladders);
    if (seen.converged &&
        seen.log2_high - seen.log2_low.value() <= (is_dear ? ladder_width() : narrow_bits))
      return true;
    return is_dear && seen.ladders.value().surveyed && ends_early(seen);
  };
  const MethodRow& method = method_at_depth(code, setup_, log2_target);
  if (!most_trials) most_trials = method.trials_for_a_verdict(make_experiment(code, setup_));
  return run(code, method.method, attempt, is_enough)
      .complete({.trials = count(scale_ * *most_trials)});
}

const MethodRow& Measurer::method_for(const CodeParameters& code, double log2_target) const {
  if (std::max(1.0, scale_) * affordable_failures(code, log2_target) >= least_counted_failures)
    return row_of(Method::plain);
  return method_at_depth(code, setup_, log2_target);
}

// Most of annealing's work goes into bounds, which are of no use to a code that will just miss.
bool Measurer::expects_a_miss(const FullMeasurement& seen, double log2_target) const {
  const bool is_annealed = seen.experiment.method == Method::anneal;
  return seen.log2_dfr >
         log2_target + (is_annealed ? -least_upper_half * ladder_width() : plain_miss_bits);
}

FullMeasurement Measurer::decide(const CodeParameters& code, double log2_target, int attempt,
                                 double size) const {
  const MethodRow& method = method_for(code, log2_target);
  if (method.method == Method::rare) return rare(code, size, attempt);
  if (method.has_ladders) {
    return descend(code, log2_target, attempt, {},
                   [&](const FullMeasurement& seen) { return expects_a_miss(seen, log2_target); });
  }
  const double failures =
      size *
      std::max(least_counted_failures,
               scale_ * std::min(most_counted_failures, affordable_failures(code, log2_target)));
  return run(code, Method::plain, attempt)
      .complete(
          {.trials = count(failures * std::exp2(-log2_target)), .failures = count(2 * failures)});
}

FullMeasurement Measurer::decide_closely(const CodeParameters& code, double log2_target) const {
  if (method_for(code, log2_target).has_ladders) {
    return descend(code, log2_target, 0, {},
                   [&](const FullMeasurement& seen) { return seen.log2_floor > log2_target; });
  }
  FullMeasurement first = decide(code, log2_target);
  const bool close =
      first.converged && first.log2_dfr <= log2_target && first.log2_high > log2_target;
  return close ? decide(code, log2_target, 0, 4) : first;
}

FullMeasurement Measurer::scout(const CodeParameters& code, double log2_target,
                                double microseconds) const {
  const MethodRow& method = method_for(code, log2_target);
  if (!method.has_ladders) return decide(code, log2_target);
  const double trials =
      method.trials_for_a_verdict(make_experiment(code, setup_)) / scouts_in_a_verdict;
  return descend(code, log2_target, 0, std::min(trials, microseconds / trial_microseconds(code)),
                 [](const FullMeasurement& /*seen*/) { return true; });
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
