#include "classes/state.hpp"

#include <algorithm>
#include <boost/integer/mod_inverse.hpp>

namespace bfmax::classes {

void State::complete(const Level& level) {
  word.clear();
  if (level.errors != ErrorClass()) word_of(key, level.errors.kind, error_witness, word);
  inverse_step =
      level.keys == KeyClass() ? 1 : boost::integer::mod_inverse(key_witness.step, key.r);
}

bool holds(std::span<const int> positions, int position) {
  int found = 0;  // without an early exit, the loop becomes vector code
  for (const int entry : positions) found |= entry == position ? 1 : 0;
  return found != 0;
}

int bonds(const State& state, KeyClass::Kind kind, int block, int index, int position) {
  const Key& key = state.key;
  const KeyWitness& witness = state.key_witness;
  const auto has = [&](int in_block, int offset) {
    const int partner = key.wrap(position + offset);
    const bool itself = in_block == block && partner == key.block(block)[index];
    return !itself && holds(key.block(in_block), partner) ? 1 : 0;
  };
  if (kind == KeyClass::Kind::type2 && block == witness.block)
    return has(block, witness.step) + has(block, key.r - witness.step);
  if (kind != KeyClass::Kind::type3) return 0;
  if (block == witness.block) return has(witness.other_block, key.r - witness.start);
  return block == witness.other_block ? has(witness.block, witness.start) : 0;
}

bool place_error(State& state, int index, int bit) {
  if (holds(state.error, bit) || holds(state.word, bit)) return false;
  state.error[index] = bit;
  return true;
}

int any_position(const State& state, const KeyClass& keys, int block, int index,
                 RandomStream& random) {
  const Key& key = state.key;
  const bool in_window = keys.kind == KeyClass::Kind::gathering &&
                         block == state.key_witness.block && index < key.v - keys.outside;
  return in_window ? state.key_witness.position(random.below(keys.size), key.r)
                   : random.below(key.r);
}

bool place_in_key(State& state, const KeyClass& keys, int block, int index, int position) {
  int& entry = state.key.block(block)[index];
  if (holds(state.key.block(block), position)) return false;
  if (block == state.key_witness.block) {
    if (keys.kind == KeyClass::Kind::type1 && index < keys.size) return false;
    if (keys.kind == KeyClass::Kind::gathering &&
        (index == 0 ||
         (state.index_of(position) < keys.size) != (index < state.key.v - keys.outside)))
      return false;
  }
  if (bonds(state, keys.kind, block, index, position) !=
      bonds(state, keys.kind, block, index, entry))
    return false;
  entry = position;
  return true;
}

bool follow_key(State& state, const ErrorClass& errors) {
  if (errors == ErrorClass()) return true;
  std::vector<int> word;
  word_of(state.key, errors.kind, state.error_witness, word);
  for (int& bit : std::span(state.error).first(errors.overlap))
    bit = word[std::ranges::find(state.word, bit) - state.word.begin()];
  state.word = std::move(word);
  return std::ranges::none_of(std::span(state.error).subspan(errors.overlap),
                              [&](int bit) { return holds(state.word, bit); });
}

}  // namespace bfmax::classes
