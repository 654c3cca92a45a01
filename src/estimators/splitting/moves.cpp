// Between steps a particle tries moves, and keeps one if the new state fails and passes the key
// filter. Each is proposed as often as its reverse, so its Metropolis-Hastings ratio is 1.
//
// - error, key: one error, or one position of the key, goes to a uniform place within its class;
//   planted errors follow the key.
// - matched error, matched key: the same, among the places that would change the syndrome's weight
//   and the highest counters of correct bits just as the old place does. They are found with the
//   old entry taken out, so each of them is offered the same set.
// - planted: a step down and a step up, with no decoding between.
// - ties: drawn afresh.
//
// Two devices speed up BF-Max and change no probability:
//
// - Steady ties. Each bit has a uniform tie-break, the highest among the tied bits wins, and the
//   losers' tie-breaks are divided by the winner's. Each choice is uniform and independent as
//   before, but one flip more no longer changes all later ones. So `--save-failures` gives no
//   `tie_seed` for random ties.
// - A surrogate guesses the outcome from the first flips. Where just one of two states looks safe,
//   a step or move between them is tried one time in 16. That factor is the same both ways.
#include "estimators/splitting/moves.hpp"

#include "decoder/decoders.hpp"
#include "estimators/splitting/oracle.hpp"
#include "estimators/splitting/steps.hpp"
#include "estimators/splitting/tuning.hpp"

namespace bfmax::splitting {
namespace {

// Every member of a set has the same chance to reach any other, since the same number are refused.
template <typename Place>
bool place_at_one_of(std::span<const int> candidates, RandomStream& random, const Place& place) {
  for (int i = 0; i < tuning::draws_among_matches; ++i) {
    if (place(candidates[random.below(static_cast<int>(candidates.size()))])) return true;
  }
  return false;
}

}  // namespace

Mover::Mover(const Experiment& experiment, int matching_window)
    : length_(experiment.length),
      draws_keys_(!experiment.fixed_code),
      draws_ties_(has_random_ties(experiment) || row_of(experiment.decoder.decoder).is_a_plugin) {
  if ((draws_keys_ || experiment.fixed_key() != nullptr) && experiment.code.v > 1)
    matcher_.emplace(experiment.code, matching_window);
}

bool Mover::has(Move move, const Level& level) const {
  const bool has_pairs =
      level.keys.kind == KeyClass::Kind::type2 || level.keys.kind == KeyClass::Kind::type3;
  switch (move) {
    case Move::error: return level.t > level.errors.overlap;
    case Move::matched_error: return matcher_ && level.t > level.errors.overlap;
    case Move::key: return draws_keys_;
    case Move::matched_key: return matcher_ && draws_keys_;
    case Move::planted_error: return level.errors.overlap > 0;
    case Move::planted_key: return has_pairs && level.keys.size > 0;
    default: return draws_ties_;
  }
}

bool Mover::move_key(const Level& level, State& state, RandomStream& random) const {
  const Key& key = state.key;
  const int block = random.below(key.n0);
  const int index = random.below(key.v);
  const int position = any_position(state, level.keys, block, index, random);
  return place_in_key(state, level.keys, block, index, position) && follow_key(state, level.errors);
}

bool Mover::match_key(const Level& level, State& state, RandomStream& random) {
  const int block = random.below(state.key.n0);
  const int index = random.below(state.key.v);
  // The matcher must see the same errors from both ends of the move, so none may be carried along.
  const std::vector<int> planted(state.error.begin(), state.error.begin() + level.errors.overlap);
  return place_at_one_of(matcher_.value().positions_like(state, block, index, random), random,
                         [&](int position) {
                           return place_in_key(state, level.keys, block, index, position);
                         }) &&
         follow_key(state, level.errors) &&
         std::equal(planted.begin(), planted.end(), state.error.begin());
}

bool Mover::propose(Move move, const Level& level, State& state, RandomStream& random) {
  if (move == Move::key) return move_key(level, state, random);
  if (move == Move::matched_key) return match_key(level, state, random);
  if (move == Move::ties) {
    state.tie_seed = random.next_64();
    return true;
  }
  if (move == Move::planted_error || move == Move::planted_key) {
    Step step{level, level, length_};
    --(move == Move::planted_key ? step.lower.keys.size : step.lower.errors.overlap);
    return step.down(state, random) && step.up(state, random);
  }
  const int index = level.errors.overlap + random.below(level.t - level.errors.overlap);
  if (move == Move::error) return place_error(state, index, random.below(length_));
  return place_at_one_of(matcher_.value().bits_like(state, index, random), random,
                         [&](int bit) { return place_error(state, index, bit); });
}

}  // namespace bfmax::splitting
