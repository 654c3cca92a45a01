#include "search/size_table.hpp"

#include "numeric/primes.hpp"
#include "search/domain.hpp"
#include "support/limits.hpp"

namespace bfmax {

SizeTable::SizeTable(const SearchProblem& problem)
    : problem_(&problem),
      allowed_v_(allowed_weights(problem.v, problem.largest_v, true)),
      allowed_t_(allowed_weights(problem.t, limits::t, false)),
      listed_to_(lower_end(problem.r).value_or(1) - 1) {
  const int open_end = std::min(limits::r, std::max(default_largest_r, 2 * listed_to_));
  largest_r_ = upper_end(problem.r).value_or(open_end);
}

// Keeps the floor where the weight under it is refuted. From one size to the next it hardly moves,
// so that takes one evaluation of one attack.
void SizeTable::follow(Floor& floor, int r, bool renew) const {
  const int heaviest =
      floor.secret == Secret::message ? std::min(r, limits::t) : std::min(r / 2, limits::v);
  const auto code = [&](int weight) { return CodeParameters{problem_->n0, r, weight, weight}; };
  const auto rise = [&] {
    const int before = floor.weight;
    while (floor.weight <= heaviest && floor.refutes(code(floor.weight))) ++floor.weight;
    return floor.weight - before;
  };
  if (renew) {
    do {
      floor.refutes =
          problem_->security->refuter(floor.secret, code(std::min(floor.weight, heaviest)));
    } while (rise() > 8);
  } else if (sizes_.size() % 16 == 0 || r < 1000) {
    rise();
  }
  while (floor.weight > 1 && !floor.refutes(code(floor.weight - 1))) --floor.weight;
}

void SizeTable::extend(double r) {
  const int end = static_cast<int>(std::min<double>(r, largest_r_));
  if (end <= listed_to_) return;
  for (const int size : admissible_between(listed_to_ + 1, end)) {
    if (!contains(problem_->r, size)) continue;
    const bool renew = size >= next_renewal_;
    if (renew) next_renewal_ = size + size / 2;
    follow(message_, size, renew);
    follow(key_, size, renew);
    const int t = first_from(allowed_t_, message_.weight).value_or(0);
    sizes_.push_back({size, t <= size ? t : 0, key_.weight});
  }
  listed_to_ = end;
}

std::optional<int> SizeTable::least_t(const BlockSize& size) {
  // The floor is within a few steps of the truth, unless the full estimate keeps failing.
  constexpr int most_steps = 32;
  {
    const std::scoped_lock lock(mutex_);
    if (const auto known = least_t_.find(size.r); known != least_t_.end()) return known->second;
  }
  std::optional<int> least;
  std::optional<int> t = size.t_floor > 0 ? std::optional(size.t_floor) : std::nullopt;
  for (int step = 0; !least && t && *t <= size.r && step < most_steps; ++step) {
    if (problem_->security->resists(Secret::message, {problem_->n0, size.r, 1, *t})) least = t;
    t = first_from(allowed_t_, *t + 1);
  }
  const std::scoped_lock lock(mutex_);
  return least_t_[size.r] = least;
}

bool SizeTable::key_resists(int r, int v) const {
  return 2 * v <= r && problem_->security->resists(Secret::key, {problem_->n0, r, v, 1});
}

}  // namespace bfmax
