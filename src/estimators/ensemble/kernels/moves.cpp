#include "estimators/ensemble/kernels/moves.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "estimators/ensemble/kernels/moves.cpp"
#include <hwy/foreach_target.h>

#include <hwy/cache_control.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace bfmax::ensemble::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

using Tag = hn::CappedTag<std::int32_t, 8>;
using Vector = hn::Vec<Tag>;
constexpr Tag d;
constexpr std::size_t lanes = hn::MaxLanes(d);

HWY_INLINE Vector load(const ByPass& values, std::size_t pass) {
  return hn::Load(d, &values[pass]);
}

// What a check with these syndrome bits adds to its members' scores.
HWY_INLINE Vector share_of(unsigned syndrome, std::size_t pass) {
  alignas(64) static constexpr auto by_byte = [] {
    std::array<std::array<std::int32_t, 8>, 256> shares{};
    for (int i = 0; i < 8 * 256; ++i) shares[i / 8][i % 8] = (i / 8 >> i % 8 & 1) << score_bits;
    return shares;
  }();
  return hn::Load(d, &by_byte[syndrome >> (pass & 8) & 255][pass & 7]);
}

// How far a score has gone past the cut on its own side, toward the other. What exceeds the gap is
// a suspect's energy.
HWY_INLINE Vector reach(Vector score, Vector best_left, Vector worst_flipped) {
  return hn::Max(hn::Sub(score, best_left), hn::Sub(worst_flipped, score));
}

// What a move needs of a board. It is a copy, since a store of a vector could change any member.
struct View {
  HWY_INLINE View(Board& of, std::size_t own_width)
      : board(&of),
        width(own_width),
        scores(of.scores.data()),
        roles(of.roles.data()),
        all_roles(of.all_roles.data()),
        checks(of.checks.data()),
        check_size(of.check_size),
        log_free(of.log_free.data()),
        marks(of.marks.data()) {}

  [[nodiscard]] HWY_INLINE const Role& role_of(std::size_t bit) const {
    return all_roles[roles[bit]];
  }
  [[nodiscard]] HWY_INLINE std::uint16_t* check(std::size_t index) const {
    return checks + index * check_size;
  }
  [[nodiscard]] HWY_INLINE Vector score(std::size_t bit, std::size_t pass) const {
    return hn::Load(d, scores + bit * width + pass);
  }
  HWY_INLINE void add(std::size_t bit, Vector change, std::size_t pass) const {
    hn::Store(hn::Add(score(bit, pass), change), d, scores + bit * width + pass);
  }

  Board* board;
  std::size_t width;
  std::int32_t* scores;
  const std::uint8_t* roles;
  const Role* all_roles;
  std::uint16_t* checks;
  std::size_t check_size;
  const float* log_free;
  std::uint32_t* marks;
};

struct Extremes {
  Vector best;
  Vector worst;

  HWY_INLINE void rank(const View& view, std::size_t bit, std::size_t end, std::size_t pass) {
    HWY_UNROLL(8)
    for (; bit < end; ++bit) {
      best = hn::Max(best, view.score(bit, pass));
      worst = hn::Min(worst, view.score(bit, pass));
    }
  }
};

HWY_INLINE Cuts cuts_of(const View& view) {
  const Board& board = *view.board;
  const std::size_t bits = board.bits();
  Cuts cuts;
  alignas(64) ByPass energies{};
  for (std::size_t pass = 0; pass < view.width; pass += lanes) {
    Extremes of_errors{hn::Set(d, far / 2), hn::Set(d, -far / 2)};
    of_errors.rank(view, 0, board.errors, pass);
    Extremes of_all = of_errors;
    if (board.closing_pass >= 0) of_all.rank(view, board.errors, bits, pass);
    const auto is_closing =
        hn::Eq(hn::Iota(d, static_cast<int>(pass)), hn::Set(d, board.closing_pass));
    const Vector best = hn::IfThenElse(is_closing, of_all.best, of_errors.best);
    const Vector worst = hn::IfThenElse(is_closing, of_all.worst, of_errors.worst);
    const Vector between = hn::Add(hn::Sub(worst, best), hn::Set(d, 2 * far));
    const Vector gap = hn::IfThenElse(is_closing, hn::Set(d, 2 * far), between);
    hn::Store(best, d, &cuts.best_left[pass]);
    hn::Store(worst, d, &cuts.worst_flipped[pass]);
    hn::Store(gap, d, &cuts.gap[pass]);
    Vector energy = hn::IfThenElseZero(is_closing, hn::Max(hn::Zero(d), between));
    const Vector lowest = hn::Sub(worst, gap);
    const Vector highest = hn::Add(best, gap);
    for (std::size_t bit = board.errors; bit < bits; ++bit)
      energy = hn::Add(energy, hn::Max(hn::Zero(d), reach(view.score(bit, pass), highest, lowest)));
    hn::Store(energy, d, &energies[pass]);
  }
  for (std::size_t pass = 0; pass < view.width; ++pass) cuts.energy += energies[pass];
  return cuts;
}

