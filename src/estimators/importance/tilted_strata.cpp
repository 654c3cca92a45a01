// The part of StratumSampler that draws tilted samples.
//
// A sample draws the block of the suspect j, and the number d of corrected errors D with the
// chance p(d) of the forecast. S is the rest of the error. Its weight is
//
//   W = C(t, d)/p(d) · (n − t + d) · W_key · W_S · mean over a few endings of (W_D · W_ties · I)
//
// n − t + d counts the bits outside S that could be j. I is 1 if the real decoder, run on the
// whole error, corrects just D and then flips j at a counter of the stratum; otherwise it is 0.
// The other factors follow. Two use the same device: of M independent candidates, one is kept in
// proportion to its score, with the choice factor (mean score)/(its score). That is unbiased for
// any positive scores.
//
// - W_key. What is drawn: each block, among 8 or 3 uniform candidates, favouring those with many
//   columns that share several checks with j. Its value: the product of the choice factors.
// - W_S, once. What is drawn: the number m of errors of S among the A positions that share several
//   checks with j, with the chance q(m); the other B positions get the rest. Its value: C(A,
//   m)·C(B, t − d − m)/C(A + B, t − d), over q(m).
// - W_S, for each error. What is drawn: its change c to j's counter, with a chance q(c) that
//   favours ending at x; then one of the N_c free positions with that change, of N in all. Its
//   value: (N_c/N)/q(c).
// - W_S, for each error. What is drawn: one among several such candidates, scored by the chance
//   that every error's own counter still ends at or under x. Without this nearly all samples are
//   wasted. Its value: the choice factor.
// - W_D, for each error. What is drawn: a grade g, by how far a position's counter would be over
//   or under x, with the chance q(g); then one of its N_g positions, of N free ones. Its value:
//   (N_g/N)/q(g).
// - W_ties, for each flip. What is drawn: the tie-break, given that it goes the wanted way. Its
//   value: the wanted bits among those tied, over all that are tied.
//
// A trial picks its stratum at random, and W is divided by that chance.
#include <algorithm>

#include "estimators/importance/strata.hpp"
#include "numeric/log_math.hpp"

