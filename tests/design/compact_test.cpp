#include <numeric>

#include "design/ensemble_survey.hpp"
#include "estimators/ensemble/filters.hpp"
#include "helpers/helpers.hpp"
#include "model/forecast.hpp"
#include "run/setup.hpp"
#include "support/text.hpp"

namespace bfmax::test {
namespace {

// The recommended code and its decoder, from the columns alone.
std::string flags_of(const CsvRow& row) {
  return fmt::format(
      " --n0 {} --r {} --v {} --t {} --iterations {} --groups {} --closing --key-filter {} "
      "--cycle-filter {} ",
      row["n0"], row["recommended_r"], row["recommended_v"], row["recommended_t"],
      row["iterations"], replace_all(row["recommended_groups"], " ", ","), row["key_filter"],
      row["cycle_filter"]);
}

TEST_CASE("groups before a closing pass add up to t, and the first follows k") {
  for (int t = 1; t <= 300; t += 1 + t / 9) {
    for (int count = 1; count <= 15; ++count) {
      const std::vector<int> groups = groups_before_closing(t, count, {2 + t / 4 * 2, true}, 1.15);
      CHECK((std::reduce(groups.begin(), groups.end()) == t && std::ranges::min(groups) > 0 &&
             std::ssize(groups) == std::min(t, count)));
    }
  }
  const std::vector<int> groups = usual_groups(261, 6, {80, true});
  CHECK((groups[0] == 28 && std::ranges::max(groups) == 57));
  CHECK(usual_groups(261, 6, {8, true}) == choose_groups(261, 6));
}

// The parts are those of whole runs of the ensemble.
TEST_CASE("the forecast lies near the ensemble's bound, and stays over a cutoff that it passes") {
  const CodeParameters code{2, 12203, 69, 131};
  const std::array groups = {16, 17, 21, 26, 26, 25};
  CHECK(std::abs(forecast_of(code, groups, {56, true}).groups + 136.7) < 4);
  CHECK(forecast_of(code, groups, {56, true}, -150).log2_limit() >= -150);
  CHECK(std::abs(forecast_of(code, groups, {56, true}).closing + 143) < 4);
  const std::array few = {5, 5, 6, 8, 9, 9};
  CHECK(std::abs(forecast_of({2, 3011, 27, 42}, few, {14, true}).near_codewords + 51.9) < 4);
}

TEST_CASE("a compact design chooses filters that the ensemble covers, and keeps what is given") {
  const std::string start = "design --lambda 64 --compact --no-validate ";
  const CsvRow row = command_rows(start).at(0);
  CHECK((row["passes"] == "7" && row["closing"] == "yes" && row["standing"] == "modelled" &&
         row.real("log2_dfr") <= -64 && row.real("message_bits") >= 79 &&
         row.real("key_bits") >= 79));
  CHECK(ensemble::log2_not_covered(
            row.code(), {.filter = {row.whole("key_filter"), row.whole("cycle_filter")}}) ==
        -infinity);
  CHECK(row.real("rejected_share") < 0.03);
  CHECK(row.whole("r") < 0.5 * command_rows("design --lambda 64 --no-validate").at(0).whole("r"));
  CHECK(command_rows("design --lambda 1 --compact --no-validate").at(0).whole("t") >= 6);
  const CsvRow given = command_rows(start + "--iterations t+10 --key-filter 9 --n0 3").at(0);
  CHECK((given["iterations"] == "t+10" && given["key_filter"] == "9" && given["n0"] == "3"));
}

// A range that is given is tried whole, and an open one only a little past the best v.
TEST_CASE("a compact design finds the code that trying every v finds") {
  for (const char* target : {"20", "40 --n0 3", "32 --log2-dfr -80", "48 --passes 3"}) {
    const std::string words =
        fmt::format("design --compact --no-validate --no-compare --lambda {}", target);
    CHECK(command_rows(words).at(0).code() == command_rows(words + " --v 3:255").at(0).code());
  }
}

TEST_CASE("a list of passes gives a design for each, from flags or a spec") {
  const TemporaryFolder folder;
  write_text(folder / "s.toml", "lambda = 40\ncompact = true\n[search]\npasses = [9, 3]\n");
  const std::string end = " --no-validate --no-compare --out " + folder / "";
  const std::vector<CsvRow> rows = command_rows("design " + folder / "s.toml" + end);
  REQUIRE(rows.size() == 2);
  CHECK((rows[0]["name"] == "lambda-40-3-passes" && rows[1]["passes"] == "9" &&
         rows[1].whole("r") < rows[0].whole("r")));
  for (const std::string& words :
       {"design " + folder / "spec.toml", std::string("design --lambda 40 --compact --passes 3,9")})
    CHECK(command_rows(words + end).at(1).cells == rows[1].cells);
}

TEST_CASE("what a compact design cannot be is refused, and wasted passes are pointed out") {
  for (const auto& [flags, cause] : Refusals{{"--decoder bf2", "compact has no meaning"},
                                             {"--passes 1", "for a compact design"},
                                             {"--passes 7,17", "for a compact design"},
                                             {"--iterations t+3", "t+2, t+4"},
                                             {"--ties random", "allowed is first"},
                                             {"--second-seed 1", "the seed itself"}}) {
    const Outcome outcome = run_command("design --lambda 20 --compact " + flags);
    CHECK_MESSAGE((outcome.status == 2 && mentions(outcome.err, cause)), outcome.err);
  }
  const std::string start = "design --lambda 48 --no-validate --iterations t+10 --passes ";
  CHECK(mentions(run_command(start + "6").err, "which leaves 1 group"));
  CHECK_FALSE(mentions(run_command(start + "13").err, "warning"));
  CHECK(mentions(run_command(start + "13").err, "--compact"));
}

TEST_CASE("the second seed's run is the one reported, and a code that it refutes is withdrawn") {
  const TemporaryFolder folder;
  const std::string design =
      "design --lambda 7 --attack-bits 30 --compact --effort quick --no-compare --second-seed ";
  const CsvRow row = command_rows(design + "5 --out " + folder / "r").at(0);
  const CsvRow last = parse_csv(read_text(folder / "r/validation.csv")).back();
  CHECK((last["check"] == "second-seed" && last["seed"] == "5" &&
         last["r"] == row["recommended_r"] && row["r"] == row["recommended_r"]));
  CHECK(std::abs(last.real("log2_high") - row.real("recommended_log2_high")) < 1e-4);
  CHECK(row.whole("recommended_work") == 7 * row.whole("r") * row.whole("v"));

  const std::string report = read_text(folder / "r/report.md");
  const std::string journal = read_text(folder / "r/runs.journal.gz");
  CHECK(mentions(report, "bfmax design spec.toml --out . --journal runs.journal.gz"));
  command_rows("design " + folder / "r/spec.toml --out " + folder / "r");
  CHECK((read_text(folder / "r/report.md") == report &&
         read_text(folder / "r/runs.journal.gz") == journal));

  JournalRow failing = read_journal(folder / "r/runs.journal.gz").rows.back();
  failing.seed = 6;
  failing.record = {.trials = 700, .failures = 700, .last_failure = 699};
  Journal(folder / "r/runs.journal.gz").append(failing);
  CHECK(run_command(design + "6 --out " + folder / "r").status == 1);
  const CsvRow withdrawn = parse_csv(read_text(folder / "r/designs.csv")).at(0);
  CHECK((withdrawn["recommended_r"].empty() && withdrawn["standing"] == "refuted"));
}

TEST_CASE("a pilot run's parts lie over those of a count, by a few bits") {
  const CodeParameters code{2, 1151, 17, 28};
  const SimulationOptions setup{.spare_iterations = 6, .groups = {4, 6, 18}, .closing = true};
  Monitor monitor;
  const double counted = Run(make_experiment(code, setup), 1, {&monitor}, "")
                             .complete({.failures = 20})
                             .log2_dfr.value();
  const EnsembleSurvey survey = survey_ensemble(code, 6, setup.groups, 1, {&monitor});
  CHECK((survey.log2_sum() > counted - 1.5 && survey.log2_sum() < counted + 5));
  CHECK((survey.log2_parts.size() == 4 && survey.log2_parts[2] > survey.log2_parts[0] + 5));
}

TEST_CASE("a compact design is confirmed on the ensemble, and its export says so" *
          doctest::test_suite("longest")) {
  const TemporaryFolder folder;
  const CsvRow row =
      command_rows("design --lambda 40 --compact --no-compare --out " + folder / "r").at(0);
  CHECK((row["standing"] == "ensemble" && row.real("recommended_log2_high") <= -40));
  const CsvRow run = parse_csv(read_text(folder / "r/validation.csv")).back();
  const CsvRow again = command_rows("simulate --method ensemble --seed " + run["seed"] +
                                    " --journal " + folder / "r/runs.journal.gz" + flags_of(row))
                           .at(0);
  CHECK(again["log2_high"] == run["log2_high"]);
  CHECK(command_rows("export " + folder / "r --out " + folder / "c").at(0)["standing"] ==
        "ensemble");
  CHECK(mentions(read_text(folder / "c/README.md"), "no measurement of this code"));
}

}  // namespace
}  // namespace bfmax::test
