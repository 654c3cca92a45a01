// The ensemble through the commands.
#include "helpers/helpers.hpp"

namespace bfmax::test {
namespace {

constexpr const char* closing_point =
    " --r 2029 --v 25 --t 26 --iterations t+2 --passes 4 --closing ";
constexpr const char* both_filters = " --key-filter 5 --cycle-filter 220 ";

CsvRow ensemble_row(const std::string& words, int status) {
  const Outcome outcome = run_command(words + " --format csv");
  REQUIRE_MESSAGE(outcome.status == status, outcome.out, outcome.err);
  return parse_csv(outcome.out).at(0);
}

TEST_CASE(
    "a check on the ensemble has that standing, and a merge or a resumed run gives its figures" *
    doctest::test_suite("long")) {
  const TemporaryFolder folder;
  const std::string setup = std::string(closing_point) + both_filters + "--journal " + folder / "j";
  const CsvRow checked = ensemble_row(
      "check --lambda 24 --attack-bits 9 --measure --out " + folder / "audit" + setup, 0);
  CHECK((checked["method"] == "ensemble" && checked["standing"] == "ensemble" &&
         checked["closing"] == "yes" && checked["cycle_filter"] == "220"));
  const CsvRow merged = ensemble_row("merge " + folder / "j --out " + folder / "out", 0);
  CHECK((merged["basis"] == "ensemble" && merged["status"] == "converged"));
  CHECK(std::abs(checked.real("measured_log2_high") - merged.real("log2_high")) < 1e-4);
  CHECK(merged.real("log2_high") > merged.real("log2_dfr") + 4 + merged.real("bridge_excess"));
  for (const char* file : {"audit/report.md", "out/report.md", "out/strata.csv"}) {
    const std::string text = read_text(folder / file);
    CHECK_MESSAGE(
        (mentions(text, "ensemble") && !mentions(text, "measured") && !mentions(text, "Measured")),
        text);
  }
  CHECK(mentions(read_text(folder / "audit/report.md"), "DFR target, on the regular ensemble"));
  const std::string allowances = read_text(folder / "out/allowances.csv");
  CHECK((mentions(allowances, "does not see, 4.0 bits") &&
         mentions(allowances, "the cells between")));

  const std::string whole = read_text(folder / "j");
  write_text(folder / "j", whole.substr(0, whole.rfind('\n', whole.size() - 2000) + 1));
  CHECK(ensemble_row("merge " + folder / "j", 0)["log2_high"] == "0.000000");
  CHECK(ensemble_row("simulate --method ensemble --threads 1" + setup, 0).cells == merged.cells);
  CHECK(read_text(folder / "j") == whole);
}

TEST_CASE("its upper limit lies over a count, and an estimate over the target refutes nothing" *
          doctest::test_suite("longest")) {
  const std::string setup =
      " --r 1151 --v 17 --t 26 --iterations t+6 --groups 4,6,16 --closing --key-filter 5 "
      "--cycle-filter 88";
  const CsvRow counted = ensemble_row("simulate --failures 20" + setup, 0);
  const CsvRow bound = ensemble_row("simulate --method ensemble" + setup, 0);
  CHECK((bound.real("log2_dfr") > counted.real("log2_low") &&
         bound.real("log2_high") > counted.real("log2_high") + 2));
  const std::string deep = std::string(closing_point) + both_filters;
  const CsvRow checked =
      ensemble_row("check --lambda 37 --attack-bits 9 --measure --effort quick" + deep, 1);
  CHECK((checked["standing"] == "modelled" && checked["verdict"] != "pass" &&
         !mentions(checked["reason"], "measured DFR")));
}

TEST_CASE(
    "without both filters it gives an estimate, and names the filters that an upper limit needs" *
    doctest::test_suite("longest")) {
  const CsvRow row =
      ensemble_row(std::string("simulate --method ensemble --key-filter 5") + closing_point, 0);
  CHECK((row["status"] == "not converged" && row["log2_high"] == "0.000000" &&
         row["attempts"] == "1" && row.real("log2_dfr") < -14));
  CHECK(mentions(row["note"], "only with both filters, here key_filter = "));
}

TEST_CASE("a bound far over the target is not blamed on the effort") {
  const TemporaryFolder folder;
  write_text(folder / "j.gz", read_text(source_path("reports/bike-sets/runs.journal.gz")));
  const CsvRow row = ensemble_row(
      "check --measure --lambda 128 --r 12323 --v 71 --t 134 --iterations t+56 --closing "
      "--groups 13,11,11,12,13,16,18,20,20 --key-filter 7 --cycle-filter 2136 --journal " +
          folder / "j.gz",
      1);
  CHECK((row["verdict"] == "unconfirmed" && mentions(row["reason"], "more effort cannot confirm") &&
         !mentions(row["reason"], "--effort")));
}

TEST_CASE("the smallest code anneals, where one edge has several turns in a row") {
  const CsvRow row = ensemble_row(
      "simulate --r 101 --v 1 --t 2 --iterations t+2 --passes 2 --closing --method ensemble "
      "--trials 30000",
      0);
  CHECK((row["status"] == "not converged" && row.real("log2_dfr") > -1));
}

TEST_CASE("what the ensemble and the closing pass cannot do is refused, with the cause") {
  const std::string point = "simulate --r 1019 --v 17 --t 18 --trials 9 ";
  const std::string closing = "--closing --iterations t+2 --passes 4 ";
  for (const auto& [flags, cause] :
       Refusals{{"--method ensemble --iterations t+2 --passes 4", "no closing pass"},
                {closing + "--method ensemble --lookup", "lookup"},
                {closing + "--method ensemble --errors near-codeword:5", "a class of errors"},
                {"--closing --iterations t+2 --passes 18 --method ensemble", "the groups"},
                {"--closing --iterations t+40 --passes 4 --method ensemble", "iterations"},
                {closing + "--ties random", "allowed is first"},
                {closing + "--cycle-filter -1", "cycle"},
                {"--closing --iterations t+3 --passes 4", "t+2, t+4"},
                {"--closing --iterations t+2", "groups or passes"},
                {"--closing --decoder bgf", "no meaning"}}) {
    const Outcome outcome = run_command(point + flags);
    CHECK_MESSAGE((outcome.status == 2 && mentions(outcome.err, cause)), flags,
                  " gave: ", outcome.err);
  }
}

}  // namespace
}  // namespace bfmax::test
