#include <algorithm>
#include <cstdlib>

#include "helpers/helpers.hpp"
#include "support/text.hpp"

namespace bfmax::test {
namespace {

// scripts/check-export does far more of this.
TEST_CASE("an export passes its vectors, and as a plug-in fails where the simulator does" *
          doctest::test_suite("long")) {
  const TemporaryFolder folder;
  const std::string code = " --n0 3 --r 521 --v 11 --t 16 ";
  std::string decoder = " --iterations t+3 --groups 2,6,8 --ties first ";
  SUBCASE("with spare passes") {}
  SUBCASE("with a closing pass") {
    decoder = " --iterations t+4 --groups 13,1,1,1 --closing ";
  }
  command_rows("export --out " + folder / "c" + code + decoder);
  const std::string script =
      "cd " + folder / "" +
      " && cc -O1 -fPIC -DBFMAX_NO_AVX512 -c c/*.c && cc -shared *.o -o c.so && cc *.o -o check && "
      "./check >out";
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
  const CsvRow found = command_rows(design + "--effort quick").at(1);
  const CsvRow exported = command_rows(words + "--lambda 7").at(0);
  CHECK((exported["r"] == found["recommended_r"] &&
         exported["groups"] == found["recommended_groups"]));
  CHECK(exported["measured_log2_high"] == found["recommended_log2_high"]);
  CHECK(mentions(read_text(folder / "c/README.md"), "to 2^" + found["recommended_log2_high"]));
  CHECK(mentions(read_text(folder / "c/parameters.h"), "BFMAX_R " + found["recommended_r"]));
  CHECK(mentions(run_command(words).err, "2 designs fit"));
  CHECK(mentions(run_command(words + "--lambda 8").err, "0 designs fit"));

  const auto edit = [&](const std::string& name) {
    write_text(folder / name,
               replace_all(read_text(folder / name), found["recommended_r"], "1201"));
  };
  edit("r/designs.csv");
  CHECK(command_rows(words + "--lambda 7").at(0).cells == exported.cells);
  edit("r/design.json");
  CHECK(mentions(run_command(words + "--lambda 7").err, "altered"));
  CHECK(command_rows(words + "--lambda 7 --unmeasured").at(0)["measured_log2_high"].empty());

  const CsvRow modelled = command_rows(design + "--no-validate").at(0);
  CHECK(run_command(words + "--lambda 6").status == 1);
  const CsvRow unmeasured = command_rows(words + "--lambda 6 --unmeasured").at(0);
  CHECK((unmeasured["groups"] == modelled["groups"] && unmeasured["standing"] == "modelled"));
}

TEST_CASE("a report that measured random ties gives status 1, and a command that would do") {
  const TemporaryFolder folder;
  command_rows("design --lambda 6 --attack-bits 20 --effort quick --no-compare --out " +
               folder / "r");
  const Outcome refused = run_command("export " + folder / "r --out " + folder / "c");
  CHECK((refused.status == 1 && !std::filesystem::exists(folder / "c")));
  command_rows(replace_all(replace_all(split(refused.err, '`').at(1), "bfmax design", "design"),
                           "--out measured", "--out " + folder / "m"));
  CHECK(command_rows("export " + folder / "m --out " + folder / "c").at(0)["standing"] ==
        "measured");
  command_rows("export " + folder / "r --unmeasured --out " + folder / "c");
  CHECK(mentions(read_text(folder / "c/README.md"), "There is no measured failure rate"));
}

TEST_CASE("a report of format 1 gives its figure to the code that was run, and to no other") {
  const TemporaryFolder folder;
  const auto exported = [&](const std::vector<std::string>& edited, const std::string& from,
                            const std::string& to) {
    for (const std::string name : {"designs.csv", "validation.csv", "spec.toml"}) {
      const std::string text = data_text("version-3/report/" + name);
      write_text(folder / name,
                 std::ranges::count(edited, name) > 0 ? replace_all(text, from, to) : text);
    }
    return run_command("export " + folder / " --lambda 128 --out " + folder / "c");
  };
  CHECK(exported({}, "", "").status == 0);
  CHECK(mentions(read_text(folder / "c/README.md"), "2^-133.9392"));
  exported({"designs.csv"}, "compact-1,", "'=x,");
  CHECK(run_command("export " + folder / " --name =x --out " + folder / "c").status == 0);
  CHECK(exported({"designs.csv"}, "13397", "1201").status == 1);
  CHECK(exported({"designs.csv", "validation.csv"}, "13397", "13381").status == 1);
  CHECK(exported({"designs.csv"}, "9 9 12 21", "12 9 9 21").status == 1);
  CHECK(exported({"designs.csv"}, "t+22", "t+20").status == 1);
  CHECK(exported({"designs.csv"}, "-132.4367", "-142.4367").status == 1);
}

TEST_CASE("the check of a decoder that always fails says so") {
  const TemporaryFolder folder;
  command_rows("export --r 211 --v 7 --t 60 --passes 2 --out " + folder / "");
  const std::string script =
      "cd " + folder / "" + " && cc decoder.c check.c -o check && ./check >out";
  // NOLINTNEXTLINE(concurrency-mt-unsafe,bugprone-command-processor)
  CHECK(std::system(script.c_str()) != 0);
  CHECK(mentions(read_text(folder / "out"), "t errors: not decoded"));
}

TEST_CASE("what cannot be exported is refused, and no other files are replaced") {
  const TemporaryFolder folder;
  write_text(folder / "README.md", "mine");
  command_rows("design --lambda 16 --decoder bf2 --no-validate --no-compare --out " +
               folder / "bf2");
  const std::string code = "--r 101 --v 5 --t 4 ";
  for (const auto& [words, cause] :
       Refusals{{code + "--n0 5", "n0 (for an export)"},
                {code + "--ties random", "allowed is first"},
                {code + "--iterations 3", "iterations (for an export)"},
                {code + "--groups 1,2", "add up to 3"},
                {"--r 101 --v 5", "--t is missing"},
                {source_path("reports/toy") + " --r 5", "cannot be given"},
                {folder / "bf2", "allowed is bfmax"},
                {folder / "absent", "designs.csv"},
                {code, "not of an earlier export"}}) {
    const Outcome outcome = run_command("export --out " + folder / " " + words);
    CHECK_MESSAGE((outcome.status == 2 && mentions(outcome.err, cause)), outcome.err);
  }
  CHECK(read_text(folder / "README.md") == "mine");
}

}  // namespace
}  // namespace bfmax::test
