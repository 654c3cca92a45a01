#include <cmath>
#include <functional>
#include <numeric>
#include <set>

#include "code/progressions.hpp"
#include "estimators/splitting/replicate.hpp"
#include "helpers/helpers.hpp"
#include "helpers/tiny_states.hpp"
#include "run/setup.hpp"

namespace bfmax::test {
namespace {

using classes::State;
using splitting::Level;

struct Failing {
  std::vector<State> states;
  double rate = 0;
};

template <typename Test>
Failing failing_states(const CodeParameters& code, const Level& level, const Test& counts) {
  Failing failing{all_states(code, level)};
  const auto all = static_cast<double>(failing.states.size());
  std::erase_if(failing.states, std::not_fn(counts));
  failing.rate = static_cast<double>(failing.states.size()) / all;
  return failing;
}

// A real decoder whose surrogate is a coin that the state tosses.
class Squinting final : public TrialDecoder {
 public:
  explicit Squinting(std::unique_ptr<TrialDecoder> decoder) : decoder_(std::move(decoder)) {}

  TrialOutcome decode(const Key& key, std::span<const int> error, std::uint64_t tie_seed) override {
    return decoder_->decode(key, error, tie_seed);
  }
  bool looks_safe(const Key& key, std::span<const int> error, std::uint64_t /*tie_seed*/) override {
    return std::reduce(error.begin(), error.end(), std::ranges::max(key.supports)) % 3 == 0;
  }

