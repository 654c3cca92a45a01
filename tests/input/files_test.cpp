#include "fuzz/readers.hpp"
#include "helpers/helpers.hpp"
#include "input/code_file.hpp"
#include "input/spec_file.hpp"
#include "report/spec_text.hpp"

namespace bfmax::test {
namespace {

using Refusals = std::vector<std::pair<std::string, std::string>>;

ReportSpec resolved(const std::string& text) {
  ReportSpec report = parse_spec(text);
  report.spec = resolve(report.spec);
  return report;
}

template <typename Reader>
void check_refusals(const Reader& reader, const Refusals& cases) {
  for (const auto& entry : cases) {
    const std::string message = refusal([&] { reader(entry.first); });
    CHECK_MESSAGE(mentions(message, entry.second), entry.first.substr(0, 200), " gave: ", message);
  }
}

TEST_CASE("a spec needs only lambda") {
  for (const char* text : {"lambda = 256", "[[target]]\r\nLambda = 256.0 # caf\xE9\r\n",
                           "\xEF\xBB\xBF[target]\nlambda = 256"}) {
    const Target target = resolved(text).spec.targets.at(0);
    CHECK((target.lambda == 256 && target.log2_dfr == -256 && target.attack_bits == 272));
  }
}

TEST_CASE("a spec of format version 1 opens whole and survives the round trip") {
  const ReportSpec report = resolved(data_text("version-1/spec.toml"));
  const Spec& spec = report.spec;
  CHECK(spec.seed == ~std::uint64_t{0});
  CHECK(spec.title == "A \"quoted\" caf\u00E9");
  CHECK((spec.targets.size() == 2 && spec.targets[1].log2_dfr == -64.5 &&
         spec.targets[1].attack_bits == 150));
  CHECK((spec.decoder == Model::bf2 && spec.minimize == Objective::decoder_cost &&
         spec.n0 == std::vector{2, 3}));
  CHECK((spec.r.max == 90000 && spec.v.values == std::vector{71, 79} && spec.t.min == 80 &&
         spec.t.max == 140));
  CHECK((spec.rule == SecurityRule::bike && spec.memory_access == MemoryAccess::cube_root &&
         spec.effort == Effort::thorough && !report.compare));
  CHECK(spec_text(report) == data_text("version-1/spec.toml"));
}

TEST_CASE("a bad spec is refused with the place, the value and what is allowed") {
  check_refusals(
      resolved,
      {{"[[target]]\nlamda = 128",
        "line 2: the key 'lamda' is not known in [[target]]: the nearest is 'lambda'"},
       {"lambda = 128\n[serach]", "the nearest is 'search'"},
       {"lambda = 128\nseed = 4", "belongs under [validation]"},
       {"lambda = \"128\"", "lambda = '128' has the wrong type: allowed is a number"},
       {"lambda = 128.5", "a whole number"},
       {"lambda = 1e9", "allowed are 1 to 1024"},
       {"lambda = 128\nlog2_dfr = 64", "line 2: log2_dfr = 64 is out of range"},
       {"lambda = 128\nlog2_dfr = nan", "out of range"},
       {"lambda = 128\n[search]\nv = { min = 85, max = 67 }", "v.min = 85 is more than v.max = 67"},
       {"lambda = 128\n[search]\nv = { mni = 85 }", "the nearest is 'min'"},
       {"lambda = 128\n[search]\nv = 70", "v = 70 is even"},
       {"lambda = 128\n[search]\nr = 44910", "not admissible"},
       {"lambda = 128\n[search]\ndecoder = 'bf3'", "allowed are bfmax, bf1 and bf2"},
       {"lambda = 128\n[validation]\nseed = -1", "seed = '-1'"},
       {"lambda = 128\ntitle = 'caf\xE9'", "code page"},
       {"lambda = 128\nLAMBDA = 64", "twice"},
       {"title = \u201Cx\u201D", "typographic"},
       {"title = 'x'", "lambda is missing"},
       {"a" + replace_all(std::string(100000, '.'), ".", ".a") + " = 1", "too deeply"}});
}

TEST_CASE("a key reads the same in each spelling, and as an alist matrix") {
  const std::string padded =
      "6 3\n2 4\n2 2 2 2 2 2\n4 4 4\n1 2 0\n2 3 0\n1 3 0\n1 3 0\n1 2 0\n2 3 0\n1 3 4 5\n1 2 5 6\n2 "
      "3 4 6\n";
  for (const std::string& text :
       {std::string("r = 3\n0 1\n0 2\n"),
        std::string("My key\r\nR: 3\r\nv=2\r\nh0 = [1, 0]\r\nh1 = [0; 2.0] # second\r\n"), padded,
        replace_all(padded, " 0", "")}) {
    const Key key = std::get<Key>(parse_code_file(text));
    CHECK((key.r == 3 && key.supports == std::vector{0, 1, 0, 2}));
  }
  CHECK(std::get<Key>(parse_code_file("0 1\n0 2\n", 7)).r == 7);
  CHECK(std::get<SparseMatrix>(parse_code_file("r 5\n0 1\n0 2 3\n")).column(6).size() == 3);
  CHECK(std::get<SparseMatrix>(parse_code_file(data_text("matrix.alist"))).columns() == 40);
}

TEST_CASE("a malformed code file is refused with its line") {
  const std::string head = "3 2\n2 2\n1 2 1\n2 2\n";
  check_refusals([](const std::string& text) { parse_code_file(text); },
                 {{"r = 7\n0 1 3\n0 2 7\n", "line 3: a position = '7'"},
                  {"r = 7\n0 1 1\n0 2 3\n", "line 2: position 1 is listed twice"},
                  {"r = 7\n0 1 3\n", "line 3: the file ends"},
                  {"r = 7\nv = 4\n0 1 3\n0 2 3\n", "line 2: v = 4"},
                  {"0 1 3\n0 2 3\n", "line 1: the block size is missing"},
                  {head + "1\n1 2\n3\n1 2\n2 3\n", "line 7"},
                  {head + "1\n1\n2\n1 2\n2 3\n", "line 6: this list has 1 entries"},
                  {head + "1\n1 2\n2\n1 2\n1 3\n", "line 9: row 2 disagrees"},
                  {head + "1\n1 2\n2\n1 2\n", "line 9: the file ends"},
                  {head + "1\n1 2\n2\n1 2\n2 3\n1\n", "line 10: there is more"},
                  {"2 3\n2 2\n", "transposed"},
                  {"90000000 45000000\n3 6\n3 3\n", "line 4: the file ends"}});
}

TEST_CASE("hostile inputs are read or refused, never fatal") {
  int files = 0;
  for (const auto& entry : std::filesystem::directory_iterator(source_path("tests/data/fuzz"))) {
    CAPTURE(entry.path());
    CHECK_NOTHROW(exercise_readers(read_text(entry.path())));
    ++files;
  }
  CHECK(files > 0);
}

}  // namespace
}  // namespace bfmax::test
