// What the particles of a class and the runs of annealing move in.
#pragma once

#include <vector>

#include "classes/levels.hpp"

namespace bfmax::classes {

/// All that decides whether a decoding fails, with the witnesses of its classes.
struct State {
  Key key;                 // type I and gathering list their planted positions first
  std::vector<int> error;  // the planted ones first
  std::uint64_t tie_seed = 0;
  KeyWitness key_witness;
  ErrorWitness error_witness;

  // `complete` derives these.
  std::vector<int> word;  // on which errors are planted; empty for uniform errors
  int inverse_step = 1;

  bool looks_safe = false;  // to the decoder, by its surrogate; the Oracle sets it

  void complete(const Level& level);

  /// The inverse of KeyWitness::position.
  [[nodiscard]] int index_of(int position) const {
    return static_cast<int>(long{key.wrap(position + key.r - key_witness.start)} * inverse_step %
                            key.r);
  }
};

bool holds(std::span<const int> positions, int position);

/// How many of the pairs that a class of type II or III counts would be formed by entry `index` of
/// a block, if it stood at `position`.
int bonds(const State& state, KeyClass::Kind kind, int block, int index, int position);

/// Puts an unplanted error on `bit`. False if that bit is an error already, or in the word.
bool place_error(State& state, int index, int bit);

/// A uniform place for an entry of the key, within its window if it has one.
int any_position(const State& state, const KeyClass& keys, int block, int index,
                 RandomStream& random);

/// Moves an entry of the key. False if that position is taken, or if the key would leave its class.
bool place_in_key(State& state, const KeyClass& keys, int block, int index, int position);

/// After a change of the key: carries the planted errors along with the word. False if the word now
/// meets an unplanted one.
bool follow_key(State& state, const ErrorClass& errors);

}  // namespace bfmax::classes
