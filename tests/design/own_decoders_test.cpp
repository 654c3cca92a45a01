#include "bfmax/check.hpp"
#include "helpers/helpers.hpp"

namespace bfmax::test {
namespace {

constexpr const char* bounds = " --lambda 6 --attack-bits 10 --format csv ";

std::vector<CsvRow> checked(const std::string& table, const std::string& flags = "") {
  const TemporaryFolder folder;
  write_text(folder / "sets.csv", table);
  const Outcome outcome = run_command("check --points " + folder / "sets.csv" + bounds + flags);
  REQUIRE_MESSAGE(outcome.status <= 1, outcome.err);
  return parse_csv(outcome.out);
}

CsvRow by_flags(const std::string& flags) {
  return parse_csv(run_command(std::string("check --r 1019 --v 17 --t 18") + bounds + flags).out)
      .at(0);
}

constexpr const char* mixed =
    "r,v,t,Decoder,Iterations,thresholds,groups,passes,ties,Key filter,lookup\n"
    "1019,17,18,,t+8,,,,,,\n"
    "1019,17,18,bfmax,t+2,,\"4, 14\",3,first,5,no\n"
    "1019,17,18,BF2,,,,,,,\n"
    "1019,17,18,bf,,12 10 9,,,,,\n"
    "1019,17,18,bgf,,,,,,,yes\n";

TEST_CASE("each row of a table is audited as its decoder's flags would have it") {
  const std::vector<CsvRow> rows = checked(mixed, "--measure --effort quick");
  const std::array flags = {
      "--iterations t+8", "--iterations t+2 --groups 4,14 --ties first --key-filter 5",
      "--decoder bf2", "--decoder bf --thresholds 12,10,9", "--decoder bgf --lookup"};
  for (std::size_t i = 0; i < flags.size(); ++i)
    CHECK(rows.at(i).cells ==
          by_flags(flags.at(i) + std::string(" --measure --effort quick")).cells);
}

TEST_CASE("under --decoder a row's settings are not read, and a flag's mistake is no row's") {
  const std::string table = "r,v,t,decoder,lookup\n1019,17,18,bgf,perhaps\n";
  CHECK(checked(table, "--decoder bfmax").at(0).cells == by_flags("").cells);
  const TemporaryFolder folder;
  write_text(folder / "sets.csv", mixed);
  const Outcome outcome = run_command("check --ties last --points " + folder / "sets.csv" + bounds);
  CHECK((mentions(outcome.err, "--ties") && !mentions(outcome.err, "on line")));
}

TEST_CASE("a row has its settings without a decoder, in an empty cell or with no such column") {
  const std::string flags = "--iterations t+2 --groups 18";
  CHECK(checked("r,v,t,decoder,iterations,groups\n1019,17,18,,t+2,18\n").at(0).cells ==
        by_flags(flags).cells);
  CHECK(checked("r,v,t,iterations,groups\n1019,17,18,t+2,18\n").at(0).cells ==
        by_flags(flags).cells);
}

TEST_CASE("a decoder without a model is measured if that is quick, and is otherwise unconfirmed") {
  CHECK(checked(mixed).at(4)["standing"] == "measured");
  const Verdict verdict =
      check(
          {{{2, 40973, 137, 264}, {"", 256, {}, 200}, SimulationOptions{.decoder = Decoder::bgf}}})
          .at(0);
  CHECK((verdict.is_unconfirmed && !verdict.passes() &&
         mentions(verdict.shortfalls.at(0), "--measure")));
}

TEST_CASE("flags override a row's settings, and an audit's table reads back with its decoders") {
  CHECK(checked(mixed, "--decoder bf1").at(1).cells == by_flags("--decoder bf1").cells);
  const std::string own = "r,v,t,decoder,iterations,groups\n1019,17,18,bfmax,t+2,4 14\n";
  CHECK(checked(own, "--passes 5").at(0).cells == by_flags("--iterations t+2 --passes 5").cells);

  const TemporaryFolder folder;
  const std::vector<CsvRow> rows = checked(mixed, "--out " + folder / "");
  CHECK(mentions(read_text(folder / "report.md"), "with their own decoders"));
  const std::vector<CsvRow> again = checked(read_text(folder / "check.csv"));
  for (std::size_t i = 0; i < rows.size(); ++i) CHECK(again.at(i).cells == rows[i].cells);
}

TEST_CASE("a row with a decoder that cannot be run is refused by its line") {
  const TemporaryFolder folder;
  for (const auto& [cells, cause] : Refusals{{"bfg,,", "bfg"},
                                             {"./mine.so,,", "mine.so"},
                                             {"bfmax,3 4,", "add up to 7"},
                                             {"bgf,,perhaps", "lookup"}}) {
    write_text(folder / "sets.csv",
               "r,v,t,decoder,groups,lookup\n1019,17,18,,,\n1019,17,18," + cells);
    const Outcome outcome = run_command("check --points " + folder / "sets.csv" + bounds);
    CHECK_MESSAGE(
        (outcome.status == 2 && mentions(outcome.err, cause) && mentions(outcome.err, "line 3")),
        outcome.err);
  }
}

}  // namespace
}  // namespace bfmax::test
