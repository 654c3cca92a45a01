#include "plan/evidence.hpp"

#include <ranges>

#include "classes/screen.hpp"
#include "numeric/statistics.hpp"

namespace bfmax::plan {
namespace {

using classes::has_strata;
using classes::Parts;

// Much lighter samples than the heaviest are likely too low, and count in the lower limit alone.
constexpr int range_of_efforts = 8;

// The mean in each stratum, by weight.
Parts mean_of(std::vector<std::pair<double, Parts>> weighted) {
  double largest = 0;
  for (const auto& [weight, parts] : weighted) largest = std::max(largest, weight);
  std::erase_if(weighted, [&](const auto& one) { return one.first * range_of_efforts <= largest; });
  double weights = 0;
  for (const auto& [weight, parts] : weighted) weights += weight;
  Parts mean;
  for (const auto& [weight, parts] : weighted) {
    for (const auto& [stratum, log2_part] : parts)
      add_to(mean, stratum, log2_part + std::log2(weight / weights));
  }
  return mean;
}

ClassEvidence split_evidence(const FailureClass& failure_class, std::span<const Sample> samples,
                             double tail) {
  ClassEvidence own{&failure_class, all_of_kind<Search>(samples),
                    all_of_kind<splitting::Replicate>(samples)};
  std::erase_if(own.searches, [&](const Search* search) { return search->setting != own.way(); });
  std::erase_if(own.replicates, [&](const auto* one) { return one->setting.way != own.way(); });

  std::vector<double> values;
  std::vector<std::pair<double, Parts>> finished;
  int most = 0;
  for (const splitting::Replicate* replicate : own.replicates) {
    values.push_back(log2_sum_of(replicate->parts(failure_class, false)));
    most = std::max(most, replicate->setting.effort);
    if (replicate->died() || !replicate->shares.empty())
      finished.emplace_back(replicate->setting.effort, replicate->parts(failure_class));
  }
  own.log2_at_least = log2_lower_limit(values, tail);
  std::erase_if(own.replicates,
                [&](const auto* one) { return one->setting.effort <= most / range_of_efforts; });
  own.profile = profile_of(failure_class, own.replicates);
  if (!has_strata(own.way())) own.parts = mean_of(std::move(finished));
  for (const LevelSummary& level : own.profile) {
    if (level.log2_part > -infinity) own.parts[{own.way(), level.place.index}] = level.log2_part;
  }
  return own;
}

// Of any run that was reversed.
int most_moves(const auto& runs) {
  int most = 0;
  for (const auto* run : runs)
    most = std::max(most, run->weights.log2_reverse ? run->setting.moves : 0);
  return most;
}

template <typename Run>
Bracket bracket_of_the_heavy(std::vector<const Run*> runs) {
  std::erase_if(
      runs, [most = most_moves(runs)](const Run* run) { return run->setting.moves <= most / 2; });
  return bracket_of(runs);
}

// Where the ordinary class has been both annealed and split, the higher figures count.
void add_annealing(Evidence& evidence, std::span<const Sample> samples, double tail) {
  const std::size_t strata = evidence.scope->namings.value().strata().size();
  std::map<std::pair<classes::Stratum, int>, std::vector<const annealing::Run*>> groups;
  for (const annealing::Run* run : all_of_kind<annealing::Run>(samples))
    groups[{run->setting.within, run->setting.stratum}].push_back(run);

  evidence.annealed[{}].resize(strata);
  Parts parts;
  double log2_at_least = -infinity;
  for (const auto& [place, runs] : groups) {
    evidence.annealed[place.first].resize(strata);
    AnnealedEvidence& own =
        evidence.annealed[place.first][place.second] = {bracket_of_the_heavy(runs)};
    std::vector<double> values;
    std::vector<std::pair<double, Parts>> weighted;
    for (const annealing::Run* run : runs) {
      values.push_back(run->log2_part());
      weighted.emplace_back(run->setting.moves, run->parts);
    }
    log2_at_least =
        log2_add(log2_at_least, log2_lower_limit(values, tail / static_cast<double>(strata)));
    for (const auto& [stratum, log2_part] : mean_of(std::move(weighted))) {
      add_to(parts, stratum, log2_part);
      own.log2_part = log2_add(own.log2_part, log2_part);
    }
  }
  ClassEvidence& ordinary = evidence.all_classes[0];
  if (log2_sum_of(parts) > log2_sum_of(ordinary.parts)) ordinary.parts = std::move(parts);
  ordinary.log2_at_least = std::max(ordinary.log2_at_least, log2_at_least);
}

// The variance of a gap is in proportion to it, so the light runs tell most about its product with
// the moves.
CellEvidence cell_evidence(const std::vector<const ensemble::Run*>& runs) {
  const int most = most_moves(runs);
  double gaps = 0;
  double weights = 0;
  for (const auto* run : runs) {
    if (!run->weights.log2_reverse || run->log2_replaced ||
        run->setting.moves <= most / range_of_efforts)
      continue;
    gaps += *run->weights.log2_reverse - run->weights.log2_forward;
    weights += 1.0 / run->setting.moves;
  }
  return {bracket_of_the_heavy(runs), weights > 0 ? std::max(gaps, 1.0) / weights : most,
          std::max(gaps, 1.0)};
}

// Its figures are upper bounds on another ensemble, so they give no lower limit.
void add_ensemble(Evidence& evidence, std::span<const Sample> samples) {
  std::map<std::pair<ensemble::Cell, std::optional<ensemble::Bridge>>,
           std::vector<const ensemble::Run*>>
      groups;
  for (const ensemble::Run* run : all_of_kind<ensemble::Run>(samples))
    groups[{run->setting.cell, run->setting.bridge}].push_back(run);
  for (const auto& [place, runs] : groups) {
    if (std::ranges::none_of(runs, [](const ensemble::Run* run) { return run->setting.reverses; }))
      continue;
    const auto& [cell, bridge] = place;
    (bridge ? evidence.bridges[{cell, *bridge}] : evidence.cells[cell]) = cell_evidence(runs);
  }
}

// The trials up to the k-th failure have a law of their own, however the counts were sized. So the
// limits for all k hold together if they share the tail.
double log2_at_least_counted(const Count& count, double tail) {
  if (count.failures == 0) return -infinity;
  const auto k = static_cast<double>(count.failures);
  return std::log2(clopper_pearson(count.failures, count.setting.trials, tail / (k * (k + 1))).low);
}

}  // namespace

Evidence::Evidence(const Scope& of, std::span<const Sample> samples) : scope(&of) {
  // A share for each class, one for the counts, and one for annealing.
  const double tail =
      (usual_tail - tail_of_the_screen) / static_cast<double>(of.all_classes.size() + 2);
  for (const Count* one : all_of_kind<Count>(samples)) count += *one;
  for (const FailureClass& failure_class : of.all_classes)
    all_classes.push_back(split_evidence(failure_class, samples, tail));
  if (of.is_ensemble()) {
    add_ensemble(*this, samples);
  } else if (of.namings) {
    add_annealing(*this, samples, tail);
  }

  // Strata are disjoint, so their classes add up. Each other class may hold the same failures.
  Parts taken;
  double log2_highest = -infinity;
  for (ClassEvidence& own : all_classes | std::views::reverse) {
    std::erase_if(own.parts, [&](const auto& part) { return taken.contains(part.first); });
    own.log2_part = log2_sum_of(own.parts);
    if (has_strata(own.way())) {
      taken.insert(own.parts.begin(), own.parts.end());
      log2_at_least = log2_add(log2_at_least, own.log2_at_least);
    } else {
      log2_highest = std::max(log2_highest, own.log2_part);
      log2_at_least = std::max(log2_at_least, own.log2_at_least);
    }
  }
  log2_at_least = std::max(log2_at_least, log2_at_least_counted(count, tail));
  log2_estimate = is_counted() ? count.log2_rate() : log2_add(log2_highest, log2_sum_of(taken));
  log2_estimate = std::max(log2_estimate, log2_at_least);
}

}  // namespace bfmax::plan
