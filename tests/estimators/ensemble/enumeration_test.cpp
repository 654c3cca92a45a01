// Runs and moves on ensembles that are small enough to list.
#include <numeric>

#include "estimators/ensemble/ensemble.hpp"
#include "estimators/ensemble/walker.hpp"
#include "helpers/closing_energy.hpp"
#include "helpers/helpers.hpp"
#include "helpers/vector_targets.hpp"
#include "run/setup.hpp"

namespace bfmax::test {
namespace {

using ensemble::Cell;

TrackedBits bits_of(const ensemble::Board& board) {
  TrackedBits bits{std::vector<std::uint64_t>(board.bits())};
  for (const auto [check, bit, partner] : board.edges) {
    for (const int end : {bit, partner}) bits.columns[end] |= std::uint64_t{1} << check;
  }
  for (int bit = 0; bit < board.bits(); ++bit) {
    bits.tie_breaks.push_back(std::ldexp(board.tie_break(bit), -ensemble::score_bits));
    if (bit >= board.errors) bits.passes.push_back(ensemble::pass_of(board.roles[bit]));
  }
  return bits;
}

// What each kind of move can change: the checks in use, the first suspect's pass, and whether it
// wins a tie against the first error.
using Features = std::array<int, 3>;

Features features_of(const TrackedBits& bits) {
  const std::size_t t = bits.columns.size() - bits.passes.size();
  return {std::popcount(std::reduce(bits.columns.begin(), bits.columns.end(), std::uint64_t{0},
                                    std::bit_or())),
          bits.passes[0], bits.tie_breaks[t] > bits.tie_breaks[0] ? 1 : 0};
}

// Every graph, order of the tie-breaks and pass of each suspect, with two blocks.
class Listing {
 public:
  Listing(const Experiment& experiment, const Cell& cell, int suspects)
      : code_(experiment.code),
        groups_(experiment.decoder.groups),
        cell_(cell),
        count_(code_.t + suspects),
        loads_(code_.r) {
    bits_ = {std::vector<std::uint64_t>(count_), std::vector<double>(count_),
             std::vector<int>(suspects)};
    list_edges();
    list_orders();
    list_passes(0);
    place(0, 1);
  }

  /// The mean number of ways to give the suspects passes with the energy 0.
  [[nodiscard]] double ways() const { return at_zero_ / graphs_; }
  [[nodiscard]] double chance_of(const Features& features) const {
    return law_.contains(features) ? law_.at(features) / at_zero_ : 0;
  }
  [[nodiscard]] const std::map<Features, double>& law() const { return law_; }

 private:
  [[nodiscard]] bool is_in_the_word(int bit) const {
    return bit < cell_.errors || (bit >= code_.t && bit < code_.t + cell_.wrong_flips) ||
           (cell_.holds_the_right_bit && bit == count_ - 1);
  }

  // Those of bit 0 come first.
  void list_edges() {
    std::vector<int> degrees(count_);
    for (int bit = 0; bit < count_; ++bit) {
      for (int other = bit + 1; other < count_; ++other) {
        if (!is_in_the_word(bit) || !is_in_the_word(other) ||
            (cell_.word == Way::half_codewords && (bit < code_.t) == (other < code_.t)))
          continue;
        edges_.emplace_back(bit, other);
        ++degrees[bit];
        ++degrees[other];
      }
      edges_.insert(edges_.end(), code_.v - degrees[bit], {bit, bit});
    }
  }

  // The word's errors are in the second block, which loses ties, and its suspects in the first.
  void list_orders() {
    std::vector<int> ranks(count_);
    std::iota(ranks.begin(), ranks.end(), 0);
    do {
      double chance = 0;
      for (int losing = 0; losing <= count_; ++losing) {
        double own = std::exp2(-log2_factorial(losing) - log2_factorial(count_ - losing));
        for (int bit = 0; bit < count_; ++bit)
          own *= is_in_the_word(bit) ? ((ranks[bit] < losing) == (bit < code_.t) ? 1 : 0) : 0.5;
        chance += own;
      }
      if (chance > 0) orders_.emplace_back(ranks, chance);
    } while (std::ranges::next_permutation(ranks).found);
  }

  void list_passes(std::size_t suspect) {
    const annealing::Stratum stratum = cell_.stratum;
    std::vector<int>& passes = bits_.passes;
    if (suspect == passes.size()) {
      for (int pass = 0; pass < std::ssize(groups_); ++pass) {
        if (std::ranges::count(passes, pass) > groups_[pass]) return;
      }
      if (stratum.is_closing() || std::ranges::max(passes) >= stratum.first_pass)
        namings_.push_back(passes);
      return;
    }
    const bool is_right_bit = stratum.is_closing() && std::cmp_equal(suspect, stratum.wrong_flips);
    const int last = stratum.last_pass - (stratum.is_closing() && !is_right_bit ? 1 : 0);
    for (passes[suspect] = is_right_bit ? last : 0; passes[suspect] <= last; ++passes[suspect])
      list_passes(suspect + 1);
  }

