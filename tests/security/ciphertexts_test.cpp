#include "bfmax/check.hpp"
#include "design/spec.hpp"
#include "helpers/helpers.hpp"
#include "input/spec_file.hpp"
#include "report/spec_text.hpp"

namespace bfmax::test {
namespace {

TEST_CASE(
    "many ciphertexts take half their bits off every attack on the message, and none off the key") {
  const std::string command = "security --r 4451 --v 27 --t 46";
  const std::vector<CsvRow> one = command_rows(command);
  const std::vector<CsvRow> many = command_rows(command + " --log2-ciphertexts 9");
  for (std::size_t i = 0; i < one.size(); ++i) {
    CHECK(one[i].real("log2_time") - many.at(i).real("log2_time") ==
          doctest::Approx(one[i]["attack"] == "message" ? 4.5 : 0).epsilon(1e-3));
    CHECK((one[i]["log2_ciphertexts"] == "0" && many[i]["log2_ciphertexts"] == "9"));
  }
  CHECK(mentions(run_command(command + " --log2-ciphertexts -1").err, "--log2-ciphertexts"));
  CHECK(mentions(refusal([] { attack_costs({2, 4451, 27, 46}, {}, 129); }), "log2_ciphertexts"));
}

TEST_CASE("a design for many ciphertexts passes their check, and one for a single one does not") {
  for (const SecurityRule rule : {SecurityRule::nist, SecurityRule::bike}) {
    Spec spec{.targets = {{.lambda = 40}}, .rule = rule, .effort = Effort::none};
    const CodeParameters single = design(spec).at(0).code;
    spec.log2_ciphertexts = 12;
    const CodeParameters many = design(parse_spec(spec_text(resolve(spec)))).at(0).code;
    const std::vector<Verdict> verdicts =
        check({{single, spec.targets[0]}, {many, spec.targets[0]}},
              {.rule = rule, .log2_ciphertexts = 12});
    CHECK(mentions(verdicts[0].shortfalls.at(0), "message"));
    CHECK(verdicts[1].message_bits >= (rule == SecurityRule::nist ? 55 : 40));
    CHECK(many.t > single.t);
  }
}

TEST_CASE("a report prices each margin as a design for that bound does") {
  const TemporaryFolder folder;
  const std::string command = "design --lambda 32 --no-validate --no-compare --attack-bits ";
  REQUIRE(run_command(command + "60 --out " + folder / "").status == 0);
  const std::vector<CsvRow> margins = parse_csv(read_text(folder / "margins.csv"));
  REQUIRE(margins.size() == 3);
  for (const CsvRow& margin : margins)
    CHECK(margin.code() ==
          command_rows(command + std::to_string(60 + std::stoi(margin["more_bits"]))).at(0).code());
}

}  // namespace
}  // namespace bfmax::test
