// The failure classes of an experiment, and the levels of each. Journals name the levels, so they
// are part of the format.
#pragma once

#include <array>
#include <vector>

#include "experiment/experiment.hpp"

namespace bfmax::classes {

inline constexpr std::array classes_of_keys = {Way::type1, Way::type2, Way::type3, Way::gathering};

/// The others hold all failures, and differ in the levels by which splitting comes to them.
constexpr bool has_strata(Way way) {
  return way >= Way::near_codewords;
}

/// A set of states: every witness of the two classes, with every key and error for it.
struct Level {
  int t = 0;
  KeyClass keys;
  ErrorClass errors;

  friend bool operator==(const Level&, const Level&) = default;
};

/// A level of a class.
struct Place {
  int index = 0;  // into FailureClass::levels
  int t = 0;

  friend auto operator<=>(const Place&, const Place&) = default;
};

struct FailureClass {
  Way way = Way::ordinary;
  CodeParameters code;
  std::vector<Level> levels;  // at the experiment's t, from the commonest to the rarest

  [[nodiscard]] Level level(Place place) const;
  [[nodiscard]] Place bottom() const { return {0, code.t}; }

  /// Splitting comes down in t first, and then in the level.
  [[nodiscard]] Place below(Place place, int steps = 1) const;
  [[nodiscard]] int steps_under(Place place) const { return place.t - code.t + place.index; }

  [[nodiscard]] bool is_of_errors() const {
    return way == Way::near_codewords || way == Way::half_codewords || way == Way::own_errors;
  }
  /// Whether a class with strata is still on its way to the experiment's weight there.
  [[nodiscard]] bool comes_down_in_t(Place place) const {
    return has_strata(way) && place.t > code.t;
  }

  /// The overlap or the size that tells a level from the others.
  [[nodiscard]] int label(int index) const;
  /// Throws if there is none.
  [[nodiscard]] int index_of(int wanted_label) const;

  /// Of a level, among the experiment's keys and errors; 0 for a class without strata.
  [[nodiscard]] double log2_density(int index) const;

  /// Of the levels from `first` up to `end`, without it.
  [[nodiscard]] double log2_density(int first, int end) const;

  /// The number of levels whose density is over this.
  [[nodiscard]] int levels_over(double log2_least) const;

  /// The number of levels that may hold a key which passes the filter. The others repeat a distance
  /// or a shift too often, by their definition.
  [[nodiscard]] int levels_passing(const KeyFilter& filter) const;
};

/// Levels that are commoner than this belong to the ordinary class.
inline constexpr double log2_commonest_level = -6;

/// The ordinary one comes first.
std::vector<FailureClass> classes_of(const Experiment& experiment,
                                     double log2_commonest = log2_commonest_level);

/// Throws if there is none.
const FailureClass& class_of(std::span<const FailureClass> all_classes, Way way);

/// "t = 130", "type2:14" or "near-codeword:20 with t = 140".
std::string describe(const FailureClass& failure_class, Place place);

}  // namespace bfmax::classes

template <>
struct bfmax::Names<bfmax::Way> {
  static constexpr std::array values = {"ordinary",       "own-keys",  "own-errors",
                                        "near-codewords", "type1",     "type2",
                                        "type3",          "gathering", "half-codewords"};
};
