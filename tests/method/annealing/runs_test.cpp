#include <cmath>
#include <numeric>
#include <set>

#include "decoder/reference.hpp"
#include "helpers/helpers.hpp"
#include "input/code_file.hpp"
#include "input/numbers.hpp"
#include "method/annealing/road.hpp"
#include "method/methods.hpp"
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
           {{2, 701, 17, 22},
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

TEST_CASE("on a floor whose failures repeat a wrong bit, annealing claims only a lower limit" *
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
  const CsvRow row = annealed_row(point + " --trials 500000");
  CHECK((row["status"] == "not converged" && row.real("log2_low") < truth));
  const CsvRow ladders = command_rows("simulate --method split " + point).at(0);
  CHECK((ladders["status"] == "converged" && std::abs(ladders.real("log2_dfr") - truth) < 1));
}

TEST_CASE("an annealed part that the families outweigh is in doubt") {
  const auto road = annealing::make_road(
      make_experiment({2, 701, 17, 2}, {.method = Method::anneal, .groups = {2}}));
  for (const int effort : {100, 140, 200, 280, 400}) {
    for (int i = 0; i < 4; ++i)
      REQUIRE(road->add(
          {.state = fmt::format("sweeps {0} 1 {0} 1 -50 1 1 -50 1 ordinary 0 -50", effort)}));
  }
  const ways::Evidence evidence = road->evidence();
  ways::Part part = ways::parts_of({&evidence, 1}).at(0);
  road->judge(part, -49.5);
  CHECK(part.doubt.empty());
  road->judge(part, -48.5);
  CHECK(mentions(part.doubt, "floor"));
}

constexpr const char* annealed_point = "--r 701 --v 17 --t 20 --iterations t+2 --passes 5 ";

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

// The first stratum has a failure, the second is as given, and the third is far too small to
// matter.
FullMeasurement with_second_stratum(const std::string& descent) {
  const Experiment experiment =
      make_experiment({2, 2, 2, 2}, {.method = Method::anneal, .groups = {1, 1}});
  std::vector<Record> records;
  for (const int effort : {100, 140, 200, 280, 400}) {
    Record& record = records.emplace_back(Record{.trials = 1});
    record.state = fmt::format("sweeps {0} 3 {0} {0} {0} 4", effort);
    for (int sweep = 0; sweep < 4; ++sweep)
      record.state += " -50 1 1 -49.5 1 ordinary 0 -50 " + descent + " -900 0 1 -900 0";
  }
  return row_of(Method::anneal).add_up(experiment, records);
}

TEST_CASE("a stratum must agree with its way back, or be shown not to matter") {
  const FullMeasurement small = with_second_stratum("-70 0 1 -69 0");
  REQUIRE_MESSAGE(small.converged, small.doubt);
  CHECK(small.log2_high < -49.9);

  const FullMeasurement stuck = with_second_stratum("-70 0 1 -53 0");
  CHECK_MESSAGE(mentions(stuck.doubt, "17.0 bits above the way down in pass 2"), stuck.doubt);
  CHECK((!stuck.converged && stuck.log2_high == 0));

  const FullMeasurement minor = with_second_stratum("-70 0 1 -55 0");
  CHECK((minor.converged && minor.log2_dfr == small.log2_dfr));
  CHECK(minor.log2_high == doctest::Approx(std::log2(std::exp2(small.log2_high) + 0x1p-55)));

  // Its descents end without a failure, though Z is as large as the first one's, or far larger.
  CHECK(mentions(with_second_stratum("-45 1 1 -45 0").doubt, "more unmeasured"));
  CHECK(with_second_stratum("-50 1 1 -50 0").log2_high > small.log2_high + 0.08);
}

TEST_CASE("a batch that annealing cannot have written is refused") {
  const Experiment experiment =
      make_experiment({2, 701, 17, 2}, {.method = Method::anneal, .groups = {2}});
  const auto check = [&](const std::string& state) {
    row_of(Method::anneal).check_record(experiment, {.trials = 1, .state = state});
  };
  CHECK(refusal([&] { check("sweeps 9 1 9 1 -5 1 1 -4 1 ordinary 0 -6"); }).empty());
  check_refusals(check, {{"sweeps 9 2 9 9 1", "the strata"},
                         {"sweeps 9 1 9 1 -5 1 0 0", "no way back"},
                         {"sweeps 9 1 9 1 nan 1 1 -4 0", "a weight"},
                         {"sweeps 9 1 9 1 -5 0 1 -4 1 ordinary 0 -6", "the cells"},
                         {"sweeps 9 1 9 1 -5 1 1 -4 1 type1 1 -6", "no level"},
                         {"sweeps 9 1 9 1 -5 1 1 -4 0 7", "after its end"},
                         {"sweeps 9 1 9 2 -5 1 1 -4 0", "missing"}});
}

TEST_CASE("annealing says what it cannot measure") {
  for (const auto& [words, cause] :
       Refusals{{"--r 701 --decoder bgf", "allowed is bfmax"},
                {"--r 701 --keys type2:7", "uniform keys"},
                {"--r 701 --iterations 15", "iterations (for method = anneal)"},
                {"--r 701 --failures 5", "limit the trials"},
                {"--r 2000003", "n0 * r"}}) {
    const Outcome outcome = run_command("simulate --method anneal --v 17 --t 16 " + words);
    CHECK_MESSAGE((outcome.status == 2 && mentions(outcome.err, cause)), outcome.err);
  }
}

}  // namespace
}  // namespace bfmax::test
