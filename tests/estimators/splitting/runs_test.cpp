#include <cmath>

#include "estimators/splitting/oracle.hpp"
#include "helpers/helpers.hpp"
#include "helpers/subsets.hpp"
#include "input/code_file.hpp"
#include "run/merge.hpp"
#include "run/methods.hpp"
#include "run/run.hpp"
#include "run/setup.hpp"

namespace bfmax::test {
namespace {

CsvRow split_row(const std::string& words) {
  return command_rows("simulate --method split " + words).at(0);
}

// Runs that have just converged, whose estimates have a standard deviation of a quarter of a bit.
void check_near(const CsvRow& row, double truth) {
  REQUIRE_MESSAGE(row["status"] == "converged", row["note"]);
  CHECK(std::abs(row.real("log2_dfr") - truth) < 1);
  CHECK(std::abs(log2_sum_of_parts(row) - truth) < 1);
  CHECK(row.real("log2_low") < truth + 0.35);
  CHECK((row.real("log2_high") > truth - 0.35 && row.real("log2_high") < truth + 3));
}

TEST_CASE("splitting agrees with plain trials, for each decoder and population" *
          doctest::test_suite("longest")) {
  for (const std::string words :
       {"--r 701 --v 17 --t 16", "--n0 3 --r 499 --v 13 --t 16 --iterations t+2 --ties first",
        "--r 701 --v 17 --t 13 --decoder bf2", "--r 499 --v 15 --t 15 --decoder bgf --lookup",
        "--r 499 --v 15 --t 17 --decoder bike-flip",
        "--r 499 --v 15 --t 17 --decoder backflip --iterations 10",
        "--r 1009 --v 15 --t 29 --iterations t+4 --passes 7",
        "--r 701 --v 17 --t 17 --key-filter 4", "--r 701 --v 17 --t 14 --keys type2:7",
        "--r 701 --v 17 --t 16 --keys gathering:200,1 --key-filter 7",
        "--r 701 --v 17 --t 16 --errors near-codeword:5"}) {
    CAPTURE(words);
    const CsvRow plain = command_rows("simulate --failures 100 " + words).at(0);
    CHECK(plain.real("log2_dfr") < -7.5);
    check_near(split_row(words), plain.real("log2_dfr"));
  }
}

TEST_CASE("a floor is found, and its parts add up" * doctest::test_suite("longest")) {
  const CsvRow row = split_row("--r 2003 --v 9 --t 18");
  check_near(row, -21.05);  // by importance sampling; plain trials give -20.9
  // Splitting in t alone gives -22.9, which leaves -21.5 for the near-codewords.
  CHECK(std::abs(row.real("near_codeword_log2_dfr") + 21.5) < 1);
  const auto sum = [&](std::initializer_list<std::string> names) {
    double parts = 0;
    for (const std::string& name : names) parts += std::exp2(row.real(name + "_log2_dfr"));
    return std::log2(parts);
  };
  CHECK(std::abs(log2_sum_of_parts(row) - row.real("log2_dfr")) < 1e-3);
  CHECK(std::abs(sum({"type1", "type2", "type3", "gathering"}) - row.real("weak_key_log2_dfr")) <
        1e-3);
}

TEST_CASE("a fixed code gives what enumeration does") {
  for (const auto& [name, t] : {std::pair{"key.txt", 3}, {"matrix.alist", 2}}) {
    const auto code = std::make_shared<const FixedCode>(parse_code_file(data_text(name)).code);
    const Experiment experiment = make_experiment(code, t, {.ties = Ties::first});
    const auto decoder = experiment.make_decoder();
    const Key key = experiment.fixed_key() != nullptr ? *experiment.fixed_key() : Key();
    const auto errors = all_subsets(experiment.length, t);
    const auto failures = std::ranges::count_if(
        errors, [&](const auto& error) { return !decoder->recovers(key, error, 0); });
    const CsvRow row = split_row(
        fmt::format("--ties first --t {} --code {}", t, source_path("tests/data/") + name));
    const double truth =
        std::log2(static_cast<double>(failures) / static_cast<double>(errors.size()));
    CHECK_MESSAGE(row["status"] == "converged", row["note"]);
    CHECK((row.real("log2_low") <= truth && truth <= row.real("log2_high") &&
           row.real("log2_high") < truth + 1));
    CHECK((row["weak_key_log2_dfr"].empty() && std::abs(log2_sum_of_parts(row) - truth) < 0.5));
  }
}

constexpr CodeParameters resumed_code{2, 701, 17, 17};
constexpr const char* resumed_point = "--r 701 --v 17 --t 17 ";

// The highest limit at any look counts. Of 30 seeds, a chance of 1 in 40 would put more than two
// too high one time in 27; these limits have slack, and none is.
TEST_CASE("the lower limit of short runs holds at every look" * doctest::test_suite("longest")) {
  const Experiment experiment = make_experiment(
      {2, 419, 17, 3},
      {.decoder = Decoder::bit_flipping, .method = Method::split, .thresholds = {9, 9}});
  Monitor monitor;
  for (int seed = 1; seed <= 30; ++seed) {
    std::optional<double> highest;
    const auto look = [&](const FullMeasurement& seen) {
      highest = std::max(highest, seen.log2_at_least);
      return false;
    };
    Run(experiment, seed, {&monitor}, "", 0, {.most_trials = 150'000, .is_met = look}).complete({});
    CHECK((highest < -15.26 && highest > -30));  // 100 million plain trials give -15.26 or more
  }
}

TEST_CASE("both engines give the same samples, and the same surrogate") {
  const std::string words = "--r 101 --v 5 --t 3 --trials 9000 --engine ";
  const CsvRow tuned = split_row(words + "tuned");
  CHECK(!tuned["log2_dfr"].empty());
  CHECK(split_row(words + "reference").cells == tuned.cells);
  constexpr CodeParameters code{2, 18443, 71, 130};
  splitting::Oracle oracle(make_experiment(code, {.spare_iterations = 6}, Engine::reference));
  RandomStream random(1, code, StreamUse::splitting, 0);
  classes::State state;
  oracle.draw({code.t}, random, state);
  oracle.apply_surrogate(state);
  CHECK(state.looks_safe);
}

TEST_CASE("the curve, the levels and the failures are written" * doctest::test_suite("longest")) {
  const TemporaryFolder folder;
  const std::string words = "--r 701 --v 17 --t 19 --iterations t+2 --ties first --out " +
                            folder / "out --journal " + folder / "j";
  const CsvRow row = split_row(words + " --save-failures " + folder / "f");
  const std::vector<CsvRow> curve = parse_csv(read_text(folder / "out/curve.csv"));
  CHECK((curve.back()["t"] == "19" && curve.back()["iterations"] == "21"));
  const auto sound =
      std::ranges::count(curve, "yes", [](const CsvRow& entry) { return entry["sound"]; });
  CHECK(curve.at(sound - 1)["t"] == row["sound_t"]);
  const CsvRow& level = curve.at(1);
  const CsvRow plain =
      command_rows("simulate --r 701 --v 17 --iterations t+2 --ties first --failures 600 --t " +
                   level["t"])
          .at(0);
  CHECK((level.real("log2_low") < plain.real("log2_high") &&
         plain.real("log2_low") < level.real("log2_high")));
  CHECK(mentions(read_text(folder / "out/curve.svg"), "splitting in t"));
  CHECK(mentions(read_text(folder / "out/report.md"), "| near-codewords "));
  command_rows("merge " + folder / "j --out " + folder / "again");
  CHECK(read_text(folder / "again/ladders.csv") == read_text(folder / "out/ladders.csv"));
  const auto decoder =
      make_experiment({2, 701, 17, 19}, {.spare_iterations = 2, .ties = Ties::first})
          .make_decoder();
  for (const CsvRow& failure : parse_csv(read_text(folder / "f"))) {
    const auto numbers = [](const std::string& text) {
      std::vector<int> values;
      for (const std::string_view word : split(text, ' ')) {
        if (word != "/") values.push_back(parse_exact<int>(word).value());
      }
      return values;
    };
    Key key(resumed_code);
    key.supports = numbers(failure["supports"]);
    CHECK(!decoder->recovers(key, numbers(failure["error"]), std::stoull(failure["tie_seed"])));
  }
}

TEST_CASE("splitting refuses what has no meaning for it, and a short run claims no upper limit") {
  for (const auto& [words, cause] : Refusals{{"--method split --failures 5", "limit the trials"},
                                             {"--method split --replay 5", "depend on each other"},
                                             {"--method rare --out unused", "has no report"}}) {
    const Outcome outcome = run_command("simulate " + (resumed_point + words));
    CHECK((outcome.status == 2 && mentions(outcome.err, cause)));
  }
  const Measurement brief =
      simulate(resumed_code, {.method = Method::split, .limits = {.trials = 100'000}});
  CHECK((!brief.converged && brief.log2_high == 0 && brief.log2_low < brief.log2_dfr));
}

}  // namespace
}  // namespace bfmax::test
