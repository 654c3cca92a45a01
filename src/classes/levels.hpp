// The ways of failing that an experiment has, and the rungs of each one's ladder. Journals name
// rungs by these levels, so they are part of the format.
#pragma once

#include <array>
#include <vector>

#include "experiment/experiment.hpp"

namespace bfmax::classes {

inline constexpr std::array families_of_keys = {Way::type1, Way::type2, Way::type3, Way::gathering};

constexpr bool is_family(Way way) {
  return way >= Way::near_codewords;
}

/// A set of states: every witness of the two classes, with every key and error for it.
struct Level {
  int t = 0;
  KeyClass keys;
  ErrorClass errors;

  friend bool operator==(const Level&, const Level&) = default;
};

/// A rung of a ladder.
struct Height {
  int level = 0;  // into Ladder::levels
  int t = 0;

  friend auto operator<=>(const Height&, const Height&) = default;
};

struct Ladder {
  Way way = Way::ordinary;
  CodeParameters code;
  std::vector<Level> levels;  // at the experiment's t, from the commonest to the rarest

  [[nodiscard]] Level rung(Height height) const;
  [[nodiscard]] Height bottom() const { return {0, code.t}; }

  /// A ladder comes down in t first, and then in the level.
  [[nodiscard]] Height below(Height height, int rungs = 1) const;
  [[nodiscard]] int rungs_under(Height height) const { return height.t - code.t + height.level; }

  [[nodiscard]] bool is_of_errors() const {
    return way == Way::near_codewords || way == Way::half_codewords || way == Way::own_errors;
  }
  /// Whether a family is still on its way to the experiment's weight there.
  [[nodiscard]] bool comes_down_in_t(Height height) const {
    return is_family(way) && height.t > code.t;
  }

  /// The overlap or the size that tells a level from the others.
  [[nodiscard]] int label(int level) const;
  /// Throws if there is none.
  [[nodiscard]] int level_of(int wanted_label) const;

  /// Of a family's level, among the experiment's keys and errors; 0 for the other ladders.
  [[nodiscard]] double log2_density(int level) const;
};

/// Levels that are commoner than this belong to the ordinary ladder.
inline constexpr double log2_commonest_level = -6;

/// The ordinary one comes first.
std::vector<Ladder> ladders_of(const Experiment& experiment,
                               double log2_commonest = log2_commonest_level);

/// Throws if there is none.
const Ladder& ladder_of(std::span<const Ladder> ladders, Way way);

/// "t = 130", "type2:14" or "near-codeword:20 with t = 140".
std::string describe(const Ladder& ladder, Height height);

}  // namespace bfmax::classes

template <>
struct bfmax::Names<bfmax::Way> {
  static constexpr std::array values = {"ordinary",       "own-keys",  "own-errors",
                                        "near-codewords", "type1",     "type2",
                                        "type3",          "gathering", "half-codewords"};
};
