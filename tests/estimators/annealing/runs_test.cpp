#include <cmath>
#include <numeric>
#include <set>

#include "decoder/reference.hpp"
#include "helpers/helpers.hpp"
#include "input/code_file.hpp"
#include "input/numbers.hpp"
#include "run/run.hpp"
#include "support/text.hpp"

namespace bfmax::test {
namespace {

CsvRow annealed_row(const std::string& words) {
  return command_rows("simulate --method anneal " + words).at(0);
}

// The count has a standard deviation of 0.15 bits, and a run that has just converged one of 0.3.
TEST_CASE("annealing agrees with plain trials" * doctest::test_suite("long")) {
  for (auto [code, options] : std::vector<std::pair<CodeParameters, SimulationOptions>>{
           {{2, 701, 17, 16}, {}},
           {{2, 801, 17, 22},
            {.spare_iterations = 5, .lookup = true, .key_filter = 4, .passes = 7}}}) {
    Monitor monitor;
    const double truth = Run(make_experiment(code, options), 1, {&monitor}, "")
                             .complete({.failures = 100})
                             .log2_dfr.value();
    options.method = Method::anneal;
    const FullMeasurement seen =
        Run(make_experiment(code, options), 1, {&monitor}, "", 0, &FullMeasurement::converged)
            .complete({.trials = 3'000'000});
    REQUIRE_MESSAGE(seen.converged, seen.doubt);
    CHECK(seen.ladders.value().strata.has_value());
    CHECK(std::abs(seen.log2_dfr.value() - truth) < 1);
    CHECK((seen.log2_low < truth + 0.35 && seen.log2_high > truth - 0.35));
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

TEST_CASE("on a floor whose failures repeat a wrong bit, the ordinary ladder takes over" *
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
  const CsvRow row = annealed_row(point + " --trials 1500000");
  REQUIRE_MESSAGE(row["status"] == "converged", row["note"]);
  CHECK((row["sound_t"] == "10" && std::abs(row.real("log2_dfr") - truth) < 1));
}

constexpr const char* annealed_point = "--r 809 --v 17 --t 20 --iterations t+2 --passes 5 ";

TEST_CASE("an annealed result depends neither on the threads nor on earlier limits") {
  const TemporaryFolder folder;
  for (const std::string trials : {"20000", "100", "50000", "21000"}) {
    const std::string words = annealed_point + ("--trials " + trials);
    CHECK(annealed_row(words + " --threads 3 --journal " + folder / "j").cells ==
          annealed_row(words + " --threads 1").cells);
  }
  const CsvRow merged = command_rows("merge " + folder / "j --out " + folder / "").at(0);
  CHECK(merged.cells == annealed_row(annealed_point + ("--trials " + merged["trials"])).cells);
  CHECK(mentions(read_text(folder / "report.md"), "Pass of the fatal flip"));
  CHECK(parse_csv(read_text(folder / "strata.csv")).at(0)["first_pass"] == "1");
}

// The count of `rare` has an error of 0.1 bits.
TEST_CASE("at depth annealing bounds the families that have no start at t, and agrees with rare" *
          doctest::test_suite("longest")) {
  const std::string point = "--r 12323 --v 71 --t 50";
  const double truth =
      command_rows("simulate --method rare --trials 2000 " + point).at(0).real("log2_dfr");
  Monitor monitor;
  const FullMeasurement seen = Run(make_experiment({2, 12323, 71, 50}, {.method = Method::anneal}),
                                   1, {&monitor}, "", 0, &FullMeasurement::converged)
                                   .complete({.trials = 5'000'000});
  REQUIRE_MESSAGE(seen.converged, seen.doubt);
  CHECK((seen.log2_low < truth + 0.2 && seen.log2_high > truth - 0.2));
  const auto& ladders = seen.ladders.value().ladders;
  const LadderFigures& type2 = *std::ranges::find(ladders, Way::type2, &LadderFigures::way);
  CHECK((type2.rungs.empty() && type2.log2_bound.value() < truth - 4));
}

TEST_CASE("a family whose chains keep dying is settled by its staircase, and not before") {
  const TemporaryFolder folder;
  const std::string journal = data_text("cliff.journal");
  const std::size_t staircase = journal.rfind('\n', journal.find("probes type2")) + 1;
  write_text(folder / "early", journal.substr(0, staircase));
  CHECK(mentions(command_rows("merge " + folder / "early").at(0)["note"], "type2 ladder die out"));
  write_text(folder / "whole", journal);
  const CsvRow row = command_rows("merge " + folder / "whole").at(0);
  CHECK((row["status"] == "converged" && row.real("type2_log2_dfr") < -200));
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
