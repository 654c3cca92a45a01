#include "classes/light_codewords.hpp"

#include <algorithm>
#include <array>

#include "code/random.hpp"
#include "support/monitor.hpp"

namespace bfmax::classes {
namespace {

constexpr double updates_of_a_search = 3e8;
constexpr int most_starts = 2000;

// Each check of a codeword's bit is shared with another of its bits, so in a light one the columns
// overlap much. This adds the bit that meets the most unsatisfied checks, until none is left. A
// block with a factor also overlaps its own shifts, which misleads that. So with a partner, the
// two blocks take turns, and each sees only the checks of the other.
std::optional<int> grow_from(const Key& key, int first, std::optional<int> partner,
                             RandomStream& random) {
  std::array is_odd = {std::vector<bool>(key.r), std::vector<bool>(key.r)};  // in each turn's bits
  std::vector<int> counters(key.columns());
  int syndrome_weight = 0;
  for (int weight = 1, bit = first * key.r; weight < 2 * key.v; ++weight) {
    checkpoint();
    const int turn = partner ? weight % 2 : 0;
    const int low = partner ? key.r * (turn == 1 ? *partner : first) : 0;  // of the next bit
    const int end = partner ? low + key.r : key.columns();
    counters[bit] -= 2 * key.v;  // so that it is not taken again
    for_each_check(key, bit, [&](int check) {
      is_odd[turn][check].flip();
      syndrome_weight += is_odd[0][check] != is_odd[1][check] ? 1 : -1;
      for_each_bit(key, check, [&](int other) {
        if (other >= low && other < end) counters[other] += is_odd[turn][check] ? 1 : -1;
      });
    });
    if (syndrome_weight == 0) return weight;
    const int highest = *std::max_element(counters.begin() + low, counters.begin() + end);
    for (int other = low, tied = 0; other < end; ++other) {
      if (counters[other] == highest && random.below(++tied) == 0) bit = other;
    }
  }
  return std::nullopt;
}

}  // namespace

// Every codeword has a shift that holds the first bit of a block.
std::optional<int> lighter_codeword(const Key& key) {
  RandomStream random(0, {key.n0, key.r, key.v}, StreamUse::screen, 0);
  const double updates = 2.0 * key.v * key.n0 * (key.r + key.v * key.v);
  const double starts = std::clamp<double>(updates_of_a_search / updates, key.n0, most_starts);
  for (int start = 0; start < starts; ++start) {
    const int first = start % key.n0;
    const int partner = (first + 1 + random.below(key.n0 - 1)) % key.n0;
    if (const auto weight = grow_from(key, first, partner, random)) return weight;
    if (const auto weight = grow_from(key, first, std::nullopt, random)) return weight;
  }
  return std::nullopt;
}

}  // namespace bfmax::classes
