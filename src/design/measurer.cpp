#include "design/measurer.hpp"

#include <algorithm>
#include <cmath>

#include "decoder/decoders.hpp"

namespace bfmax {
namespace {

constexpr int most_extensions = 3;  // each doubles the trials

// A verdict by plain trials expects this many failures of a code that just meets the target.
constexpr double least_counted_failures = 100;
constexpr double most_counted_failures = 1000;
constexpr double counting_microseconds = 2e7;

double affordable_failures(const CodeParameters& code, double log2_target) {
  return counting_microseconds / trial_microseconds(code) * std::exp2(log2_target);
}

double scale_of(Effort effort) {
  if (effort == Effort::quick) return 0.4;
  return effort == Effort::thorough ? 8 : 1;
}

std::uint64_t count(double trials) {
  return static_cast<std::uint64_t>(std::max(1.0, trials / 100)) * 100;
}

}  // namespace

Measurer::Measurer(Effort effort, std::uint64_t seed, const Workplace& workplace, std::string label)
    : scale_(scale_of(effort)), seed_(seed), workplace_(workplace), label_(std::move(label)) {}

FullMeasurement Measurer::plain(const CodeParameters& code, Model model) const {
  const double trials = scale_ * std::min(3e5, 3e6 / trial_microseconds(code));
  return Run(make_experiment(code, options_for(model)), seed_, workplace_,
             fmt::format("{}: plain trials at r = {}", label_, code.r))
      .complete({.trials = count(trials), .failures = count(scale_ * 600)});
}

FullMeasurement Measurer::rare(const CodeParameters& code, double size, int attempt) const {
  Run run(make_experiment(code, {.method = Method::rare}), seed_ + attempt, workplace_,
          fmt::format("{}: rare events at r = {}", label_, code.r));
  std::uint64_t trials =
      count(size * scale_ * std::clamp(5e5 / trial_microseconds(code), 4e3, 2e4));
  FullMeasurement measurement = run.complete({.trials = trials});
  for (int i = 0; i < most_extensions && !measurement.converged; ++i) {
    measurement = run.complete({.trials = trials *= 2});
  }
  return measurement;
}

bool Measurer::can_count(const CodeParameters& code, double log2_target) const {
  return std::max(1.0, scale_) * affordable_failures(code, log2_target) >= least_counted_failures;
}

FullMeasurement Measurer::decide(const CodeParameters& code, double log2_target, int attempt,
                                 double size) const {
  if (!can_count(code, log2_target)) return rare(code, size, attempt);
  const double failures =
      size *
      std::max(least_counted_failures,
               scale_ * std::min(most_counted_failures, affordable_failures(code, log2_target)));
  return Run(make_experiment(code, {}), seed_ + attempt, workplace_,
             fmt::format("{}: plain trials at r = {}", label_, code.r))
      .complete(
          {.trials = count(failures * std::exp2(-log2_target)), .failures = count(2 * failures)});
}

FullMeasurement Measurer::decide(const CodeParameters& code, double log2_target,
                                 int attempt) const {
  return decide(code, log2_target, attempt, 1);
}

FullMeasurement Measurer::decide_closely(const CodeParameters& code, double log2_target) const {
  FullMeasurement first = decide(code, log2_target);
  const bool close =
      first.converged && first.log2_dfr <= log2_target && first.log2_high > log2_target;
  return close ? decide(code, log2_target, 0, 4) : first;
}

Floor Measurer::floor(const CodeParameters& code, Model model, double log2_target) const {
  const Activity activity(*workplace_.monitor,
                          fmt::format("{}: near-codewords at r = {}", label_, code.r));
  return screen_floor(code, model, log2_target, seed_);
}

Floor screen_floor(const CodeParameters& code, Model model, double log2_target,
                   std::uint64_t seed) {
  if (!fits_memory(code)) return {};
  return screen_floor(make_experiment(code, options_for(model)), log2_target, seed);
}

CounterSurvey Measurer::counters(const CodeParameters& code) const {
  return survey_counters(code, seed_, count(scale_ * std::min(2e3, 1e10 / code.n() / code.v)),
                         *workplace_.monitor);
}

}  // namespace bfmax
