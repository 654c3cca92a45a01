#include "helpers/lies_on.hpp"

#include <algorithm>
#include <numeric>

namespace bfmax::classes {
namespace {

bool witnesses_exist(const State& state, const Level& level) {
  const auto& [block, other_block, step, start] = state.key_witness;
  const ErrorWitness& word = state.error_witness;
  const int n0 = state.key.n0;
  const int r = state.key.r;
  const auto within = [](std::initializer_list<int> values, int range) {
    return std::min(values) >= 0 && std::max(values) < range;
  };
  if (level.keys != KeyClass() &&
      !(within({block, other_block}, n0) && within({step, start}, r) && std::gcd(step, r) == 1 &&
        (level.keys.kind != KeyClass::Kind::type3 || block != other_block)))
    return false;
  return level.errors == ErrorClass() ||
         (within({word.block, word.other_block}, n0) && word.block != word.other_block &&
          within({word.shift, word.other_shift}, r));
}

bool key_fits(const State& state, const KeyClass& keys) {
  using enum KeyClass::Kind;
  if (keys.kind == uniform) return true;
  const int block = state.key_witness.block;
  const int v = state.key.v;
  int count = 0;
  for (int i = 0; i < v; ++i) {
    const int position = state.key.block(block)[i];
    const int index = state.index_of(position);
    if (keys.kind == type1 && i < keys.size && index != i) return false;
    if (keys.kind == gathering &&
        ((i == 0) != (index == 0) || (i < v - keys.outside) != (index < keys.size)))
      return false;
    count += bonds(state, keys.kind, block, i, position);
  }
  if (keys.kind == type2) return count == 2 * keys.size;
  return keys.kind != type3 || count == keys.size;
}

}  // namespace

bool lies_on(State state, const Level& level, int length) {
  validate_support(state.error, length);
  for (int block = 0; block < state.key.n0; ++block)
    validate_support(state.key.block(block), state.key.r);
  if (std::ssize(state.error) != level.t || !witnesses_exist(state, level)) return false;
  state.complete(level);
  for (int i = 0; i < level.t; ++i) {
    if (holds(state.word, state.error[i]) != (i < level.errors.overlap)) return false;
  }
  return key_fits(state, level.keys);
}

}  // namespace bfmax::classes
