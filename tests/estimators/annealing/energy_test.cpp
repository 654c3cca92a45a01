#include <numeric>
#include <set>

#include "decoder/reference.hpp"
#include "estimators/annealing/tuning.hpp"
#include "estimators/annealing/walker.hpp"
#include "helpers/closing_energy.hpp"
#include "helpers/helpers.hpp"
#include "helpers/vector_targets.hpp"
#include "numeric/log_math.hpp"
#include "run/setup.hpp"

namespace bfmax::test {
namespace {

using annealing::Claim;

// The energy as energy.cpp defines it, from the whole syndrome. The last flips are the
// repeats.
class LiteralEnergy {
 public:
  LiteralEnergy(const Experiment& experiment, const Claim& claim, int repeats)
      : experiment_(&experiment),
        claim_(&claim),
        suspects_(static_cast<int>(claim.flips.size()) - repeats),
        state_(claim.key),
        wrong_(claim.error.begin(), claim.error.end()),
        penalties_(claim.flips.size(), 1.0 * largest_penalty()) {
    state_.start_from_error(claim.error);
  }

  double over(std::span<const int> sizes) {
    const std::vector<Claim::Flip>& flips = claim_->flips;
    for (; pass_ <= std::ranges::max(flips).pass; ++pass_) {
      const auto taken = sizes[pass_] - std::ranges::count(flips, pass_, &Claim::Flip::pass);
      if (wrong_.empty() || std::ssize(wrong_) < taken)
        return energy_ +
               experiment_->code.v * static_cast<double>(std::ranges::count_if(
                                         flips, [&](auto flip) { return flip.pass >= pass_; }));
      run_pass(taken);
    }
    return energy_ - discount(sizes.first(pass_ - 1));
  }

 private:
  [[nodiscard]] int largest_penalty() const { return 1 + experiment_->code.v / 2; }

  [[nodiscard]] double score(int bit, bool as_if_right = false) const {
    const int tie_break = experiment_->decoder.ties == Ties::random
                              ? claim_->tie_breaks.at(bit).at(pass_)
                              : annealing::first_tie_break(bit, experiment_->length);
    const int counter = state_.counters()[bit];
    return (as_if_right && wrong_.contains(bit) ? experiment_->code.v - counter : counter) +
           tie_break * annealing::counters_in_a_unit;
  }

  // It is rounded down to the energy's unit.
  [[nodiscard]] double discount(std::span<const int> earlier_sizes) const {
    const auto [n0, r, v, t] = experiment_->code;
    const int left = std::max(0, t - std::reduce(earlier_sizes.begin(), earlier_sizes.end()));
    const double base = std::abs(1 - 2.0 * v / r);
    const double growth = v * std::pow(base, left) - v * std::pow(base, t);
    const double share = growth <= 10 ? 0 : std::min(0.7, 1 - 10 / growth);
    return std::floor(share * largest_lack_ / annealing::counters_in_a_unit) *
           annealing::counters_in_a_unit;
  }

  // Whether a repeat comes no later than its suspect's first flip.
  [[nodiscard]] bool is_too_early(int i) const {
    const Claim::Flip own = claim_->flips[i];
    return i >= suspects_ &&
           std::ranges::any_of(std::span(claim_->flips).first(suspects_), [&](Claim::Flip flip) {
             return flip.bit == own.bit && flip.pass >= own.pass;
           });
  }

  void run_pass(long taken) {
    state_.compute_counters();
    const auto by_score = [&](int bit) { return score(bit); };
    std::vector<int> ranked(wrong_.begin(), wrong_.end());
    std::ranges::sort(ranked, std::greater(), by_score);
    std::set<int> group(ranked.begin(), ranked.begin() + taken);
    std::set<int> named;
    for (int i = 0; i < std::ssize(claim_->flips); ++i) {
      const auto [pass, bit] = claim_->flips[i];
      if (pass != pass_) continue;
      const bool is_misnamed = !named.insert(bit).second || is_too_early(i);
      if (is_misnamed || wrong_.contains(bit)) {
        energy_ += is_misnamed ? largest_penalty() : penalties_[i];
        is_void_ = true;
      } else {
        group.insert(bit);
      }
    }
    const int without_any = is_void_ ? experiment_->code.v : 0;
    const double best_left = taken < std::ssize(ranked) ? score(ranked[taken]) : without_any;
    double worst = taken > 0 ? score(ranked[taken - 1]) : infinity;
    for (const int bit : group) worst = taken > 0 ? worst : std::min(worst, score(bit));
    largest_lack_ = 0;
    for (int i = 0; i < std::ssize(claim_->flips); ++i) {
      const auto [pass, bit] = claim_->flips[i];
      const double lack = pass == pass_ ? std::max(0.0, best_left - score(bit, true)) : 0;
      energy_ += lack;
      largest_lack_ = std::max(largest_lack_, lack);
      if (pass <= pass_) continue;
      if (!wrong_.contains(bit) && !group.contains(bit)) {
        energy_ += std::max(0.0, score(bit) - worst);
      } else {
        penalties_[i] = group.contains(bit) || named.contains(bit)
                            ? largest_penalty()
                            : std::min(penalties_[i], 1 + best_left - score(bit));
      }
    }
    for (const int bit : group) {
      state_.flip(bit);
      if (wrong_.erase(bit) == 0) wrong_.insert(bit);
    }
  }

