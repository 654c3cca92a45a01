#include "estimators/importance/tilted_error.hpp"

#include "estimators/importance/weighted_choice.hpp"
#include "numeric/log_math.hpp"
#include "support/monitor.hpp"

namespace bfmax {
namespace {

// The last errors must mend the counters that are still too high, which few positions do.
int candidates_needed(int t, int remaining) {
  return 3 + 7 * t / (remaining + 6);
}

}  // namespace

void TiltedError::start(const Key& key, int block, Tilt tilt) {
  tilt_ = tilt;
  neighbourhood_.start(key, block);
  if (tilt_ == Tilt::twofold) crowding_.start(key);
  error_.clear();
}

void TiltedError::place(int bit) {
  neighbourhood_.remove(bit);
  neighbourhood_.add_error(bit);
  if (tilt_ == Tilt::twofold) crowding_.add_error(bit);
  error_.push_back(bit);
}

// Places the first of `multiple` and `simple` errors, in that order.
double TiltedError::place_next(RandomStream& random, const CounterRange& range, int multiple,
                               int simple) {
  checkpoint();
  const Pool pool = multiple > 0 ? Pool::multiple : Pool::simple;
  const auto chance =
      multiple > 0 ? range.chance(multiple - 1, simple) : range.chance(0, simple - 1);
  const int reach = neighbourhood_.reach(pool);
  weights_.clear();
  for (int change = -reach; change <= reach; ++change) {
    const int count = neighbourhood_.count(pool, change);
    weights_.push_back(count == 0 ? -infinity
                                  : std::log2(count) + chance[suspect_counter() + change]);
  }
  to_running_sums(weights_);

  const int remaining = multiple + simple - 1;
  candidates_.resize(tilt_ == Tilt::twofold ? candidates_needed(t_, remaining) : 1);
  scores_.clear();
  for (Candidate& candidate : candidates_) {
    candidate.change = static_cast<int>(choose(random, weights_)) - reach;
    candidate.bit = neighbourhood_.draw(random, pool, candidate.change);
    if (tilt_ == Tilt::twofold)
      scores_.push_back(crowding_.gain(candidate.bit, range.error_prospects(remaining)));
  }
  const Selection kept = scores_.empty() ? Selection{} : select(random, scores_);
  const auto [bit, change] = candidates_[kept.index];
  const double uniform =
      1.0 * neighbourhood_.count(pool, change) / neighbourhood_.free_positions(pool);
  place(bit);
  return kept.log2_weight + std::log2(uniform / chance_of(change + reach, weights_));
}

double TiltedError::finish(RandomStream& random, const CounterRange& range, int errors) {
  const int multiple_pool = neighbourhood_.free_positions(Pool::multiple);
  const int simple_pool = neighbourhood_.free_positions(Pool::simple);
  const double log2_all = log2_binomial(multiple_pool + simple_pool, errors);
  const auto log2_uniform = [&](int multiple) {
    return log2_binomial(multiple_pool, multiple) + log2_binomial(simple_pool, errors - multiple) -
           log2_all;
  };
  weights_.clear();
  for (int multiple = 0; multiple <= std::min(errors, multiple_pool); ++multiple) {
    weights_.push_back(log2_uniform(multiple) +
                       range.smooth_chance(multiple, errors - multiple, suspect_counter()));
  }
  to_running_sums(weights_);
  int multiple = static_cast<int>(choose(random, weights_));
  int simple = errors - multiple;
  double log2_weight = log2_uniform(multiple) - std::log2(chance_of(multiple, weights_));
  for (; multiple > 0; --multiple) log2_weight += place_next(random, range, multiple, simple);
  for (; simple > 0; --simple) log2_weight += place_next(random, range, 0, simple);
  return log2_weight;
}

}  // namespace bfmax