HWY_NOINLINE Cuts survey_board(Board& board) {
  return board.width == 8 ? cuts_of(View(board, 8)) : cuts_of(View(board, 16));
}

void change_role(Board& board, int bit, int role) {
  const Role& old = board.role_of(bit);
  const Role& own = board.all_roles[role];
  const unsigned change = old.wrong_in ^ own.wrong_in;
  const View view(board, board.width);
  board.roles[bit] = static_cast<std::uint8_t>(role);
  for (std::size_t pass = 0; pass < view.width; pass += lanes)
    view.add(bit, hn::Sub(load(own.offset, pass), load(old.offset, pass)), pass);
  for (const int edge :
       std::span(board.edges_by_bit).subspan(std::size_t{1} * bit * board.v, board.v)) {
    std::uint16_t* const check = view.check(board.edges[edge].check);
    const unsigned syndrome = check[syndrome_place];
    check[syndrome_place] = static_cast<std::uint16_t>(syndrome ^ change);
    for (std::size_t pass = 0; pass < view.width; pass += lanes) {
      const Vector gained = hn::Sub(share_of(syndrome ^ change, pass), share_of(syndrome, pass));
      for (const std::size_t member : std::span(check + first_member, check[count_place]))
        view.add(member, gained, pass);
    }
  }
}

// Metropolis. Two bounds spare most moves the exponential.
HWY_INLINE bool is_taken(float cost, QuickRandom& random) {
  const float uniform = static_cast<float>(random.next_32()) * 0x1p-32F;
  return uniform <= 1 - cost || (uniform * (1 + cost) < 1.001F && uniform < std::exp(-cost));
}

// `touch(pass, visit)` calls visit(bit, change) for each score that the move changes. If the move
// is kept, the scores and the cuts are mended. `toll` is its cost beside the energy.
HWY_INLINE bool try_move(const View& view, float beta, float toll, QuickRandom& random,
                         const auto& touch) {
  Cuts& cuts = view.board->cuts;
  Vector rises = hn::Zero(d);  // if the cuts stayed
  bool is_at_a_cut = false;
  for (std::size_t pass = 0; pass < view.width; pass += lanes) {
    const Vector best = load(cuts.best_left, pass);
    const Vector worst = load(cuts.worst_flipped, pass);
    const Vector gap = load(cuts.gap, pass);
    Vector furthest = hn::Set(d, -1);  // of the ranked bits that change
    touch(pass, [&](std::size_t bit, Vector change) HWY_ATTR {
      const Vector score = view.score(bit, pass);
      const Vector before = reach(score, best, worst);
      const Vector after = reach(hn::Add(score, change), best, worst);
      rises = hn::Add(rises, hn::Sub(hn::Max(gap, after), hn::Max(gap, before)));
      const Vector is_ignored = hn::Or(hn::VecFromMask(d, hn::Eq(change, hn::Zero(d))),
                                       load(view.role_of(bit).is_unranked, pass));
      furthest = hn::Max(furthest, hn::Or(is_ignored, hn::Max(before, after)));
    });
    if (!hn::AllFalse(d, hn::Gt(furthest, gap))) return false;
    is_at_a_cut |= !hn::AllTrue(d, hn::Lt(furthest, hn::Zero(d)));
  }
  const auto add = [&](bool undoes) HWY_ATTR {
    for (std::size_t pass = 0; pass < view.width; pass += lanes)
      touch(pass, [&](std::size_t bit, Vector change)
                      HWY_ATTR { view.add(bit, undoes ? hn::Neg(change) : change, pass); });
  };
  if (HWY_LIKELY(!is_at_a_cut)) {
    const int rise = hn::GetLane(hn::SumOfLanes(d, rises));
    if (!is_taken(beta * static_cast<float>(rise) + toll, random)) return false;
    add(false);
    cuts.energy += rise;
    return true;
  }
  add(false);
  const Cuts tried = survey_board(*view.board);
  if (std::ranges::min(tried.gap) >= 0 &&
      is_taken(beta * static_cast<float>(tried.energy - cuts.energy) + toll, random)) {
    cuts = tried;
    return true;
  }
  add(true);
  return false;
}

// Puts the bit last among the check's members, and marks them all.
HWY_INLINE void put_last(const View& view, std::uint16_t* members, std::size_t count, unsigned bit,
                         std::uint32_t mark) {
  std::size_t place = 0;
  for (std::size_t i = 0; i < count; ++i) {
    view.marks[members[i]] = mark;
    place = members[i] == bit ? i : place;
  }
  std::swap(members[place], members[count - 1]);
}

struct Proposal {
  Edge* edge;
  int target;
  std::uint16_t* to;  // the check at the target
};

