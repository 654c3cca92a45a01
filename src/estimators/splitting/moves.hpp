// Changes of a state that stay on its level. Each is proposed as often as its reverse, so a
// particle that takes it just if the new state fails keeps the failing states uniform.
#pragma once

#include <optional>

#include "estimators/splitting/matcher.hpp"
#include "experiment/experiment.hpp"

namespace bfmax::splitting {

enum class Move {
  error,          // an unplanted error goes to a uniform bit
  matched_error,  // or to one that the Matcher offers
  key,            // an entry of the key goes to a uniform position, within its window if it has one
  matched_key,
  planted_error,  // a step down in the level of the class, and one back up
  planted_key,
  ties,
};

class Mover {
 public:
  Mover(const Experiment& experiment, int matching_window);

  /// Whether the move can ever change a state of this level.
  [[nodiscard]] bool has(Move move, const Level& level) const;

  /// False if the draw changes nothing or leaves the level. The state is then spoilt.
  bool propose(Move move, const Level& level, State& state, RandomStream& random);

 private:
  bool move_key(const Level& level, State& state, RandomStream& random) const;
  bool match_key(const Level& level, State& state, RandomStream& random);

  int length_;
  bool draws_keys_;
  bool draws_ties_;
  std::optional<Matcher> matcher_;  // for a quasi-cyclic code
};

}  // namespace bfmax::splitting
