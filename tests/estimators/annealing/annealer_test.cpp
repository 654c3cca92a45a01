#include "estimators/annealing/annealer.hpp"

#include <bit>
#include <numeric>

#include "code/key_filter.hpp"
#include "estimators/annealing/tuning.hpp"
#include "helpers/helpers.hpp"
#include "helpers/subsets.hpp"
#include "run/run.hpp"
#include "run/setup.hpp"

namespace bfmax::test {
namespace {

using Word = std::uint64_t;

// The exact law of the fatal flip, over every key, error and tie. Words are masks of bits.
class FatalFlips {
 public:
  explicit FatalFlips(const Experiment& experiment)
      : experiment_(experiment), allowed_((experiment.decoder.iterations - experiment.code.t) / 2) {
    const std::vector<int>& groups = experiment.decoder.groups;
    sizes_ = groups.empty() ? std::vector(experiment.decoder.iterations, 1) : groups;
    if (!groups.empty() && !experiment.decoder.closing) sizes_.insert(sizes_.end(), allowed_, 2);

    const std::vector<Key> keys = all_keys();
    const auto errors = all_subsets(experiment.length, experiment.code.t);
    for (const Key& key : keys) {
      columns_.assign(experiment.length, 0);
      for (int bit = 0; bit < experiment.length; ++bit) {
        for (const int h : key.block(bit / key.r)) columns_[bit] |= Word{1} << (h + bit) % key.r;
      }
      for (const std::vector<int>& error : errors) {
        const Word word = std::accumulate(error.begin(), error.end(), Word{0},
                                          [](Word sum, int bit) { return sum | Word{1} << bit; });
        go_on({word, word}, 1.0 / static_cast<double>(keys.size() * errors.size()));
      }
    }
  }

  [[nodiscard]] double part_of(annealing::Stratum stratum) const {
    double sum = 0;
    for (const auto& [end, chance] : chances_) {
      if (end.last_pass >= stratum.first_pass && end.last_pass <= stratum.last_pass &&
          end.repeats == stratum.repeats && end.wrong_flips == stratum.wrong_flips)
        sum += chance;
    }
    return sum;
  }

  double total = 0;

 private:
  struct Path {
    Word wrong = 0;
    Word ever_wrong = 0;
    int pass = 0;
    int wrong_flips = 0;
    int repeats = 0;
    Word spent = 0;
  };

  struct End {
    int last_pass = 0;
    int repeats = 0;
    int wrong_flips = 0;  // before a closing pass
    friend auto operator<=>(const End&, const End&) = default;
  };

  // With random ties, a block's shift makes no difference.
  [[nodiscard]] std::vector<Key> all_keys() const {
    if (experiment_.fixed_code) return {*experiment_.fixed_key()};
    const CodeParameters& code = experiment_.code;
    auto supports = all_subsets(code.r, code.v);
    if (experiment_.decoder.ties == Ties::random)
      std::erase_if(supports, [](const std::vector<int>& support) { return support[0] != 0; });
    std::vector<Key> keys = {Key(code)};
    for (int block = 0; block < code.n0; ++block) {
      for (const Key& key : std::exchange(keys, {})) {
        for (const std::vector<int>& support : supports)
          std::ranges::copy(support, keys.emplace_back(key).block(block).begin());
      }
    }
    std::erase_if(keys, [&](const Key& key) {
      return !MultiplicityCounter(key.r).passes(key, experiment_.population.filter);
    });
    return keys;
  }

  // Each list of bits that the pass may flip, in the order of their scores.
  [[nodiscard]] std::vector<std::vector<int>> choices(Word syndrome, int size, Word spent) const {
    std::vector<std::vector<int>> lists = {{}};
    for (int place = 0; place < size; ++place) {
      for (const std::vector<int>& list : std::exchange(lists, {})) {
        const auto counter = [&](int bit) {
          return std::ranges::count(list, bit) > 0 || (spent >> bit & 1) != 0
                     ? -1
                     : std::popcount(syndrome & columns_[bit]);
        };
        int best = 0;
        for (int bit = 0; bit < experiment_.length; ++bit) best = std::max(best, counter(bit));
        for (int bit = 0; bit < experiment_.length; ++bit) {
          if (counter(bit) != best) continue;
          lists.emplace_back(list).push_back(bit);
          if (experiment_.decoder.ties == Ties::first) break;
        }
      }
    }
    return lists;
  }

