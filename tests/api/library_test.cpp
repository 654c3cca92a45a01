// The public headers, against the commands.
#include <algorithm>

#include "bfmax/check.hpp"
#include "bfmax/compare.hpp"
#include "bfmax/key.hpp"
#include "bfmax/request.hpp"
#include "helpers/helpers.hpp"

namespace bfmax::test {
namespace {

TEST_CASE("a spec gives the report that the command writes") {
  const TemporaryFolder folder;
  write_text(folder / "spec", "lambda = 16\n[validation]\neffort = 'none'\n");
  const Design found = design(read_spec(folder / "spec"), {.report = folder / "a"}).at(0);
  CHECK(found.code == command_rows("design " + folder / "spec --out " + folder / "b").at(0).code());
  CHECK(read_text(folder / "a/report.md") == read_text(folder / "b/report.md"));
}

TEST_CASE("check and compare agree with their commands") {
  const TemporaryFolder folder;
  const std::vector<Verdict> verdicts =
      check({{{2, 701, 17, 18}, {.lambda = 7}}, {{2, 701, 17, 18}, {.lambda = 12}}},
            {.effort = Effort::quick}, {.report = folder / "check"});
  const CsvRow row =
      command_rows("check --r 701 --v 17 --t 18 --lambda 7 --measure --effort quick").at(0);
  CHECK((verdicts.at(0).passes() && mentions(verdicts.at(1).shortfalls.back(), "above 2^-12")));
  CHECK(std::abs(verdicts[0].measured.value().log2_high - row.real("measured_log2_high")) < 1e-4);
  CHECK(mentions(read_text(folder / "check/report.md"), "1 of 2 sets pass"));

  const Comparison both = compare({{2, 12500, 71, 134}, {2, 15000, 71, 134}},
                                  {.simulation = SimulationOptions{.limits = {.trials = 20}}});
  CHECK((both.crossings.at(0).after.r == 13446 && both.points.at(1).lowest == Model::bf2));
  CHECK(both.points[0].measured.value().trials == 20);
  CHECK(mentions(refusal([] { compare({}); }), "number of points"));
}

TEST_CASE("a fixed key is measured, kept in a journal and decoded on") {
  const TemporaryFolder folder;
  const std::string file = source_path("tests/data/key.txt");
  const QuasiCyclicKey key = read_key(file);
  const Measurement seen = simulate_fixed(
      key, 4, {.decoder = Decoder::bgf, .limits = {.trials = 300}}, {.journal = folder / "j"});
  CHECK(seen.failures == command_rows("simulate --t 4 --decoder bgf --trials 300 --code " + file)
                             .at(0)
                             .whole("failures"));
  const std::array<std::filesystem::path, 2> twice = {folder / "j", folder / "j"};
  const JournalTotal total = merge_journals(twice).at(0);
  CHECK((total.measurement.trials == 300 && total.options.decoder == Decoder::bgf &&
         !total.fingerprint.empty()));
  const QuasiCyclicKey sparse{101, {{0, 1, 4, 9, 11}, {0, 13, 28, 46, 67}}};  // no distance repeats
  const std::vector error = {9};
  for (const Decoder decoder :
       {Decoder::bfmax, Decoder::bit_flipping, Decoder::bgf, Decoder::bike_flip, Decoder::backflip})
    CHECK_MESSAGE(decode(sparse, error, {.decoder = decoder}).error == error,
                  static_cast<int>(decoder));
  CHECK(mentions(refusal([&] { decode({101, {{1, 2}, {3}}}, error); }), "block 1"));
  CHECK(mentions(refusal([&] { decode(key, std::vector{9999}); }), "position"));
}

TEST_CASE("a run says why it has not converged") {
  const Measurement brief =
      simulate({2, 701, 17, 17}, {.method = Method::split, .limits = {.trials = 9000}});
  CHECK((!brief.converged && mentions(brief.doubt, "the pilot has no plan")));
}

TEST_CASE("a measurement by failure class has the parts that the command prints") {
  const Measurement seen =
      simulate({2, 701, 17, 17}, {.method = Method::split, .limits = {.trials = 400'000}});
  const CsvRow row =
      command_rows("simulate --r 701 --v 17 --t 17 --method split --trials 400000").at(0);
  const auto part = [&](Way way) { return *std::ranges::find(seen.parts, way, &FailurePart::way); };
  REQUIRE(seen.parts.size() >= 6);
  CHECK(std::abs(part(Way::ordinary).log2_dfr.value() - row.real("ordinary_log2_dfr")) < 1e-3);
  CHECK(std::abs(part(Way::type2).log2_dfr.value() - row.real("type2_log2_dfr")) < 1e-3);
  CHECK(part(Way::type2).log2_low < part(Way::ordinary).log2_low);
}

TEST_CASE("solving gives the last value that meets the target") {
  for (const DfrOptions& options : {DfrOptions{}, {.model = Model::bf2}, {.spare_iterations = 4}}) {
    const auto meets = [&](int r, int t) {
      return modelled_dfr({2, r, 17, t}, options).log2_high <= -20;
    };
    const int r = least_r({2, 0, 17, 30}, -20, options).value();
    const int t = largest_t({2, 4001, 17, 0}, -20, options).value();
    CHECK((meets(r, 30) && !meets(r - 1, 30) && meets(4001, t) && !meets(4001, t + 1)));
  }
  CHECK_FALSE(least_r({2, 0, 3, 30}, -200));
  CHECK(command_rows("dfr --solve r --v 17 --t 30 --log2-dfr -20").at(0).whole("r") ==
        least_r({2, 0, 17, 30}, -20));
  CHECK(run_command("dfr --solve t --r 11 --v 3 --log2-dfr -200").status == 1);
}

TEST_CASE("a request is refused what its command does not take") {
  CHECK(mentions(refusal([] { run_request({"dfr", {{"w", "3"}}}); }), "not a flag"));
  CHECK(mentions(refusal([] { run_request({"dfr", {}, {"x"}}); }), "no operand"));
  CHECK(mentions(refusal([] { run_request({"simulate", {{"lookup", "no"}}}); }), "takes no value"));
}

}  // namespace
}  // namespace bfmax::test
