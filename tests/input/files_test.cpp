#include "fuzz/readers.hpp"
#include "helpers/helpers.hpp"
#include "input/spec_file.hpp"
#include "report/spec_text.hpp"

namespace bfmax::test {
namespace {

Spec resolved(const std::string& text) {
  return resolve(parse_spec(text));
}

TEST_CASE("a spec needs only lambda") {
  for (const char* text : {"lambda = 256", "[[target]]\r\nLambda = 256.0 # caf\xE9\r\n",
                           "\xEF\xBB\xBF[target]\nlambda = 256"}) {
    const Target target = resolved(text).targets.at(0);
    CHECK((target.lambda == 256 && target.log2_dfr == -256 && target.attack_bits == 272));
  }
}

// Each setting of the stored text is written again, beside those that it left to their defaults.
void check_round_trip(const std::string& stored) {
  const std::string written = spec_text(resolved(stored));
  std::size_t place = 0;
  for (const std::string_view line : split(stored, '\n')) {
    place = written.find(std::string(line) + "\n", place);
    REQUIRE_MESSAGE(place != std::string::npos, line);
  }
  CHECK(spec_text(resolved(written)) == written);
}

TEST_CASE("a spec of format version 1 opens whole and survives the round trip") {
  const Spec spec = resolved(data_text("version-1/spec.toml"));
  CHECK(spec.seed == ~std::uint64_t{0});
  CHECK(spec.title == "A \"quoted\" caf\u00E9");
  CHECK((spec.targets.size() == 2 && spec.targets[1].log2_dfr == -64.5 &&
         spec.targets[1].attack_bits == 150));
  CHECK((spec.decoder == Model::bf2 && spec.minimize == Objective::decoder_cost &&
         spec.n0 == std::vector{2, 3}));
  CHECK((spec.r.max == 90000 && spec.v.values == std::vector{71, 79} && spec.t.min == 80 &&
         spec.t.max == 140));
  CHECK((spec.rule == SecurityRule::bike && spec.memory_access == MemoryAccess::cube_root &&
         spec.effort == Effort::thorough && !spec.compare));
  check_round_trip(data_text("version-1/spec.toml"));
}

TEST_CASE("a spec keeps its decoder's settings through the round trip") {
  const std::string text = data_text("version-2/spec.toml");
  const Spec spec = resolved(text);
  CHECK((spec.spare_iterations == 6 && spec.ties == Ties::first && spec.key_filter == 10));
  check_round_trip(text);
  CHECK(resolved("lambda = 9\n[search]\ndecoder = 'bf'\niterations = 1").decoder == Model::bf1);
}

TEST_CASE("a bad spec is refused with the place, the value and what is allowed") {
  check_refusals(
      resolved,
      {{"[[target]]\nlamda = 128",
        "line 2: the key 'lamda' is not known in [[target]]: the nearest is 'lambda'"},
       {"lambda = 128\n[serach]", "the nearest is 'search'"},
       {"lambda = 128\niterations = 't+6'", "belongs under [search]"},
       {"lambda = 128\n[search]\niterations = 136", "allowed are t and t+K"},
       {"lambda = 128\n[search]\niterations = 't+999'", "K in iterations"},
       {"lambda = 128\n[search]\ndecoder = 'bf2'\nties = 'first'", "no meaning"},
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