  const Experiment* experiment_;
  const Claim* claim_;
  int suspects_;
  ReferenceState state_;
  std::set<int> wrong_;
  std::vector<double> penalties_;
  int pass_ = 0;
  double energy_ = 0;
  double largest_lack_ = 0;  // in the pass that was run last
  bool is_void_ = false;
};

void check_walk(const Experiment& experiment, int last_pass, int repeats = 0) {
  const annealing::Namings namings(experiment);
  RandomStream random(1, experiment.code, StreamUse::annealing, 0);
  annealing::Walker walker(experiment, experiment.population, namings,
                           {last_pass, last_pass, repeats},
                           annealing::discounts_of(experiment.code, namings.sizes()), random);
  for (int round = 0; round < 12; ++round) {
    for (const auto& [move, count] : annealing::tuning::move_mix) {
      for (int i = 0; i < 10; ++i) walker.move(move, 0.1 * (1 + round), random);
      const Claim claim = walker.claim();
      const double literal = LiteralEnergy(experiment, claim, repeats).over(namings.sizes());
      REQUIRE(walker.energy() == doctest::Approx(literal).epsilon(1e-9));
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

TEST_CASE("so is the gap with a late flip's discount, in part and at its largest") {
  const Experiment experiment = make_experiment(
      {2, 4001, 61, 40}, {.spare_iterations = 6, .ties = Ties::first, .groups = {18, 10, 8, 4}});
  for (const int last_pass : {1, 2, 3, 5}) check_walk(experiment, last_pass);
}

TEST_CASE("so is the gap with repeats, and where the decoding runs out of wrong bits") {
  for (const Ties ties : {Ties::random, Ties::first}) {
    const Experiment experiment =
        make_experiment({2, 61, 5, 7}, {.spare_iterations = 8, .ties = ties, .groups = {1, 2, 4}});
    for (int repeats = 0; repeats <= 5; ++repeats) {
      for (const int last_pass : {2, 4, 6}) check_walk(experiment, last_pass, repeats);
    }
  }
}

TEST_CASE("a window's sums are those of its bits alone, on every vector target") {
  on_every_target([] {
    for (const int r : {7, 64, 65, 211}) {
      const CodeParameters code{2, r, 5, 20};
      RandomStream random(1, code, StreamUse::annealing, 0);
      annealing::Surrogate lift(code, 2);
      for (int i = 0; i < r; ++i) {
        lift.toggle(random.below(r));
        lift.count_suspect(random.below(r), 1);
      }
      const std::array positions = {0, 1, 3, r - 3, r - 1};
      for (const bool is_error : {true, false}) {
        const int shift = random.below(r);
        const std::int16_t level = is_error ? 0 : 4;
        const annealing::Window window = lift.survey(positions, shift, is_error, level);
        for (int i = 0; i < annealing::window_bits; ++i) {
          std::vector<int> checks;
          for (const int position : positions) checks.push_back((position + shift + i) % r);
          CHECK(window.sums[i] * lift.units_in_a_sum(is_error) == lift.count(checks, is_error, 1));
          lift.count(checks, is_error, -1);
          CHECK((window.reaching >> i & 1) == (window.sums[i] >= level ? 1 : 0));
        }
      }
    }
  });
}

TEST_CASE("with a closing pass, the walker's energy is the literal one after any moves") {
  const Experiment experiment = make_experiment(
      {2, 61, 9, 14}, {.spare_iterations = 8, .groups = {2, 3, 1, 8}, .closing = true});
  const annealing::Namings namings(experiment);
  RandomStream random(1, experiment.code, StreamUse::annealing, 0);
  for (const annealing::Stratum stratum : namings.strata()) {
    annealing::Walker walker(experiment, experiment.population, namings, stratum,
                             std::vector(5, 0.0), random);
    for (int round = 0; round < 70; ++round) {
      for (int i = 0; i < 10; ++i)
        walker.move(annealing::tuning::move_mix.at(round % 7).move, 0.02 * (1 + round), random);
      const Claim claim = walker.claim();
      TrackedBits bits;
      const auto track = [&](int bit) {
        std::uint64_t& column = bits.columns.emplace_back();
        for (const int h : claim.key.block(bit / 61)) column |= std::uint64_t{1} << (h + bit) % 61;
        bits.tie_breaks.push_back(annealing::first_tie_break(bit, 122) *
                                  annealing::counters_in_a_unit);
      };
      std::ranges::for_each(claim.error, track);
      for (const auto [pass, bit] : claim.flips) {
        track(bit);
        bits.passes.push_back(pass);
      }
      REQUIRE(walker.energy() ==
              doctest::Approx(ClosingEnergy(bits, experiment.decoder.groups, stratum).value())
                  .epsilon(1e-9));
    }
  }
}

}  // namespace
}  // namespace bfmax::test
