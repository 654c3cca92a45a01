#include "plan/splitting_work.hpp"

#include <ranges>

namespace bfmax::plan {
namespace {

using classes::Place;

// The work on a level, for each unit of effort. Steps grow with the odds against surviving one. A
// step that survives replaces an error too, so moves are many only where they do that more often.
constexpr double entry_trials = 8;
constexpr double steps_for_an_effort = 2;
constexpr double moves_for_a_step = 0.6;  // where both replace errors equally often
constexpr double least_survivors = 8;     // of all particles, at any effort
constexpr double least_survival = 1.0 / 32768;
constexpr double longest_odds = 256;
constexpr double longest_stretch = 1e9;
constexpr long levels_to_smooth_over = 3;  // on each side

constexpr double most_particles = 256;
constexpr double first_swaps_of_an_error = 2;  // on a level, where particles are many
constexpr double renewal_to_widen = 0.55;

// What earlier replicates saw around a level that is reached by the same kind of step.
struct Outlook {
  double survival = 0;
  double swaps = 0;
  double drop = 0;
};

constexpr Outlook first_of_a_short_step{0.2, 0.25, 1};
constexpr Outlook first_of_a_long_step{0.03, 0.25, 1};

Outlook outlook(const ClassEvidence& seen, Place place, bool in_t) {
  const std::vector<LevelSummary>& levels = seen.profile;
  const bool is_short =
      in_t || seen.failure_class->levels[place.index].keys.kind == KeyClass::Kind::gathering;
  const long nearest =
      std::min(std::ssize(levels) - 1,
               std::ranges::lower_bound(levels, place, std::greater(), &LevelSummary::place) -
                   levels.begin());
  const long reach = is_short ? levels_to_smooth_over : 0;
  Outlook sum;
  int count = 0;
  for (long i = std::max(1L, nearest - reach);
       i <= std::min(std::ssize(levels) - 1, nearest + reach); ++i) {
    if ((levels[i - 1].place.t != levels[i].place.t) != in_t) continue;
    sum = {sum.survival + levels[i].diagnostics.survival, sum.swaps + levels[i].diagnostics.swaps,
           sum.drop + levels[i].drop};
    ++count;
  }
  if (count == 0) return is_short ? first_of_a_short_step : first_of_a_long_step;
  if (!is_short && place < levels.back().place) sum.survival /= 2;
  return {std::max(least_survival, sum.survival / count), sum.swaps / count, sum.drop / count};
}

struct Totals {
  double steps = 0;  // of all particles
  double moves = 0;
};

// In t, the steep levels are the deep ones: they hold most of the variance, and decode quickest.
Totals totals_for(const Outlook& expected, int effort, bool in_t) {
  const double odds = std::min(1 / expected.survival - 1, longest_odds);
  const double steepness = in_t ? std::clamp(expected.drop, 0.25, 2.0)
                                : std::sqrt(std::clamp(expected.drop, 0.125, 1.0));
  const double steps = std::max(least_survivors / expected.survival,
                                steps_for_an_effort * effort * steepness * std::sqrt(odds));
  return {steps,
          steps * std::clamp(moves_for_a_step * expected.swaps / expected.survival, 0.5, 2.0)};
}

}  // namespace

std::vector<splitting::LevelWork> work_of(const ClassEvidence& seen,
                                          const splitting::Setting& setting) {
  const auto each = [&](double all) {
    return static_cast<int>(std::ceil(std::min(all / setting.particles, longest_stretch)));
  };
  std::vector<splitting::LevelWork> work = {{each(entry_trials * setting.effort)}};
  for (Place place = setting.start.place; place != seen.failure_class->bottom();) {
    const bool in_t = place.t > seen.failure_class->code.t;
    place = seen.failure_class->below(place);
    const Totals totals = totals_for(outlook(seen, place, in_t), setting.effort, in_t);
    work.push_back({each(totals.steps), each(totals.moves)});
  }
  return work;
}

// A step that survives is followed by steps up, which add about a fifth.
double trials_of(const ClassEvidence& seen, const splitting::Setting& setting) {
  double trials = 0;
  const std::vector<splitting::LevelWork> work = work_of(seen, setting);
  for (const auto& [steps, moves] : work | std::views::take(setting.depth))
    trials += 1.2 * steps + moves;
  return trials * setting.particles;
}

int particles_for(const ClassEvidence& seen, std::span<const LevelSummary> levels, int effort) {
  if (levels.empty()) return least_particles;
  const splitting::Setting& last = seen.replicates.back()->setting;
  const double swaps_of_an_error =
      first_swaps_of_an_error * std::pow(1.0 * effort / first_effort, 0.25);
  double particles = most_particles;
  for (std::size_t i = 1; i < levels.size(); ++i) {
    const LevelSummary& level = levels[i];
    const Outlook expected{std::max(least_survival, level.diagnostics.survival),
                           level.diagnostics.swaps, level.drop};
    const Totals totals = totals_for(expected, effort, levels[i - 1].place.t != level.place.t);
    const double swaps = totals.steps * expected.survival + totals.moves * expected.swaps;
    particles = std::min(particles, swaps / (swaps_of_an_error * level.place.t *
                                             std::clamp(level.drop, 0.125, 1.0)));
    if (level.renewal() < renewal_to_widen)
      particles = std::min(particles, last.particles * level.renewal() / renewal_to_widen);
  }
  return std::max(least_particles, static_cast<int>(particles));
}

}  // namespace bfmax::plan
