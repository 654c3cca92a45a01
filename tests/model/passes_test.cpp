#include <cmath>
#include <numeric>

#include "helpers/helpers.hpp"
#include "model/bfmax_passes.hpp"
#include "model/groups.hpp"
#include "model/models.hpp"

namespace bfmax::test {
namespace {

TEST_CASE("the model in passes is near an independent annealer, from 2^-125 to 2^-257") {
  struct Point {
    CodeParameters code;
    int k;
    std::vector<int> groups;
    double log2_measured;
  };
  for (const auto& [code, k, groups, log2_measured] :
       std::vector<Point>{{{2, 16693, 69, 130}, 4, {8, 8, 10, 14, 24, 66}, -125.8},
                          {{2, 16693, 69, 130}, 4, std::vector(130, 1), -135.3},
                          {{2, 14200, 69, 131}, 8, {12, 12, 14, 17, 20, 20, 20, 16}, -128.1},
                          {{2, 13300, 69, 131}, 12, {14, 13, 14, 16, 18, 19, 19, 18}, -137.8},
                          {{2, 52000, 135, 259}, 8, {14, 16, 20, 30, 42, 46, 46, 45}, -257.0}})
    CHECK(std::abs(passes_log2_dfr(code, groups, {2 * k}) - log2_measured) < 3);
}

TEST_CASE("that model falls with r and with k, and is a probability at any size") {
  const std::vector<int> groups = choose_groups(44, 5);
  double last = 0;
  for (int r = 50; r < 200'000; r += r / 2) {
    const double log2_dfr = passes_log2_dfr(CodeParameters{2, r, 21, 44}, groups, {4});
    CHECK((log2_dfr <= last + 0.02 && log2_dfr >= log2_least_in_passes));
    CHECK(passes_log2_dfr(CodeParameters{2, r, 21, 44}, groups, {6}) <= log2_dfr + 0.02);
    last = log2_dfr;
  }
  CHECK(last < -150);
  for (const CodeParameters code :
       {CodeParameters{2, 1, 1, 1}, {2, 3, 3, 6}, {16, 5, 4, 70}, {2, 99'999'989, 101, 9}})
    CHECK(passes_log2_dfr(code, choose_groups(code.t, 3), {4}) >= log2_least_in_passes);
}

TEST_CASE("chosen and scaled groups add up, and beat even ones") {
  for (int t = 1; t < 60; ++t) {
    for (int count = 1; count <= t; ++count) {
      const std::vector<int> groups = choose_groups(t, count);
      const std::vector<int> scaled = scaled_groups(groups, t + count / 2);
      REQUIRE((std::ssize(groups) == count && std::reduce(groups.begin(), groups.end()) == t &&
               std::ranges::min(groups) >= 1));
      REQUIRE((std::reduce(scaled.begin(), scaled.end()) == t + count / 2 &&
               std::ranges::min(scaled) >= 1));
      REQUIRE(scaled_groups(groups, t) == groups);
    }
  }
  constexpr CodeParameters code{2, 14200, 69, 131};
  CHECK(passes_log2_dfr(code, choose_groups(131, 8), {16}) <
        passes_log2_dfr(code, std::array{16, 16, 16, 16, 16, 17, 17, 17}, {16}) - 5);
}

TEST_CASE("every command takes passes, and means the same groups by them") {
  const TemporaryFolder folder;
  const std::string point = " --r 1499 --v 21 --t 44 --iterations t+7 ";
  const CsvRow model = command_rows("dfr --passes 9" + point).at(0);
  const std::string groups = "--groups " + replace_all(model["groups"], " ", ",");
  CHECK((model["passes"] == "9" && split(model["groups"], ' ').size() == 5 &&
         model["log2_low"].empty()));
  CHECK(command_rows("dfr " + groups + point).at(0).cells == model.cells);
  const CsvRow run =
      command_rows("simulate --passes 9 --trials 300 --journal " + folder / "j" + point).at(0);
  CHECK(command_rows("merge " + folder / "j").at(0).cells == run.cells);
  CHECK(command_rows("simulate --trials 300 " + groups + point).at(0).cells == run.cells);
  CHECK(std::abs(run.real("model_log2_dfr") - model.real("log2_dfr")) < 1e-5);
  for (const std::string command : {"compare", "check --lambda 2 --attack-bits 5"}) {
    const CsvRow row =
        parse_csv(run_command(fmt::format("{} --format csv --passes 9{}", command, point)).out)
            .at(0);
    CHECK((row["groups"] == model["groups"] &&
           std::abs(row.real("bfmax_log2_dfr") - model.real("log2_dfr")) < 1e-3));
  }
  const CsvRow decoding = command_rows("decode --error 58,140,7 --groups 2,1 --code " +
                                       source_path("tests/data/key.txt"))
                              .at(0);
  CHECK(decoding["iterations_run"] == "2");
  const CsvRow solved =
      command_rows("dfr --solve t --r 1499 --v 21 --iterations t+7 --passes 9 --log2-dfr -9").at(0);
  CHECK((solved.real("log2_dfr") <= -9 && solved.whole("t") < 44));
  for (const auto& [words, cause] : Refusals{{"--groups 20,20", "add up to 40"},
                                             {"--passes 4", "allowed are 5 to 48"},
                                             {"--groups 44 --passes 5", "together"},
                                             {"--groups 0,44", "--groups"}}) {
    const Outcome outcome = run_command(fmt::format("simulate{}{}", point, words));
    CHECK_MESSAGE((outcome.status == 2 && mentions(outcome.err, cause)), outcome.err);
  }
  for (const std::string words : {"simulate --decoder bgf", "dfr --model bf2",
                                  "simulate --method rare", "simulate --iterations 40"})
    CHECK(run_command(words + " --passes 5 --r 1499 --v 21 --t 44").status == 2);
}

TEST_CASE("a design in passes is measured with its groups, and its spec keeps them" *
          doctest::test_suite("longest")) {
  const TemporaryFolder folder;
  const CsvRow design = command_rows(
                            "design --lambda 9 --attack-bits 20 --v 15 --t 20 --iterations t+4 "
                            "--passes 6 --effort quick --out " +
                            folder / "")
                            .at(0);
  CHECK((design["passes"] == "6" && design["groups"] == join(choose_groups(20, 4), " ")));
  const std::vector<CsvRow> sizes = parse_csv(read_text(folder / "key-sizes.csv"));
  CHECK((sizes.at(0)["standing"] == "measured" && sizes.size() > 5));
  for (const CsvRow& size : sizes)
    CHECK(size.whole("work") == size.whole("passes") * size.whole("r") * size.whole("v"));
  CHECK(parse_csv(read_text(folder / "validation.csv")).back()["groups"] ==
        design["recommended_groups"]);
  CHECK(command_rows("design --no-validate --out " + folder / "b " + folder / "spec.toml")
            .at(0)["log2_dfr"] == design["log2_dfr"]);
}

}  // namespace
}  // namespace bfmax::test