  void close(Path path, Word syndrome, double chance) {
    std::optional<int> first_mistake;
    const auto lists = choices(syndrome, 2 * allowed_, 0);
    for (const int bit : lists[0]) {
      if (syndrome == 0) break;
      if (!first_mistake && (path.wrong >> bit & 1) == 0) first_mistake = bit;
      path.wrong ^= Word{1} << bit;
      syndrome ^= columns_[bit];
    }
    if (!first_mistake) return;
    chances_[{path.pass, static_cast<int>(path.ever_wrong >> *first_mistake & 1),
              path.wrong_flips}] += chance;
    total += chance;
  }

  void go_on(Path path, double chance) {
    Word syndrome = 0;
    for (int bit = 0; bit < experiment_.length; ++bit)
      syndrome ^= (path.wrong >> bit & 1) != 0 ? columns_[bit] : 0;
    if (syndrome == 0) return;
    if (experiment_.decoder.closing && path.pass == std::ssize(sizes_))
      return close(path, syndrome, chance);
    const auto lists = choices(syndrome, sizes_.at(path.pass), path.spent);
    const double each = chance / static_cast<double>(lists.size());
    for (const std::vector<int>& list : lists) {
      Path next = path;
      for (const int bit : list) {
        const bool is_mistake = (path.wrong >> bit & 1) == 0 && next.wrong_flips <= allowed_;
        next.wrong_flips += is_mistake ? 1 : 0;
        next.repeats += is_mistake && (path.ever_wrong >> bit & 1) != 0 ? 1 : 0;
        next.wrong ^= Word{1} << bit;
        next.ever_wrong |= Word{1} << bit;
        if (experiment_.decoder.closing) next.spent |= Word{1} << bit;
      }
      ++next.pass;
      if (next.wrong_flips <= allowed_) {
        go_on(next, each);
      } else {
        chances_[{path.pass, next.repeats}] += each;
        total += each;
      }
    }
  }

