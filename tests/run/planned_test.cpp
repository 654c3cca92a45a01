// One verdict for the same samples, however they were come by.
#include "helpers/helpers.hpp"
#include "run/journal/journal.hpp"
#include "run/merge.hpp"

namespace bfmax::test {
namespace {

constexpr const char* deep_point = " --r 1019 --v 17 --t 20 --iterations t+2 --passes 5 ";

CsvRow first_row(const std::string& words) {
  const Outcome outcome = run_command(words + " --format csv");
  REQUIRE_MESSAGE(outcome.status <= 1, outcome.err);
  return parse_csv(outcome.out).at(0);
}

std::string first_lines(const std::string& text, std::size_t count) {
  std::size_t end = 0;
  for (; count > 0; --count) end = text.find('\n', end) + 1;
  return text.substr(0, end);
}

TEST_CASE(
    "check, a run, a resumed run and merge give one verdict, and no part of a plan gives any" *
    doctest::test_suite("long")) {
  const TemporaryFolder folder;
  const std::string check =
      std::string("check --lambda 17 --attack-bits 9 --measure") + deep_point + "--journal ";
  const CsvRow checked = first_row(check + folder / "j --threads 3");
  const CsvRow merged = first_row("merge " + folder / "j --out " + folder / "out");
  REQUIRE((checked["verdict"] == "pass" && checked["method"] == "anneal" &&
           merged["status"] == "converged"));
  CHECK(std::abs(checked.real("measured_log2_high") - merged.real("log2_high")) < 1e-4);
  CHECK((checked["attempts"] == merged["attempts"] &&
         checked["log2_allowances"] == merged["log2_allowances"]));
  double allowances = 0;
  for (const CsvRow& row : parse_csv(read_text(folder / "out/allowances.csv")))
    allowances += std::exp2(row.real("log2_allowance"));
  CHECK(std::abs(std::log2(allowances) - merged.real("log2_allowances")) < 1e-3);

  const std::string whole = read_text(folder / "j");
  const std::size_t lines = std::ranges::count(whole, '\n');
  for (std::size_t count = 3; count < lines; count += 1 + (lines - count) / 4) {
    write_text(folder / "part", first_lines(whole, count));
    CHECK(first_row("merge " + folder / "part")["log2_high"] == "0.000000");
  }
  const std::string simulate =
      std::string("simulate --method anneal") + deep_point + "--journal " + folder / "part";
  write_text(folder / "part", first_lines(whole, lines - 9));
  CHECK(first_row(simulate + " --threads 1").cells == merged.cells);
  CHECK(read_text(folder / "part") == whole);

  // A damaged sample keeps its plan from being judged, until it is made up for.
  write_text(folder / "part", first_lines(whole, lines - 9) + "x" +
                                  whole.substr(first_lines(whole, lines - 9).size()));
  CHECK(first_row("merge " + folder / "part")["status"] == "not converged");
  CHECK(first_row(simulate).cells == merged.cells);

  // A check takes in what a longer run has added, though it would itself have stopped sooner.
  const CsvRow longer =
      first_row(simulate + fmt::format(" --trials {}", merged.whole("trials") + 200'000));
  CHECK(first_row(check + folder / "part")["log2_at_least"] == longer["log2_at_least"]);
  CHECK((longer["log2_high"] == merged["log2_high"] &&
         longer.real("trials") > merged.real("trials")));
}

TEST_CASE("a run with a limit stores what it reports, whatever the threads and the earlier limits" *
          doctest::test_suite("longest")) {
  for (const std::string method : {"split", "anneal"}) {
    const TemporaryFolder folder;
    const std::string words =
        "simulate --r 809 --v 17 --t 20 --iterations t+2 --passes 5 --method " + method +
        " --trials ";
    for (const std::string trials : {"30000", "100", "70000", "31000"}) {
      const CsvRow alone = first_row(words + trials + " --threads 1");
      CHECK(first_row(words + trials + " --threads 3 --journal " + folder / "j").cells ==
            alone.cells);
      CHECK(alone.real("trials") <= std::stod(trials));
      if (trials == "70000")
        CHECK(first_row("merge " + folder / "j " + folder / "j").cells == alone.cells);
    }
    const double other =
        first_row(words + "30000 --seed 2 --journal " + folder / "k").real("trials");
    CHECK(first_row("merge " + folder / "j " + folder / "k").real("trials") ==
          other + first_row("merge " + folder / "j").real("trials"));
  }
}

TEST_CASE("the attempts of a check by plain trials or rare events are in its journal too") {
  for (const std::string lambda : {"7", "24"}) {
    const TemporaryFolder folder;
    const CsvRow checked =
        first_row("check --r 701 --v 17 --t 18 --measure --effort quick --lambda " + lambda +
                  " --journal " + folder / "j");
    CHECK(std::abs(checked.real("measured_log2_high") -
                   first_row("merge " + folder / "j").real("log2_high")) < 1e-4);
  }
}

TEST_CASE("a key with light codewords gets no upper limit under its counted rate" *
          doctest::test_suite("longest")) {
  const std::string point =
      "simulate --t 4 --iterations t+8 --code " + source_path("tests/data/light-codewords.txt");
  const CsvRow counted = first_row(point + " --failures 400");
  for (const std::string method : {" --method anneal", " --method split"}) {
    const CsvRow row = first_row(point + method);
    CHECK((row["status"] == "converged" && row.real("log2_high") > counted.real("log2_low")));
    CHECK(std::abs(row.real("log2_dfr") - counted.real("log2_dfr")) < 0.4);
  }
}

// The estimates are those that release 1.2.0 prints.
TEST_CASE(
    "each committed journal of an earlier release opens as a pilot, with its counts and a lower "
    "limit") {
  struct Stored {
    std::string path;
    int r;
    std::uint64_t trials;
    double log2_dfr;
  };
  for (const Stored& stored :
       std::vector<Stored>{{"tests/data/version-3/deep.journal", 46691, 110509169, -260.54},
                           {"tests/data/version-3/annealed.journal", 17299, 8710882, -136.65},
                           {"tests/data/version-2/converged.journal", 701, 896910, -11.10}}) {
    CAPTURE(stored.path);
    const JournalContents contents = read_journal(source_path(stored.path));
    const std::vector<Merged> all = merge_rows(contents.rows);
    const auto own = std::ranges::find(all, stored.trials,
                                       [](const Merged& one) { return one.measurement.trials; });
    REQUIRE((contents.damaged_lines.empty() && own != all.end()));
    const FullMeasurement& seen = own->measurement;
    CHECK((seen.experiment.code.r == stored.r && !seen.converged && seen.log2_high == 0));
    CHECK(std::abs(seen.log2_dfr.value() - stored.log2_dfr) < 0.5);
    CHECK((seen.log2_at_least < stored.log2_dfr && seen.log2_at_least > stored.log2_dfr - 5));
  }
}

TEST_CASE("a journal of version 2 goes on as the pilot of a new plan, which merge judges alike") {
  const TemporaryFolder folder;
  write_text(folder / "j", data_text("version-2/converged.journal"));
  const double stored = first_row("merge " + folder / "j").real("trials");
  const CsvRow resumed =
      first_row("simulate --method split --r 701 --v 17 --t 16 --journal " + folder / "j");
  CHECK((resumed["status"] == "converged" && resumed.real("trials") > stored));
  // A count of 1500 failures gives -11.10 to -10.95.
  CHECK((resumed.real("log2_low") < -10.95 && resumed.real("log2_high") > -11.10));
  CHECK(first_row("merge " + folder / "j").cells == resumed.cells);
}

}  // namespace
}  // namespace bfmax::test
