// - edge: from a check with a tracked bits, its own included, to a uniform one with b, weighted by
//   (w − b)/(w − a + 1).
// - tie-break: one is drawn afresh.
// - pass: a suspect goes to another, or an error of a planted word takes a fresh tie-break.
//
// The first two are refused if an error would change its pass. Errors are alike, so that loses
// nothing, and a move then changes a few counters in all passes at once. The third decodes anew. A
// run takes β to 200, and one that never reaches the energy 0 is read at three times the tilt.
#include "estimators/ensemble/walker.hpp"

#include <limits>

#include "estimators/annealing/draws.hpp"
#include "estimators/annealing/links.hpp"
#include "estimators/annealing/pass_move.hpp"
#include "estimators/ensemble/kernels/moves.hpp"
#include "estimators/ensemble/tuning.hpp"

namespace bfmax::ensemble {
namespace {

constexpr int finer_bits = annealing::tie_break_bits - score_bits;

annealing::Links links_of(const Board& board) {
  annealing::Links links(board.r, board.bits(), board.v);
  std::vector<int> checks(board.v);
  for (int bit = 0; bit < board.bits(); ++bit) {
    for (int i = 0; i < board.v; ++i)
      checks[i] = board.edges[board.edges_by_bit[bit * board.v + i]].check;
    links.add(bit, checks);
  }
  return links;
}

}  // namespace

Walker::Walker(const CodeParameters& code, const annealing::Namings& namings, const Cell& cell,
               RandomStream& random)
    : code_(code),
      namings_(&namings),
      cell_(cell),
      random_(&random),
      quick_random_(random),
      board_(lay_out(code, cell, namings.suspects(cell.stratum), random)) {
  for (int error = 0; error < code.t; ++error) flip_in(error, board_.groups());
  decode(namings.draw_passes(cell.stratum, random));
  move(Move::edge, tuning::first_turns * static_cast<int>(board_.turns.size()), 0);
}

void Walker::flip_in(int bit, int pass) {
  const int role = role_for(bit < code_.t, pass);
  if (role != board_.roles[bit]) set_role(board_, bit, role);
}

// The worst that the pass flips, or the best that it leaves. There must be one.
int Walker::error_at(int pass, bool is_flipped) const {
  const std::int32_t score = (is_flipped ? board_.cuts.worst_flipped : board_.cuts.best_left)[pass];
  int bit = 0;
  while (board_.score(bit, pass) != score) ++bit;
  return bit;
}

// Gives the suspects these passes, and each group the best errors that it has room for.
void Walker::decode(std::span<const int> passes) {
  for (int i = 0; i < std::ssize(passes); ++i) flip_in(code_.t + i, passes[i]);
  for (int pass = 0; pass < board_.groups(); ++pass) {
    long room = namings_->sizes()[pass] - std::ranges::count(passes, pass) -
                std::ranges::count(board_.roles, role_for(true, pass));
    for (survey(board_); room != 0 || board_.cuts.gap[pass] < 0; survey(board_)) {
      const bool has_room = room > 0;
      flip_in(error_at(pass, !has_room), has_room ? pass : pass + 1);
      room += has_room ? -1 : 1;
    }
  }
}

// One such move changes the roles of many errors, so the graph goes to annealing's meter, which
// decodes far more quickly than a board.
void Walker::move_passes(int moves, double beta) {
  using namespace annealing;
  const Links links = links_of(board_);
  const std::vector<int>& sizes = namings_->sizes();
  EnergyMeter meter(code_,
                    {sizes, std::vector(sizes.size(), 0.0), true, cell_.stratum.is_closing()},
                    links.rows().layout);
  TieBreaks tie_breaks;
  std::vector<NamedFlip> flips;
  for (int bit = 0; bit < board_.bits(); ++bit) {
    tie_breaks.values.push_back(board_.tie_break(bit) << finer_bits);
    tie_breaks.places.push_back(bit);
    if (bit >= code_.t) flips.push_back({bit, pass_of_bit(bit)});
  }
  long energy = meter.measure(links.rows(), {std::span(tie_breaks.places).first(code_.t)},
                              tie_breaks, flips, std::numeric_limits<long>::max());
  meter.keep();
  const auto accepts = [&] {
    const long limit = energy + static_cast<long>(std::min(1e17, annealing::exponential(*random_) /
                                                                     beta / counters_in_a_unit));
    const long tried = meter.measure(links.rows(), {}, tie_breaks, flips, limit);
    if (tried > limit) return false;
    energy = tried;
    meter.keep();
    return true;
  };

  for (int i = 0; i < moves; ++i) {
    if (const int bit = random_->below(cell_.errors + static_cast<int>(flips.size()));
        bit < cell_.errors) {
      const auto [first, count] = board_.tie_ranges[bit];
      const int old =
          std::exchange(tie_breaks.values[bit], (first + random_->below(count)) << finer_bits);
      if (!accepts()) tie_breaks.values[bit] = old;
    } else {
      move_a_pass(flips, *namings_, cell_.stratum,
                  random_->below(tuning::pass_moves_for_a_leap) == 0 ? board_.groups() : 1,
                  *random_, accepts);
    }
  }

  for (int bit = 0; bit < cell_.errors; ++bit) {
    const int step = (tie_breaks.values[bit] >> finer_bits) - board_.tie_break(bit);
    for (std::int32_t& score :
         std::span(board_.scores).subspan(std::size_t{1} * bit * board_.width, board_.width))
      score += step;
  }
  std::vector<int> passes;
  for (const NamedFlip& flip : flips) passes.push_back(flip.pass);
  decode(passes);
}

void Walker::move(Move kind, int moves, double beta) {
  const auto for_a_unit = static_cast<float>(beta / (1 << score_bits));
  if (kind == Move::edge) move_edges(board_, moves, for_a_unit, quick_random_);
  if (kind == Move::tie_break) move_tie_breaks(board_, moves, for_a_unit, quick_random_);
  if (kind == Move::pass) move_passes(moves, beta);
}

}  // namespace bfmax::ensemble
