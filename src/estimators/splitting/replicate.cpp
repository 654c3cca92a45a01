#include "estimators/splitting/replicate.hpp"

#include <cmath>

namespace bfmax::splitting {
namespace {

// Keeps journals short. These figures only steer and diagnose.
double coarse(double share) {
  return std::round(share * 1e6) / 1e6;
}

double weight_of(std::span<const Survivors> found) {
  double weight = 0;
  for (const Survivors& survivors : found) weight += survivors.weight;
  return weight;
}

}  // namespace

Parts Replicate::parts(const FailureClass& failure_class, bool at_most) const {
  Parts parts;
  for (int i = 0; has_strata(setting.way) && i < std::ssize(rates); ++i) {
    const Place place = failure_class.below(setting.start.place, i);
    if (place.t > failure_class.code.t) continue;
    parts[{setting.way, place.index}] = rates[i].log2_rate +
                                        failure_class.log2_density(place.index) +
                                        std::log2(rates[i].share.value_or(at_most ? 1 : 0));
  }
  for (const auto& [stratum, share] : shares)
    parts[stratum] = rates.back().log2_rate + std::log2(share);
  return parts;
}

void Replicate::add(const Stretch& stretch, const CodeParameters& code,
                    std::span<const Survivors> found) {
  const auto count = static_cast<double>(found.size());
  const double weight = weight_of(found);
  const double log2_before = stretch.is_entry
                                 ? setting.start.log2_passing
                                 : rates.back().log2_rate + stretch.step.log2_factor(code);
  LevelRate& rate = rates.emplace_back(LevelRate{log2_before + std::log2(weight / count)});
  for (const auto member : all_diagnostics) {
    double sum = 0;
    for (const Survivors& survivors : found) sum += survivors.diagnostics.*member;
    rate.diagnostics.*member = coarse(sum / count);
  }
  if (weight == 0) fruitless_steps = count * stretch.steps;

  std::map<Stratum, double> sums;
  for (const Survivors& survivors : found) {
    for (const auto& [stratum, share] : survivors.shares) sums[stratum] += share * survivors.weight;
  }
  for (const auto& [stratum, sum] : sums) {
    const double share = std::min(1.0, sum / weight);
    if (has_strata(setting.way)) {
      rate.share = share;
    } else {
      shares.push_back({stratum, share});
    }
  }
}

// Systematic resampling.
std::vector<State> resample(std::span<const Survivors> found, RandomStream& random) {
  const auto count = static_cast<double>(found.size());
  const double weight = weight_of(found);
  std::vector<State> particles;
  double reached = random.unit();
  for (const Survivors& survivors : found) {
    if (survivors.weight == 0) continue;
    reached += survivors.weight / weight * count;
    particles.resize(static_cast<std::size_t>(std::min(count, reached)), survivors.pick);
  }
  return particles;
}

Outcome run_replicate(const Experiment& experiment, const FailureClass& failure_class,
                      const Setting& setting, std::span<const LevelWork> work,
                      const std::function<bool(const Replicate&)>& goes_on, Particle& particle,
                      RandomStream& random) {
  Outcome outcome{{setting}};
  Replicate& replicate = outcome.replicate;
  std::vector<State> particles(setting.particles);
  for (int i = 0;
       i < std::ssize(work) && !replicate.died() && (i < setting.depth || goes_on(replicate));
       ++i) {
    const Place place = failure_class.below(setting.start.place, i);
    const Place above = failure_class.below(setting.start.place, std::max(0, i - 1));
    Stretch stretch{{failure_class.level(above), failure_class.level(place), experiment.length},
                    i == 0,
                    work[i].steps,
                    work[i].moves};
    if (has_strata(setting.way) && place.t == experiment.code.t)
      stretch.stratum = {setting.way, place.index};
    if (!has_strata(setting.way) && place == failure_class.bottom()) stretch.stratum = Stratum{};

    std::vector<Survivors> found;
    outcome.failures.clear();
    for (const State& state : particles) {
      const Survivors& survivors = found.emplace_back(particle.run(stretch, state, random));
      outcome.work += survivors.work;
      if (stretch.stratum && survivors.weight > 0) outcome.failures.push_back(survivors.pick);
    }
    replicate.add(stretch, experiment.code, found);
    particles = resample(found, random);
  }
  return outcome;
}

}  // namespace bfmax::splitting
