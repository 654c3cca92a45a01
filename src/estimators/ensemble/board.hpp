// The tracked bits on a regular graph, with their scores in all passes at once.
//
// Each bit has a role, which says in which pass it is flipped. So a check has a syndrome bit for
// each pass, and a bit has a score for each: its counter, above its tie-break. While the errors
// keep their order at each pass's cut, the roles stay, and an edge that moves changes the scores of
// a few bits alone. The energy is that of annealing/energy.hpp, with no discount.
#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "code/bit_vector.hpp"
#include "code/random.hpp"

namespace bfmax::ensemble {

inline constexpr int most_passes = 16;
inline constexpr int score_bits = 16;         // of a tie-break
inline constexpr std::int32_t far = 1 << 28;  // beyond any score

using ByPass = std::array<std::int32_t, most_passes>;

/// A score is raised by `far` in the passes that should leave its bit, and lowered by as much in
/// the one that should flip it. So the highest is that of the best bit that is left, and the lowest
/// that of the worst that is flipped. In the closing pass, the wrong bits count as flipped and the
/// right ones that compete as left.
struct alignas(64) Role {
  ByPass offset{};
  ByPass is_unranked{};        // all ones, or 0 where the bit may set the cuts
  std::uint16_t wrong_in = 0;  // a bit for each pass
};

/// They are set by the errors, and in the closing pass by all bits.
struct alignas(64) Cuts {
  ByPass best_left{};
  ByPass worst_flipped{};
  ByPass gap{};  // between the two without their offsets; in the closing pass, wider than any
  long energy = 0;
};

/// An edge. In a planted word two bits share a check, and their two edges move as one.
struct Edge {
  int check = 0;
  std::uint16_t bit = 0;
  std::uint16_t partner = 0;  // or the bit again
};

/// SplitMix64. A move takes so little time that the draws of a RandomStream would be a third of it.
class QuickRandom {
 public:
  explicit QuickRandom(RandomStream& random) : state_(random.next_64()) {}

  std::uint64_t next_64() { return scramble(state_ += 0x9E3779B97F4A7C15); }
  std::uint32_t next_32() { return static_cast<std::uint32_t>(next_64()); }

  /// Uniform to within bound / 2^32.
  int below(int bound) { return static_cast<int>(std::uint64_t{next_32()} * bound >> 32); }

 private:
  std::uint64_t state_;
};

struct TieRange {
  int first = 0;
  int count = 1 << score_bits;
};

struct Board {
  int r = 0;
  int v = 0;
  int errors = 0;  // the first bits; the suspects follow
  int passes = 0;
  int closing_pass = -1;  // if it is among them
  int width = 0;          // of a bit's scores: 8 or 16

  std::vector<Role> all_roles;
  std::vector<std::uint8_t> roles;     // by bit
  std::vector<TieRange> tie_ranges;    // by bit
  AlignedVector<std::int32_t> scores;  // by bit and pass, with the offset of its role
  std::vector<Edge> edges;
  std::vector<int> edges_by_bit;  // v for each

  // A check is its syndrome bits, the number of its tracked bits, and room for those.
  int check_size = 0;
  AlignedVector<std::uint16_t> checks;
  std::vector<float>
      log_free;  // of the sockets beside so many tracked bits; minus infinity if full

  std::vector<int> turns;  // the edges, in the order in which they move
  std::size_t turn = 0;
  std::vector<std::uint32_t> marks;  // by bit: the last move that touched it
  std::uint32_t mark = 0;
  Cuts cuts;

  [[nodiscard]] int groups() const { return closing_pass >= 0 ? closing_pass : passes; }
  [[nodiscard]] int bits() const { return static_cast<int>(roles.size()); }
  [[nodiscard]] std::int32_t score(int bit, int pass) const { return scores[bit * width + pass]; }
  [[nodiscard]] int tie_break(int bit) const { return score(bit, 0) & ((1 << score_bits) - 1); }
  [[nodiscard]] const Role& role_of(int bit) const { return all_roles[roles[bit]]; }
  [[nodiscard]] std::uint16_t* check(int index) {
    return &checks[std::size_t{1} * index * check_size];
  }
};

inline constexpr int syndrome_place = 0;
inline constexpr int count_place = 1;
inline constexpr int first_member = 2;

}  // namespace bfmax::ensemble
