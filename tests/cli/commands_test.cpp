#include <sstream>
#include <thread>

#include "bfmax/dfr.hpp"
#include "cli/progress.hpp"
#include "code/key.hpp"
#include "command/command.hpp"
#include "helpers/helpers.hpp"

namespace bfmax::test {
namespace {

std::vector<int> numbers(std::string_view text) {
  std::vector<int> values;
  const std::string joined = replace_all(text, " /", "");
  for (const std::string_view word : split(joined, ' '))
    values.push_back(std::stoi(std::string(word)));
  return values;
}

SparseMatrix expand(const Key& key) {
  std::vector<std::vector<int>> columns(key.columns());
  for (int bit = 0; bit < key.columns(); ++bit) {
    for_each_check(key, bit, [&](int check) { columns[bit].push_back(check); });
  }
  return {key.r, std::move(columns)};
}

TEST_CASE("every command keeps its columns, and its CSV reads back as points") {
  const TemporaryFolder folder;
  const std::string point = " --r 4451 --v 27 --t 46";
  for (const auto& [command, columns] : std::vector<std::pair<std::string, std::string>>{
           {"design --lambda 32 --attack-bits 60 --no-validate",
            "name decoder lambda log2_dfr message_bits key_bits public_key_bytes ciphertext_bytes "
            "measured_log2_dfr measured_log2_low measured_log2_high recommended_r"},
           {"dfr" + point, "model dfr log2_dfr log2_low log2_high threshold1 threshold2 basis"},
           {"security" + point,
            "attack algorithm memory_access log2_time log2_memory p q l x z status"},
           {"simulate --trials 10" + point,
            "decoder method iterations trials failures log2_dfr log2_low log2_high model_log2_dfr "
            "seed status"},
           {"compare" + point, "bfmax_log2_dfr bf1_log2_dfr bf2_log2_dfr lowest"},
           {"check --lambda 8" + point,
            "message_margin key_margin bfmax_log2_dfr bf1_log2_dfr bf2_log2_dfr verdict reason "
            "standing attempts log2_allowances"}}) {
    INFO(command);
    const Outcome outcome = run_command(command + " --format csv");
    REQUIRE(outcome.status == 0);
    for (const std::string_view column : split(columns, ' '))
      CHECK(parse_csv(outcome.out)[0].cells.contains(std::string(column)));
    write_text(folder / "points.csv", outcome.out);
    CHECK(command_rows("dfr --points " + folder / "points.csv")[0].code() ==
          CodeParameters{2, 4451, 27, 46});
  }
}

TEST_CASE("bad input exits 2 and names the cause") {
  const std::string point = " --r 101 --v 5 --t 3";
  for (const auto& [command, cause] : std::vector<std::pair<std::string, std::string>>{
           {"", "a command is missing"},
           {"desing", "the nearest is design"},
           {"design --lamda 128",
            "argument 2, '--lamda', is not a flag of bfmax design: the nearest is --lambda"},
           {"design", "lambda is missing"},
           {"design --lambda", "needs a value"},
           {"design --lambda 128 --v 85:67", "runs backwards"},
           {"design missing.toml", "cannot read missing.toml"},
           {"dfr --r 101 --v 5", "--t is missing"},
           {"dfr --r 101 --v 102 --t 3", "v = 102 is more than r = 101"},
           {"dfr --r 101 --v 5 --t 203", "t = 203 is more than the code length"},
           {"dfr --r 1:90000 --v 1:900 --t 1", "sweep of 81000000 points"},
           {"dfr --n0 1" + point, "--n0 = '1' is not allowed"},
           {"dfr --digits 0" + point, "from 1 to 2000"},
           {"dfr --format xml" + point, "allowed are table, csv, json, markdown and latex"},
           {"dfr --model bf2 --thresholds 3" + point, "takes 2"},
           {"dfr --model bf1 --thresholds 6" + point, "1 to v = 5"},
           {"dfr --r 103" + point, "--r"},
           {"dfr stray" + point, "stray"},
           {"check" + point, "--lambda is missing"},
           {"simulate --trials 0" + point, "--trials"},
           {"simulate --seconds -1" + point, "seconds = -1"},
           {"simulate --method rare --decoder bf" + point,
            "method = rare does not work with decoder = bf"},
           {"simulate --method rare --iterations 5" + point, "allowed is t = 3"},
           {"simulate --decoder bf --iterations 3" + point, "thresholds must be given"},
           {"simulate --r 100000000 --v 5000 --t 20000", "MiB for each thread"},
           {"dfr --iterations 2" + point, "cannot correct t = 3"},
           {"dfr --model bf2 --iterations t+2" + point, "no meaning"},
           {"design --lambda 20 --iterations 50", "allowed are t and t+K"},
           {"design --lambda 20 --iterations t-2", "allowed are a whole number, t and t+K"},
           {"design --lambda 20 --decoder bf2 --iterations t+2", "no meaning"},
           {"design --lambda 20 --key-filter 2", "rejects all or nearly all keys"},
           {"compare --trials 5" + point, "without --simulate"},
           {"merge", "JOURNAL is missing"}}) {
    const Outcome outcome = run_command(command);
    CHECK_MESSAGE((outcome.status == 2 && outcome.out.empty() && mentions(outcome.err, cause)),
                  command, " gave: ", outcome.err);
  }
}

TEST_CASE("each help has an example") {
  CHECK(mentions(run_command("--help").out, "Example:"));
  for (const commands::Command& command : commands::all_commands()) {
    const Outcome help = run_command(command.name + " --help");
    CHECK((help.status == 0 && mentions(help.out, "Example:\n  bfmax " + command.name)));
  }
  CHECK(run_command("--version").out == fmt::format("bfmax {}\n", version()));
}

TEST_CASE("check exits 1 when a set falls short under the chosen decoder") {
  CHECK(run_command("check --r 28277 --v 69 --t 129 --lambda 128").status == 1);
  const Outcome on_paper =
      run_command("check --r 28277 --v 69 --t 129 --lambda 128 --decoder bf2 --format csv");
  const CsvRow row = parse_csv(on_paper.out).at(0);
  CHECK((on_paper.status == 1 && row.real("bf2_log2_dfr") < -128 && row["verdict"] != "pass"));
  const Outcome measured =
      run_command("check --r 4451 --v 27 --t 46 --lambda 32 --log2-dfr -32.25 --format csv");
  CHECK((measured.status == 1 && parse_csv(measured.out).at(0)["standing"] == "refuted"));
}

TEST_CASE("a failed estimate of an attack is shown, not dropped") {
  const Outcome outcome = run_command("security --r 11 --v 3 --t 12 --format csv");
  const CsvRow first = parse_csv(outcome.out)[0];
  CHECK((first["status"] == "failed" && first["log2_time"].empty() &&
         mentions(outcome.err, "does not count as secure")));
}

TEST_CASE("with fewer than t iterations the model's column is empty, and it says why") {
  const Outcome outcome =
      run_command("simulate --r 307 --v 9 --t 12 --iterations 11 --trials 50 --format csv");
  CHECK(parse_csv(outcome.out)[0]["model_log2_dfr"].empty());
  CHECK(mentions(outcome.err, "t = 12"));
}

TEST_CASE("every command has the same model for spare iterations") {
  const double wanted = modelled_dfr({2, 701, 17, 20}, {.spare_iterations = 4}).log2_dfr;
  for (const std::string iterations : {"t+4", "24"}) {
    for (const auto& [command, column] : Refusals{{"dfr", "log2_dfr"},
                                                  {"compare", "bfmax_log2_dfr"},
                                                  {"check --lambda 5", "bfmax_log2_dfr"},
                                                  {"simulate --trials 1", "model_log2_dfr"}}) {
      const CsvRow row =
          command_rows(fmt::format("{} --r 701 --v 17 --t 20 --iterations {}", command, iterations))
              .at(0);
      CHECK_MESSAGE(std::abs(row.real(column) - wanted) < 2e-4, command);
    }
  }
}

TEST_CASE("saved failures replay, also after a resume, and fail in the library's decoder") {
  const TemporaryFolder folder;
  const std::string run = "simulate --r 307 --v 9 --t 12 --seed 5";
  command_rows(run + " --failures 2 --journal " + folder / "j");
  command_rows(run + " --failures 4 --journal " + folder / "j" + " --save-failures " +
               folder / "f.csv");
  const std::vector<CsvRow> saved = parse_csv(read_text(folder / "f.csv"));
  CHECK(saved.size() == 4);
  for (const CsvRow& row : saved) {
    CHECK(command_rows(run + " --engine reference --replay " + row["trial"])[0].cells == row.cells);
    Key key(row.code());
    key.supports = numbers(row["supports"]);
    const std::vector<int> error = numbers(row["error"]);
    CHECK(decode_bfmax(expand(key), expand(key).syndrome(error), 12, std::stoull(row["tie_seed"]))
              .error != error);
  }
}

TEST_CASE("a fixed code is simulated, with the model where it is regular") {
  const TemporaryFolder folder;
  const std::string key =
      "simulate --t 6 --trials 3000 --code " + source_path("tests/data/key.txt");
  const CsvRow tuned = command_rows(key)[0];
  CHECK((tuned.code() == CodeParameters{2, 101, 5, 6} && tuned.whole("failures") > 0));
  CHECK(tuned.cells == command_rows(key + " --engine reference")[0].cells);
  CHECK(tuned.real("model_log2_dfr") ==
        doctest::Approx(command_rows("dfr --r 101 --v 5 --t 6")[0].real("log2_dfr")));
  CHECK(run_command(key + " --r 103").status == 2);

  const std::string matrix =
      "simulate --t 2 --trials 500 --code " + source_path("tests/data/matrix.alist");
  CHECK_FALSE(command_rows(matrix)[0]["model_log2_dfr"].empty());
  CHECK(run_command(matrix + " --method rare").status == 2);
  write_text(folder / "irregular", "r 31\n0 1 3\n0 4 9 15\n");
  CHECK(
      command_rows("simulate --t 2 --trials 50 --code " + folder / "irregular")[0]["model_log2_dfr"]
          .empty());
}

TEST_CASE("progress on a terminal shows the time left, and cleans up") {
  std::ostringstream screen;
  {
    cli::ProgressLine line(screen, 80);
    line.show({"working", 0});
    std::this_thread::sleep_for(std::chrono::milliseconds(300));
    line.show({"working", 0.5});
  }
  CHECK((mentions(screen.str(), "working: 50%, ") && screen.str().ends_with(" left\r\x1B[K")));
  CHECK(duration_text(7500) == "2 h 05 min");
}

}  // namespace
}  // namespace bfmax::test
