#include "estimators/ensemble/kernels/moves.hpp"

#include <algorithm>
#include <cmath>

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
constexpr int lanes = static_cast<int>(hn::MaxLanes(d));

HWY_INLINE Vector load(const ByPass& values, int pass) {
  return hn::Load(d, &values[pass]);
}

// What each of these passes' counters gains as a check's syndrome changes.
HWY_INLINE Vector gain(int before, int after, int pass) {
  alignas(64) static constexpr ByPass bits = {1,   2,   4,    8,    16,   32,   64,    128,
                                              256, 512, 1024, 2048, 4096, 8192, 16384, 32768};
  const auto is_set = [&](int syndrome) HWY_ATTR {
    return hn::VecFromMask(d, hn::TestBit(hn::Set(d, syndrome), load(bits, pass)));
  };
  return hn::ShiftLeft<score_bits>(hn::Sub(is_set(before), is_set(after)));
}

HWY_INLINE Vector cost(const Cuts& cuts, const Role& role, Vector score, int pass) {
  const Vector lack =
      hn::Sub(hn::Sub(load(cuts.lower_limit, pass), load(role.if_flipped, pass)), score);
  const Vector excess =
      hn::Sub(score, hn::Sub(load(cuts.upper_limit, pass), load(role.if_left, pass)));
  return hn::Max(hn::Zero(d), hn::Max(lack, excess));
}

// What a move needs of a board. It is a copy, since a store of a vector could change any member.
struct View {
  HWY_INLINE View(Board& of, int own_width)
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
  [[nodiscard]] HWY_INLINE Vector score(std::size_t bit, int pass) const {
    return hn::Load(d, scores + bit * width + pass);
  }
  HWY_INLINE void add(std::size_t bit, Vector change, int pass) const {
    hn::Store(hn::Add(score(bit, pass), change), d, scores + bit * width + pass);
  }

  Board* board;
  int width;
  std::int32_t* scores;
  const std::uint8_t* roles;
  const Role* all_roles;
  std::uint16_t* checks;
  std::size_t check_size;
  const float* log_free;
  std::uint32_t* marks;
};

HWY_NOINLINE void survey_board(Board& board) {
  Cuts& cuts = board.cuts;
  const View view(board, board.width);
  alignas(64) ByPass energies{};
  for (int pass = 0; pass < board.width; pass += lanes) {
    Vector best = hn::Set(d, -far / 2);
    Vector worst = hn::Set(d, far / 2);
    const auto rank = [&](int first, int end) HWY_ATTR {
      for (int bit = first; bit < end; ++bit) {
        const Vector score = view.score(bit, pass);
        best = hn::Max(best, hn::Add(score, load(view.role_of(bit).if_left, pass)));
        worst = hn::Min(worst, hn::Add(score, load(view.role_of(bit).if_flipped, pass)));
      }
    };
    const auto is_closing = hn::Eq(hn::Iota(d, pass), hn::Set(d, board.closing_pass));
    rank(0, board.errors);
    const Vector best_error = best;
    const Vector worst_error = worst;
    rank(board.errors, board.closing_pass >= 0 ? board.bits() : 0);
    best = hn::IfThenElse(is_closing, best, best_error);
    worst = hn::IfThenElse(is_closing, worst, worst_error);
    hn::Store(best, d, &cuts.best_left[pass]);
    hn::Store(worst, d, &cuts.worst_flipped[pass]);
    hn::Store(hn::IfThenElse(is_closing, hn::Set(d, -far / 2), best), d, &cuts.lower_limit[pass]);
    hn::Store(hn::IfThenElse(is_closing, hn::Set(d, far / 2), worst), d, &cuts.upper_limit[pass]);
    Vector energy = hn::IfThenElseZero(is_closing, hn::Max(hn::Zero(d), hn::Sub(worst, best)));
    for (int bit = board.errors; bit < board.bits(); ++bit)
      energy = hn::Add(energy, cost(cuts, view.role_of(bit), view.score(bit, pass), pass));
    hn::Store(energy, d, &energies[pass]);
  }
  cuts.energy = 0;
  for (int pass = 0; pass < board.passes; ++pass) cuts.energy += energies[pass];
}