template <std::size_t moved>
HWY_INLINE void move_edge(const View& view, Proposal proposal, std::uint32_t mark, float beta,
                          QuickRandom& random) {
  Edge& edge = *proposal.edge;
  std::uint16_t* const from = view.check(edge.check);
  std::uint16_t* const to = proposal.to;
  const std::array<std::uint16_t, 2> bits = {edge.bit, edge.partner};
  const std::size_t staying = from[count_place] - moved;
  const std::size_t met = to[count_place];
  unsigned wrong_in = 0;
  float toll = 0;
  for (std::size_t i = 0; i < moved; ++i) {
    put_last(view, from + first_member, staying + moved - i, bits[i], mark);
    toll += view.log_free[staying + i] - view.log_free[met + i];
    wrong_in ^= view.role_of(bits[i]).wrong_in;
  }
  if (std::isinf(toll)) return;
  for (std::size_t i = 0; i < met; ++i) {
    if (view.marks[to[first_member + i]] == mark) return;
  }

  const unsigned left = from[syndrome_place];
  const unsigned entered = to[syndrome_place];
  const auto touch = [&](std::size_t pass, const auto& visit) HWY_ATTR {
    const Vector before = share_of(left, pass);
    const Vector after = share_of(entered ^ wrong_in, pass);
    const Vector behind = hn::Sub(share_of(left ^ wrong_in, pass), before);
    const Vector ahead = hn::Sub(after, share_of(entered, pass));
    for (std::size_t i = 0; i < moved; ++i) visit(bits[i], hn::Sub(after, before));
    for (std::size_t i = 0; i < staying; ++i) visit(from[first_member + i], behind);
    for (std::size_t i = 0; i < met; ++i) visit(to[first_member + i], ahead);
  };
  if (!try_move(view, beta, toll, random, touch)) return;
  std::copy_n(bits.begin(), moved, to + first_member + met);
  from[syndrome_place] = static_cast<std::uint16_t>(left ^ wrong_in);
  to[syndrome_place] = static_cast<std::uint16_t>(entered ^ wrong_in);
  from[count_place] = static_cast<std::uint16_t>(staying);
  to[count_place] = static_cast<std::uint16_t>(met + moved);
  edge.check = proposal.target;
}

// Each move fetches the next one's checks.
template <int width>
HWY_FLATTEN void move_edges_of(Board& board, int moves, float beta, QuickRandom& shared) {
  const View view(board, width);
  const std::span<const int> turns = board.turns;
  Edge* const edges = board.edges.data();
  QuickRandom random = shared;
  std::size_t turn = board.turn;
  const int r = board.r;
  const auto propose = [&] {
    Edge* const edge = &edges[turns[turn]];
    const int target = random.below(r);
    const Proposal proposal{edge, target, view.check(target)};
    hwy::Prefetch(view.check(edge->check));
    hwy::Prefetch(proposal.to);
    return proposal;
  };
  Proposal next = propose();
  for (std::uint32_t mark = board.mark + 1, last = board.mark += moves; mark != last + 1; ++mark) {
    if (++turn == turns.size()) turn = 0;
    const Proposal own = std::exchange(next, propose());
    if (HWY_LIKELY(own.edge->partner == own.edge->bit)) {
      move_edge<1>(view, own, mark, beta, random);
    } else {
      move_edge<2>(view, own, mark, beta, random);
    }
  }
  board.turn = turn;
  shared = random;
}

void move_some_edges(Board& board, int moves, float beta, QuickRandom& random) {
  (board.width == 8 ? move_edges_of<8> : move_edges_of<16>)(board, moves, beta, random);
}

void move_some_tie_breaks(Board& board, int moves, float beta, QuickRandom& random) {
  for (int i = 0; i < moves; ++i) {
    const int bit = random.below(board.bits());
    const auto [first, count] = board.tie_ranges[bit];
    const Vector change = hn::Set(d, first + random.below(count) - board.tie_break(bit));
    try_move(View(board, board.width), beta, 0, random,
             [&](std::size_t /*pass*/, const auto& visit) HWY_ATTR { visit(bit, change); });
  }
}

}  // namespace bfmax::ensemble::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace bfmax::ensemble {

HWY_EXPORT(survey_board);
HWY_EXPORT(change_role);
HWY_EXPORT(move_some_edges);
HWY_EXPORT(move_some_tie_breaks);

void survey(Board& board) {
  board.cuts = HWY_DYNAMIC_DISPATCH(survey_board)(board);
}

void set_role(Board& board, int bit, int role) {
  HWY_DYNAMIC_DISPATCH(change_role)(board, bit, role);
}

void move_edges(Board& board, int moves, float beta, QuickRandom& random) {
  HWY_DYNAMIC_DISPATCH(move_some_edges)(board, moves, beta, random);
}

void move_tie_breaks(Board& board, int moves, float beta, QuickRandom& random) {
  HWY_DYNAMIC_DISPATCH(move_some_tie_breaks)(board, moves, beta, random);
}

}  // namespace bfmax::ensemble
#endif
