#include <set>

#include "decoder/reference.hpp"
#include "helpers/helpers.hpp"
#include "helpers/vector_targets.hpp"
#include "method/annealing/tuning.hpp"

namespace bfmax::test {
namespace {

using annealing::Claim;

// The gap as docs/annealing.md defines it, from the whole syndrome. There are no repeats.
double literal_gap(const Experiment& experiment, std::span<const int> sizes, const Claim& claim) {
  ReferenceState state(claim.key);
  state.start_from_error(claim.error);
  std::set<int> wrong(claim.error.begin(), claim.error.end());
  double gap = 0;
  for (int pass = 0; pass <= std::ranges::max(claim.flips).pass; ++pass) {
    state.compute_counters();
    const auto score = [&](int bit) {
      const int luck = experiment.decoder.ties == Ties::random
                           ? claim.lucks.at(bit).at(pass)
                           : annealing::first_luck(bit, experiment.length);
      return state.counters()[bit] + luck * annealing::counters_in_a_unit;
    };
    std::vector<int> ranked(wrong.begin(), wrong.end());
    std::ranges::sort(ranked, std::greater(), score);
    const auto taken = sizes[pass] - std::ranges::count(claim.flips, pass, &Claim::Flip::pass);
    std::vector<int> group(ranked.begin(), ranked.begin() + taken);
    for (const auto [own_pass, bit] : claim.flips) {
      if (own_pass != pass) continue;
      gap += std::max(0.0, score(ranked.at(taken)) - score(bit));
      group.push_back(bit);
    }
    const double worst = score(taken > 0 ? ranked[taken - 1] : std::ranges::min(group, {}, score));
    for (const auto [own_pass, bit] : claim.flips)
      gap += own_pass > pass ? std::max(0.0, score(bit) - worst) : 0;
    for (const int bit : group) {
      state.flip(bit);
      if (wrong.erase(bit) == 0) wrong.insert(bit);
    }
  }
  return gap;
}

void check_walk(const Experiment& experiment, int last_pass) {
  const annealing::Namings namings(experiment);
  RandomStream random(1, experiment.code, StreamUse::annealing, 0);
  annealing::Walker walker(experiment, experiment.population, namings, {last_pass, last_pass},
                           random);
  for (int round = 0; round < 12; ++round) {
    for (const auto& [move, count] : annealing::tuning::move_mix) {
      for (int i = 0; i < 10; ++i) walker.move(move, 0.1 * (1 + round), random);
      REQUIRE(
          walker.gap() ==
          doctest::Approx(literal_gap(experiment, namings.sizes(), walker.claim())).epsilon(1e-9));
    }
  }
}

// They have 32 slots and 33, 64 and 65, and checks that fill whole bytes and do not.
TEST_CASE("after any moves the walker's gap is the literal one, on every vector target") {
  on_every_target([] {
    check_walk(make_experiment({2, 211, 8, 28}, {.spare_iterations = 4, .groups = {3, 10, 15}}), 1);
    check_walk(make_experiment({3, 101, 9, 29}, {.spare_iterations = 4, .ties = Ties::first}), 20);
    check_walk(make_experiment({2, 401, 17, 62}, {.groups = {40, 2, 20}}), 1);
    check_walk(make_experiment({2, 307, 3, 59}, {.spare_iterations = 8,
                                                 .ties = Ties::first,
                                                 .keys = {KeyClass::Kind::gathering, 20},
                                                 .groups = {1, 2, 36, 20}}),
               2);
  });
  check_walk(make_experiment({2, 601, 254, 5}, {.groups = {1, 2, 2}}), 1);
}

}  // namespace
}  // namespace bfmax::test