namespace bfmax {
namespace {

constexpr int most_endings = 10;
constexpr int late_draws = 10;  // makes a late sample cost about as much as the others

}  // namespace

// The weight includes the ways to pick the early errors.
Selection StratumSampler::draw_early_count(RandomStream& random, const Stratum& stratum) {
  const auto forecast = stratum.range->early_errors().first(
      1 + std::min(setting_.most_early, code_.t - stratum.overlap));
  weights_.assign(forecast.begin(), forecast.end());
  to_running_sums(weights_);
  const std::size_t early = choose(random, weights_);
  return {early,
          log2_binomial(code_.t, static_cast<int>(early)) - std::log2(chance_of(early, weights_))};
}

void StratumSampler::plant_through_suspect(RandomStream& random, int block, int overlap) {
  std::vector<int>& members = bits_;
  members.clear();
  const int anchor = key_.block(block)[random.below(code_.v)];
  for (const int h : key_.block(block)) {
    if (h != anchor) members.push_back(block * code_.r + key_.wrap(h + code_.r - anchor));
  }
  for (int i = 0; i < code_.v - 1; ++i) {
    if (i < overlap) {
      std::swap(members[i], members[i + random.below(code_.v - 1 - i)]);
      tilted_.place(members[i]);
    } else {
      tilted_.exclude(members[i]);
    }
  }
}

// Adds the early errors, and has the real decoder confirm that it corrects just those and then
// flips the suspect.
std::optional<double> StratumSampler::draw_ending(RandomStream& random, int suspect) {
  error_.assign(tilted_.error().begin(), tilted_.error().end());
  const int left = static_cast<int>(error_.size());
  const auto log2_early = early_.complete(random, error_);
  if (!log2_early || in_error(suspect)) return std::nullopt;
  const auto log2_ties = ties_.draw(random, key_, early_.columns(), error_, left, suspect);
  if (!log2_ties) return std::nullopt;
  if (decoder_.decode(key_, error_, 0, ties_.step_seeds()).first_wrong_flip != suspect)
    return std::nullopt;
  for (int i = 0; i < code_.t; ++i) {
    if (decoder_.corrected(i) != (i >= left)) return std::nullopt;
  }
  if (overlap_through(suspect, error_).size >= setting_.least_untilted) return std::nullopt;
  return *log2_ties + *log2_early;
}

// The mean of several draws. The last one that fails is kept.
template <typename Draw>
std::optional<double> StratumSampler::average(int draws, const Draw& draw) {
  double log2_sum = -infinity;
  Input failing;
  for (int i = 0; i < draws; ++i) {
    const std::optional<double> log2_value = draw();
    if (!log2_value) continue;
    log2_sum = log2_add(log2_sum, *log2_value);
    failing = input();
  }
  if (log2_sum == -infinity) return std::nullopt;
  key_.supports = std::move(failing.supports);
  error_ = std::move(failing.error);
  tie_seed_ = failing.tie_seed;
  return log2_sum - std::log2(draws);
}

// Whether the failure just decoded lies in a stratum with an overlap.
bool StratumSampler::belongs_to_near_codeword(std::optional<int> first_wrong_flip) {
  if (!first_wrong_flip || in_error(*first_wrong_flip)) return false;
  if (overlap_through(*first_wrong_flip, error_).size >= setting_.least_untilted) return true;
  std::vector<int>& left = bits_;
  left.clear();
  for (int i = 0; i < code_.t; ++i) {
    if (!decoder_.corrected(i)) left.push_back(error_[i]);
  }
  return code_.t - std::ssize(left) <= setting_.most_early &&
         overlap_through(*first_wrong_flip, left).size >= setting_.least_planted;
}

std::optional<double> StratumSampler::sample_counted(RandomStream& random) {
  error_.resize(code_.t);
  return average(counted_draws, [&]() -> std::optional<double> {
    if (!setting_.fixed_key) sampler_.draw_key(random, key_);
    sampler_.draw_subset(random, code_.n(), error_);
    const BfMaxOutcome outcome = decoder_.decode(key_, error_, tie_seed_.emplace(random.next_64()));
    if (outcome.recovered) return std::nullopt;
    near_codeword_ = belongs_to_near_codeword(outcome.first_wrong_flip);
    return 0;
  });
}

std::optional<double> StratumSampler::sample_late(RandomStream& random, const CounterRange& range) {
  return average(late_draws, [&]() -> std::optional<double> {
    const int block = random.below(code_.n0);
    const int suspect = block * code_.r;
    double log2_weight = std::log2(code_.n() - code_.t);
    if (!setting_.fixed_key) sampler_.draw_key(random, key_);
    tilted_.start(key_, block, Tilt::single);
    log2_weight += tilted_.finish(random, range, code_.t);
    error_.assign(tilted_.error().begin(), tilted_.error().end());
    if (decoder_.decode(key_, error_, tie_seed_.emplace(random.next_64())).first_wrong_flip !=
        suspect)
      return std::nullopt;
    int early = 0;
    for (int i = 0; i < code_.t; ++i) early += decoder_.corrected(i) ? 1 : 0;
    if (early <= setting_.most_early) return std::nullopt;
    if (overlap_through(suspect, error_).size >= setting_.least_untilted) return std::nullopt;
    return log2_weight;
  });
}

std::optional<double> StratumSampler::sample_tilted(RandomStream& random, const Stratum& stratum) {
  const int block = random.below(code_.n0);
  const int suspect = block * code_.r;
  const bool planted = stratum.kind == Stratum::Kind::tilted_planted;
  const Selection early = draw_early_count(random, stratum);
  CodeParameters left = code_;
  left.t -= static_cast<int>(early.index);
  double log2_weight = early.log2_weight;
  log2_weight += planted ? log2_planted_pairs(left, stratum.overlap) : std::log2(left.n() - left.t);
  if (log2_weight == -infinity) return std::nullopt;

  if (!setting_.fixed_key) log2_weight += tilted_key_.draw(random, block, key_);
  tilted_.start(key_, block, Tilt::twofold);
  if (planted) plant_through_suspect(random, block, stratum.overlap);
  log2_weight += tilted_.finish(random, *stratum.range, left.t - stratum.overlap);
  if (!stratum.range->contains(tilted_.suspect_counter())) return std::nullopt;
  const Overlap found = overlap_through(suspect, tilted_.error());
  if (planted ? found.size != stratum.overlap : found.size >= setting_.least_planted)
    return std::nullopt;
  if (std::ranges::max(tilted_.error_counters()) > tilted_.suspect_counter()) return std::nullopt;

  // Endings are cheap and uneven, so several are averaged.
  early_.survey(key_, tilted_.suspect_counter(), tilted_.error());
  const int endings = std::min(most_endings, 1 + code_.t - left.t);
  const auto log2_ending = average(endings, [&] { return draw_ending(random, suspect); });
  if (!log2_ending) return std::nullopt;
  return log2_weight + *log2_ending - (planted ? std::log2(found.words) : 0);
}

}  // namespace bfmax
