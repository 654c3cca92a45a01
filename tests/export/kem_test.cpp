#include <cstdlib>

#include "helpers/helpers.hpp"
#include "support/text.hpp"

namespace bfmax::test {
namespace {

bool runs(const std::string& folder, const std::string& script) {
  // NOLINTNEXTLINE(concurrency-mt-unsafe,bugprone-command-processor)
  return std::system(("cd " + folder + " && (" + script + ") >log 2>&1").c_str()) == 0;
}

// The digests are of the first records of awslabs/bike-kem's tests/kats, at commit f150a1c.
TEST_CASE("the profile bike has BIKE's known answers, and the other has not") {
  const TemporaryFolder folder;
  const auto meta = [&](const std::string& words) {
    command_rows("export --kem --out " + folder / "k " + words);
    return read_text(folder / "k/META.yml");
  };
  const std::string level_1 = "404a5504e7a13f18fa55a28fe6707329892f6e50201e6e965d9b724158026a34";
  CHECK(mentions(meta("--r 12323 --v 71 --t 134 --profile bike"), level_1));
  CHECK(!mentions(meta("--r 12323 --v 71 --t 134"), level_1));
  const std::string level_3 = meta("--r 24659 --v 103 --t 199 --profile bike");
  CHECK(mentions(level_3, "b393f15a2ba851fa55caaa1792b844d7ee7d7b358e7c450973df680c01c4db9a"));
  CHECK(mentions(level_3, "claimed-nist-level: 3"));
}

// scripts/check-export does far more of this.
TEST_CASE("two KEMs give their known answers, and share a program" * doctest::test_suite("long")) {
  const TemporaryFolder folder;
  command_rows("export --kem --r 523 --v 9 --t 6 --key-filter 3 --cycle-filter 10 --out " +
               folder / "a");
  command_rows("export --kem --profile bike --r 139 --v 7 --t 2 --prefix MINE --out " +
               folder / "b");
  REQUIRE(runs(folder / "",
               "make -C a check CFLAGS=-DBFMAX_NO_AVX512 && "
               "make -C b check CFLAGS=-DBFMAX_PORTABLE"));
  CHECK(mentions(read_text(folder / "log"), "fails key_filter = 3: ok"));
  CHECK(mentions(read_text(folder / "log"), "fails cycle_filter = 10: ok"));
  CHECK(runs(
      folder / "",
      "cc b/kem_check.o a/kem.o a/kem_random.o a/decoder.o a/sha3.o b/libkem.a -o both && ./both"));
  CHECK(!runs(folder / "", "nm -g --defined-only b/libkem.a | grep ' T ' | grep -v ' MINE_'"));
  CHECK(runs(folder / "", "echo | cc -E -include a/api.h -include b/api.h -"));
  CHECK(!runs(folder / "", "echo | cc -E -include a/kem.h -include b/kem.h -"));
}

TEST_CASE("a KEM of a design has its filters and its DFR, and loses both as BIKE") {
  const TemporaryFolder folder;
  const std::string words =
      "export " + source_path("reports/compact") + " --lambda 128 --kem --out " + folder / "k";
  const CsvRow row = command_rows(words).at(0);
  const std::string page = read_text(folder / "k/README.md");
  CHECK((mentions(page, "at most 2^" + row["measured_log2_high"]) && mentions(page, "*ensemble*") &&
         mentions(page, "no audit")));
  CHECK(mentions(read_text(folder / "k/parameters.h"), "CYCLE_FILTER (" + row["cycle_filter"]));
  CHECK(run_command(words + " --profile bike").status == 1);
  const CsvRow bike = command_rows(words + " --profile bike --unmeasured").at(0);
  CHECK((bike["standing"] == "modelled" && bike["key_filter"].empty() &&
         bike["prefix"] != row["prefix"]));
  CHECK(mentions(read_text(folder / "k/README.md"), "There is no measured failure rate"));
}

TEST_CASE("what gives no KEM is refused, and a KEM and a user's files are left whole") {
  const TemporaryFolder folder;
  const std::string code = "--r 139 --v 5 --t 3 ";
  command_rows("export --kem " + code + "--out " + folder / "kem");
  command_rows("export " + code + "--out " + folder / "c");
  write_text(folder / "c/Makefile", "mine");
  for (const auto& [words, cause] :
       Refusals{{"--kem --r 700 --v 17 --t 9", "The next is 701"},
                {"--kem --r 127 --v 5 --t 3", "primitive root"},
                {"--kem --r 701 --v 16 --t 9", "v is odd"},
                {"--kem --r 13 --v 13 --t 1", "under r"},
                {"--kem --n0 3 " + code, "n0 = 2"},
                {"--kem --r 139 --v 21 --t 3 --key-filter 2", "nearly all keys"},
                {"--kem --profile bike --key-filter 4 " + code, "every key"},
                {"--profile bike " + code, "--kem"},
                {"--prefix 1x " + code, "prefix"},
                {"--kem " + code, "Makefile"}}) {
    const Outcome outcome = run_command("export --out " + folder / "c " + words);
    CHECK_MESSAGE((outcome.status == 2 && mentions(outcome.err, cause)), outcome.err);
  }
  CHECK(read_text(folder / "c/Makefile") == "mine");
  CHECK(mentions(run_command("export " + code + "--out " + folder / "kem").err, "holds a KEM"));
}

}  // namespace
}  // namespace bfmax::test
