#include "helpers/helpers.hpp"
#include "run/merge.hpp"
#include "run/run.hpp"
#include "run/setup.hpp"

namespace bfmax::test {
namespace {

constexpr CodeParameters small_code{2, 307, 9, 12};

// All that shows of a measurement, to the last bit.
struct Counts {
  // NOLINTNEXTLINE(google-explicit-constructor): only ever a view of one
  Counts(const FullMeasurement& from)
      : trials(from.trials),
        failures(from.failures),
        log2_dfr(from.log2_dfr),
        log2_high(from.log2_high),
        log2_near_codewords(from.log2_near_codewords) {}

  std::uint64_t trials;
  std::uint64_t failures;
  std::optional<double> log2_dfr;
  double log2_high;
  std::optional<double> log2_near_codewords;

  friend bool operator==(const Counts&, const Counts&) = default;
};

Counts run(const std::string& path, const SimulationLimits& limits,
           const SimulationOptions& options = {}) {
  Monitor monitor;
  std::optional<Journal> journal;
  if (!path.empty()) journal.emplace(path);
  return Run(make_experiment(small_code, options), options.seed,
             {&monitor, journal ? &*journal : nullptr}, "test")
      .complete(limits);
}

std::vector<Merged> merged(const std::vector<std::string>& paths) {
  std::vector<JournalRow> rows;
  for (const std::string& path : paths)
    std::ranges::copy(read_journal(path).rows, std::back_inserter(rows));
  return merge_rows(rows);
}

TEST_CASE("any sequence of limits gives the counts of unbroken runs") {
  for (const Method method : {Method::plain, Method::rare}) {
    const TemporaryFolder folder;
    for (const SimulationLimits limits : {SimulationLimits{.trials = 700},
                                          {.failures = 90},
                                          {.trials = 2500},
                                          {.failures = 90},
                                          {.trials = 1000},
                                          {.failures = 3},
                                          {.trials = 2500}}) {
      CHECK(run(folder / "j", limits, {.method = method}) == run("", limits, {.method = method}));
    }
    const Counts all = merged({folder / "j"}).at(0).measurement;
    CHECK(all == run("", {.trials = all.trials}, {.method = method}));
  }
}

TEST_CASE("a resumed run takes the journal's word and adds nothing to it") {
  const TemporaryFolder folder;
  const JournalRow row{make_experiment(small_code, {}), 1, {0, 1000, 777, 999}};
  Journal(folder / "j").append(row);
  const std::string before = read_text(folder / "j");
  CHECK(run(folder / "j", {.trials = 1000}).failures == 777);
  CHECK(read_text(folder / "j") == before);
  CHECK(run(folder / "j", {.trials = 1000}, {.iterations = 14}).failures < 100);
}

TEST_CASE("a journal that is cut or damaged at any byte resumes to the same counts") {
  const TemporaryFolder folder;
  run(folder / "j", {.trials = 100});
  const Counts expected = run(folder / "j", {.trials = 250});
  const std::string whole = read_text(folder / "j");
  for (std::size_t cut = 0; cut < whole.size(); ++cut) {
    std::string damaged = whole;
    damaged[cut] ^= 1;
    for (const std::string& text :
         {whole.substr(0, cut), cut < journal_header().size() ? whole : damaged}) {
      write_text(folder / "j", text);
      CHECK(run(folder / "j", {.trials = 250}) == expected);
      CHECK(merged({folder / "j"}).at(0).measurement == expected);
    }
  }
}

TEST_CASE("a compressed journal that is cut at any byte, or never closed, resumes alike") {
  const TemporaryFolder folder;
  const std::string path = folder / "j.gz";
  const Counts expected = run("", {.trials = 250});
  std::string unclosed;
  {
    Journal journal(path);
    Monitor monitor;
    for (const std::uint64_t trials : {100, 200})
      Run(make_experiment(small_code, {}), 1, {&monitor, &journal}, "")
          .complete({.trials = trials});
    CHECK(mentions(refusal([&] { Journal{path}; }, Error::Kind::failure), "in use"));
    unclosed = read_text(path);
  }
  CHECK((read_text(path).starts_with("\x1F\x8B") && read_text(path).size() < unclosed.size()));
  CHECK(merged({path}).at(0).measurement.trials == 200);
  for (std::size_t cut = 2; cut <= unclosed.size(); ++cut) {
    write_text(path, unclosed.substr(0, cut));
    CHECK(run(path, {.trials = 250}) == expected);
    CHECK(merged({path}).at(0).measurement == expected);
  }
  unclosed[unclosed.size() - 6] ^= 1;
  write_text(path, unclosed);
  CHECK(mentions(refusal([&] { Journal{path}; }), "before the damage"));
  CHECK(read_text(path) == unclosed);
}

TEST_CASE("a second writer, and a file that is no journal, are refused and nothing is changed") {
  const TemporaryFolder folder;
  const Journal first(folder / "j");
  CHECK(mentions(refusal([&] { Journal(folder / "j"); }, Error::Kind::failure), "in use"));
  for (const std::string text : {"r,v,t\n1,2,3\n", "notes without a line end"}) {
    write_text(folder / "other", text);
    CHECK(mentions(refusal([&] { Journal(folder / "other"); }), "not a bfmax journal"));
    CHECK(read_text(folder / "other") == text);
  }
  write_text(folder / "later", journal_header() + "9,8d076785\n");
  CHECK(mentions(refusal([&] { read_journal(folder / "later"); }), "needs a later bfmax"));
}

TEST_CASE("merging adds seeds up and counts no trial twice") {
  const TemporaryFolder folder;
  run(folder / "a", {.trials = 300});
  run(folder / "a", {.trials = 1000});
  const std::uint64_t failures = run(folder / "b", {.trials = 1500}).failures +
                                 run(folder / "c", {.trials = 400}, {.seed = 9}).failures;
  run(folder / "c", {.trials = 50}, {.iterations = 13});
  const std::vector<Merged> cases =
      merged({folder / "a", folder / "b", folder / "c", folder / "a", folder / "c"});
  REQUIRE(cases.size() == 2);
  CHECK((cases[0].measurement.trials == 1900 && cases[0].measurement.failures == failures));
  CHECK(cases[0].trials_left_out == 0);
  CHECK(cases[1].measurement.trials == 50);
}

TEST_CASE("merging reports rows that overlap in part, and refuses rows that disagree") {
  const Experiment experiment = make_experiment(small_code, {});
  const JournalRow early{experiment, 1, {0, 100}};
  const Merged partial = merge_rows(std::vector{early, JournalRow{experiment, 1, {60, 50}}}).at(0);
  CHECK((partial.measurement.trials == 100 && partial.trials_left_out == 10));
  CHECK(mentions(
      refusal([&] { merge_rows(std::vector{early, JournalRow{experiment, 1, {0, 100, 1, 5}}}); }),
      "disagree"));
}

TEST_CASE("a journal of format version 1 opens whole, and its counts are today's") {
  const JournalContents stored = read_journal(source_path("tests/data/version-1/counts.journal"));
  CHECK(stored.damaged_lines.empty());
  const std::vector<Merged> cases = merge_rows(stored.rows);
  REQUIRE(cases.size() == 4);
  CHECK(cases[0].measurement == run("", {.trials = 5000}));
  CHECK(cases[1].measurement ==
        run("", {.trials = 5000},
            {.decoder = Decoder::bit_flipping, .thresholds = {7, 5}, .seed = ~std::uint64_t{0}}));
  CHECK(cases[2].measurement == run("", {.trials = 5000}, {.method = Method::rare}));
  CHECK(cases[3].measurement.experiment.fingerprint.size() == 16);
}

TEST_CASE("a journal of format version 2 opens whole, and resumes") {
  const TemporaryFolder folder;
  write_text(folder / "j", data_text("version-2/ladders.journal"));
  CHECK(read_journal(folder / "j").damaged_lines.empty());
  const std::vector<CsvRow> cases = command_rows("merge " + folder / "j");
  REQUIRE(cases.size() == 3);
  const std::string start = "simulate --r 307 --v 9 --t 8 ";
  const auto without_iterations = [&](const std::string& words) {
    CsvRow row = command_rows(start + words).at(0);
    row.cells.at("mean_iterations").clear();  // which that version did not count
    return row.cells;
  };
  CHECK(cases[0].cells ==
        without_iterations(
            "--trials 5000 --decoder bgf --coefficients 4.5,0.01 --lookup --keys gathering:60,1"));
  CHECK(cases[1].cells ==
        without_iterations("--trials 5000 --ties first --key-filter 4 --errors codeword:3"));
  // Its last line is a replicate under way.
  const CsvRow& ladders = cases[2];
  CHECK((ladders["trials"] == "36501" && !ladders["type2_log2_dfr"].empty()));
  CHECK(command_rows(start + "--method split --trials 100000 --journal " + folder / "j")[0].real(
            "trials") > ladders.real("trials"));
}

TEST_CASE("replicates of versions 2 and 3 keep their estimates") {
  const CsvRow second =
      command_rows("merge " + source_path("tests/data/version-2/ladders.journal")).back();
  CHECK(second["log2_dfr"] == "-9.958487");  // as release 1.1.0 prints it
  const CsvRow third =
      command_rows("merge " + source_path("tests/data/version-3/ladders.journal")).at(0);
  CHECK((third["trials"] == "49878" && third["log2_dfr"] == "-9.345754"));
}

TEST_CASE("each new setting is an experiment of its own, which resumes, merges and replays") {
  const TemporaryFolder folder;
  const std::vector<std::string> settings = {"",
                                             "--ties first",
                                             "--lookup",
                                             "--key-filter 4",
                                             "--keys gathering:60,1",
                                             "--errors codeword:5",
                                             "--decoder bgf",
                                             "--decoder bgf --coefficients 4.5,0.01",
                                             "--decoder bike-flip --lookup --keys type3:4"};
  const std::string start = "simulate --r 307 --v 9 --t 12 ";
  const std::string journal = " --journal " + folder / "j";
  for (const std::string& setting : settings)
    command_rows(fmt::format("{}{} --trials 300{}", start, setting, journal));
  std::vector<CsvRow> resumed;
  for (const std::string& setting : settings) {
    CAPTURE(setting);
    resumed.push_back(
        command_rows(fmt::format("{}{} --trials 900 --threads 3{}", start, setting, journal))[0]);
    CHECK(resumed.back().cells == command_rows(fmt::format("{}{} --trials 900 --save-failures {}",
                                                           start, setting, folder / "f"))[0]
                                      .cells);
    const CsvRow failure = parse_csv(read_text(folder / "f"))[0];
    CHECK(command_rows(fmt::format("{}{} --engine reference --replay {}", start, setting,
                                   failure["trial"]))[0]
              .cells == failure.cells);
  }
  CHECK(std::ranges::equal(command_rows("merge " + folder / "j"), resumed, {}, &CsvRow::cells,
                           &CsvRow::cells));
}

}  // namespace
}  // namespace bfmax::test