 private:
  std::unique_ptr<TrialDecoder> decoder_;
};

// The particles must give the ratio of the two levels' exact rates, within four standard errors.
// Lower states from which no step up fails are out of their reach, and must be few.
void check_step(const CodeParameters& code, const Level& upper, const Level& lower,
                std::optional<int> filter = {}, const splitting::DecoderFactory& decoders = {}) {
  const std::string name = describe(upper.keys) + " " + describe(upper.errors);
  CAPTURE(name);
  CodeParameters target = code;
  target.t = lower.t;
  const Experiment experiment =
      make_experiment(target, {.ties = Ties::first, .key_filter = filter});
  const splitting::Step step{upper, lower, code.n()};
  splitting::Oracle oracle(experiment);
  RandomStream random(1, code, StreamUse::splitting, 0);
  const Failing above =
      failing_states(code, upper, [&](const State& state) { return oracle.fails(state, true); });
  double lost = 0;
  const Failing below = failing_states(code, lower, [&](const State& state) {
    if (!oracle.fails(state, true)) return false;
    for (int i = 0; i < 300; ++i) {
      if (State next = state; step.up(next, random) && oracle.fails(next, true)) return true;
    }
    ++lost;
    return false;
  });
  CHECK(lost < 0.35 * static_cast<double>(below.states.size()));
  CHECK(below.rate < 0.99);
  splitting::Particle particle(experiment, {}, decoders);
  constexpr int particles = 8000;
  double sum = 0;
  double squares = 0;
  for (int i = 0; i < particles; ++i) {
    const State& start = above.states.at(random.below(static_cast<int>(above.states.size())));
    const splitting::Survivors survivors = particle.run({step, false, 12, 6}, start, random);
    if (survivors.weight > 0)
      REQUIRE((lies_on(survivors.pick, lower, code.n()) && oracle.fails(survivors.pick, true)));
    sum += survivors.weight;
    squares += survivors.weight * survivors.weight;
  }
  const double error = std::sqrt(squares / sum / sum - 1.0 / particles);
  CHECK(error < 0.025);
  CHECK(sum / particles * std::exp2(step.log2_factor(code)) * above.rate / below.rate ==
        doctest::Approx(1).epsilon(4 * error).scale(0));
}

TEST_CASE("each kind of step gives the ratio that enumeration does") {
  using enum KeyClass::Kind;
  using Errors = ErrorClass::Kind;
  constexpr CodeParameters code{2, 7, 3, 2};
  check_step({2, 7, 2, 2}, {2}, {1});
  check_step({2, 7, 3, 2}, {2, {type1, 3}, {Errors::near_codeword, 1}},
             {1, {type1, 3}, {Errors::near_codeword, 1}});
  check_step(code, {2, {}, {Errors::near_codeword, 2}}, {2, {}, {Errors::near_codeword, 1}});
  check_step(code, {2, {}, {Errors::half_codeword, 2}}, {2, {}, {Errors::half_codeword, 1}});
  check_step(code, {2, {type1, 2}, {Errors::codeword, 2}}, {2, {type1, 2}, {Errors::codeword, 1}});
  check_step(code, {2, {type1, 3}}, {2, {type1, 2}});
  check_step(code, {2, {type2, 2}}, {2, {type2, 1}});
  check_step(code, {2, {type3, 3}}, {2, {type3, 2}});
  check_step(code, {2, {type3, 2}}, {2, {type3, 1}}, 3);
  check_step(code, {2, {gathering, 4, 0}}, {2, {gathering, 6, 0}});
  check_step(code, {2, {gathering, 3, 1}, {Errors::near_codeword, 1}},
             {2, {gathering, 5, 1}, {Errors::near_codeword, 1}});
}

TEST_CASE("a surrogate that is often wrong adds no bias") {
  check_step({2, 7, 2, 2}, {2}, {1}, {}, [](int t) {
    return std::make_unique<Squinting>(
        make_experiment({2, 7, 2, t}, {.ties = Ties::first}).make_decoder());
  });
}

// Summed over a class's own states, the shares must give each stratum's true probability.
void check_strata(const CodeParameters& code, const std::vector<std::vector<int>>& errors,
                  const std::set<Way>& left_out, double log2_commonest, std::set<Way>& seen) {
  std::vector<splitting::FailureClass> all_classes =
      splitting::classes_of(make_experiment(code, {.groups = {code.t}}), log2_commonest);
  std::erase_if(all_classes,
                [&](const auto& failure_class) { return left_out.contains(failure_class.way); });
  splitting::Stratifier parts(all_classes);
  std::map<splitting::Stratum, double> chances;
  const std::vector<State> all = all_states(code, {code.t}, errors);
  for (const State& state : all)
    chances[parts.stratum_of(state.key, state.error)] += 1.0 / static_cast<double>(all.size());
  CHECK(chances.size() >= 3);
  for (const auto& entry : chances) seen.insert(entry.first.way);
  double total = chances[{}];
  for (const splitting::FailureClass& failure_class : std::span(all_classes).subspan(1)) {
    for (int index = 0; index < std::ssize(failure_class.levels); ++index) {
      const std::vector<State> members = all_states(code, failure_class.levels[index], errors);
      double shares = 0;
      for (const State& state : members)
        shares +=
            parts.share_in({failure_class.way, index}, state.key, state.key_witness, state.error);
      const double part = shares / static_cast<double>(members.size()) *
                          std::exp2(failure_class.log2_density(index));
      CHECK_MESSAGE(part == doctest::Approx(chances[{failure_class.way, index}]).epsilon(1e-9),
                    describe(failure_class, {index, code.t}));
      total += part;
    }
  }
  CHECK(total == doctest::Approx(1));
}

TEST_CASE("the strata count every state once") {
  std::set<Way> seen;
  using enum Way;
  check_strata({2, 7, 2, 3}, all_subsets(14, 3), {}, 2, seen);
  check_strata({2, 7, 3, 2}, all_subsets(14, 2), {near_codewords, type1, gathering}, 3, seen);
  check_strata({2, 11, 4, 1}, {{0}}, {near_codewords, half_codewords}, 2, seen);
  check_strata({2, 9, 4, 1}, {{0}}, {near_codewords, half_codewords}, 2, seen);
  check_strata({2, 11, 4, 1}, {{0}}, {near_codewords, half_codewords, type1, gathering}, 0, seen);
  for (const Way way : {ordinary, near_codewords, type1, type2, type3, gathering, half_codewords})
    CHECK_MESSAGE(seen.contains(way), name_of(way));
}

// The longest progression and the shortest window, by trying every block, step and start.
std::array<Multiplicity, 2> literal_progressions(const Key& key) {
  std::map<int, int> runs;
  std::map<int, int> windows;
  for (int block = 0; block < key.n0; ++block) {
    for (int step = 1; 2 * step <= key.r; ++step) {
      for (const int start :
           std::gcd(step, key.r) == 1 ? key.block(block) : std::span<const int>()) {
        int run = 0;
        int length = 0;
        for (int seen = 0; seen < key.v; ++length) {
          seen += classes::holds(key.block(block), (start + length * step) % key.r) ? 1 : 0;
          if (seen == length + 1) run = seen;
        }
        ++runs[run];
        ++windows[length];
      }
    }
  }
  return {{{runs.rbegin()->first, runs.rbegin()->second},
           {windows.begin()->first, windows.begin()->second}}};
}

TEST_CASE("progressions and windows are those of a literal search") {
  using enum KeyClass::Kind;
  for (const CodeParameters code :
       {CodeParameters{2, 101, 7, 1}, {3, 120, 9, 1}, {2, 307, 13, 1}, {2, 13, 5, 1}}) {
    PopulationSampler sampler(code, code.n());
    RandomStream random(1, code, StreamUse::splitting, 0);
    for (const KeyClass keys :
         {KeyClass{}, {type1, 4}, {gathering, code.r / 2, 0}, {gathering, code.v + 2, 0}}) {
      Key key(code);
      sampler.draw_key(random, keys, key);
      const auto [run, window] = literal_progressions(key);
      const auto same = [](Multiplicity a, Multiplicity b) {
        return a.count == b.count && a.witnesses == b.witnesses;
      };
      CHECK(same(longest_progression(key), run));
      CHECK(same(shortest_window(key, code.r), window));
      CHECK(same(shortest_window(key, window.count), window));
      CHECK(shortest_window(key, window.count - 1).witnesses == 0);
    }
  }
}

TEST_CASE("resampling gives each survivor its share of the particles") {
  std::vector<splitting::Survivors> found(4);
  for (int i = 0; i < 4; ++i) found[i] = {.weight = 0.125 * i, .pick = {.error = {i}}};
  RandomStream random(1, {}, StreamUse::splitting, 0);
  std::array<double, 4> copies{};
  for (int i = 0; i < 3000; ++i) {
    splitting::Replicate replicate;
    replicate.add({.is_entry = true}, {}, found);
    REQUIRE(replicate.rates.at(0).log2_rate == std::log2(0.1875));
    for (const State& state : resample(found, random)) copies.at(state.error[0]) += 1.0 / 3000;
  }
  for (int i = 0; i < 4; ++i)
    CHECK(std::abs(copies[i] - 4 * i / 6.0) < 0.035);  // four standard errors
}

}  // namespace
}  // namespace bfmax::test
