#include "helpers/helpers.hpp"

namespace bfmax::test {
namespace {

struct Verdict {
  int status;
  CsvRow row;
  std::string err;
};

Verdict verdict_of(const std::string& words) {
  const Outcome outcome = run_command(words + " --format csv");
  return {outcome.status, parse_csv(outcome.out)[0], outcome.err};
}

TEST_CASE("a floor that the model cannot see fails a check, for each decoder" *
          doctest::test_suite("longest")) {
  // Long plain runs give 2^-24.4 and 2^-18.7. The limit must lie under those, and within a bit.
  for (const auto& [set, truth] : std::vector<std::pair<std::string, double>>{
           {"--r 10037 --v 7 --t 14 --lambda 32 --attack-bits 20", -24.4},
           {"--decoder bf2 --r 3187 --v 9 --t 18 --lambda 22 --attack-bits 22", -18.7}}) {
    const Verdict verdict = verdict_of("check " + set);
    CHECK((verdict.status == 1 && mentions(verdict.row["reason"], "near-codewords")));
    CHECK(verdict.row.real("floor_log2_low") < truth + 0.1);
    CHECK(verdict.row.real("floor_log2_low") > truth - 1);
    CHECK(verdict_of("check --threads 1 " + set).row.cells == verdict.row.cells);
    CHECK(verdict_of("check --log2-dfr -10 " + set).status == 0);
    CHECK(verdict_of("check --log2-dfr -99 " + set).row["floor_log2_low"].empty());
  }
}

TEST_CASE("a design on a floor says so, unless it is told to simulate nothing" *
          doctest::test_suite("longest")) {
  const std::string design = "design --decoder bf2 --lambda 12 --attack-bits 9 --v 5 --t 8";
  const Verdict screened = verdict_of(design + " --effort quick");
  CHECK(mentions(screened.err, "near-codewords show a floor"));
  CHECK((screened.row.whole("recommended_r") > screened.row.whole("r") &&
         screened.row.real("recommended_log2_high") <= -12));
  const Verdict modelled = verdict_of(design + " --no-validate");
  CHECK((modelled.status == 0 && modelled.row["floor_log2_low"].empty()));
}

TEST_CASE("a decoder without a model is unconfirmed where it is too slow to measure") {
  const Verdict verdict = verdict_of("check --decoder bgf --r 40973 --v 137 --t 264 --lambda 40");
  CHECK((verdict.status == 1 && verdict.row["verdict"] == "unconfirmed"));
  CHECK(mentions(verdict.row["reason"], "--measure"));
}

TEST_CASE("weak keys are named wherever bf2 is designed for, unconfirmed or ranked first") {
  const TemporaryFolder folder;
  for (const std::string command : {"design --lambda 128 --decoder bf2 --no-validate --no-compare",
                                    "design --lambda 128 --no-validate",
                                    "check --r 28277 --v 69 --t 129 --lambda 64 --decoder bf2",
                                    "compare --r 20000 --v 71 --t 134"}) {
    CAPTURE(command);
    CHECK(mentions(run_command(command + " --out " + folder / "out").err, "cannot see weak keys"));
    CHECK(mentions(read_text(folder / "out/report.md"), "cannot see weak keys"));
  }
}

TEST_CASE("weak keys refute the model's code for bf2 at 128 bits" * doctest::test_suite("long")) {
  const Verdict verdict = verdict_of("check --decoder bf2 --r 21661 --v 69 --t 129 --lambda 128");
  CHECK((verdict.status == 1 && mentions(verdict.row["reason"], "weak keys such as type2")));
  // An independent program puts the DFR near 2^-102.
  CHECK((verdict.row.real("weak_key_log2_low") > -128 &&
         verdict.row.real("weak_key_log2_low") < -100));
}

TEST_CASE("a check measures a decoder that has no model") {
  const std::string check =
      "check --decoder bgf --r 509 --v 15 --t 15 --attack-bits 9 --measure --effort quick "
      "--lambda ";
  const Verdict passing = verdict_of(check + "6");
  CHECK((passing.status == 0 && passing.row["decoder"] == "bgf" &&
         mentions(passing.row["reason"], "as measured")));
  CHECK(verdict_of(check + "40").status == 1);
}

TEST_CASE("a design with spare iterations is confirmed by splitting, and resumes" *
          doctest::test_suite("longest")) {
  const TemporaryFolder folder;
  const std::string rest = " --journal " + folder / "j --out " + folder / "";
  const CsvRow design = command_rows(
                            "design --lambda 19 --attack-bits 20 --v 17 --t 16 --iterations t+2 "
                            "--key-filter 5 --effort quick" +
                            rest + "a")
                            .at(0);
  CHECK((design["iterations"] == "t+2" && design.real("rejected_share") > 0 &&
         design.real("filter_bits") > 0));
  const std::vector<CsvRow> runs = parse_csv(read_text(folder / "a/validation.csv"));
  const CsvRow& run = *std::find_if(runs.rbegin(), runs.rend(), [&](const CsvRow& row) {
    return row["r"] == design["recommended_r"];
  });
  CHECK((run["check"] == "candidate" && run["method"] == "split" && run["status"] == "converged" &&
         run["key_filter"] == "5"));
  CHECK((run.real("log2_high") <= -19 && run.real("log2_dfr") > -24));
  const std::vector<CsvRow> sizes = parse_csv(read_text(folder / "a/key-sizes.csv"));
  CHECK((sizes.at(0)["standing"] == "measured" && sizes.at(1)["r"] == design["recommended_r"] &&
         sizes.at(2)["standing"] != "measured"));

  const std::string journal = read_text(folder / "j");
  command_rows("design " + folder / "a/spec.toml" + rest + "b");
  CHECK((read_text(folder / "j") == journal &&
         read_text(folder / "a/report.md") == read_text(folder / "b/report.md")));
}

TEST_CASE("a design that recommends nothing exits 1, and still writes its report") {
  const TemporaryFolder folder;
  const Verdict verdict = verdict_of(
      "design --lambda 60 --attack-bits 20 --v 15 --t 20 --effort quick --no-compare --out " +
      folder / "out");
  CHECK((verdict.status == 1 && verdict.row["recommended_r"].empty()));
  CHECK(mentions(read_text(folder / "out/report.md"), "No r is recommended"));
}

TEST_CASE("no side table ends a design") {
  const TemporaryFolder folder;
  const Verdict verdict = verdict_of(
      "design --lambda 20 --key-filter 3 --iterations t+2 --no-validate --out " + folder / "");
  CHECK((verdict.status == 0 && mentions(read_text(folder / "report.md"), "no code in range")));
}

TEST_CASE("the formula's optimum for 128 bits does not pass by default" *
          doctest::test_suite("longest")) {
  const Verdict verdict = verdict_of("check --r 44909 --v 79 --t 127 --lambda 128");
  CHECK((verdict.status == 1 && verdict.row["verdict"] == "fail" &&
         verdict.row["standing"] == "refuted"));
}

TEST_CASE("a verdict names the decoder and the keys, and an unmeasured bf2 code is not ranked") {
  const TemporaryFolder folder;
  run_command("check --r 12323 --v 71 --t 134 --lambda 128 --out " + folder / "check");
  CHECK(mentions(read_text(folder / "check/report.md"), "fail with BF-Max, over all keys"));
  const std::string notes =
      run_command("design --lambda 128 --no-validate --out " + folder / "design").err;
  CHECK((mentions(notes, "BF-Max gives the smallest code") &&
         mentions(notes, "r = 21661, is not measured and so not ranked")));
}

TEST_CASE("where failures can be counted they confirm a design, and decide a check alike") {
  const TemporaryFolder folder;
  const std::string target = " --lambda 9 --attack-bits 20 --v 9 --t 70 --effort quick";
  const CsvRow design = command_rows("design --no-compare --out " + folder / "out" + target)[0];
  const CsvRow last = parse_csv(read_text(folder / "out/validation.csv")).back();
  CHECK((last["check"] == "candidate" && last["method"] == "plain" &&
         last["r"] == design["recommended_r"]));
  CHECK((design["recommended_v"] == "9" && design["recommended_t"] == "70"));
  CHECK(design.whole("recommended_public_key_bytes") == (last.whole("r") + 7) / 8);
  CHECK(design.whole("recommended_ciphertext_bytes") == (last.whole("r") + 7) / 8);

  REQUIRE(last.whole("r") < design.whole("r"));  // the formula is pessimistic here
  const std::string check = "check --lambda 9 --attack-bits 20 --v 9 --t 70 --r " + last["r"];
  CHECK(run_command(check).status == 1);
  CHECK(run_command(check + " --measure --effort quick").status == 0);
}

TEST_CASE("a recommended r is one that the user listed, or is said not to be" *
          doctest::test_suite("longest")) {
  const std::string design =
      "design --lambda 10 --attack-bits 20 --v 17 --t 18 --effort quick --r ";
  const Verdict listed = verdict_of(design + "701,1019,1301");
  CHECK((listed.row["recommended_r"] == "1019" && !mentions(listed.err, "outside")));
  const Verdict outside =
      verdict_of("design --lambda 32 --attack-bits 60 --v 27 --t 46 --effort quick --r 4451");
  CHECK((outside.row.whole("recommended_r") > 4451 &&
         mentions(outside.err, "outside the range given")));
}

}  // namespace
}  // namespace bfmax::test
