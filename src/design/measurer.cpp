#include "design/measurer.hpp"

#include <algorithm>

namespace bfmax {
namespace {

constexpr int most_extensions = 3;  // each doubles the trials

double scale_of(Effort effort) {
  if (effort == Effort::quick) return 0.4;
  return effort == Effort::thorough ? 8 : 1;
}

// About the microseconds of a plain trial on one core. Small codes get more trials for it.
double trial_cost(const CodeParameters& code) {
  return 1 + 0.005 * code.t * code.v + 3e-6 * code.n() * code.v;
}

std::uint64_t count(double trials) {
  return static_cast<std::uint64_t>(std::max(1.0, trials / 100)) * 100;
}

}  // namespace

Measurer::Measurer(Effort effort, std::uint64_t seed, const Workplace& workplace, std::string label)
    : scale_(scale_of(effort)), seed_(seed), workplace_(workplace), label_(std::move(label)) {}

Observation Measurer::plain(const CodeParameters& code, Model model) const {
  SimulationOptions options{.seed = seed_};
  if (model != Model::bfmax) {
    options.decoder = Decoder::bit_flipping;
    options.iterations = model == Model::bf1 ? 1 : 2;
  }
  const double trials = scale_ * std::min(3e5, 3e6 / trial_cost(code));
  return Run(make_experiment(code, options), workplace_,
             fmt::format("{}: plain trials at r = {}", label_, code.r))
      .complete({.trials = count(trials), .failures = count(scale_ * 600)});
}

Observation Measurer::rare(const CodeParameters& code, double size, int attempt) const {
  Run run(make_experiment(code, {.method = Method::rare, .seed = seed_ + attempt}), workplace_,
          fmt::format("{}: rare events at r = {}", label_, code.r));
  std::uint64_t trials = count(size * scale_ * std::clamp(5e5 / trial_cost(code), 4e3, 2e4));
  Observation observation = run.complete({.trials = trials});
  for (int i = 0; i < most_extensions && !observation.estimate.value.converged; ++i) {
    observation = run.complete({.trials = trials *= 2});
  }
  return observation;
}

CounterSurvey Measurer::counters(const CodeParameters& code) const {
  return survey_counters(code, seed_, count(scale_ * std::min(2e3, 1e10 / code.n() / code.v)),
                         *workplace_.monitor);
}

}  // namespace bfmax
