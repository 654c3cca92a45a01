// Invented runs on the ensemble speak for real keys only with all cells, both filters and a sound
// bridge.
#include "design/audit.hpp"
#include "helpers/helpers.hpp"
#include "plan/grid.hpp"
#include "run/setup.hpp"
#include "verdict/verdict.hpp"

namespace bfmax::test {
namespace {

// Pass 2 has 2^-40, and all else is far under that. The bridge has 2^-20 on both sides.
struct OnTheEnsemble {
  plan::Scope scope{make_experiment(
      {2, 4001, 17, 20},
      {.method = Method::ensemble, .spare_iterations = 4, .groups = {8, 12}, .closing = true})};
  plan::Attempt attempt{{.attempt = 1, .log2_scale = -40}};
  ensemble::Cell largest{.stratum = {1, 1}};

  OnTheEnsemble() {
    add({largest, ensemble::Bridge{2, true}}, -20, 8);
    add({largest, ensemble::Bridge{2, false}}, -20, 8);
    for (const ensemble::Cell& cell :
         cells_of(grids_of(scope, {}, {{Way::near_codewords, 12}, {Way::half_codewords, 12}})))
      add({cell}, cell == largest ? -40 : -90, cell == largest ? 8 : 2);
  }

  void add(const ensemble::Setting& without_moves, double log2_z, int count) {
    const ensemble::Setting setting{without_moves.cell, without_moves.bridge, 1000, true};
    attempt.plan.components.push_back({setting, count, count});
    for (int i = 0; i < count; ++i) {
      const double log2_own = log2_z + (i % 2 == 0 ? 0.01 : -0.01);
      attempt.samples.emplace_back(ensemble::Run{setting, {true, log2_own, log2_own}});
    }
  }
  void change_real_keys(double forward, double reverse, bool has_closed = true) {
    for (plan::Sample& sample : std::span(attempt.samples).first(8)) {
      annealing::Weights& weights = std::get<ensemble::Run>(sample).weights;
      weights = {has_closed, weights.log2_forward + forward,
                 weights.log2_reverse.value() + reverse};
    }
  }
  [[nodiscard]] verdict::Verdict judged() const { return verdict::judge(scope, attempt); }
  void check_shortfall(const std::string& part) const {
    CHECK_MESSAGE(mentions(judged().shortfall, part), judged().shortfall);
  }
};

TEST_CASE_FIXTURE(
    OnTheEnsemble,
    "the upper limit has 4 bits and any excess on the bridge, but gains nothing by a deficit") {
  const plan::Attempt even = attempt;
  for (const auto& [change, log2_high] : {std::pair(0.0, -36.0), {5.5, -30.5}, {-9, -36}}) {
    attempt = even;
    change_real_keys(change, change);
    REQUIRE_MESSAGE(judged().shortfall.empty(), judged().shortfall);
    CHECK(std::abs(judged().estimate.log2_mean + 40) < 0.001);
    CHECK((judged().log2_high() > log2_high && judged().log2_high() < log2_high + 0.05));
  }
}

TEST_CASE_FIXTURE(OnTheEnsemble,
                  "a bridge that is missing, does not mix or shows 6 bits confirms nothing") {
  SUBCASE("is missing") {
    attempt.plan.components.erase(attempt.plan.components.begin(),
                                  attempt.plan.components.begin() + 2);
    attempt.samples.erase(attempt.samples.begin(), attempt.samples.begin() + 16);
    check_shortfall("does not mix");
  }
  SUBCASE("has a gap") {
    change_real_keys(-1.5, 1.5);
    check_shortfall("does not mix");
  }
  SUBCASE("has frozen") {
    change_real_keys(0, 0, false);
    check_shortfall("does not mix");
  }
  SUBCASE("shows 6 bits") {
    change_real_keys(6.1, 6.1);
    check_shortfall("exceed the ensemble by 6.1 bits");
  }
  SUBCASE("may show them") {
    change_real_keys(5, 7);
    check_shortfall("exceed the ensemble");
  }
}

TEST_CASE_FIXTURE(
    OnTheEnsemble,
    "nor does a plan with a cell that is missing or high, with loose filters, or against a count") {
  SUBCASE("missing") {
    attempt.plan.components.pop_back();
    check_shortfall("(half-codewords)");
  }
  SUBCASE("high") {
    std::get<ensemble::Run>(attempt.samples.back()).weights.log2_reverse = -37;
    check_shortfall("(half-codewords)");
  }
  SUBCASE("loose") {
    attempt.plan.arguments = {
        {Way::ordinary, plan::Argument::Kind::loose_filters, scope.log2_not_covered()}};
    check_shortfall("too loose a filter");
  }
  SUBCASE("counted") {
    CHECK(verdict::judge(scope, {&attempt, 1}, -36.1).shortfall.empty());
    CHECK(mentions(verdict::judge(scope, {&attempt, 1}, -35.9).shortfall, "plain trials"));
  }
}

TEST_CASE("a screen that lies over the upper limit leaves a set unconfirmed, and is named") {
  Monitor monitor;
  Audit set = audit(
      std::vector<AuditRequest>{
          {{2, 1019, 17, 18}, resolve({.lambda = 4, .attack_bits = 4}, SecurityRule::nist, {}, 0)}},
      {}, {&monitor})[0];
  REQUIRE(set.passes());
  set.screen.value().floor.log2_low = (set.measured.value().log2_high - 4) / 2;
  CHECK(set.outcome() == Audit::Outcome::unconfirmed);
  CHECK(mentions(set.shortfalls().at(0), "the screen finds a DFR of at least"));
}

}  // namespace
}  // namespace bfmax::test
