#include "estimators/annealing/standing.hpp"

#include "estimators/annealing/rules.hpp"

namespace bfmax::annealing {
namespace {

struct Mean {
  double sum = 0;
  double weight = 0;

  void add(double value, int moves) {
    sum += value * moves;
    weight += moves;
  }
  [[nodiscard]] double value() const { return sum / weight; }
};

// With few descents the two may cross.
Bracket bracket_of(const Mean& down, const Mean& back) {
  return {down.value(), std::max(down.value(), back.value())};
}

}  // namespace

bool Standing::agrees() const {
  return closes && hysteresis() <= rules::largest_hysteresis;
}

double Standing::log2_bound() const {
  return trusted.log2_back + (closes && ways_back == 1 ? rules::doubt_of_one_way_back : 0);
}

// The descents that closed all end at the same beta, so those that did not go back count too.
Standing standing_of(std::span<const Attempt> attempts) {
  Standing standing;
  for (const auto& [plan, descent] : attempts)
    standing.moves = std::max(standing.moves, plan.goes_back ? plan.moves : 0);
  if (standing.moves == 0) return standing;
  Mean closing;
  Mean down;
  Mean back;
  Mean closed_down;
  Mean closed_back;
  for (const auto& [plan, descent] : attempts) {
    if (plan.moves <= standing.moves / 2) {
      standing.log2_lighter_back = descent.log2_back.value_or(standing.log2_lighter_back);
      continue;
    }
    closing.add(descent.has_closed ? 1 : 0, plan.moves);
    if (descent.has_closed) closed_down.add(descent.log2_down, plan.moves);
    if (!descent.log2_back) continue;
    ++standing.ways_back;
    down.add(descent.log2_down, plan.moves);
    back.add(*descent.log2_back, plan.moves);
    if (descent.has_closed) closed_back.add(*descent.log2_back, plan.moves);
  }
  if (closed_back.weight > 0) standing.closed = bracket_of(closed_down, closed_back);
  standing.closes = closing.value() >= rules::least_closing && standing.closed;
  standing.trusted = standing.closes ? standing.closed.value() : bracket_of(down, back);
  return standing;
}

Share share_of(int stratum, std::span<const Job> sweeps) {
  int largest_effort = 0;
  for (const Job& job : sweeps) largest_effort = std::max(largest_effort, job.sweep.value().effort);
  std::vector<classes::Observation> parts;
  std::vector<classes::Observation> overlooked;
  Mean absence;
  const Descent none;
  for (const Job& job : sweeps) {
    const int effort = job.sweep.value().effort;
    if (!classes::counts(effort, largest_effort)) continue;
    const auto found = std::ranges::find(job.attempts, stratum,
                                         [](const Attempt& one) { return one.plan.stratum; });
    absence.add(found == job.attempts.end() ? 1 : 0, effort);
    const Descent& descent = found == job.attempts.end() ? none : found->descent;
    parts.push_back({1.0 * effort, descent.log2_part()});
    // It may have missed a failure by a single replay.
    overlooked.push_back({1.0 * effort, descent.has_closed && descent.cells.empty()
                                            ? descent.log2_down - std::log2(rules::replays)
                                            : -infinity});
  }
  if (parts.empty()) return {};
  return {classes::summarise(parts).log2_mean, classes::summarise(overlooked).log2_mean,
          absence.value()};
}

double log2_unmeasured(const Standing& standing, const Share& share) {
  if (!standing.agrees()) return standing.log2_bound();
  return log2_add(share.log2_overlooked + standing.hysteresis(),
                  standing.log2_bound() + std::log2(share.absence));
}

}  // namespace bfmax::annealing
