#include "code/parameters.hpp"
#include "code/random.hpp"
#include "helpers/helpers.hpp"
#include "helpers/literal_formula.hpp"
#include "model/bfmax_certified.hpp"
#include "model/bfmax_fast.hpp"

namespace bfmax::test {
namespace {

void check_against_the_paper(const CodeParameters& code) {
  INFO(describe(code));
  const Literal exact = literal_dfr(code);
  const ModelledDfr dfr = modelled_dfr(code, {.digits = 40});
  CHECK(static_cast<double>(abs(Literal(dfr.decimal) / exact - 1)) <= 5.01e-40);
  const Literal log2_exact = log2(exact);
  const Literal noise("1e-300");  // of the literal form itself
  for (const ModelledDfr& interval : {dfr, certify_bfmax_against(code, -4000)}) {
    CHECK(static_cast<bool>(interval.log2_low <= log2_exact + noise));
    CHECK(static_cast<bool>(interval.log2_high >= log2_exact - noise));
    CHECK(interval.log2_high - interval.log2_low < 1e-5);
  }
  CHECK(std::abs(bfmax_log2_dfr(code) - dfr.log2_dfr) < 1e-8);
}

TEST_CASE("the formula gives the 30 digits of an independent evaluation") {
  for (const CsvRow& row : data_rows("bfmax-formula.csv")) {
    INFO(describe(row.code()));
    const ModelledDfr dfr = modelled_dfr(row.code(), {.digits = 30});
    CHECK(dfr.decimal == row["dfr"]);
    CHECK(std::abs(dfr.log2_dfr - row.real("log2_dfr")) < 2e-12);
    CHECK(std::abs(bfmax_log2_dfr(row.code()) - row.real("log2_dfr")) < 1e-8);
  }
}

TEST_CASE("the formula gives the authors' values") {
  for (const CsvRow& row : data_rows("bfmax-authors.csv")) {
    CHECK(std::abs(std::stod(modelled_dfr(row.code()).decimal) - row.real("dfr")) <=
          1e-20 + 1e-15 * row.real("dfr"));
  }
}

TEST_CASE("the interval holds the literal formula on edge cases") {
  for (const CodeParameters code : {CodeParameters{2, 1, 1, 1},
                                    {2, 1, 1, 2},
                                    {2, 5, 5, 10},
                                    {2, 9, 9, 1},
                                    {3, 7, 2, 21},
                                    {2, 61, 30, 3},
                                    {2, 61, 31, 1},
                                    {2, 40, 1, 1},
                                    {5, 3001, 12, 9},
                                    {2, 20011, 9, 70}}) {
    check_against_the_paper(code);
  }
}

TEST_CASE("the interval holds the literal formula on random codes") {
  RandomStream random(1, {}, StreamUse::plain_trial, 0);
  for (int i = 0; i < 60; ++i) {
    CodeParameters code{.n0 = 2 + random.below(3), .r = 1 + random.below(i % 2 == 0 ? 14 : 3000)};
    code.v = 1 + random.below(std::min(code.r, 20));
    code.t = 1 + random.below(std::min(code.n(), 24));
    check_against_the_paper(code);
  }
}

TEST_CASE("the precision rises until a close target is decided") {
  const CodeParameters code{2, 44909, 79, 127};
  CHECK(certify_bfmax_against(code, -128.029381397926).log2_high <= -128.029381397926);
  CHECK(certify_bfmax_against(code, -128.029381397928).log2_low > -128.029381397928);
}

TEST_CASE("more digits extend fewer") {
  const CodeParameters code{2, 2003, 17, 50};
  CHECK(modelled_dfr(code, {.digits = 600}).decimal.substr(0, 290) ==
        modelled_dfr(code, {.digits = 300}).decimal.substr(0, 290));
  CHECK(modelled_dfr(code, {.digits = 1}).decimal == "2e-03");
}

}  // namespace
}  // namespace bfmax::test