void change_role(Board& board, int bit, int role) {
  const int change = board.role_of(bit).wrong_in ^ board.all_roles[role].wrong_in;
  const View view(board, board.width);
  board.roles[bit] = static_cast<std::uint8_t>(role);
  for (const int edge :
       std::span(board.edges_by_bit).subspan(std::size_t{1} * bit * board.v, board.v)) {
    std::uint16_t* const check = board.check(board.edges[edge].check);
    const int syndrome = check[syndrome_place];
    check[syndrome_place] = static_cast<std::uint16_t>(syndrome ^ change);
    for (int pass = 0; pass < board.width; pass += lanes) {
      const Vector gained = gain(syndrome, syndrome ^ change, pass);
      for (int i = 0; i < check[count_place]; ++i) view.add(check[first_member + i], gained, pass);
    }
  }
}

// What some changes of scores would do, if the cuts stayed.
struct Effect {
  Vector rise;
  Vector crossing;
  Vector at_a_cut;

  HWY_INLINE void note(const View& view, int bit, Vector change, int pass) {
    const Cuts& cuts = view.board->cuts;
    const Role& role = view.role_of(bit);
    const Vector before = view.score(bit, pass);
    const Vector after = hn::Add(before, change);
    const Vector new_cost = cost(cuts, role, after, pass);
    rise = hn::Add(rise, hn::Sub(new_cost, cost(cuts, role, before, pass)));
    crossing = hn::Or(crossing, hn::And(new_cost, load(role.is_ranked, pass)));
    const auto is_clear =
        hn::And(hn::Lt(hn::Add(hn::Max(before, after), load(role.if_left, pass)),
                       load(cuts.best_left, pass)),
                hn::Gt(hn::Add(hn::Min(before, after), load(role.if_flipped, pass)),
                       load(cuts.worst_flipped, pass)));
    at_a_cut =
        hn::Or(at_a_cut, hn::IfThenZeroElse(is_clear, hn::And(change, load(role.is_ranked, pass))));
  }
};

HWY_INLINE bool is_any(Vector values) {
  return !hn::AllTrue(d, hn::Eq(values, hn::Zero(d)));
}

// Metropolis. The first test spares most moves the exponential.
HWY_INLINE bool is_taken(float cost, QuickRandom& random) {
  const float uniform = static_cast<float>(random.next_32()) * 0x1p-32F;
  return uniform <= 1 - cost || uniform < std::exp(-cost);
}

// `touch(visit)` calls visit(bit, change, pass) for each score that the move changes. If the move
// is kept, the scores and the cuts are mended. `toll` is its cost beside the energy.
HWY_INLINE bool try_move(const View& view, float beta, float toll, QuickRandom& random,
                         const auto& touch) {
  Board& board = *view.board;
  Effect effect{hn::Zero(d), hn::Zero(d), hn::Zero(d)};
  touch([&](int bit, Vector change, int pass) HWY_ATTR { effect.note(view, bit, change, pass); });
  const auto make = [&](int bit, Vector change, int pass) HWY_ATTR { view.add(bit, change, pass); };
  if (is_any(effect.crossing)) return false;
  if (!is_any(effect.at_a_cut)) {
    const int rise = hn::GetLane(hn::SumOfLanes(d, effect.rise));
    if (!is_taken(beta * static_cast<float>(rise) + toll, random)) return false;
    touch(make);
    board.cuts.energy += rise;
    return true;
  }
  const Cuts old = board.cuts;
  touch(make);
  survey_board(board);
  bool is_in_order = true;
  for (int pass = 0; pass < board.passes; ++pass)
    is_in_order &= board.cuts.lower_limit[pass] <= board.cuts.upper_limit[pass];
  if (is_in_order &&
      is_taken(beta * static_cast<float>(board.cuts.energy - old.energy) + toll, random))
    return true;
  touch([&](int bit, Vector change, int pass) HWY_ATTR { view.add(bit, hn::Neg(change), pass); });
  board.cuts = old;
  return false;
}

