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
        std::min(high, value + std::min(stride, std::max(1, (high - low) / tuning::least_strides)));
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

bool can_start_at(const Experiment& experiment, const FailureClass& failure_class, int index) {
  const KeyFilter& filter = experiment.population.filter;
  return !filter || failure_class.is_of_errors() ||
         survey_filter(experiment.code, failure_class.levels[index].keys, filter,
                       tuning::search_keys)
                 .passed >= tuning::search_passing_keys;
}

std::optional<Start> find_start(const Experiment& experiment, const FailureClass& failure_class,
                                double log2_scale, Oracle& oracle, RandomStream& random) {
  if (failure_class.way != Way::ordinary && experiment.fixed_code &&
      experiment.fixed_key() == nullptr)
    return std::nullopt;
  const CodeParameters& code = experiment.code;
  const Population& population = experiment.population;
  const bool filters = population.filter && failure_class.levels.back().keys != population.keys;
  State state;
  const auto fails_often = [&](Place place) {
    return happens(tuning::search_failures, tuning::search_trials, [&] {
      oracle.draw(failure_class.level(place), random, state);
      return oracle.fails(state);
    });
  };
  int rarest = static_cast<int>(failure_class.levels.size()) - 1;
  if (filters) {
    const auto is_barred = [&](int index) {
      return !can_start_at(experiment, failure_class, index);
    };
    rarest = first_passing(0, rarest, is_barred).value_or(rarest + 1) - 1;
    if (rarest < 0 && passing_share(code, failure_class.levels[0].keys, population.filter) <
                          tuning::least_passing)
      return std::nullopt;
    rarest = std::max(0, rarest);
  }
  Place place = failure_class.bottom();
  while (has_strata(failure_class.way) && place.index < rarest &&
         failure_class.log2_density(place.index) > log2_scale + tuning::log2_left_above)
    ++place.index;
  while (rarest > place.index &&
         failure_class.log2_density(rarest) < log2_scale + tuning::log2_out_of_reach)
    --rarest;
  const auto index = failure_class.way == Way::ordinary
                         ? std::nullopt
                         : first_passing(place.index, rarest,
                                         [&](int tried) { return fails_often({tried, code.t}); });
  if (index) {
    place.index = *index;
  } else {
    if (failure_class.way != Way::ordinary && !has_strata(failure_class.way)) return std::nullopt;
    const auto t =
        first_passing(code.t, heaviest_error(experiment, failure_class.levels[place.index]),
                      [&](int tried) { return fails_often({place.index, tried}); });
    if (!t) return std::nullopt;
    place.t = *t;
  }
  if (!filters) return Start{place};
  const double passing =
      passing_share(code, failure_class.levels[place.index].keys, population.filter);
  if (passing == 0) return std::nullopt;
  return Start{place, std::log2(passing / passing_share(code, population.keys, population.filter))};
}

}  // namespace bfmax::splitting
