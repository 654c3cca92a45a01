#include <map>

#include "code/parameters.hpp"
#include "code/random.hpp"
#include "helpers/helpers.hpp"
#include "helpers/literal_formula.hpp"
#include "model/bfmax_spare.hpp"
#include "model/models.hpp"

namespace bfmax::test {
namespace {

// The recursion of bfmax_spare.cpp as it is printed.
struct LiteralWalk {
  CodeParameters code;
  int k = 0;
  std::map<std::array<int, 3>, Literal> known;

  Literal dfr(int u, int s, int c) {  // NOLINT(misc-no-recursion)
    if (s < 0 || u == 0) return s < 0 ? 1 : 0;
    if (const auto found = known.find({u, s, c}); found != known.end()) return found->second;
    const std::vector<Literal> correct = literal_counter_law(code, u, 1);
    const std::vector<Literal> wrong = literal_counter_law(code, u - 1, 0);
    Literal sum = 0;
    for (int x = 0; x <= c; ++x) {
      // One error alone always has the counter v; under a lower ceiling it is taken to be on it.
      Literal largest = x == c ? 1 : 0;
      if (u > 1)
        largest =
            (pow(wrong[x], u) - (x == 0 ? Literal(0) : pow(wrong[x - 1], u))) / pow(wrong[c], u);
      const int harmless = s == k ? x - 1 : x;
      const Literal right = harmless < 0 ? Literal(0) : pow(correct[harmless], code.n() - u);
      const Literal lifted =
          s == k ? Literal(1) : Literal(code.v * code.w()) / (code.n() + code.v * code.w());
      sum += largest * ((1 - right) * dfr(u + 1, s - 1, x) +
                        right * (lifted * dfr(u - 1, s, code.v) + (1 - lifted) * dfr(u - 1, s, x)));
    }
    return known[{u, s, c}] = sum;
  }
};

TEST_CASE("the model of spare iterations is its literal recursion, in both forms") {
  RandomStream random(1, {}, StreamUse::plain_trial, 0);
  for (int i = 0; i < 12; ++i) {
    const CodeParameters code{2 + random.below(2), 60 + random.below(3000), 2 + random.below(8),
                              3 + random.below(6)};
    const int k = 1 + i % 3;
    INFO(describe(code), ", k = ", k);
    const Literal exact = LiteralWalk{code, k}.dfr(code.t, k, code.v);
    const ModelledDfr dfr = modelled_dfr(code, {.digits = 30, .spare_iterations = 2 * k});
    CHECK(static_cast<double>(abs(Literal(dfr.decimal) / exact - 1)) <= 5.01e-30);
    CHECK(static_cast<bool>(dfr.log2_low <= log2(exact) && log2(exact) <= dfr.log2_high));
    CHECK(std::abs(spare_log2_dfr(code, k) - dfr.log2_dfr) < 1e-8);
  }
}

TEST_CASE("without a wrong flip to spare, the walk is the paper's formula") {
  for (const CsvRow& row : data_rows("bfmax-formula.csv")) {
    INFO(describe(row.code()));
    CHECK(std::abs(spare_log2_dfr(row.code(), 0) - row.real("log2_dfr")) < 1e-8);
  }
}

TEST_CASE("two spare iterations lower the model, and an odd one buys nothing") {
  const auto at = [](int spare) {
    return modelled_dfr({2, 2003, 17, 40}, {.spare_iterations = spare}).log2_dfr;
  };
  for (int spare = 0; spare < 12; spare += 2)
    CHECK((at(spare + 1) == at(spare) && at(spare + 2) < at(spare)));
}

TEST_CASE("the model of spare iterations is within 4 bits of plain trials") {
  for (const std::string words :
       {"--r 701 --v 17 --t 24 --iterations t+2", "--r 701 --v 17 --t 29 --iterations t+6",
        "--r 2003 --v 17 --t 68 --iterations t+4"}) {
    const CsvRow row = command_rows("simulate --failures 30 " + words).at(0);
    CHECK_MESSAGE((row.whole("failures") == 30 && std::abs(row.real("gap_bits")) < 4), words);
  }
}

}  // namespace
}  // namespace bfmax::test