// Puts the bit last among the check's members, and marks them all.
HWY_INLINE void put_last(const View& view, std::uint16_t* members, int count, int bit,
                         std::uint32_t mark) {
  int place = 0;
  for (int i = 0; i < count; ++i) {
    view.marks[members[i]] = mark;
    place = members[i] == bit ? i : place;
  }
  std::swap(members[place], members[count - 1]);
}

template <int moved>
HWY_INLINE void move_edge(const View& view, Edge& edge, int target, std::uint32_t mark, float beta,
                          QuickRandom& random) {
  std::uint16_t* const from = view.check(edge.check);
  std::uint16_t* const to = view.check(target);
  const std::array<std::uint16_t, 2> bits = {edge.bit, edge.partner};
  const int staying = from[count_place] - moved;
  const int met = to[count_place];
  int wrong_in = 0;
  float toll = 0;
  for (int i = 0; i < moved; ++i) {
    put_last(view, from + first_member, staying + moved - i, bits[i], mark);
    toll += view.log_free[staying + i] - view.log_free[met + i];
    wrong_in ^= view.role_of(bits[i]).wrong_in;
  }
  bool is_barred = std::isinf(toll);
  for (int i = 0; i < met; ++i) is_barred |= view.marks[to[first_member + i]] == mark;
  if (is_barred) return;

  const int left = from[syndrome_place];
  const int entered = to[syndrome_place];
  const auto touch = [&](const auto& visit) HWY_ATTR {
    for (int pass = 0; pass < view.width; pass += lanes) {
      const Vector own = gain(left, entered ^ wrong_in, pass);
      const Vector behind = gain(left, left ^ wrong_in, pass);
      const Vector ahead = gain(entered, entered ^ wrong_in, pass);
      for (int i = 0; i < moved; ++i) visit(bits[i], own, pass);
      for (int i = 0; i < staying; ++i) visit(from[first_member + i], behind, pass);
      for (int i = 0; i < met; ++i) visit(to[first_member + i], ahead, pass);
    }
  };
  if (!try_move(view, beta, toll, random, touch)) return;
  std::copy_n(bits.begin(), moved, to + first_member + met);
  from[syndrome_place] = static_cast<std::uint16_t>(left ^ wrong_in);
  to[syndrome_place] = static_cast<std::uint16_t>(entered ^ wrong_in);
  from[count_place] = static_cast<std::uint16_t>(staying);
  to[count_place] = static_cast<std::uint16_t>(met + moved);
  edge.check = target;
}

// Each move fetches the next one's checks.
template <int width>
HWY_FLATTEN void move_edges_of(Board& board, int moves, float beta, QuickRandom& shared) {
  const View view(board, width);
  const std::span<const int> turns = board.turns;
  Edge* const edges = board.edges.data();
  QuickRandom random = shared;
  std::size_t turn = board.turn;
  int target = random.below(board.r);
  for (std::uint32_t mark = board.mark + 1, last = board.mark += moves; mark != last + 1; ++mark) {
    const int next = random.below(board.r);
    Edge& edge = edges[turns[turn]];
    if (++turn == turns.size()) turn = 0;
    hwy::Prefetch(view.check(next));
    hwy::Prefetch(view.check(edges[turns[turn]].check));
    if (edge.partner == edge.bit) {
      move_edge<1>(view, edge, target, mark, beta, random);
    } else {
      move_edge<2>(view, edge, target, mark, beta, random);
    }
    target = next;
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
    try_move(View(board, board.width), beta, 0, random, [&](const auto& visit) HWY_ATTR {
      for (int pass = 0; pass < board.width; pass += lanes) visit(bit, change, pass);
    });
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
  HWY_DYNAMIC_DISPATCH(survey_board)(board);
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
