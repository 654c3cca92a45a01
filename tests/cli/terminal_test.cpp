#include <sstream>

#include "cli/cli.hpp"
#include "helpers/helpers.hpp"
#include "support/text.hpp"

namespace bfmax::test {
namespace {

// Both streams, as a terminal shows them.
std::string screen_of(const std::string& words, int width) {
  std::vector<std::string> arguments;
  for (const std::string_view word : split(words, ' ')) arguments.emplace_back(word);
  std::ostringstream out;
  std::ostringstream err;
  cli::run(arguments, {&out, &err, width, width});
  const std::string notes = err.str();
  return out.str() +
         notes.substr(notes.rfind("\x1B[K") == std::string::npos ? 0 : notes.rfind("\x1B[K") + 3);
}

TEST_CASE("on a terminal every line fits") {
  for (const std::string words :
       {"design --lambda 16,20 --no-validate", "check --r 307,317 --v 9 --t 12 --lambda 20",
        "simulate --r 307 --v 9 --t 5:20 --trials 200", "security --r 307 --v 9 --t 12",
        "dfr --r 307 --v 9 --t 12", "compare --r 300:900:50 --v 9 --t 12", "help simulate",
        "dfr --format xml --r 3 --v 3 --t 1"}) {
    const std::string screen = screen_of(words, 80);
    CHECK(screen.size() > 40);
    for (const std::string_view line : split(screen, '\n'))
      CHECK_MESSAGE(line.size() <= 80, words, ": ", line);
  }
}

TEST_CASE("a terminal gets the answer first, and one record upright") {
  const std::string design =
      screen_of("design --lambda 9 --attack-bits 20 --v 9 --t 70 --effort quick", 200);
  CHECK((design.starts_with("use r = ") && mentions(design, " bytes, measured DFR 2^-")));
  const std::string check = screen_of("check --r 12323 --v 71 --t 134 --lambda 128", 80);
  CHECK((check.starts_with("r = 12323, v = 71, t = 134 fails with BF-Max, over all keys: ") &&
         mentions(check, "\nlambda ")));
  // -128.029 is rounded up.
  CHECK(mentions(screen_of("dfr --r 44909 --v 79 --t 127", 80), "modelled_dfr  2^-128.0\n"));
  CHECK(screen_of("dfr --r 307 --v 9 --t 12 --format csv", 20) ==
        run_command("dfr --r 307 --v 9 --t 12 --format csv").out);
}

TEST_CASE("a reader of BIKE or LEDAcrypt gets a hint, and nobody gets a wild one") {
  for (const auto& [words, hint] :
       Refusals{{"dfr --w 142", "--v 71"},
                {"dfr --d 71", "is --v"},
                {"dfr --p 28277", "is --r"},
                {"design --dfr 1e-9", "--log2-dfr -128"},
                {"design --lambda 64 --log2-dfr 2^-64", "exponent alone, -64"}})
    CHECK_MESSAGE(mentions(run_command(words).err, hint), words);
  for (const std::string words : {"dfr --x 3", "dfr --banana 3", "banana", "dfr --model banana"})
    CHECK_MESSAGE(!mentions(run_command(words).err, "nearest"), words);
}

TEST_CASE("help is a command, and the machine is named on request") {
  CHECK(run_command("help").out == run_command("--help").out);
  CHECK(run_command("help dfr").out == run_command("dfr --help").out);
  CHECK(mentions(run_command("--version --verbose").out, "\nvector back end "));
  CHECK(mentions(run_command("dfr --r 307 --v 9 --t 12 --verbose --threads 3").err, ", 3 threads"));
}

}  // namespace
}  // namespace bfmax::test
