#include <cmath>
#include <numeric>
#include <set>

#include "decoder/reference.hpp"
#include "estimators/annealing/annealer.hpp"
#include "helpers/helpers.hpp"
#include "input/code_file.hpp"
#include "input/numbers.hpp"
#include "plan/sample_text.hpp"
#include "run/run.hpp"
#include "run/setup.hpp"
#include "support/text.hpp"

namespace bfmax::test {
namespace {

CsvRow annealed_row(const std::string& words) {
  return command_rows("simulate --method anneal " + words).at(0);
}

// The count has a standard deviation of 0.15 bits. It would decide at these rates, so the parts are
// added up instead.
TEST_CASE("annealing and its classes add up to what plain trials give" *
          doctest::test_suite("longest")) {
  for (const std::string point :
       {"--r 701 --v 17 --t 16",
        "--r 801 --v 17 --t 22 --iterations t+5 --lookup --key-filter 4 --passes 7"}) {
    const double truth = command_rows("simulate --failures 100 " + point).at(0).real("log2_dfr");
    const CsvRow row = annealed_row(point);
    REQUIRE_MESSAGE(row["status"] == "converged", row["note"]);
    CHECK((row["sound_t"].empty() && std::abs(log2_sum_of_parts(row) - truth) < 1));
    CHECK((row.real("log2_low") < truth + 0.35 && row.real("log2_high") > truth - 0.35));
  }
}

// Whether a bit that was wrong before is flipped wrongly, up to the fatal flip.
bool repeats_a_bit(const CsvRow& failure, std::span<const int> sizes, int allowed) {
  const Key key =
      std::get<Key>(parse_code_file("r = " + failure["r"] + "\n" + failure["supports"]).code);
  const std::vector<int> error =
      parse_list("error", replace_all(failure["error"], " ", ","), 0, key.columns());
  ReferenceState state(key);
  state.start_from_error(error);
  std::set<int> wrong(error.begin(), error.end());
  std::set<int> ever_wrong = wrong;
  std::vector<int> bits(key.columns());
  for (const int size : sizes) {
    state.compute_counters();
    std::iota(bits.begin(), bits.end(), 0);
    std::ranges::sort(bits, {}, [&](int bit) { return std::pair(-state.counters()[bit], bit); });
    for (const int bit : std::span(bits).first(size)) {
      state.flip(bit);
      if (wrong.erase(bit) == 1) continue;
      wrong.insert(bit);
      if (!ever_wrong.insert(bit).second) return true;
      if (--allowed < 0) return false;
    }
  }
  return false;
}

TEST_CASE("on a floor whose failures repeat a wrong bit, splitting takes over" *
          doctest::test_suite("long")) {
  const TemporaryFolder folder;
  const std::string point = "--r 503 --v 7 --t 10 --iterations t+8 --groups 10 --ties first";
  const double truth =
      command_rows("simulate --failures 100 --save-failures " + folder / "f " + point)
          .at(0)
          .real("log2_dfr");
  const auto repeating = std::ranges::count_if(
      parse_csv(read_text(folder / "f")),
      [](const CsvRow& failure) { return repeats_a_bit(failure, std::array{10, 2, 2, 2, 2}, 4); });
  CHECK(repeating > 60);
  const CsvRow row = annealed_row(point);
  REQUIRE_MESSAGE(row["status"] == "converged", row["note"]);
  CHECK((row["sound_t"] == "10" && std::abs(log2_sum_of_parts(row) - truth) < 1));
}

TEST_CASE("a report of annealing lists the strata") {
  const TemporaryFolder folder;
  annealed_row("--r 809 --v 17 --t 20 --iterations t+2 --passes 5 --trials 20000 --out " +
               folder / "");
  CHECK(mentions(read_text(folder / "report.md"), "Fatal flip in"));
  CHECK(parse_csv(read_text(folder / "strata.csv")).at(0)["first_pass"] == "1");
}

// The count of `rare` has an error of 0.1 bits.
TEST_CASE("at depth annealing bounds the classes that have no start at t, and agrees with rare" *
          doctest::test_suite("longest")) {
  const double truth = command_rows("simulate --method rare --trials 2000 --r 12323 --v 71 --t 50")
                           .at(0)
                           .real("log2_dfr");
  const Measurement seen = simulate({2, 12323, 71, 50}, {.method = Method::anneal});
  REQUIRE_MESSAGE(seen.converged, seen.doubt);
  CHECK((seen.log2_low < truth + 0.2 && seen.log2_high > truth - 0.2));
  CHECK(std::ranges::any_of(seen.allowances, [](const Allowance& one) {
    return one.reason.starts_with("annealing within") && one.replicates == 2;
  }));
}

// Splitting shows a rate of at least 2^-50 on these keys. Runs that are repeated with more moves
// until they are low give 2^-78, so the first step of a bound has light ones.
TEST_CASE("light reverse runs bound a level whose failures heavier ones can miss" *
          doctest::test_suite("longest")) {
  const Experiment experiment =
      make_experiment({2, 18917, 69, 130},
                      {.spare_iterations = 6, .keys = {KeyClass::Kind::type2, 26}, .passes = 10});
  annealing::Annealer annealer(experiment);
  RandomStream random(1, experiment.code, StreamUse::annealing, 0);
  double log2_highest = -infinity;
  for (int stratum = 0; stratum < std::ssize(annealing::Namings(experiment).strata()); ++stratum) {
    for (int i = 0; i < 2; ++i)
      log2_highest =
          std::max(log2_highest,
                   annealer.run({stratum, 15'600, true}, random).run.weights.log2_reverse.value());
  }
  CHECK(log2_highest > -50);
}

TEST_CASE("a run over its ceiling gives way once, keeps its part, and survives the journal") {
  const plan::Scope scope(make_experiment({2, 701, 17, 16}, {.method = Method::anneal}));
  annealing::Annealer annealer(scope.experiment);
  const auto run = [&](std::optional<annealing::Fallback> fallback) {
    RandomStream random(1, scope.experiment.code, StreamUse::annealing, 0);
    return annealer.run({1, 2000, true, {}, fallback}, random).run;
  };
  const annealing::Run alone = run({});
  const annealing::Run under = run({{alone.weights.log2_reverse.value(), 5000}});
  CHECK((!under.log2_replaced && under.weights.log2_reverse == alone.weights.log2_reverse));
  const annealing::Run over = run({{-1000, 5000}});
  CHECK((over.log2_replaced == alone.weights.log2_reverse &&
         over.weights.log2_reverse != alone.weights.log2_reverse));
  CHECK((over.weights.log2_reverse > -1000 && !over.parts.empty() && over.parts == alone.parts));
  for (const annealing::Run& one : {under, over}) {
    const plan::Entry entry = plan::read_entry(text_of(plan::Sample(one), scope), scope);
    const auto& read = std::get<annealing::Run>(std::get<std::vector<plan::Sample>>(entry).at(0));
    CHECK((read.setting == one.setting && read.log2_replaced == one.log2_replaced &&
           read.weights.log2_reverse == one.weights.log2_reverse));
  }
}

TEST_CASE("the failures that annealing saves are failures") {
  const TemporaryFolder folder;
  const std::string decoder = " --iterations t+4 --passes 6 --ties first";
  annealed_row("--r 2003 --v 17 --t 30 --trials 20000 --save-failures " + folder / "f" + decoder);
  const std::vector<CsvRow> rows = parse_csv(read_text(folder / "f"));
  for (const CsvRow& row : std::span(rows).first(std::min<std::size_t>(rows.size(), 10))) {
    write_text(folder / "key", "r = 2003\n" + row["supports"]);
    CHECK(run_command("decode --code " + folder / "key --error " +
                      replace_all(row["error"], " ", ",") + decoder)
              .status == 1);
  }
}

TEST_CASE("annealing says what it cannot measure") {
  for (const auto& [words, cause] :
       Refusals{{"--r 701 --decoder bgf", "allowed is bfmax"},
                {"--r 701 --errors codeword:7", "uniform errors"},
                {"--r 701 --iterations 15", "iterations (for method = anneal)"},
                {"--r 701 --failures 5", "limit the trials"},
                {"--r 2000003", "n0 * r"}}) {
    const Outcome outcome = run_command("simulate --method anneal --v 17 --t 16 " + words);
    CHECK_MESSAGE((outcome.status == 2 && mentions(outcome.err, cause)), outcome.err);
  }
}

}  // namespace
}  // namespace bfmax::test
