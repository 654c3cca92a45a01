#include "design/ensemble_survey.hpp"

#include "design/steps.hpp"
#include "plan/evidence.hpp"
#include "run/setup.hpp"
#include "support/parallel.hpp"

namespace bfmax {
namespace {

using ensemble::Cell;

// Each round has heavier runs, for the cells that may still lie so many bits under the largest.
struct SurveyRound {
  double gap;  // between forward and reverse runs, in bits
  int runs;
  double bits_under;
};
constexpr double sweeps_of_a_first_run = 30;
constexpr std::array<SurveyRound, 2> survey_rounds = {{{16, 2, 12}, {4, 8, 2}}};

// The middle of a forward and a reverse run lies about this share of their gap too low.
constexpr double share_too_low = 0.1;

// A closing cell stands for a third of all W.
constexpr int closing_cells = 3;

std::map<Cell, double> log2_weights_of(const annealing::Namings& namings) {
  const int k = namings.flips() - 1;
  const int stride = (k + closing_cells - 1) / closing_cells;
  std::map<Cell, double> weights;
  for (const annealing::Stratum stratum : namings.strata()) {
    if (stratum.repeats == 0 && (!stratum.is_closing() || (k - stratum.wrong_flips) % stride == 0))
      weights[{.stratum = stratum}] = stratum.is_closing() ? std::log2(stride) : 0;
  }
  return weights;
}

std::vector<double> log2_parts_of(const plan::Scope& scope, std::uint64_t seed) {
  const Experiment& experiment = scope.experiment;
  const annealing::Namings& namings = scope.namings.value();
  const std::map<Cell, double> log2_weights = log2_weights_of(namings);
  std::vector<plan::Sample> samples;
  std::vector<ensemble::Setting> settings;
  const auto want = [&](const Cell& cell, double moves, int runs) {
    const double capped = std::min<double>(moves, annealing::tuning::most_moves);
    settings.insert(settings.end(), runs, {cell, {}, static_cast<int>(capped), true});
  };
  const auto draw = [&] {
    const std::size_t first = samples.size();
    samples.resize(first + settings.size());
    parallel_for(settings.size(), [&](std::size_t i) {
      RandomStream random(seed, experiment.code, StreamUse::ensemble_survey, first + i);
      samples[first + i] = ensemble::run(experiment, namings, settings[i], random);
    });
    settings.clear();
    return plan::Evidence(scope, samples).cells;
  };
  const auto log2_part = [&](const Cell& cell, const plan::CellEvidence& seen) {
    return log2_weights.at(cell) + seen.log2_guess() + share_too_low * seen.gap();
  };

  for (const auto& [cell, log2_weight] : log2_weights)
    want(cell, sweeps_of_a_first_run * moves_in_a_sweep(cell, experiment.code, namings), 1);
  auto cells = draw();
  for (const auto& [gap, runs, bits_under] : survey_rounds) {
    double log2_largest = -infinity;
    for (const auto& [cell, seen] : cells)
      log2_largest = std::max(log2_largest, log2_part(cell, seen) - seen.noise());
    for (const auto& [cell, seen] : cells) {
      const double more = cell.stratum.is_closing() ? BoundParts::room_for_floors : 0;
      if (log2_part(cell, seen) + more + seen.noise() > log2_largest - bits_under)
        want(cell, std::max(seen.heavy.mean_moves, seen.gap_times_moves / gap), runs);
    }
    cells = draw();
  }
  std::vector<double> log2_parts(namings.sizes().size(), -infinity);
  for (const auto& [cell, seen] : cells) {
    double& own = log2_parts[cell.stratum.last_pass];
    own = log2_add(own, log2_part(cell, seen));
  }
  return log2_parts;
}

}  // namespace

BoundParts EnsembleSurvey::parts() const {
  BoundParts sums{-infinity, log2_parts.back()};
  for (const double log2_part : std::span(log2_parts).first(log2_parts.size() - 1))
    sums.groups = log2_add(sums.groups, log2_part);
  return sums;
}

EnsembleSurvey survey_ensemble(const CodeParameters& code, int spare_iterations,
                               const std::vector<int>& groups, std::uint64_t seed,
                               const Workplace& workplace) {
  const std::string inputs =
      fmt::format("{} {} {} {}", words_of(code), spare_iterations, words_of(groups), seed);
  const std::string text = recalled(workplace, "pilot", inputs, [&] {
    const plan::Scope scope(make_experiment(code, {.method = Method::ensemble,
                                                   .spare_iterations = spare_iterations,
                                                   .groups = groups,
                                                   .closing = true}));
    return words_of(log2_parts_of(scope, seed));
  });
  Fields words(text, ' ');
  return {read_numbers<double>(words)};
}

}  // namespace bfmax
