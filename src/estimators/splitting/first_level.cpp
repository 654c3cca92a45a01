#include "estimators/splitting/first_level.hpp"

#include <cmath>

#include "estimators/splitting/tuning.hpp"

namespace bfmax::splitting {
namespace {

// The least value from `low` to `high` that passes a test which is roughly monotone. The strides
// grow, since the test may fail again at the far end.
template <typename Test>
std::optional<int> first_passing(int low, int high, const Test& passes) {
  int failed = low - 1;
  int value = low;
  for (int stride = 1; value > high || !passes(value); stride += (stride + 1) / 2) {
    if (value >= high) return std::nullopt;
    failed = value;
    value =
        std::min(high, value + std::min(stride, std::max(1, (high - low) / tuning::least_probes)));
  }
  while (value - failed > 1) {
    const int middle = (failed + value) / 2;
    (passes(middle) ? value : failed) = middle;
  }
  return value;
}

template <typename Event>
bool happens(int times, int trials, const Event& event) {
  for (int i = 0; i < trials && times > 0; ++i) times -= event() ? 1 : 0;
  return times == 0;
}

}  // namespace

bool can_start_at(const Experiment& experiment, const Ladder& ladder, int level) {
  const std::optional<int> filter = experiment.population.key_filter;
  return !filter || ladder.is_of_errors() ||
         survey_filter(experiment.code, ladder.levels[level].keys, *filter, tuning::probe_keys)
                 .passed >= tuning::probe_passing_keys;
}

std::optional<Start> find_start(const Experiment& experiment, const Ladder& ladder,
                                double log2_scale, Oracle& judge, RandomStream& random) {
  if (ladder.way != Way::ordinary && experiment.fixed_code && experiment.fixed_key() == nullptr)
    return std::nullopt;
  const CodeParameters& code = experiment.code;
  const Population& population = experiment.population;
  const bool filters = population.key_filter && ladder.levels.back().keys != population.keys;
  State state;
  const auto fails_often = [&](Height height) {
    return happens(tuning::probe_failures, tuning::probe_trials, [&] {
      judge.draw(ladder.rung(height), random, state);
      return judge.fails(state);
    });
  };
  int rarest = static_cast<int>(ladder.levels.size()) - 1;
  if (filters) {
    const auto is_barred = [&](int level) { return !can_start_at(experiment, ladder, level); };
    rarest = first_passing(0, rarest, is_barred).value_or(rarest + 1) - 1;
    if (rarest < 0) return std::nullopt;
  }
  Height height = ladder.bottom();
  while (is_family(ladder.way) && height.level < rarest &&
         ladder.log2_density(height.level) > log2_scale + tuning::log2_left_above)
    ++height.level;
  while (rarest > height.level &&
         ladder.log2_density(rarest) < log2_scale + tuning::log2_out_of_reach)
    --rarest;
  const auto level = ladder.way == Way::ordinary
                         ? std::nullopt
                         : first_passing(height.level, rarest,
                                         [&](int tried) { return fails_often({tried, code.t}); });
  if (level) {
    height.level = *level;
  } else {
    if (ladder.way != Way::ordinary && !is_family(ladder.way)) return std::nullopt;
    const auto t = first_passing(code.t, heaviest_error(experiment, ladder.levels[height.level]),
                                 [&](int tried) { return fails_often({height.level, tried}); });
    if (!t) return std::nullopt;
    height.t = *t;
  }
  if (!filters) return Start{height};
  const double passing =
      passing_share(code, ladder.levels[height.level].keys, *population.key_filter);
  if (passing == 0) return std::nullopt;
  return Start{height,
               std::log2(passing / passing_share(code, population.keys, *population.key_filter))};
}

}  // namespace bfmax::splitting
