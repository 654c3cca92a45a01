// The steps between levels. A step down has c times the chance of its step up.
//
// - t, t − 1. Step down: remove an error that is not planted. Step up: add a uniform bit. c: n/(t
//   − u).
// - overlap u, u − 1. Step down: move a planted error to a uniform bit. Step up: move another
//   error to a uniform bit of the word. c: (t − u + 1)·W/(u·n).
// - `type1`: F, F − 1. Step down: redraw the progression's last term. Step up: move a free
//   position there. c: (v − F + 1)/r.
// - `type2`: M, M − 1. Step down: redraw a position. Step up: move one next to another; keep it
//   with chance 1/(its neighbours). c: 2(v − 1)/r.
// - `type3`: M, M − 1. Step down: redraw a position of the second block. Step up: move one onto a
//   position of the first. c: v/r.
// - `gathering`: M, M′. Step down: move each of the k inner positions to the rim with chance (M′ −
//   M)/(M′ − 1). Step up: redraw those on the rim within M. c: ((M − 1)/(M′ − 1))^k.
//
// Here u errors are planted on a word of weight W, and M′ ≈ M·(1 + 0.7/v). A draw that misses the
// other level counts as a state that decodes. BF-Max keeps its spare iterations at every t;
// thresholds and coefficients stay as they are.
#include "estimators/splitting/steps.hpp"

#include <cmath>

namespace bfmax::splitting {
namespace {

// An entry of the weak block may be drawn back to where it is.
bool relocate(std::span<int> block, int index, int position) {
  block[index] = -1;
  if (holds(block, position)) return false;
  block[index] = position;
  return true;
}

bool change_bonds(State& state, KeyClass::Kind kind, int block, int index, int position,
                  int change) {
  const std::span<int> support = state.key.block(block);
  return bonds(state, kind, block, index, position) -
                 bonds(state, kind, block, index, support[index]) ==
             change &&
         relocate(support, index, position);
}

// Redraws, between two indices, each entry of the window that `chosen` picks.
template <typename Chosen>
bool redraw_window(State& state, const KeyClass& keys, int low, int high, RandomStream& random,
                   const Chosen& chosen) {
  const std::span<int> block = state.key.block(state.key_witness.block);
  for (int& position : block.subspan(1, state.key.v - 1 - keys.outside)) {
    if (!chosen(position)) continue;
    // The entries that move all leave the range that they move to, so their order does not matter.
    const int drawn = state.key_witness.position(low + random.below(high - low), state.key.r);
    if (holds(block, drawn)) return false;
    position = drawn;
  }
  return true;
}

bool key_down(State& state, const KeyClass& upper, const KeyClass& lower, RandomStream& random) {
  using enum KeyClass::Kind;
  const KeyWitness& witness = state.key_witness;
  Key& key = state.key;
  if (upper.kind == type1)
    return relocate(key.block(witness.block), lower.size, random.below(key.r));
  if (upper.kind == gathering) {
    return std::ranges::all_of(
               key.block(witness.block).last(upper.outside),
               [&](int position) { return state.index_of(position) >= lower.size; }) &&
           redraw_window(state, upper, upper.size, lower.size, random, [&](int /*position*/) {
             return random.below(lower.size - 1) >= upper.size - 1;
           });
  }
  const int index = random.below(key.v);
  return change_bonds(state, upper.kind, upper.kind == type2 ? witness.block : witness.other_block,
                      index, random.below(key.r), -1);
}

bool key_up(State& state, const KeyClass& upper, const KeyClass& lower, RandomStream& random) {
  using enum KeyClass::Kind;
  const KeyWitness& witness = state.key_witness;
  Key& key = state.key;
  const std::span<int> block = key.block(witness.block);
  if (upper.kind == type1) {
    std::swap(block[lower.size], block[lower.size + random.below(key.v - lower.size)]);
    return relocate(block, lower.size, witness.position(lower.size, key.r));
  }
  if (upper.kind == gathering) {
    return redraw_window(state, upper, 1, upper.size, random,
                         [&](int position) { return state.index_of(position) >= upper.size; });
  }
  const int index = random.below(key.v);
  if (upper.kind == type3) {
    const int position = key.wrap(block[random.below(key.v)] + key.r - witness.start);
    return change_bonds(state, type3, witness.other_block, index, position, 1);
  }
  const int neighbour = block[(index + 1 + random.below(key.v - 1)) % key.v];
  const int position =
      key.wrap(neighbour + (random.below(2) == 0 ? witness.step : key.r - witness.step));
  // A position between two neighbours is drawn twice as often.
  return random.below(bonds(state, type2, witness.block, index, position)) == 0 &&
         change_bonds(state, type2, witness.block, index, position, 1);
}

double log2_key_constant(const KeyClass& upper, const KeyClass& lower, const CodeParameters& code) {
  const double r = code.r;
  switch (upper.kind) {
    case KeyClass::Kind::type1: return std::log2((code.v - lower.size) / r);
    case KeyClass::Kind::type2: return std::log2(2 * (code.v - 1) / r);
    case KeyClass::Kind::type3: return std::log2(code.v / r);
    default: return (code.v - 1 - upper.outside) * std::log2((upper.size - 1.0) / (lower.size - 1));
  }
}

}  // namespace

bool Step::down(State& state, RandomStream& random) const {
  std::vector<int>& error = state.error;
  const int planted = upper.errors.overlap;
  if (upper.t != lower.t) {
    error[planted + random.below(upper.t - planted)] = error.back();
    error.pop_back();
    return true;
  }
  if (upper.errors == lower.errors)
    return key_down(state, upper.keys, lower.keys, random) && follow_key(state, upper.errors);
  std::swap(error[planted - 1], error[random.below(planted)]);
  return place_error(state, planted - 1, random.below(length));
}

bool Step::up(State& state, RandomStream& random) const {
  std::vector<int>& error = state.error;
  const int planted = lower.errors.overlap;
  if (upper.t != lower.t) {
    error.push_back(-1);
    return place_error(state, lower.t, random.below(length));
  }
  if (upper.errors == lower.errors)
    return key_up(state, upper.keys, lower.keys, random) && follow_key(state, upper.errors);
  std::swap(error[planted], error[planted + random.below(lower.t - planted)]);
  const int bit = state.word[random.below(static_cast<int>(state.word.size()))];
  if (holds(error, bit)) return false;
  error[planted] = bit;
  return true;
}

// The upper level's size over the lower one's, over c.
double Step::log2_factor(const CodeParameters& code) const {
  const double n = length;
  const int word = word_weight(upper.errors, code);
  const int planted = lower.errors.overlap;
  const int free_bits = length - word - (lower.t - planted);
  if (upper.t != lower.t) return std::log2(free_bits / n);
  if (upper.errors != lower.errors) return std::log2(n / (free_bits + 1) * (word - planted) / word);
  return log2_density(upper.keys, code) - log2_density(lower.keys, code) -
         log2_key_constant(upper.keys, lower.keys, code);
}

}  // namespace bfmax::splitting
