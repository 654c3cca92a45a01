#include <cstdlib>

#include "helpers/helpers.hpp"

namespace bfmax::test {
namespace {

// scripts/check-export does far more of this.
TEST_CASE("an export passes its vectors, and as a plug-in fails where the simulator does" *
          doctest::test_suite("long")) {
  const TemporaryFolder folder;
  const std::string code = " --n0 3 --r 521 --v 11 --t 16 ";
  const std::string decoder = " --iterations t+3 --groups 2,6,8 --ties first ";
  command_rows("export --out " + folder / "c" + code + decoder);
  const std::string script =
      "cd " + folder / "" +
      " && cc -O1 -shared -fPIC c/*.c -o c.so && cc c/*.c -o check && ./check >out";
  // NOLINTNEXTLINE(concurrency-mt-unsafe,bugprone-command-processor)
  REQUIRE(std::system(script.c_str()) == 0);
  const std::string run = "simulate --trials 1000" + code + "--save-failures ";
  CHECK(command_rows(run + folder / "ours" + decoder).at(0).whole("failures") > 20);
  CHECK(command_rows(run + folder / "exported --decoder " + folder / "c.so")
            .at(0)
            .real("mean_iterations") == 5);
  CHECK(read_text(folder / "ours") == read_text(folder / "exported"));
  CHECK(mentions(read_text(folder / "c/README.md"), "There is no measured failure rate"));
  CHECK(mentions(run_command("simulate --r 523 --v 11 --t 12 --decoder " + folder / "c.so").err,
                 "refuses"));
}

TEST_CASE(
    "an export of a report has the recommended code, and its DFR only if that is of this decoder") {
  const TemporaryFolder folder;
  const std::string design =
      "design --lambda 6,7 --attack-bits 20 --iterations t+2 --passes 4 --no-compare --out " +
      folder / "r ";
  const std::string words = "export " + folder / "r --out " + folder / "c ";
  const CsvRow found = command_rows(design + "--effort quick --ties first").at(1);
  const CsvRow exported = command_rows(words + "--lambda 7").at(0);
  CHECK((exported["r"] == found["recommended_r"] &&
         exported["groups"] == found["recommended_groups"]));
  CHECK(exported["measured_log2_high"] == found["recommended_log2_high"]);
  CHECK(mentions(read_text(folder / "c/README.md"), "to 2^" + found["recommended_log2_high"]));
  CHECK(mentions(read_text(folder / "c/parameters.h"), "BFMAX_R " + found["recommended_r"]));
  CHECK(mentions(run_command(words).err, "2 designs fit"));
  CHECK(mentions(run_command(words + "--lambda 8").err, "0 designs fit"));

  const Outcome random_ties =
      run_command("export " + source_path("reports/toy") + " --out " + folder / "c");
  CHECK((random_ties.status == 0 && mentions(random_ties.err, "random ties")));
  CHECK(mentions(read_text(folder / "c/README.md"), "There is no measured failure rate"));

  const CsvRow modelled = command_rows(design + "--no-validate").at(0);
  CHECK(command_rows(words + "--lambda 6").at(0)["groups"] == modelled["groups"]);
  write_text(folder / "r/spec.toml", "lambda = 6");  // as if a validation had confirmed no code
  CHECK(run_command(words + "--lambda 6").status == 1);
}

TEST_CASE("what cannot be exported is refused, and no other files are replaced") {
  const TemporaryFolder folder;
  write_text(folder / "README.md", "mine");
  const std::string code = "--r 101 --v 5 --t 4 ";
  for (const auto& [words, cause] :
       Refusals{{code + "--n0 5", "n0 (for an export)"},
                {code + "--ties random", "allowed is first"},
                {code + "--iterations 3", "iterations (for an export)"},
                {code + "--groups 1,2", "add up to 3"},
                {"--r 101 --v 5", "--t is missing"},
                {source_path("reports/toy") + " --r 5", "cannot be given"},
                {source_path("reports/bf2"), "allowed is bfmax"},
                {folder / "absent", "designs.csv"},
                {code, "not of an earlier export"}}) {
    const Outcome outcome = run_command("export --out " + folder / " " + words);
    CHECK_MESSAGE((outcome.status == 2 && mentions(outcome.err, cause)), outcome.err);
  }
  CHECK(read_text(folder / "README.md") == "mine");
}

}  // namespace
}  // namespace bfmax::test
