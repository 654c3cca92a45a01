#include "estimators/ensemble/layout.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "estimators/ensemble/tuning.hpp"
#include "support/errors.hpp"

namespace bfmax::ensemble {
namespace {

constexpr int tries_for_each_check = 1000;

Role describe_role(const Board& board, annealing::Stratum stratum, bool is_error, int own_pass) {
  Role role;
  for (int pass = 0; pass < most_passes; ++pass) {
    const bool is_wrong = pass < board.passes && (pass <= own_pass) == is_error;
    bool is_flipped = pass == own_pass;
    bool is_left = pass < own_pass;
    if (pass == board.closing_pass) {
      is_flipped = is_wrong;
      is_left = !is_wrong && (!is_error || stratum.repeats > 0);
    }
    if (pass < board.passes && (is_left || is_flipped)) role.offset[pass] = is_left ? far : -far;
    role.is_unranked[pass] = is_error || pass == board.closing_pass ? 0 : -1;
    role.wrong_in |= static_cast<std::uint16_t>((is_wrong ? 1 : 0) << pass);
  }
  return role;
}

// A check that would overflow its room is rarer than 10^-12.
void make_checks(Board& board, int w) {
  const double mean = 1.0 * board.bits() * board.v / board.r;
  const int room = std::min(w, static_cast<int>(mean + 6 * std::sqrt(mean) + 7));
  board.check_size = (first_member + room + 15) / 16 * 16;
  board.checks.resize(std::size_t{1} * board.r * board.check_size);
  board.log_free.assign(board.check_size, -std::numeric_limits<float>::infinity());
  for (int taken = 0; taken < std::min(w, board.check_size - first_member); ++taken)
    board.log_free[taken] = static_cast<float>(std::log(w - taken));
}

void add_edge(Board& board, std::vector<int>& degrees, int w, int bit, int partner,
              RandomStream& random) {
  const int ends = bit == partner ? 1 : 2;
  for (long tries = long{tries_for_each_check} * board.r; tries > 0; --tries) {
    const int index = random.below(board.r);
    std::uint16_t* const check = board.check(index);
    const std::span members(check + first_member, check[count_place]);
    const auto is_own = [&](int member) { return member == bit || member == partner; };
    if (std::isinf(board.log_free[members.size() + ends - 1]) ||
        random.below(w) < std::ssize(members) || std::ranges::any_of(members, is_own))
      continue;
    const std::array both = {bit, partner};
    for (const int end : std::span(both).first(ends)) {
      check[first_member + check[count_place]++] = static_cast<std::uint16_t>(end);
      board.edges_by_bit[end * board.v + degrees[end]++] = static_cast<int>(board.edges.size());
    }
    board.edges.push_back(
        {index, static_cast<std::uint16_t>(bit), static_cast<std::uint16_t>(partner)});
    return;
  }
  bad_input("r = {} leaves no room for the edges of {} bits on the ensemble", board.r,
            board.bits());
}

// The suspects' edges get more turns, spread evenly.
void list_turns(Board& board) {
  for (int round = 0; round < tuning::turns_of_a_suspect; ++round) {
    for (int i = 0; i < std::ssize(board.edges); ++i) {
      if (board.edges[i].bit >= board.errors || i % tuning::turns_of_a_suspect == round)
        board.turns.push_back(i);
    }
  }
}

}  // namespace

Board lay_out(const CodeParameters& code, const Cell& cell, int suspects, RandomStream& random) {
  const int bits = code.t + suspects;
  Board board{.r = code.r, .v = code.v, .errors = code.t, .passes = cell.stratum.last_pass + 1};
  if (cell.stratum.is_closing()) board.closing_pass = cell.stratum.last_pass;
  board.width = board.passes <= most_passes / 2 ? most_passes / 2 : most_passes;
  for (int role = 0; pass_of(role) <= board.passes; ++role)
    board.all_roles.push_back(
        describe_role(board, cell.stratum, role == role_for(true, pass_of(role)), pass_of(role)));
  board.roles.assign(bits, static_cast<std::uint8_t>(role_for(false, board.passes)));
  board.marks.resize(bits);

  std::vector<int> word;
  for (int i = 0; i < cell.errors + cell.wrong_flips; ++i)
    word.push_back(i < cell.errors ? i : code.t + i - cell.errors);
  if (cell.holds_the_right_bit) word.push_back(bits - 1);

  // A word lies in one block or two, and ties go to the first. These are the blocks that favour a
  // failure.
  const int in_a_block = (1 << score_bits) / code.n0;
  board.tie_ranges.resize(bits);
  for (const int bit : word)
    board.tie_ranges[bit] = {bit < code.t ? 0 : (1 << score_bits) - in_a_block, in_a_block};
  for (const auto [first, count] : board.tie_ranges) {
    const int tie_break = first + random.below(count);
    for (int pass = 0; pass < board.width; ++pass)
      board.scores.push_back(tie_break + board.role_of(0).offset[pass]);
  }

  make_checks(board, code.w());
  board.edges_by_bit.resize(std::size_t{1} * bits * code.v);
  std::vector<int> degrees(bits);
  for (const int bit : word) {
    for (const int other : word) {
      if (other < bit && (cell.word == Way::near_codewords || (other < code.t && bit >= code.t)))
        add_edge(board, degrees, code.w(), bit, other, random);
    }
  }
  for (int degree = 0; degree < code.v; ++degree) {
    for (int bit = 0; bit < bits; ++bit) {
      if (degrees[bit] == degree) add_edge(board, degrees, code.w(), bit, bit, random);
    }
  }
  list_turns(board);
  return board;
}

}  // namespace bfmax::ensemble
