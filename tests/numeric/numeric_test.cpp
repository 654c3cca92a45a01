#include <numeric>

#include "helpers/helpers.hpp"
#include "numeric/binomial_law.hpp"
#include "numeric/exact_sum.hpp"
#include "numeric/interval.hpp"
#include "numeric/log_math.hpp"
#include "numeric/primes.hpp"
#include "numeric/statistics.hpp"

namespace bfmax::test {
namespace {

bool two_generates_everything(int r) {
  int order = 1;
  for (int power = 2 % r; power != 1 && order < r; power = 2 * power % r) ++order;
  return order == r - 1;
}

TEST_CASE("admissible sizes are those where 2 has order r - 1") {
  std::vector<int> expected;
  for (int r = 3; r < 3000; ++r) {
    if (two_generates_everything(r)) expected.push_back(r);
    CHECK(is_admissible(r) == two_generates_everything(r));
  }
  CHECK(admissible_between(0, 2999) == expected);
  CHECK(admissible_between(12323, 12323) == std::vector{12323});
  CHECK(admissible_from(44868) == 44909);
  CHECK_FALSE(is_admissible(2));
}

TEST_CASE("binomial tails stay accurate far under the range of a double") {
  const BinomialLaw law(300, 1e-6, 1 - 1e-6);
  CHECK(law.log2_at_least(300) == doctest::Approx(300 * std::log2(1e-6)));
  CHECK(law.log2_at_most(0) == doctest::Approx(300 * std::log1p(-1e-6) / std::log(2)).scale(0));
  const BinomialLaw fair(10, 0.5, 0.5);
  CHECK(std::exp2(fair.log2_at_most(3)) == doctest::Approx(176.0 / 1024));
  CHECK(std::exp2(fair.log2_at_least(3)) == doctest::Approx(968.0 / 1024));
  CHECK(BinomialLaw(5, 0, 1).log2_at_least(1) == -infinity);
  CHECK(BinomialLaw(5, 1, 0).log2_at_least(5) == 0);
  CHECK(log2_binomial(5, 6) == -infinity);
  CHECK(log2_binomial(100, 50) == doctest::Approx(std::log2(1.0089134454556419e29)));
}

TEST_CASE("decimals round in the direction asked for") {
  CHECK(fixed_decimal(-128.0001, 2, Rounding::up) == "-128.00");
  CHECK(fixed_decimal(-128.0001, 2, Rounding::down) == "-128.01");
  CHECK(fixed_decimal(142.9999, 2, Rounding::down) == "142.99");
  CHECK(fixed_decimal(142.9999, 2, Rounding::nearest) == "143.00");
  CHECK(fixed_decimal(-1e-9, 3, Rounding::up) == "0.000");
  CHECK(fixed_decimal(0.5, 0, Rounding::up) == "1");
}

TEST_CASE("intervals enclose, at both ends of a probability") {
  const Interval third = Interval(1, 63) / Interval(3, 63);
  CHECK(third.log2_low() < third.log2_high());
  CHECK(third.any_of(2).scientific(10, Rounding::nearest) == "5.555555556e-01");
  CHECK(Interval(1, 63).any_of(7).log2_low() == 0);
  CHECK(Interval::power_of_two(-3000, 63).any_of(8).log2_high() == doctest::Approx(-2997));
  CHECK(third.either(third).scientific(3, Rounding::up) == "5.56e-01");
}

TEST_CASE("an exact sum does not depend on the order of its terms") {
  const std::vector<double> terms = {-300.25, -1.5, -120, -1.5, -299.75, 4};
  const auto add = [](ExactSum sum, double term) { return sum += ExactSum::from_log2(term); };
  const ExactSum forward = std::accumulate(terms.begin(), terms.end(), ExactSum(), add);
  CHECK(forward == std::accumulate(terms.rbegin(), terms.rend(), ExactSum(), add));
  CHECK(forward.log2() == doctest::Approx(std::log2(16 + std::sqrt(0.5))));
  CHECK(ExactSum::parse(forward.to_string()) == forward);
  CHECK_FALSE(ExactSum::parse("1p99999999999"));
}

TEST_CASE("Clopper-Pearson limits match the tables") {
  CHECK(clopper_pearson(5, 20).low == doctest::Approx(0.0865715));
  CHECK(clopper_pearson(5, 20).high == doctest::Approx(0.4910459));
  CHECK(clopper_pearson(0, 1000).high == doctest::Approx(1 - std::pow(0.025, 0.001)).scale(0));
  CHECK(clopper_pearson(9, 9).high == 1);
  CHECK(clopper_pearson(3, 1'000'000'000'000).high == doctest::Approx(8.767273e-12).scale(0));
}

}  // namespace
}  // namespace bfmax::test
