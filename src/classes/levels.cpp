#include "classes/levels.hpp"

#include <algorithm>
#include <ranges>

#include "numeric/log_math.hpp"
#include "support/limits.hpp"

namespace bfmax::classes {
namespace {

// Each window has about twice the keys of the next.
int narrower(int window, int v) {
  return window - std::max(1, 7 * window / (10 * v + 7));
}

std::vector<Level> levels_from_keys(Level level, const CodeParameters& code) {
  std::vector<Level> levels;
  int& size = level.keys.size;
  if (level.keys.kind == KeyClass::Kind::gathering) {
    const int inside = code.v - level.keys.outside;
    for (; levels.empty() || size >= std::max(2, inside); size = narrower(size, inside))
      levels.push_back(level);
    return levels;
  }
  for (; size <= code.v - (level.keys.kind == KeyClass::Kind::type2 ? 1 : 0); ++size)
    levels.push_back(level);
  return levels;
}

std::vector<Level> levels_from_errors(Level level, const CodeParameters& code) {
  std::vector<Level> levels;
  for (; level.errors.overlap <= std::min(code.t, word_weight(level.errors, code));
       ++level.errors.overlap)
    levels.push_back(level);
  return levels;
}

FailureClass with_strata(Way way, Level level, const CodeParameters& code, double log2_commonest) {
  using enum KeyClass::Kind;
  const int fewest_pairs = std::max(1, 2 * code.v - code.r);
  const int least_overlap = std::max(1, code.t + code.v - code.n());
  if (way == Way::near_codewords) level.errors = {ErrorClass::Kind::near_codeword, least_overlap};
  if (way == Way::half_codewords) level.errors = {ErrorClass::Kind::half_codeword, least_overlap};
  if (way == Way::type1) level.keys = {type1, 2};
  if (way == Way::type2) level.keys = {type2, fewest_pairs};
  if (way == Way::type3) level.keys = {type3, fewest_pairs};
  if (way == Way::gathering) level.keys = {gathering, code.r};
  FailureClass failure_class{way, code};
  failure_class.levels = failure_class.is_of_errors() ? levels_from_errors(level, code)
                                                      : levels_from_keys(level, code);
  // A density rises to one peak, which for the gathering is at the commonest level.
  int first = 0;
  const auto count = static_cast<int>(failure_class.levels.size());
  while (first < count && (failure_class.log2_density(first) >= log2_commonest ||
                           (first + 1 < count && failure_class.log2_density(first + 1) >
                                                     failure_class.log2_density(first))))
    ++first;
  failure_class.levels.erase(failure_class.levels.begin(), failure_class.levels.begin() + first);
  return failure_class;
}

}  // namespace

Level FailureClass::level(Place place) const {
  Level level = levels.at(place.index);
  level.t = place.t;
  return level;
}

Place FailureClass::below(Place place, int steps) const {
  const int in_t = std::min(steps, place.t - code.t);
  return {place.index - (steps - in_t), place.t - in_t};
}

int FailureClass::label(int index) const {
  const Level& level = levels.at(index);
  return is_of_errors() ? level.errors.overlap : level.keys.size;
}

int FailureClass::index_of(int wanted_label) const {
  for (int index = 0; index < std::ssize(levels); ++index) {
    if (label(index) == wanted_label) return index;
  }
  bad_input("the class {} has no level {}", name_of(way), wanted_label);
}

double FailureClass::log2_density(int index) const {
  if (!has_strata(way)) return 0;
  const Level& level = levels.at(index);
  return is_of_errors() ? bfmax::log2_density(level.errors, code)
                        : bfmax::log2_density(level.keys, code);
}

double FailureClass::log2_density(int first, int end) const {
  double log2_sum = -infinity;
  for (int index = first; index < end; ++index) log2_sum = log2_add(log2_sum, log2_density(index));
  return log2_sum;
}

int FailureClass::levels_over(double log2_least) const {
  int count = 0;
  while (count < std::ssize(levels) && log2_density(count) > log2_least) ++count;
  return count;
}

// A progression of F positions has its step F - 1 times.
int FailureClass::levels_passing(const KeyFilter& filter) const {
  const auto count = static_cast<int>(levels.size());
  if (!filter.multiplicity || (way != Way::type1 && way != Way::type2 && way != Way::type3))
    return count;
  return std::clamp(*filter.multiplicity + (way == Way::type1 ? 1 : 0) - label(0), 0, count);
}

std::vector<FailureClass> classes_of(const Experiment& experiment, double log2_commonest) {
  const CodeParameters& code = experiment.code;
  const Level own{code.t, experiment.population.keys, experiment.population.errors};
  std::vector<FailureClass> all_classes = {{Way::ordinary, code, {own}}};
  const auto add = [&](FailureClass failure_class) {
    if (failure_class.levels.size() > (has_strata(failure_class.way) ? 0 : 1))
      all_classes.push_back(std::move(failure_class));
  };
  if (own.keys != KeyClass()) add({Way::own_keys, code, levels_from_keys(own, code)});
  if (own.errors != ErrorClass()) add({Way::own_errors, code, levels_from_errors(own, code)});
  const bool has_blocks = code.n0 >= 2 && code.n0 <= limits::n0 && code.n() == experiment.length;
  if (!has_blocks || code.v < 2 || code.v >= code.r || code.v > limits::v) return all_classes;
  for (const Way way : {Way::near_codewords, Way::half_codewords}) {
    if (own.errors == ErrorClass()) add(with_strata(way, own, code, log2_commonest));
  }
  if (own.keys != KeyClass() || !experiment.fingerprint.empty()) return all_classes;
  for (const Way way : classes_of_keys) add(with_strata(way, own, code, log2_commonest));
  return all_classes;
}

const FailureClass& class_of(std::span<const FailureClass> all_classes, Way way) {
  const auto found = std::ranges::find(all_classes, way, &FailureClass::way);
  if (found == all_classes.end()) bad_input("this experiment has no class {}", name_of(way));
  return *found;
}

std::string describe(const FailureClass& failure_class, Place place) {
  std::string weight = fmt::format("t = {}", place.t);
  if (failure_class.way == Way::ordinary) return weight;
  const Level level = failure_class.level(place);
  return (failure_class.is_of_errors() ? describe(level.errors) : describe(level.keys)) +
         (place.t == failure_class.code.t ? "" : " with " + weight);
}

}  // namespace bfmax::classes
