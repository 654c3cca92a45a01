#include "run/pace.hpp"

#include "helpers/helpers.hpp"

namespace bfmax::test {
namespace {

TEST_CASE("progress goes on within a long round, at the speed of this run alone") {
  Pace pace;
  pace.note(0.5, 0);  // from a journal
  CHECK(pace.fraction_after(7) == 0.5);
  pace.note(0.6, 10);
  CHECK(pace.fraction_after(15) == doctest::Approx(0.65));
  CHECK(pace.fraction_after(1000) == doctest::Approx(0.8));
}

}  // namespace
}  // namespace bfmax::test