  // The checks are alike, so bit 0 takes the first ones. An edge has a way for each free socket.
  void place(int edge, double weight) {
    if (edge == std::ssize(edges_)) return decode(weight);
    const auto [bit, partner] = edges_[edge];
    const bool follows = bit == partner && edge > 0 && edges_[edge - 1] == edges_[edge];
    const int first = edge < code_.v ? edge : (follows ? last_check_ + 1 : 0);
    for (int check = first; check < (edge < code_.v ? edge + 1 : code_.r); ++check) {
      const std::uint64_t mask = std::uint64_t{1} << check;
      if (((bits_.columns[bit] | bits_.columns[partner]) & mask) != 0) continue;
      const int free = code_.w() - loads_[check];
      for (const int end : {bit, partner}) bits_.columns[end] |= mask;
      loads_[check] += bit == partner ? 1 : 2;
      last_check_ = check;
      place(edge + 1, weight * free * (bit == partner ? 1 : free - 1));
      loads_[check] -= bit == partner ? 1 : 2;
      for (const int end : {bit, partner}) bits_.columns[end] &= ~mask;
    }
  }

  void decode(double weight) {
    graphs_ += weight;
    for (const auto& [ranks, chance] : orders_) {
      for (int bit = 0; bit < count_; ++bit) bits_.tie_breaks[bit] = 1.0 * ranks[bit] / count_;
      for (const std::vector<int>& passes : namings_) {
        bits_.passes = passes;
        if (ClosingEnergy(bits_, groups_, cell_.stratum).value() > 0) continue;
        at_zero_ += weight * chance;
        law_[features_of(bits_)] += weight * chance;
      }
    }
  }

  CodeParameters code_;
  std::vector<int> groups_;
  Cell cell_;
  int count_;
  std::vector<int> loads_;
  TrackedBits bits_;
  std::vector<std::pair<int, int>> edges_;
  std::vector<std::pair<std::vector<int>, double>> orders_;
  std::vector<std::vector<int>> namings_;
  int last_check_ = 0;
  double graphs_ = 0;
  double at_zero_ = 0;
  std::map<Features, double> law_;
};

struct TinyEnsemble {
  Experiment experiment =
      make_experiment({2, 6, 2, 3}, {.spare_iterations = 2, .groups = {1, 2}, .closing = true});
  annealing::Namings namings{experiment};
  RandomStream random{1, experiment.code, StreamUse::annealing, 0};

  // The mean lies within 4 standard errors, which are under 2.5% of it, and the 2% that the last
  // beta leaves.
  void check_weights(const Cell& cell, double bits_named, int runs) {
    INFO(describe(cell));
    const double truth =
        bits_named * Listing(experiment, cell, namings.suspects(cell.stratum)).ways();
    double mean = 0;
    double squares = 0;
    for (int i = 0; i < runs; ++i) {
      const double weight = std::exp2(
          ensemble::run(experiment, namings, {cell, {}, 600}, random).weights.log2_forward);
      mean += weight / runs;
      squares += weight * weight / runs;
    }
    const double error = std::sqrt((squares - mean * mean) / runs);
    CHECK(error < 0.025 * truth);
    CHECK_MESSAGE(std::abs(mean - 1.01 * truth) < 4 * error + 0.01 * truth, mean, " for ", truth);
  }

