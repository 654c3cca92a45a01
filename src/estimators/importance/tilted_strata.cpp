// The part of StratumSampler that draws tilted samples.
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
