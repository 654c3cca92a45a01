#include <cmath>

#include "estimators/splitting/doubts.hpp"
#include "estimators/splitting/oracle.hpp"
#include "estimators/splitting/schedule.hpp"
#include "helpers/helpers.hpp"
#include "helpers/subsets.hpp"
#include "input/code_file.hpp"
#include "run/merge.hpp"
#include "run/methods.hpp"
#include "run/run.hpp"

namespace bfmax::test {
namespace {

CsvRow split_row(const std::string& words) {
  return command_rows("simulate --method split " + words).at(0);
}

// Runs that have just converged, whose estimates have a standard deviation of a quarter of a bit.
void check_near(const CsvRow& row, double truth) {
  REQUIRE_MESSAGE(row["status"] == "converged", row["note"]);
  CHECK(std::abs(row.real("log2_dfr") - truth) < 1);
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

TEST_CASE("a floor is found, and its parts add up") {
  const CsvRow row = split_row("--r 2003 --v 9 --t 18");
  check_near(row, -21.05);  // by importance sampling; plain trials give -20.9
  // A ladder in t alone gives -22.9, which leaves -21.5 for the near-codewords.
  CHECK(std::abs(row.real("near_codeword_log2_dfr") + 21.5) < 1);
  const auto sum = [&](std::initializer_list<std::string> names) {
    double parts = 0;
    for (const std::string& name : names) parts += std::exp2(row.real(name + "_log2_dfr"));
    return std::log2(parts);
  };
  CHECK(std::abs(sum({"ordinary", "near_codeword", "weak_key"}) - row.real("log2_dfr")) < 1e-3);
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
    CHECK(row["weak_key_log2_dfr"].empty());
  }
}

constexpr CodeParameters resumed_code{2, 701, 17, 17};
constexpr const char* resumed_point = "--r 701 --v 17 --t 17 ";

TEST_CASE("neither the threads nor earlier limits change the result") {
  const TemporaryFolder folder;
  for (const std::string trials : {"30000", "9000", "100", "70000", "31000"}) {
    const std::string words = resumed_point + ("--trials " + trials);
    const CsvRow alone = split_row(words + " --threads 1");
    CHECK(split_row(words + " --threads 3 --journal " + folder / "j").cells == alone.cells);
    CHECK(alone.real("trials") <= std::stod(trials));
  }
  CHECK(command_rows("merge " + folder / "j " + folder / "j").at(0).cells ==
        split_row(resumed_point + std::string("--trials 70000")).cells);
  const double other =
      split_row(resumed_point + ("--trials 70000 --seed 2 --journal " + folder / "k"))
          .real("trials");
  CHECK(command_rows("merge " + folder / "j " + folder / "k").at(0).real("trials") ==
        other + command_rows("merge " + folder / "j").at(0).real("trials"));
}

TEST_CASE("seeds that are each too short for the test of doubled effort do not converge together") {
  const TemporaryFolder folder;
  for (int seed = 1; seed <= 8; ++seed) {
    const CsvRow row = split_row(fmt::format(
        "--r 701 --v 17 --t 16 --trials 225000 --seed {} --journal {}", seed, folder / "j"));
    CHECK(row["status"] == "not converged");
  }
  const CsvRow merged = command_rows("merge " + folder / "j").at(0);
  CHECK_MESSAGE(mentions(merged["note"], "doubled effort"), merged["note"]);
  CHECK((merged.real("log2_high") == 0 && merged.real("log2_low") < -11));  // counted: -11.05
}

TEST_CASE("every cell's share is measured, however small its part seems") {
  const Experiment experiment = make_experiment(resumed_code, {.method = Method::split});
  const std::vector<classes::Ladder> ladders = classes::ladders_of(experiment);
  const splitting::Pooling nothing_known = splitting::take_stock(experiment, ladders, {});
  for (const classes::Ladder& ladder : std::span(ladders).subspan(1)) {
    const int top = static_cast<int>(ladder.levels.size()) - 1;
    const splitting::Replica replica{ladder.way, {{top, resumed_code.t}}, 1, 2};
    CHECK(ladder.log2_density(top) < nothing_known.log2_scale - 40);
    CHECK(next_stretch(experiment, nothing_known, replica).cell == classes::Cell{ladder.way, top});
  }
}

// The highest limit at any look counts. Of 30 seeds, a chance of 1 in 40 would put more than two
// too high one time in 27; these limits have slack, and none is.
TEST_CASE("the lower limit of short runs holds at every look" * doctest::test_suite("long")) {
  const Experiment experiment = make_experiment(
      {2, 419, 17, 3},
      {.decoder = Decoder::bit_flipping, .method = Method::split, .thresholds = {9, 9}});
  Monitor monitor;
  for (int seed = 1; seed <= 30; ++seed) {
    std::optional<double> highest;
    const auto look = [&](const FullMeasurement& seen) {
      highest = std::max(highest, seen.log2_floor);
      return false;
    };
    Run(experiment, seed, {&monitor}, "", 0, look).complete({.trials = 150'000});
    CHECK((highest < -15.26 && highest > -30));  // 100 million plain trials give -15.26 or more
  }
}

TEST_CASE("both engines give the same ladder, and the same glances") {
  const std::string words = "--r 101 --v 5 --t 3 --trials 9000 --engine ";
  const CsvRow tuned = split_row(words + "tuned");
  CHECK(!tuned["log2_dfr"].empty());
  CHECK(split_row(words + "reference").cells == tuned.cells);
  constexpr CodeParameters code{2, 18443, 71, 130};
  splitting::Oracle judge(make_experiment(code, {.spare_iterations = 6}, Engine::reference));
  RandomStream random(1, code, StreamUse::splitting, 0);
  classes::State state;
  judge.draw({code.t}, random, state);
  judge.apply_surrogate(state);
  CHECK(state.looks_safe);
}

// Drives a course by hand, and stores all after each round.
std::vector<Record> records_from(const Experiment& experiment, std::vector<Record> stored,
                                 int rounds) {
  Monitor monitor;
  const MethodRow& method = row_of(Method::split);
  WorkerPool pool(method.prepare(experiment, 1, monitor));
  const auto course = method.start({experiment, 1, std::move(stored)});
  const SimulationLimits limits{.trials = 1'000'000};
  std::vector<Record> records;
  for (int i = 0; i < rounds && course->catch_up(limits); ++i) {
    const Round round = course->next_round(limits, 1);
    course->take_in(round, pool.run(round), limits);
    std::ranges::move(course->take_records(true), std::back_inserter(records));
  }
  return records;
}

TEST_CASE("a run resumes on any rung of any ladder") {
  const Experiment experiment = make_experiment(resumed_code, {.method = Method::split});
  const std::vector<Record> all = records_from(experiment, {}, 90);
  REQUIRE(all.size() == 90);
  for (const std::string way :
       {"ordinary", "near-codewords", "type1", "type2", "type3", "gathering"})
    CHECK(std::ranges::any_of(
        all, [&](const Record& record) { return record.state.starts_with("descent " + way); }));
  for (auto next = all.begin(); next != all.end(); ++next)
    CHECK(records_from(experiment, {all.begin(), next}, 1).at(0) == *next);
}

TEST_CASE("a record that splitting cannot have written is refused") {
  const Experiment experiment = make_experiment(resumed_code, {.method = Method::split});
  const std::string chains = records_from(experiment, {}, 2).at(1).state;
  const std::string last_but_one = chains.substr(0, chains.rfind(' '));
  check_refusals(
      [&](const std::string& state) {
        row_of(Method::split).check_record(experiment, {.trials = 1, .state = state});
      },
      {{"", "missing"},
       {"climb", "later bfmax"},
       {"starts own-keys 0", "no own-keys ladder"},
       {"starts type2 1 99 17 0", "no level 99"},
       {"starts ordinary 1 0 13 0", "the first t"},
       {"replica ordinary 0 17 0 1 2 2 0 1 1 1 1 1", "the rungs"},
       {"replica ordinary 0 17 0 1 2 1 nan 1 1 1 1 1 0", "a rate"},
       {"replica ordinary 0 18 0 1 2 2 -inf 1 1 1 1 1 -3 1 1 1 1 1 0", "after its end"},
       {"descent ordinary 0 18 0 1 2 3 1 -3 -1 1 1 1 1 0", "the rungs owed"},
       {last_but_one, "missing"},
       {last_but_one + last_but_one.substr(last_but_one.rfind(' ')), "listed twice"},
       {fmt::format("descent type2 9 {} 0 1 2 1 1 -1 1 1 1 1 1 0", split(chains, ' ').at(3)) +
            chains.substr(chains.find(" 1 1 1 0 ") + 8),
        "does not lie on its rung"},
       {"replica ordinary 0 18 0 1 2 1 -inf 1 0 1 1 1 0 0", "the steps"}});
}

TEST_CASE("the curve, the rungs and the failures are written") {
  const TemporaryFolder folder;
  const std::string words = "--r 701 --v 17 --t 24 --iterations t+2 --ties first --out " +
                            folder / "out --journal " + folder / "j --trials ";
  const CsvRow row = split_row(words + "300000 --save-failures " + folder / "f");
  const std::vector<CsvRow> curve = parse_csv(read_text(folder / "out/curve.csv"));
  CHECK((curve.back()["t"] == "24" && curve.back()["iterations"] == "26"));
  const auto sound =
      std::ranges::count(curve, "yes", [](const CsvRow& entry) { return entry["sound"]; });
  CHECK(curve.at(sound - 1)["t"] == row["sound_t"]);
  const CsvRow& rung = curve.at(1);
  const CsvRow plain =
      command_rows("simulate --r 701 --v 17 --iterations t+2 --ties first --failures 600 --t " +
                   rung["t"])
          .at(0);
  CHECK((rung.real("log2_low") < plain.real("log2_high") &&
         plain.real("log2_low") < rung.real("log2_high")));
  CHECK(mentions(read_text(folder / "out/curve.svg"), "ladder in t"));
  CHECK(mentions(read_text(folder / "out/report.md"), "| near-codewords "));
  // The journal also holds the replica that passed the limit.
  const CsvRow merged = command_rows("merge " + folder / "j --out " + folder / "again").at(0);
  split_row(words + merged["trials"]);
  CHECK(read_text(folder / "again/ladders.csv") == read_text(folder / "out/ladders.csv"));
  const auto decoder =
      make_experiment({2, 701, 17, 24}, {.spare_iterations = 2, .ties = Ties::first})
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
      simulate(resumed_code, {.method = Method::split, .limits = {.trials = 20'000}});
  CHECK((!brief.converged && brief.log2_high == 0 && brief.log2_low < brief.log2_dfr));
}

}  // namespace
}  // namespace bfmax::test
