#include "decoder/bfmax/tracked_bits.hpp"

#include "code/parameters.hpp"
#include "estimators/plain/plain.hpp"
#include "helpers/helpers.hpp"
#include "run/setup.hpp"

namespace bfmax::test {
namespace {

// Keys and errors that mostly differ from the last in a position or two, and now and then in all.
class RandomWalk {
 public:
  explicit RandomWalk(const CodeParameters& code)
      : key(code),
        error(code.t),
        random(1, code, StreamUse::plain_trial, 0),
        n_(code.n()),
        sampler_(n_) {
    draw();
  }

  void step() {
    const std::span<int> block = key.block(random.below(key.n0));
    switch (random.below(10)) {
      case 0: draw(); break;
      case 1: std::swap(any_of(error), any_of(error)); break;
      case 2: std::swap(any_of(block), any_of(block)); break;
      case 3: break;
      default:
        for (int i = random.below(3); i > 0; --i) replace_one(block, key.r);
        for (int i = random.below(3); i > 0; --i) replace_one(error, n_);
    }
  }

  Key key;
  std::vector<int> error;
  RandomStream random;

 private:
  void draw() {
    sampler_.draw_key(random, key);
    sampler_.draw_subset(random, n_, error);
  }

  int& any_of(std::span<int> set) { return set[random.below(static_cast<int>(set.size()))]; }

  void replace_one(std::span<int> set, int bound) {
    const int entry = random.below(bound);
    if (std::ranges::count(set, entry) == 0) any_of(set) = entry;
  }

  int n_;
  Sampler sampler_;
};

void require_literal_counters(const TrackedBits& tracked, const Key& key,
                              std::span<const int> flipped) {
  std::vector<int> syndrome(key.r);
  for (const int bit : flipped) for_each_check(key, bit, [&](int check) { syndrome[check] ^= 1; });
  std::vector<std::int16_t> counters(tracked.size());
  for (int slot = 0; slot < tracked.size(); ++slot) {
    for_each_check(key, tracked.bit(slot), [&](int check) {
      counters[slot] = static_cast<std::int16_t>(counters[slot] + syndrome[check]);
    });
  }
  REQUIRE(std::ranges::equal(tracked.counters(), counters));
  REQUIRE(tracked.syndrome_weight() == std::ranges::count(syndrome, 1));
}

TEST_CASE("tracked bits keep their literal counters along a walk, whatever the hint") {
  for (const CodeParameters code :
       {CodeParameters{2, 13, 3, 2}, {2, 101, 7, 24}, {3, 307, 16, 36}, {2, 1031, 1, 20}}) {
    for (const bool in_chain : {false, true}) {
      INFO(describe(code), ", in a chain: ", in_chain);
      RandomWalk walk(code);
      KeyColumns columns(code);
      BitVector marks(code.r);
      TrackedBits tracked(code, code.t + 1, in_chain);
      for (int step = 0; step < 600; ++step, walk.step()) {
        columns.set_key(walk.key);
        tracked.start(walk.key, columns, walk.error);
        std::vector<int> flipped = walk.error;
        require_literal_counters(tracked, walk.key, flipped);
        for (int i = walk.random.below(8); i > 0; --i) {
          tracked.add(walk.key, columns, walk.random.below(code.n()));
          const int slot = walk.random.below(tracked.size());
          tracked.flip(columns, slot, marks);
          flipped.push_back(tracked.bit(slot));
        }
        require_literal_counters(tracked, walk.key, flipped);
      }
    }
  }
}

TEST_CASE("in a Markov chain BF-Max has the outcome and the surrogate that it has elsewhere") {
  constexpr CodeParameters code{2, 12323, 71, 142};
  Experiment experiment = make_experiment(code, {});
  experiment.decoder.steady_ties = true;
  const auto elsewhere = experiment.make_decoder();
  experiment.decoder.in_chain = true;
  const auto chained = experiment.make_decoder();
  experiment.engine = Engine::reference;
  const auto literal = experiment.make_decoder();
  RandomWalk walk(code);
  while (elsewhere->recovers(walk.key, walk.error, 1)) walk.step();
  int recovered = 0;
  int safe = 0;
  for (int step = 0; step < 500; ++step) {
    const Key key = walk.key;
    const std::vector<int> error = walk.error;
    walk.step();
    const bool looks_safe = chained->looks_safe(walk.key, walk.error, 1);
    const bool recovers = chained->recovers(walk.key, walk.error, 1);
    REQUIRE(looks_safe == elsewhere->looks_safe(walk.key, walk.error, 1));
    REQUIRE(recovers == (step % 20 == 0 ? literal : elsewhere)->recovers(walk.key, walk.error, 1));
    safe += looks_safe ? 1 : 0;
    if (!recovers) continue;
    ++recovered;
    walk.key = key;  // a particle keeps to the failures
    walk.error = error;
  }
  CAPTURE(recovered);
  CAPTURE(safe);
  CHECK((recovered > 50 && recovered < 450 && safe > 20));
}

}  // namespace
}  // namespace bfmax::test
