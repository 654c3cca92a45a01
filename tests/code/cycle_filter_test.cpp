#include "code/population.hpp"
#include "estimators/ensemble/filters.hpp"
#include "helpers/helpers.hpp"
#include "numeric/log_math.hpp"

namespace bfmax::test {
namespace {

// Pairs of checks, and pairs of the bits that they have in common.
long four_cycles_of(const Key& key) {
  std::vector<long> shared(static_cast<std::size_t>(key.r) * key.r);
  for (int bit = 0; bit < key.n0 * key.r; ++bit) {
    for (const int a : key.block(bit / key.r)) {
      for (const int b : key.block(bit / key.r))
        shared[(a + bit) % key.r * key.r + (b + bit) % key.r] += a != b ? 1 : 0;
    }
  }
  long twice = 0;
  for (const long bits : shared) twice += bits * (bits - 1) / 2;
  return twice / 2;
}

TEST_CASE("the cycles of a key are those of its whole graph, for each shift") {
  for (const CodeParameters code : {CodeParameters{2, 31, 5}, {3, 101, 9}, {2, 59, 20}}) {
    PopulationSampler sampler(code, code.n());
    MultiplicityCounter counter(code.r);
    RandomStream random(1, code, StreamUse::filter_survey, 0);
    Key key(code);
    for (int i = 0; i < 10; ++i) {
      sampler.draw_key(random, KeyClass(), key);
      const auto cycles = static_cast<int>(four_cycles_of(key) / code.r);
      CHECK(counter.cycles(key) * code.r == four_cycles_of(key));
      CHECK((counter.passes(key, {.cycles = cycles}) &&
             !counter.passes(key, {.cycles = cycles - 1})));
    }
  }
}

TEST_CASE("the cycle filter bars gathering keys, which the key filter lets through") {
  const CodeParameters code{2, 12323, 69, 131};
  const auto passed = [&](int window, const KeyFilter& filter) {
    return survey_filter(code, {KeyClass::Kind::gathering, window}, filter, 200).passed;
  };
  CHECK((passed(3000, {7}) > 50 && passed(3000, {.cycles = 2000}) == 0));
  CHECK((passed(4000, {.cycles = 1900}) == 0 && passed(6161, {7, 1900}) > 80));
  CHECK(survey_filter(code, {}, {7, 1900}, 200).passed > 190);

  // Its 2346 distances take at most 899 values, so 548 of them occur three times and the others
  // twice.
  CHECK(passed(900, {.cycles = 548 * 3 + 351 - 1}) == 0);

  const std::string words = "simulate --t 131 --trials 1 --key-filter 6 --code " +
                            source_path("tests/data/key-gathered.txt");
  CHECK(command_rows(words).at(0)["passes_filter"] == "yes");
  CHECK(command_rows(words + " --cycle-filter 1900").at(0)["passes_filter"] == "no");
}

TEST_CASE("the cycle filter is charged to the attacks, with the key filter") {
  const std::string words = "check --r 12323 --v 69 --t 131 --lambda 128 --format csv";
  const auto row = [&](const std::string& flags) {
    return parse_csv(run_command(words + flags).out).at(0);
  };
  const CsvRow half = row(" --cycle-filter 1760");
  CHECK(std::abs(half.real("filter_bits") - 1) < 0.1);
  CHECK(row(" --cycle-filter 1760 --key-filter 5").real("filter_bits") >
        half.real("filter_bits") + 0.1);
}

// The cycles are 1760 +- 51, and one key in 2^8 has a distance or a shift 7 times, but one in
// 2^12.4 has it 8 times.
TEST_CASE(
    "the ensemble asks for both filters, and charges the keys that a loose one lets through") {
  const CodeParameters code{2, 12323, 69, 131};
  const KeyFilter loosest = ensemble::loosest_filter(code);
  CHECK((loosest.multiplicity == 8 && std::abs(loosest.cycles.value() - 2015) < 25));
  const auto log2_not_covered = [&](const KeyFilter& filter) {
    return ensemble::log2_not_covered(code, {.filter = filter});
  };
  CHECK(log2_not_covered({7, 1900}) == -infinity);
  CHECK(std::abs(log2_not_covered({10, 1900}) + 13) < 1);
  for (const KeyFilter& filter : {KeyFilter{7}, {.cycles = 1900}, {7, 2100}})
    CHECK(log2_not_covered(filter) == 0);
}

}  // namespace
}  // namespace bfmax::test
