#include "estimators/annealing/staircase.hpp"

#include <ranges>

#include "estimators/annealing/rules.hpp"
#include "estimators/annealing/tuning.hpp"

namespace bfmax::annealing {
namespace {

// Of the strata that keep a step from ending the staircase, those near the largest are worth work.
constexpr double log2_room_for_others = -3;
constexpr double log2_worth_work = -12;
constexpr double probes_worth_waiting_for = 3;
constexpr int first_probes_always_afforded = 16;
constexpr int first_probes_before_a_hurry = 4;  // the lightest say little

// The last level whose density is over this; -1 if there is none.
int last_over(const classes::Ladder& ladder, double log2_density) {
  int level = -1;
  while (level + 1 < std::ssize(ladder.levels) && ladder.log2_density(level + 1) > log2_density)
    ++level;
  return level;
}

double log2_rate_of(std::span<const Standing> standings) {
  double log2_sum = -infinity;
  for (const Standing& standing : standings) log2_sum = log2_add(log2_sum, standing.log2_bound());
  return std::min(0.0, log2_sum);
}

// Heavier probes of the strata that lie over `log2_wanted`, unless their way down does too. In a
// hurry, only of those whose bound has been falling quickly enough.
std::vector<DescentPlan> probes_at(classes::Cell cell, const Ledger& ledger, double log2_wanted,
                                   bool is_in_a_hurry) {
  const auto found = ledger.standings().find(cell);
  const std::vector<Standing> standings =
      found == ledger.standings().end() ? std::vector<Standing>(ledger.strata()) : found->second;
  const double log2_enough =
      std::max(log2_wanted + log2_room_for_others, log2_rate_of(standings) + log2_worth_work);
  std::vector<DescentPlan> probes;
  for (int stratum = 0; stratum < ledger.strata(); ++stratum) {
    const Standing& standing = standings[stratum];
    const DescentPlan probe = ledger.next_probe(cell, stratum, standing);
    const double excess = standing.log2_bound() - log2_enough;
    const double progress = standing.log2_lighter_back - standing.trusted.log2_back;
    const bool is_affordable = probe.moves <= ledger.effort() ||
                               probe.moves / first_probes_always_afforded <= ledger.first_moves();
    const bool is_truly_high = standing.closes && standing.trusted.log2_down > log2_enough;
    const bool falls_slowly = standing.moves / first_probes_before_a_hurry > ledger.first_moves() &&
                              excess > probes_worth_waiting_for * progress;
    const bool may_help =
        excess > 0 && is_affordable && !is_truly_high && !(is_in_a_hurry && falls_slowly);
    if (standing.moves == 0 || may_help) probes.push_back(probe);
  }
  return probes;
}

}  // namespace

Staircase staircase_of(const classes::Ladder& ladder, const Ledger& ledger, double log2_scale,
                       double log2_passing) {
  const double log2_allowed = log2_scale + rules::log2_left_by_a_step + log2_passing;
  const int bottom = last_over(ladder, log2_scale / 2) + 1;
  int level = last_over(ladder, log2_allowed);  // the highest that is not covered
  double log2_bound = -infinity;
  for (int above = level + 1; above < std::ssize(ladder.levels); ++above)
    log2_bound = log2_add(log2_bound, ladder.log2_density(above));

  std::optional<classes::Cell> last_step;
  int level_before = level;  // that step
  for (const auto& [cell, standings] : std::views::reverse(ledger.standings())) {
    if (cell.way != ladder.way || cell.level < level) continue;
    last_step = cell;
    level_before = level;
    const double log2_rate = log2_rate_of(standings);
    for (; level >= bottom && ladder.log2_density(level) + log2_rate <= log2_allowed; --level)
      log2_bound = log2_add(log2_bound, ladder.log2_density(level) + log2_rate);
  }
  if (level < bottom) return {.log2_bound = log2_bound - log2_passing};

  const double log2_wanted = log2_allowed - ladder.log2_density(bottom);
  const auto probes = [&](int at, bool is_in_a_hurry) {
    return Staircase{.probes = probes_at({ladder.way, at}, ledger, log2_wanted, is_in_a_hurry)};
  };
  // Each step is high enough to last while the scale settles.
  if (!last_step)
    return probes(last_over(ladder, log2_scale + tuning::log2_top_of_a_family + log2_passing),
                  false);
  const bool can_step =
      level < level_before &&
      ladder.log2_density(level) > ladder.log2_density(level_before) + tuning::least_step;
  Staircase same = probes(last_step->level, can_step);
  if (!same.probes.empty() || !can_step) return same;
  return probes(last_over(ladder, ladder.log2_density(level) - tuning::least_step), false);
}

}  // namespace bfmax::annealing
