#include "classes/levels.hpp"

#include <algorithm>
#include <ranges>

#include "support/limits.hpp"

namespace bfmax::classes {
namespace {

// Each window has about twice the keys of the next.
int narrower(int window, int v) {
  return window - std::max(1, 7 * window / (10 * v + 7));
}

std::vector<Level> levels_from_keys(Level rung, const CodeParameters& code) {
  std::vector<Level> levels;
  int& size = rung.keys.size;
  if (rung.keys.kind == KeyClass::Kind::gathering) {
    const int inside = code.v - rung.keys.outside;
    for (; levels.empty() || size >= std::max(2, inside); size = narrower(size, inside))
      levels.push_back(rung);
    return levels;
  }
  for (; size <= code.v - (rung.keys.kind == KeyClass::Kind::type2 ? 1 : 0); ++size)
    levels.push_back(rung);
  return levels;
}

std::vector<Level> levels_from_errors(Level rung, const CodeParameters& code) {
  std::vector<Level> levels;
  for (; rung.errors.overlap <= std::min(code.t, word_weight(rung.errors, code));
       ++rung.errors.overlap)
    levels.push_back(rung);
  return levels;
}

Ladder family(Way way, Level rung, const CodeParameters& code, double log2_commonest) {
  using enum KeyClass::Kind;
  const int fewest_pairs = std::max(1, 2 * code.v - code.r);
  const int least_overlap = std::max(1, code.t + code.v - code.n());
  if (way == Way::near_codewords) rung.errors = {ErrorClass::Kind::near_codeword, least_overlap};
  if (way == Way::half_codewords) rung.errors = {ErrorClass::Kind::half_codeword, least_overlap};
  if (way == Way::type1) rung.keys = {type1, 2};
  if (way == Way::type2) rung.keys = {type2, fewest_pairs};
  if (way == Way::type3) rung.keys = {type3, fewest_pairs};
  if (way == Way::gathering) rung.keys = {gathering, code.r};
  Ladder ladder{way, code};
  ladder.levels =
      ladder.is_of_errors() ? levels_from_errors(rung, code) : levels_from_keys(rung, code);
  // A density rises to one peak, which for the gathering is at the commonest level.
  int first = 0;
  const auto count = static_cast<int>(ladder.levels.size());
  while (first < count &&
         (ladder.log2_density(first) >= log2_commonest ||
          (first + 1 < count && ladder.log2_density(first + 1) > ladder.log2_density(first))))
    ++first;
  ladder.levels.erase(ladder.levels.begin(), ladder.levels.begin() + first);
  return ladder;
}

}  // namespace

Level Ladder::rung(Height height) const {
  Level rung = levels.at(height.level);
  rung.t = height.t;
  return rung;
}

Height Ladder::below(Height height, int rungs) const {
  const int in_t = std::min(rungs, height.t - code.t);
  return {height.level - (rungs - in_t), height.t - in_t};
}

int Ladder::label(int level) const {
  const Level& rung = levels.at(level);
  return is_of_errors() ? rung.errors.overlap : rung.keys.size;
}

int Ladder::level_of(int wanted_label) const {
  for (int level = 0; level < std::ssize(levels); ++level) {
    if (label(level) == wanted_label) return level;
  }
  bad_input("the {} ladder has no level {}", name_of(way), wanted_label);
}

double Ladder::log2_density(int level) const {
  if (!is_family(way)) return 0;
  const Level& rung = levels.at(level);
  return is_of_errors() ? bfmax::log2_density(rung.errors, code)
                        : bfmax::log2_density(rung.keys, code);
}

std::vector<Ladder> ladders_of(const Experiment& experiment, double log2_commonest) {
  const CodeParameters& code = experiment.code;
  const Level own{code.t, experiment.population.keys, experiment.population.errors};
  std::vector<Ladder> ladders = {{Way::ordinary, code, {own}}};
  const auto add = [&](Ladder ladder) {
    if (ladder.levels.size() > (is_family(ladder.way) ? 0 : 1))
      ladders.push_back(std::move(ladder));
  };
  if (own.keys != KeyClass()) add({Way::own_keys, code, levels_from_keys(own, code)});
  if (own.errors != ErrorClass()) add({Way::own_errors, code, levels_from_errors(own, code)});
  const bool has_blocks = code.n0 >= 2 && code.n0 <= limits::n0 && code.n() == experiment.length;
  if (!has_blocks || code.v < 2 || code.v >= code.r || code.v > limits::v) return ladders;
  for (const Way way : {Way::near_codewords, Way::half_codewords}) {
    if (own.errors == ErrorClass()) add(family(way, own, code, log2_commonest));
  }
  if (own.keys != KeyClass() || !experiment.fingerprint.empty()) return ladders;
  for (const Way way : families_of_keys) add(family(way, own, code, log2_commonest));
  return ladders;
}

const Ladder& ladder_of(std::span<const Ladder> ladders, Way way) {
  const auto found = std::ranges::find(ladders, way, &Ladder::way);
  if (found == ladders.end()) bad_input("this experiment has no {} ladder", name_of(way));
  return *found;
}

std::string describe(const Ladder& ladder, Height height) {
  std::string weight = fmt::format("t = {}", height.t);
  if (ladder.way == Way::ordinary) return weight;
  const Level rung = ladder.rung(height);
  return (ladder.is_of_errors() ? describe(rung.errors) : describe(rung.keys)) +
         (height.t == ladder.code.t ? "" : " with " + weight);
}

}  // namespace bfmax::classes
