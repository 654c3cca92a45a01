#include <locale>

#include "helpers/helpers.hpp"
#include "support/text.hpp"

namespace bfmax::test {
namespace {

namespace fs = std::filesystem;

std::map<std::string, std::string> contents(const std::string& folder) {
  std::map<std::string, std::string> files;
  for (const auto& entry : fs::directory_iterator(folder))
    files[entry.path().filename()] = read_text(entry.path());
  return files;
}

struct DecimalComma : std::numpunct<char> {
  [[nodiscard]] char do_decimal_point() const override { return ','; }
  [[nodiscard]] char do_thousands_sep() const override { return '.'; }
  [[nodiscard]] std::string do_grouping() const override { return "\3"; }
};

TEST_CASE(
    "the resolved spec writes the same report again, in any locale, with names kept as text") {
  const TemporaryFolder folder;
  write_text(folder / "in.toml",
             "title = '<script>'\n[[target]]\nname = '=../../x|y'\nlambda = 16\n[validation]\nseed "
             "= '18446744073709551615'\n");
  REQUIRE(
      run_command("design " + folder / "in.toml" + " --no-validate --n0 2,3 --out " + folder / "a")
          .status == 0);
  const std::locale before =
      std::locale::global(std::locale(std::locale::classic(), new DecimalComma));
  const int status =
      run_command("design " + folder / "a/spec.toml" + " --threads 1 --out " + folder / "b").status;
  std::locale::global(before);
  REQUIRE(status == 0);
  const auto files = contents(folder / "a");
  CHECK(files == contents(folder / "b"));
  CHECK(files.contains("2-x-y-dfr.svg"));
  CHECK(std::distance(fs::directory_iterator(folder / ""), {}) == 3);
  const std::string& report = files.at("report.md");
  CHECK((mentions(report, "seed 18446744073709551615") && !mentions(report, "<script>") &&
         mentions(report, "x\\|y")));
  CHECK(mentions(report, "No simulation was run"));
  CHECK(command_rows("check --log2-dfr -6 --points " + folder / "a/designs.csv")[0]["name"] ==
        "'=../../x|y");
}

TEST_CASE("a failed design leaves the earlier report whole") {
  const TemporaryFolder folder;
  const std::string design = "design --lambda 16 --no-validate --out " + folder / "out";
  REQUIRE(run_command(design).status == 0);
  const auto before = contents(folder / "out");
  const Outcome outcome = run_command(design + " --r 3:200");
  CHECK((outcome.status == 1 && mentions(outcome.err, "widen the range of r")));
  CHECK(contents(folder / "out") == before);
}

TEST_CASE("a range that binds gets one warning") {
  const TemporaryFolder folder;
  const std::string design = "design --lambda 128 --no-validate --no-compare --out " + folder / "o";
  const std::string capped = run_command(design + " --v 60:72").err;
  CHECK((mentions(capped, "upper limit set for v (72)") && !mentions(capped, "lower limit")));
  const std::string pinned = run_command(design + " --v 69").err;
  CHECK((mentions(pinned, "for v allows only one value") && !mentions(pinned, "limit set")));
  CHECK(pinned.find("wider range") == pinned.rfind("wider range"));
}

TEST_CASE("an unwritable folder is found before any work") {
  const TemporaryFolder folder;
  write_text(folder / "file", "");
  const Outcome outcome =
      run_command("design --lambda 256 --effort thorough --out " + folder / "file/out");
  CHECK((outcome.status == 3 && outcome.out.empty() &&
         mentions(outcome.err, "cannot create the folder")));
}

TEST_CASE("a design for bit flipping is validated with that decoder") {
  for (const std::string iterations : {"1", "2"}) {
    const TemporaryFolder folder;
    const std::string decoder = "bf" + iterations;
    CAPTURE(decoder);
    const CsvRow design = command_rows("design --lambda 10 --effort quick --decoder " + decoder +
                                       " --out " + folder / "out")[0];
    CHECK((design["decoder"] == decoder && design.real("log2_dfr") <= -10));
    CHECK(
        (design.real("recommended_log2_high") <= -10 && !design["recommended_thresholds"].empty()));
    for (const CsvRow& run : parse_csv(read_text(folder / "out/validation.csv"))) {
      CHECK((run["decoder"] == "bf" && run["iterations"] == iterations &&
             !run["model_log2_dfr"].empty()));
    }
  }
}

TEST_CASE("flags override a spec") {
  const TemporaryFolder folder;
  const std::vector<CsvRow> rows = command_rows(
      "design " + source_path("params/nist.toml") +
      " --lambda 128 --v 71 --t 134 --no-validate --no-compare --out " + folder / "out");
  CHECK((rows.size() == 1 && rows[0]["name"] == "category-1" && rows[0].whole("v") == 71 &&
         std::abs(rows[0].whole("r") - 47491) < 100));
}

TEST_CASE("compare and check write reports with their data") {
  const TemporaryFolder folder;
  const CsvRow point =
      command_rows("compare --r 500:900:200 --v 9,13 --t 18 --simulate --trials 500 --out " +
                   folder / "sweep")[0];
  CHECK((point.whole("trials") == 500 && point["lowest"] == "bfmax"));
  const auto sweep = contents(folder / "sweep");
  CHECK(parse_csv(sweep.at("dfr-1.csv")).size() == 6 * 4);
  CHECK(mentions(sweep.at("report.md"),
                 "bfmax compare --r 500:900:200 --simulate --t 18 --trials 500 --v 9,13 --out ."));
  CHECK(
      run_command("check --r 12323 --v 71 --t 134 --lambda 128 --out " + folder / "audit").status ==
      1);
  CHECK(mentions(read_text(folder / "audit/report.md"), "not about any scheme"));
}

}  // namespace
}  // namespace bfmax::test