  // Rejection gives states of the energy 0, whose listed law each kind of move must keep. No
  // suspect can change its pass there.
  void check_moves(const Cell& cell, int states) {
    const Listing exact(experiment, cell, namings.suspects(cell.stratum));
    for (const auto move :
         {ensemble::Move::edge, ensemble::Move::tie_break, ensemble::Move::pass}) {
      if (move == ensemble::Move::pass && cell.errors == 0) continue;
      std::map<Features, int> seen;
      int changed = 0;
      for (int taken = 0; taken < states;) {
        ensemble::Walker walker(experiment.code, namings, cell, random);
        if (walker.energy() > 0) continue;
        const TrackedBits before = bits_of(walker.board());
        walker.move(move, 60, 1e6);
        const TrackedBits after = bits_of(walker.board());
        ++seen[features_of(after)];
        changed += before.columns != after.columns || before.tie_breaks != after.tie_breaks ||
                           before.passes != after.passes
                       ? 1
                       : 0;
        ++taken;
      }
      INFO(describe(cell), ", move ", static_cast<int>(move));
      CHECK(changed > states / 50);
      for (const auto& [features, count] : seen) CHECK(exact.chance_of(features) > 0);
      for (const auto& [features, weight] : exact.law()) {
        const double expected = states * exact.chance_of(features);
        CHECK_MESSAGE(std::abs(seen[features] - expected) < 2 + 4 * std::sqrt(expected),
                      seen[features], " for ", expected);
      }
    }
  }
};

// There are 9 right bits.
TEST_CASE_FIXTURE(TinyEnsemble,
                  "the ensemble's weights are those of a listing" * doctest::test_suite("long")) {
  check_weights({.stratum = {2, 2, 1, 1}}, 9, 1500);
}

// Two wrong flips are an unordered pair. A word has 2 of the 12 bits. It holds just one error in 2
// * C(10, 2) of the C(12, 3) errors, and two in 10.
TEST_CASE_FIXTURE(TinyEnsemble, "so they are with a right bit, and with planted words" *
                                    doctest::test_suite("longest")) {
  const double with_one = 12 * 2 * 45 / 220.0;
  const double with_two = 12 * 10 / 220.0;
  check_weights({.stratum = {1, 1}}, 9 * 8 / 2.0, 6000);
  check_weights({.stratum = {2, 2, 0, 1}}, 9 * 8, 6000);
  check_weights({Way::near_codewords, {0, 1}, false, 1, 1}, with_one * 1 * 8, 6000);
  check_weights({Way::near_codewords, {2, 2, 0, 1}, true, 1, 0}, with_one * 1 * 8, 6000);
  check_weights({Way::near_codewords, {2, 2, 1, 1}, false, 2, 0}, with_two * 9, 6000);
  check_weights({Way::half_codewords, {0, 1}, false, 2, 1}, with_two * 2 * 8, 6000);
  check_weights({Way::half_codewords, {2, 2, 0, 1}, true, 1, 1}, with_one * 2 * 1, 6000);
}

TEST_CASE_FIXTURE(TinyEnsemble,
                  "each move on the ensemble keeps the listed law" * doctest::test_suite("long")) {
  check_moves({Way::near_codewords, {0, 1}, false, 1, 1}, 2000);
}

TEST_CASE_FIXTURE(TinyEnsemble, "so it does in the closing pass, and in a codeword's halves" *
                                    doctest::test_suite("longest")) {
  check_moves({.stratum = {1, 1}}, 20000);
  check_moves({.stratum = {2, 2, 0, 1}}, 20000);
  check_moves({.stratum = {2, 2, 1, 1}}, 20000);
  check_moves({Way::half_codewords, {2, 2, 0, 1}, true, 1, 1}, 20000);
}

// Where the energy matters too: its mean stays, and so does that of a suspect's pass, within 4
// standard errors.
TEST_CASE("each move on the ensemble keeps the annealed law") {
  constexpr double beta = 0.6;
  constexpr int states = 1200;
  const Experiment experiment =
      make_experiment({2, 17, 4, 6}, {.spare_iterations = 4, .groups = {2, 2, 2}, .closing = true});
  const annealing::Namings namings(experiment);
  RandomStream random(1, experiment.code, StreamUse::annealing, 0);
  for (const auto move : {ensemble::Move::edge, ensemble::Move::tie_break, ensemble::Move::pass}) {
    double sum = 0;
    double squares = 0;
    std::array<int, 5> steps{};  // of that pass, from -2 to 2
    for (int taken = 0; taken < states;) {
      ensemble::Walker walker(experiment.code, namings,
                              {Way::near_codewords, {3, 3, 0, 2}, true, 2, 1}, random);
      const double energy = walker.energy();
      if (random.unit() >= std::exp(-beta * energy)) continue;
      const int pass = bits_of(walker.board()).passes[0];
      walker.move(move, 100, beta);
      ++steps.at(2 + bits_of(walker.board()).passes[0] - pass);
      sum += walker.energy() - energy;
      squares += std::pow(walker.energy() - energy, 2);
      ++taken;
    }
    CHECK(squares > 0.01 * states);
    CHECK(std::abs(sum) < 4 * std::sqrt(squares));
    CHECK((move != ensemble::Move::pass || steps[2] < 0.8 * states));
    for (const int i : {0, 1})
      CHECK(std::abs(steps[i] - steps[4 - i]) <= 4 * std::sqrt(steps[i] + steps[4 - i]));
  }
}

TEST_CASE("after any moves on the ensemble the energy is the literal one, on every vector target") {
  on_every_target([] {
    for (const std::vector<int>& groups : {std::vector{2, 3, 1, 24}, std::vector(15, 2)}) {
      const Experiment experiment = make_experiment(
          {3, 61, 9, 30}, {.spare_iterations = 10, .groups = groups, .closing = true});
      const annealing::Namings namings(experiment);
      const auto closing = static_cast<int>(groups.size());
      RandomStream random(1, experiment.code, StreamUse::annealing, 0);
      for (const Cell& cell : {Cell{.stratum = {2, 2}},
                               {Way::near_codewords, {0, closing - 1}, false, 5, 4},
                               {Way::half_codewords, {closing, closing, 0, 4}, true, 6, 2},
                               {Way::near_codewords, {closing, closing, 1, 5}, false, 3, 0}}) {
        ensemble::Walker walker(experiment.code, namings, cell, random);
        for (int round = 0; round < 30; ++round) {
          walker.move(static_cast<ensemble::Move>(round % 3), 100, 0.1 * (1 + round));
          const TrackedBits bits = bits_of(walker.board());
          REQUIRE(std::ranges::all_of(
              bits.columns, [](std::uint64_t column) { return std::popcount(column) == 9; }));
          REQUIRE(walker.energy() ==
                  doctest::Approx(ClosingEnergy(bits, groups, cell.stratum).value()).epsilon(1e-9));
        }
      }
    }
  });
}

}  // namespace
}  // namespace bfmax::test
