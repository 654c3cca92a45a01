#include "estimators/splitting/moves.hpp"

#include <cmath>
#include <set>
#include <unordered_map>

#include "estimators/splitting/oracle.hpp"
#include "helpers/helpers.hpp"
#include "helpers/tiny_states.hpp"
#include "run/setup.hpp"

namespace bfmax::test {
namespace {

using classes::State;
using splitting::Level;
using splitting::Move;

std::uint64_t number_of(const State& state) {
  std::uint64_t number = 0;
  for (const int bit : state.error) number |= std::uint64_t{1} << bit;
  for (int block = 0; block < 2; ++block) {
    for (const int h : state.key.block(block)) number |= std::uint64_t{1} << (32 + 16 * block + h);
  }
  return number;
}

// From every state of a level, a move must bring into each state as much as it takes out.
void check_balance(const CodeParameters& code, const Level& level, Move move, int window = 0) {
  const std::vector<State> states = all_states(code, level);
  std::unordered_map<std::uint64_t, std::array<double, 2>> flows;
  for (const State& state : states) flows[number_of(state)] = {};
  splitting::Mover mover(make_experiment(code, {}), window > 0 ? window : code.r);
  REQUIRE(mover.has(move, level));
  RandomStream random(1, code, StreamUse::splitting, 0);
  const std::size_t draws = std::max<std::size_t>(8, 100'000 / states.size());
  std::size_t moved = 0;
  State next;
  for (const State& state : states) {
    for (std::size_t i = 0; i < draws; ++i) {
      next = state;
      if (!mover.propose(move, level, next, random) || number_of(next) == number_of(state))
        continue;
      if (++moved % 64 == 0) REQUIRE(lies_on(next, level, code.n()));
      ++flows.at(number_of(state))[0];
      ++flows.at(number_of(next))[1];
    }
  }
  CHECK(moved > draws * states.size() / 100);
  double statistic = 0;
  double terms = 0;
  for (const auto& [number, flow] : flows) {
    if (flow[0] + flow[1] == 0) continue;
    statistic += std::pow(flow[0] - flow[1], 2) / (flow[0] + flow[1]);
    ++terms;
  }
  CHECK(statistic < terms + 4 * std::sqrt(2 * terms));  // four standard deviations of chi squared
}

TEST_CASE("each move leaves all states of a level equally likely") {
  using enum KeyClass::Kind;
  using Errors = ErrorClass::Kind;
  const std::vector<std::pair<CodeParameters, Level>> cases = {
      {{2, 5, 2, 3}, {3}},
      {{2, 7, 3, 1}, {1, {type1, 2}}},
      {{2, 7, 3, 1}, {1, {type2, 1}}},
      {{2, 7, 3, 1}, {1, {type3, 2}}},
      {{2, 7, 3, 1}, {1, {gathering, 5, 0}}},
      {{2, 7, 3, 1}, {1, {gathering, 4, 1}}},
      {{2, 5, 3, 2}, {2, {}, {Errors::near_codeword, 1}}},
      {{2, 5, 2, 3}, {3, {}, {Errors::two_near_codewords, 2}}},
      {{2, 5, 3, 2}, {2, {type2, 2}, {Errors::codeword, 1}}}};
  std::set<Move> tested;
  for (const auto& [code, level] : cases) {
    const std::string name = describe(level.keys) + " " + describe(level.errors);
    CAPTURE(name);
    for (const Move move : {Move::error, Move::matched_error, Move::key, Move::matched_key,
                            Move::planted_error, Move::planted_key}) {
      CAPTURE(static_cast<int>(move));
      if (!splitting::Mover(make_experiment(code, {}), code.r).has(move, level)) continue;
      check_balance(code, level, move);
      tested.insert(move);
    }
  }
  CHECK(tested.size() == 6);
}

TEST_CASE("so do matched moves in a window shorter than the block") {
  check_balance({2, 7, 2, 2}, {2}, Move::matched_error, 3);
  check_balance({2, 7, 2, 2}, {2}, Move::matched_key, 4);
}

TEST_CASE("the matcher offers the same places from each of them") {
  constexpr CodeParameters code{2, 499, 15, 20};
  splitting::Oracle oracle(make_experiment(code, {}));
  splitting::Matcher matcher(code, code.r);
  RandomStream random(1, code, StreamUse::splitting, 0);
  int compared = 0;
  std::size_t offered = 0;
  for (int draw = 0; draw < 60; ++draw) {
    State state;
    do {
      oracle.draw({code.t}, random, state);
    } while (!oracle.fails(state));
    const bool in_key = draw % 2 == 0;
    const auto places = [&] {
      RandomStream same(draw, code, StreamUse::splitting, 1);
      const auto found =
          in_key ? matcher.positions_like(state, 1, 4, same) : matcher.bits_like(state, 4, same);
      return std::set(found.begin(), found.end());
    };
    const std::set<int> first = places();
    offered += first.size();
    for (const int place : {*first.begin(), *first.rbegin()}) {
      if (!(in_key ? place_in_key(state, {}, 1, 4, place) : place_error(state, 4, place))) continue;
      CHECK(places() == first);
      ++compared;
    }
  }
  CHECK(compared > 60);
  CHECK(offered < std::size_t{60} * code.r);
}

TEST_CASE("ties are redrawn where they are random, and keys where they are not fixed") {
  constexpr CodeParameters code{2, 11, 3, 2};
  splitting::Mover mover(make_experiment(code, {}), code.r);
  RandomStream random(1, code, StreamUse::splitting, 0);
  State state;
  REQUIRE((mover.has(Move::ties, {2}) && mover.propose(Move::ties, {2}, state, random)));
  CHECK(state.tie_seed == RandomStream(1, code, StreamUse::splitting, 0).next_64());
  Key key(code);
  key.supports = {0, 1, 3, 0, 4, 9};
  const splitting::Mover fixed(
      make_experiment(std::make_shared<const FixedCode>(key), 2, {.ties = Ties::first}), code.r);
  for (const Move move : {Move::ties, Move::key, Move::matched_key}) CHECK(!fixed.has(move, {2}));
}

}  // namespace
}  // namespace bfmax::test
