#include <fmt/format.h>

#include "helpers/helpers.hpp"
#include "support/text.hpp"

namespace bfmax::test {
namespace {

TEST_CASE("each compared decoder has its own settings, and the row that simulate gives it") {
  const std::string points = " --r 401,431 --v 11 --t 14 --trials 1500 --seed 7 --key-filter 5";
  std::vector<CsvRow> rows = command_rows(
      "compare --decoders "
      "BGF,few=bf:thresholds=8,6:iterations=3,BF-Max:iterations=t+4:passes=4:closing" +
      points);
  REQUIRE(rows.size() == 6);
  CHECK((rows[0]["label"] == "BGF" && rows[4]["label"] == "few"));
  std::size_t decoder = 0;
  for (const std::string flags : {"--decoder bgf", "--decoder bf --thresholds 8,6 --iterations 3",
                                  "--iterations t+4 --passes 4 --closing"}) {
    const std::vector<CsvRow> alone = command_rows(fmt::format("simulate {}{}", flags, points));
    for (const std::size_t point : {0, 1}) {
      CsvRow& row = rows[3 * point + decoder];
      row.cells.erase("label");
      CHECK(row.cells == alone[point].cells);
    }
    ++decoder;
  }
}

TEST_CASE("under the reach of a count a rare-event method goes on, and a second run adds nothing") {
  const TemporaryFolder folder;
  const std::string words =
      "compare --decoders a_&b=bfmax --r 701,1301 --v 17 --t 18 --trials 20000 --journal " +
      folder / "j --out " + folder / "";
  const std::vector<CsvRow> rows = command_rows(words);
  CHECK((rows[0]["method"] == "plain" && rows[1]["method"] == "rare"));
  CHECK(std::abs(rows[1].real("log2_dfr") + 22.9) < 1);  // counted: -23.86 to -22.11
  CHECK(rows[1].real("mean_iterations") == 18);
  const std::string journal = read_text(folder / "j");
  CHECK((command_rows(words)[1].cells == rows[1].cells && read_text(folder / "j") == journal));
  const std::string latex = read_text(folder / "table.tex");
  CHECK((mentions(latex, "$r$ & Decoder & $\\log_2$ DFR") &&
         mentions(latex, "1301 & a\\_\\&b & $-2")));
  CHECK(run_command(words + " --format latex").out == latex);
  CHECK(mentions(read_text(folder / "dfr.svg"), "a_&amp;b"));
  CHECK(parse_csv(read_text(folder / "iterations.csv")).size() == 2);
}

TEST_CASE("a run that has not converged shows its lower limit, and no counts") {
  const TemporaryFolder folder;
  const std::string point =
      " --r 1301 --v 17 --t 18 --method split --trials 100000 --journal " + folder / "j";
  const CsvRow row = command_rows("compare --decoders bfmax --out " + folder / "" + point).at(0);
  REQUIRE((row["status"] == "not converged" && row.real("log2_at_least") < -22));
  const CsvRow mark = parse_csv(read_text(folder / "dfr.csv")).at(0);
  CHECK((mark["y"].empty() && mark["y_high"].empty() && !mark["y_low"].empty()));
  CHECK(mentions(read_text(folder / "table.tex"), "\\geq"));
  for (const std::string command : {"compare --decoders bfmax", "compare --simulate", "simulate"}) {
    const std::string shown = run_command(command + point).out;
    CHECK_MESSAGE(
        (!mentions(shown, "failures") && mentions(shown, row["log2_at_least"].substr(0, 6))),
        shown);
  }
}

TEST_CASE("a list of decoders that is wrong is refused with its cause") {
  for (const auto& [words, cause] : Refusals{{"bgf,bgf", "two decoders have the label"},
                                             {"bgf,", "without a decoder"},
                                             {"bgf:key-filter=5", "has the setting 'key-filter'"},
                                             {"bgf,x=bfmax:thresholds=5", "'x'"},
                                             {"bfmax:lookup=no", "is a switch"},
                                             {"mine=mine.so", "needs a slash"},
                                             {"bgf --iterations 3", "bfmax:iterations=I"}}) {
    const Outcome outcome = run_command("compare --r 101 --v 5 --t 4 --decoders " + words);
    CHECK_MESSAGE((outcome.status == 2 && mentions(outcome.err, cause)), outcome.err);
  }
  CHECK(run_command("--threads 1 help compare").out == run_command("compare --help").out);
}

}  // namespace
}  // namespace bfmax::test
