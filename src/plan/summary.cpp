#include "plan/summary.hpp"

#include <numbers>
#include <set>

#include "numeric/statistics.hpp"

namespace bfmax::plan {
namespace {

using classes::Place;
using splitting::all_diagnostics;
using splitting::Replicate;

constexpr double trusted_slope = 0.75;
constexpr double least_fall = 6;

// Steps that found no survivor stand for four, each of the weight 2.
constexpr double unseen_weight = 8;

struct Mean {
  double sum = 0;
  double weights = 0;

  void add(double value, double weight) {
    sum += value * weight;
    weights += weight;
  }
  [[nodiscard]] double value(double otherwise = 0) const {
    return weights > 0 ? sum / weights : otherwise;
  }
};

double spread_of(std::span<const Observation> observations) {
  Mean mean;
  Mean weight_of_one;
  for (const auto& [weight, log2_value] : observations) {
    if (log2_value == -infinity) continue;
    mean.add(log2_value, weight);
    weight_of_one.add(weight, weight);
  }
  double squares = 0;
  for (const auto& [weight, log2_value] : observations) {
    if (log2_value > -infinity) squares += weight * std::pow(log2_value - mean.value(), 2);
  }
  const double others = mean.weights - weight_of_one.value();
  return others > 0 ? std::sqrt(squares / others) : 0;
}

LevelSummary summarise_level(const FailureClass& failure_class, Place place,
                             std::span<const Replicate* const> replicates, double log2_above) {
  std::vector<Observation> rates;
  std::vector<Observation> parts;
  std::array<Mean, all_diagnostics.size()> diagnostics;
  Mean drop;
  double fruitless_steps = 0;
  for (const Replicate* replicate : replicates) {
    const Place start = replicate->setting.start.place;
    const int i = failure_class.steps_under(start) - failure_class.steps_under(place);
    const auto reached = static_cast<int>(replicate->rates.size());
    if (i < 0 || failure_class.below(start, i) != place || (i >= reached && !replicate->died()))
      continue;
    const double effort = replicate->setting.effort;
    const splitting::LevelRate& rate = replicate->rates[std::min(i, reached - 1)];
    rates.push_back({effort, rate.log2_rate});
    parts.push_back({effort, rate.log2_rate + std::log2(rate.share.value_or(1))});
    if (i >= reached) continue;
    for (std::size_t k = 0; k < diagnostics.size(); ++k)
      diagnostics[k].add(rate.diagnostics.*all_diagnostics[k], effort);
    if (rate.log2_rate == -infinity) fruitless_steps += replicate->fruitless_steps;
    if (i > 0)
      drop.add(std::min(unseen_weight, replicate->rates[i - 1].log2_rate - rate.log2_rate), effort);
  }
  LevelSummary level{.place = place, .rate = summarise(rates), .drop = drop.value()};
  for (std::size_t k = 0; k < diagnostics.size(); ++k)
    level.diagnostics.*all_diagnostics[k] = diagnostics[k].value();
  if (classes::has_strata(failure_class.way) && place.t == failure_class.code.t)
    level.log2_part = summarise(parts).log2_mean + failure_class.log2_density(place.index);
  level.log2_fair_rate = level.rate.log2_mean;
  if (fruitless_steps > 0) {
    const double unseen = std::min(1.0, level.rate.zeros * unseen_weight / fruitless_steps);
    level.log2_fair_rate = std::max(level.log2_fair_rate, log2_above + std::log2(unseen));
    level.diagnostics.survival = std::max(level.diagnostics.survival, unseen / 2);
  }
  return level;
}

Bracket bracket_of_weights(const auto& runs) {
  Bracket bracket;
  Mean closing;
  std::vector<Observation> parts;
  for (const auto* run : runs) {
    const int moves = run->setting.moves;
    bracket.moves = std::max(bracket.moves, moves);
    closing.add(run->weights.has_closed ? 1 : 0, moves);
    parts.push_back({1.0 * moves, run->log2_part()});
  }
  bracket.closing = closing.value();
  bracket.mean_moves = closing.weights / std::max<double>(1, static_cast<double>(runs.size()));
  bracket.part = summarise(parts);

  Mean forward;
  Mean reverse;
  for (const auto* run : runs) {
    const int moves = run->setting.moves;
    const annealing::Weights& weights = run->weights;
    if (bracket.closing > 0.5 && !weights.has_closed) continue;
    forward.add(weights.log2_forward, moves);
    bracket.log2_highest = std::max(bracket.log2_highest, weights.log2_forward);
    if (!weights.log2_reverse) continue;
    bracket.log2_highest = std::max(bracket.log2_highest, *weights.log2_reverse);
    reverse.add(*weights.log2_reverse, moves);
    ++bracket.reverse_runs;
  }
  bracket.log2_forward = forward.value(-infinity);
  bracket.log2_reverse = reverse.value();
  return bracket;
}

}  // namespace

double Summary::half_width(double tail) const {
  return student_quantile(std::max(1.0, freedom), tail) * relative_error * std::numbers::log2e;
}

Summary summarise(std::span<const Observation> observations) {
  if (observations.empty()) return {};
  Summary summary{.count = static_cast<int>(observations.size()),
                  .spread = spread_of(observations)};
  Mean zeros;
  double squared_weights = 0;
  for (const auto& [weight, log2_value] : observations) {
    summary.log2_mean = log2_add(summary.log2_mean, std::log2(weight) + log2_value);
    zeros.add(log2_value == -infinity ? 1 : 0, weight);
    squared_weights += weight * weight;
  }
  summary.log2_mean -= std::log2(zeros.weights);
  summary.zeros = zeros.value();
  summary.freedom = zeros.weights * zeros.weights / squared_weights - 1;
  if (summary.log2_mean == -infinity) return summary;

  double squares = 0;
  for (const auto& [weight, log2_value] : observations)
    squares += std::pow(weight * (std::exp2(log2_value - summary.log2_mean) - 1), 2);
  // The values are skewed, so a sample that lacks the large ones looks both low and steady. The
  // spread of their logarithms does not shrink by that chance, and gives Cox's error of a
  // log-normal mean.
  const double variance = std::pow(summary.spread * std::numbers::ln2, 2);
  summary.relative_error =
      summary.freedom > 0 ? std::max(std::sqrt(squares * (1 + 1 / summary.freedom)) / zeros.weights,
                                     std::sqrt(variance / (summary.freedom + 1) +
                                               variance * variance / (2 * summary.freedom)))
                          : infinity;
  return summary;
}

// The degrees of freedom are Welch and Satterthwaite's.
Summary sum_of(std::span<const Summary> terms) {
  Summary sum;
  for (const Summary& term : terms) sum.log2_mean = log2_add(sum.log2_mean, term.log2_mean);
  double variance = 0;
  double squares = 0;
  for (const Summary& term : terms) {
    if (term.log2_mean == -infinity) continue;
    const double own = std::pow(term.relative_error * std::exp2(term.log2_mean - sum.log2_mean), 2);
    variance += own;
    squares += own * own / std::max(1.0, term.freedom);
  }
  sum.relative_error = std::sqrt(variance);
  sum.freedom = squares > 0 && variance < infinity ? variance * variance / squares : 1;
  return sum;
}

std::vector<LevelSummary> profile_of(const FailureClass& failure_class,
                                     std::span<const Replicate* const> replicates) {
  std::set<Place, std::greater<>> places;
  for (const Replicate* replicate : replicates) {
    for (int i = 0; i < std::ssize(replicate->rates); ++i)
      places.insert(failure_class.below(replicate->setting.start.place, i));
  }
  std::vector<LevelSummary> profile;
  for (const Place place : places)
    profile.push_back(summarise_level(failure_class, place, replicates,
                                      profile.empty() ? 0 : profile.back().log2_fair_rate));
  return profile;
}

double log2_remainder(const FailureClass& failure_class, Foothold top, Foothold last,
                      double log2_dfr) {
  if (!classes::has_strata(failure_class.way) || last.log2_rate == -infinity) return last.log2_rate;
  const double log2_density = failure_class.log2_density(last.place.index);
  const double ahead =
      std::max(0.0, std::min(log2_dfr / 2, failure_class.log2_density(0)) - log2_density);
  const double behind = log2_density - failure_class.log2_density(top.place.index);
  const double fall = top.log2_rate - last.log2_rate;
  const bool has_slope = top.place.t == failure_class.code.t && behind > 0 && fall >= least_fall;
  const double slope = has_slope ? std::min(1.0, trusted_slope * fall / behind) : 0;
  return last.log2_rate + log2_density + (1 - slope) * ahead;
}

Bracket bracket_of(std::span<const annealing::Run* const> runs) {
  std::vector<Observation> overlooked;
  for (const annealing::Run* run : runs) {
    overlooked.push_back(
        {1.0 * run->setting.moves, run->weights.has_closed && run->parts.empty()
                                       ? run->weights.log2_forward - std::log2(annealing::replays)
                                       : -infinity});
  }
  Bracket bracket = bracket_of_weights(runs);
  bracket.log2_overlooked = summarise(overlooked).log2_mean;
  return bracket;
}

Bracket bracket_of(std::span<const ensemble::Run* const> runs) {
  return bracket_of_weights(runs);
}

// The logarithms' errors add in squares, as those of two equal terms do.
Summary ratio_of(const Summary& above, const Summary& below) {
  std::array terms = {above, below};
  terms[0].log2_mean = terms[1].log2_mean = 0;
  Summary ratio = sum_of(terms);
  ratio.log2_mean = above.log2_mean - below.log2_mean;
  ratio.relative_error *= 2;
  return ratio;
}

}  // namespace bfmax::plan