  std::map<End, double> chances_;
  Experiment experiment_;
  int allowed_;
  std::vector<int> sizes_;
  std::vector<Word> columns_;
};

// Each stratum lies within 4.5 standard errors, or 2% of the total. The total lies within 4, and
// they are under 12% of it.
void check_runs(const Experiment& experiment, int runs) {
  const FatalFlips exact(experiment);
  CAPTURE(experiment.code.r);
  annealing::Annealer annealer(experiment);
  RandomStream random(1, experiment.code, StreamUse::annealing, 0);
  const std::vector<annealing::Stratum> strata = annealing::Namings(experiment).strata();
  double covered = 0;
  double sum = 0;
  double variance = 0;
  for (int i = 0; i < std::ssize(strata); ++i) {
    const double truth = exact.part_of(strata[i]);
    const double count = std::ceil(runs * (0.02 + truth / exact.total));
    double mean = 0;
    double squares = 0;
    for (int run = 0; run < count; ++run) {
      const double part = std::exp2(annealer.run({i, 1500}, random).run.log2_part());
      mean += part / count;
      squares += part * part / count;
    }
    const double own = (squares - mean * mean) / count;
    CHECK_MESSAGE(std::abs(mean - truth) <= std::max(0.02 * exact.total, 4.5 * std::sqrt(own)),
                  describe(strata[i]), ": ", mean, " for ", truth);
    covered += truth;
    sum += mean;
    variance += own;
  }
  CHECK(covered == doctest::Approx(exact.total));
  CHECK(std::sqrt(variance) < 0.12 * exact.total);
  CHECK_MESSAGE(std::abs(sum - exact.total) < 4 * std::sqrt(variance), sum, " for ", exact.total);
}

std::shared_ptr<const FixedCode> tiny_key() {
  Key key(CodeParameters{2, 31, 4});
  key.supports = {0, 1, 4, 6, 0, 7, 15, 18};
  return std::make_shared<const FixedCode>(key);
}

TEST_CASE("namings are counted as by listing them") {
  const Experiment experiment =
      make_experiment({2, 7, 3, 4}, {.spare_iterations = 5, .groups = {1, 3}});
  const std::vector<int> sizes = {1, 3, 2, 2, 1};
  std::map<int, int> lists;  // of three passes, by the last
  for (int i = 0; i < 125; ++i) {
    const std::array passes = {i % 5, i / 5 % 5, i / 25};
    if (std::ranges::all_of(
            passes, [&](int pass) { return std::ranges::count(passes, pass) <= sizes[pass]; }))
      ++lists[std::ranges::max(passes)];
  }
  const annealing::Namings namings(experiment);
  // Three of 10 correct bits; or two of them, and one flip of three that repeats one of 6 bits.
  for (const auto& [last_pass, count] : lists) {
    CHECK(std::exp2(namings.log2_count({last_pass, last_pass, 0})) ==
          doctest::Approx(10 * 9 * 8 * count / 6.0));
    CHECK(std::exp2(namings.log2_count({last_pass, last_pass, 1})) ==
          doctest::Approx(3 * 10 * 9 * 6 * count / 6.0));
  }
}

TEST_CASE("runs give what enumeration does, stratum by stratum" * doctest::test_suite("longest")) {
  check_runs(make_experiment({2, 11, 3, 2}, {}), 1000);
  check_runs(make_experiment({3, 7, 2, 2}, {.groups = {2}}), 600);
  check_runs(make_experiment({2, 9, 2, 2}, {.ties = Ties::first}), 1000);
  check_runs(make_experiment({2, 11, 3, 2}, {.key_filter = 3}), 1000);
  check_runs(make_experiment({2, 13, 2, 2}, {.spare_iterations = 2}), 5000);
  check_runs(make_experiment(tiny_key(), 3, {.spare_iterations = 2, .groups = {3}}), 5000);
  check_runs(
      make_experiment(tiny_key(), 3, {.spare_iterations = 2, .ties = Ties::first, .groups = {3}}),
      5000);
}

TEST_CASE("so they do with a closing pass" * doctest::test_suite("longest")) {
  check_runs(
      make_experiment(tiny_key(), 3, {.spare_iterations = 2, .groups = {1, 2}, .closing = true}),
      8000);
  check_runs(
      make_experiment(tiny_key(), 3, {.spare_iterations = 4, .groups = {3}, .closing = true}),
      8000);
  check_runs(
      make_experiment({2, 9, 2, 2}, {.spare_iterations = 2, .groups = {1, 1}, .closing = true}),
      20000);
}

// Rejection gives states of exactly the annealed law, and a move must keep their mean energy within
// 4 standard errors.
void check_move(const Experiment& experiment, annealing::Stratum stratum, annealing::Move move) {
  constexpr double beta = 0.8;
  constexpr int states = 3000;
  const annealing::Namings namings(experiment);
  RandomStream random(1, experiment.code, StreamUse::annealing, 0);
  double sum = 0;
  double squares = 0;
  for (int taken = 0; taken < states;) {
    annealing::Walker walker(experiment, experiment.population, namings, stratum,
                             annealing::discounts_of(experiment.code, namings.sizes()), random);
    const double energy = walker.energy();
    if (random.unit() >= std::exp(-beta * energy)) continue;
    for (int i = 0; i < 20; ++i) walker.move(move, beta, random);
    sum += walker.energy() - energy;
    squares += std::pow(walker.energy() - energy, 2);
    ++taken;
  }
  CHECK(squares > 0.01 * states);
  CHECK(std::abs(sum) < 4 * std::sqrt(squares));
}

TEST_CASE("each move keeps the annealed law") {
  for (const Ties ties : {Ties::random, Ties::first}) {
    const Experiment experiment =
        make_experiment({2, 13, 3, 4}, {.spare_iterations = 2, .ties = ties, .groups = {2, 2}});
    for (const auto& [move, count] : annealing::tuning::move_mix) {
      CAPTURE(static_cast<int>(move));
      check_move(experiment, {1, 2, 0}, move);
      check_move(experiment, {1, 2, 1}, move);
    }
  }
}

TEST_CASE("so it does in a closing pass") {
  const Experiment experiment =
      make_experiment({2, 13, 3, 4}, {.spare_iterations = 4, .groups = {2, 2}, .closing = true});
  for (const auto move : {annealing::Move::error, annealing::Move::suspect, annealing::Move::pass,
                          annealing::Move::tie_breaks}) {
    CAPTURE(static_cast<int>(move));
    check_move(experiment, {2, 2, 0, 2}, move);
    check_move(experiment, {2, 2, 1, 2}, move);
  }
}

// The key is narrow, so that the bits which lift a suspect crowd into few windows. Vacancies must
// leave the mean energy where direct moves have brought it, within 4 standard errors. Those are
// under 1% of it.
TEST_CASE("vacancies and direct moves settle at the same energy" * doctest::test_suite("longest")) {
  using annealing::Move;
  Key key(CodeParameters{2, 401, 7});
  key.supports = {0, 1, 4, 10, 18, 23, 25, 0, 2, 3, 10, 16, 21, 25};
  const Experiment experiment = make_experiment(std::make_shared<const FixedCode>(key), 10,
                                                {.spare_iterations = 4, .groups = {2, 3, 5}});
  const annealing::Namings namings(experiment);
  RandomStream random(1, experiment.code, StreamUse::annealing, 0);
  constexpr int walkers = 150;
  double all = 0;
  double sum = 0;
  double squares = 0;
  for (int i = 0; i < walkers; ++i) {
    annealing::Walker walker(experiment, experiment.population, namings, {1, 1, 0},
                             annealing::discounts_of(experiment.code, namings.sizes()), random);
    const auto mean_energy = [&](Move move) {
      constexpr int moves = 6000;
      double mean = 0;
      for (int made = -moves / 6; made < moves; ++made) {
        walker.move(move, 1.2, random);
        mean += made >= 0 ? walker.energy() / moves : 0;
      }
      return mean;
    };
    const double direct = mean_energy(Move::error);
    const double change = mean_energy(Move::vacancy) - direct;
    all += direct;
    sum += change;
    squares += change * change;
  }
  CHECK(std::sqrt(squares) < 0.01 * all);
  CHECK_MESSAGE(std::abs(sum) < 4 * std::sqrt(squares - sum * sum / walkers), (sum / all));
}

// The count has an error of 2%. The runs' mean must lie within 3 of its own. They go on until
// that is under 10%.
void check_class(const KeyClass& keys, const ErrorClass& errors) {
  const Experiment experiment =
      make_experiment({2, 401, 9, 5}, {.keys = keys, .errors = errors, .groups = {5}});
  Monitor monitor;
  const double truth =
      std::exp2(Run(experiment, 1, {&monitor}, "").complete({.failures = 2500}).log2_dfr.value());
  annealing::Annealer annealer(experiment);
  RandomStream random(1, experiment.code, StreamUse::annealing, 0);
  double mean = 0;
  double error = infinity;
  double squares = 0;
  for (int count = 1; count <= 4000 && (count <= 400 || error >= 0.1 * truth); ++count) {
    const double part = std::exp2(annealer.run({0, 3000}, random).run.log2_part());
    mean += (part - mean) / count;
    squares += (part * part - squares) / count;
    error = std::sqrt((squares - mean * mean) / count);
  }
  INFO(describe(keys), " ", describe(errors));
  CHECK(error < 0.1 * truth);
  CHECK_MESSAGE(std::abs(mean - truth) < 3 * error, mean, " for ", truth);
}

TEST_CASE("runs within each class give what plain trials of its class do" *
          doctest::test_suite("longest")) {
  using enum KeyClass::Kind;
  for (const KeyClass& keys : {KeyClass{type1, 4}, {type2, 4}, {type3, 5}, {gathering, 50}})
    check_class(keys, {});
  check_class({}, {ErrorClass::Kind::near_codeword, 3});
  check_class({}, {ErrorClass::Kind::half_codeword, 4});
}

// Errors that gather in the key's window are left to the last pass, and no small step leads there.
TEST_CASE("the reverse run mostly shows a mode that the forward run misses" *
          doctest::test_suite("longest")) {
  const Experiment experiment =
      make_experiment({2, 14200, 69, 131}, {.spare_iterations = 16,
                                            .keys = {KeyClass::Kind::gathering, 750},
                                            .groups = {12, 12, 14, 18, 25, 50}});
  Monitor monitor;
  const double truth =
      Run(experiment, 1, {&monitor}, "").complete({.failures = 10}).log2_low.value();
  RandomStream random(1, experiment.code, StreamUse::annealing, 0);
  annealing::Annealer annealer(experiment);
  int shown = 0;
  for (int i = 0; i < 5; ++i) {
    const annealing::Weights run = annealer.run({5, 35'000, true}, random).run.weights;
    CHECK(run.log2_forward < truth - 10);
    shown += run.log2_reverse > truth ? 1 : 0;
  }
  CHECK(shown >= 4);
}

TEST_CASE("a quick run errs low and its reverse shows that; with more moves the two close in") {
  const Experiment experiment =
      make_experiment({2, 2003, 17, 30}, {.spare_iterations = 2, .groups = {5, 10, 15}});
  annealing::Annealer annealer(experiment);
  RandomStream random(1, experiment.code, StreamUse::annealing, 0);
  const auto mean_of = [&](int moves) {
    annealing::Weights mean{true, 0, 0};
    for (int i = 0; i < 8; ++i) {
      const annealing::Weights one = annealer.run({1, moves, true}, random).run.weights;
      mean = {true, mean.log2_forward + one.log2_forward / 8,
              mean.log2_reverse.value() + one.log2_reverse.value() / 8};
    }
    return mean;
  };
  const annealing::Weights quick = mean_of(1'000);
  const annealing::Weights slow = mean_of(100'000);
  CHECK(quick.log2_forward < slow.log2_forward - 3);
  CHECK(quick.log2_reverse > quick.log2_forward + 8);

  CHECK(std::abs(slow.log2_reverse.value() - slow.log2_forward) < 2.5);
}

}  // namespace
}  // namespace bfmax::test
