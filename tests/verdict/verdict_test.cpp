// Invented samples with known flaws must not give an upper limit.
#include "verdict/verdict.hpp"

#include "helpers/helpers.hpp"
#include "helpers/log_normal.hpp"
#include "numeric/statistics.hpp"
#include "run/setup.hpp"

namespace bfmax::test {
namespace {

using splitting::Replicate;

// Sixteen sound ordinary replicates from t = 30 to 2^-22 at t = 20.
struct Split {
  plan::Scope scope{make_experiment({2, 2003, 15, 20}, {.method = Method::split})};
  plan::Attempt attempt{{.attempt = 1, .log2_scale = -22}};

  Split() { add(Way::ordinary, {0, 30}, 11, 2, 16); }

  void add(Way way, classes::Place top, int depth, double drop, int count) {
    const splitting::Setting setting{way, {top}, 1000, 2, depth};
    attempt.plan.components.push_back({setting, count});
    for (int i = 0; i < count; ++i) {
      Replicate replicate{setting};
      for (int level = 0; level < depth; ++level)
        replicate.rates.push_back(
            {-drop * (level + 1) + (i % 2 == 0 ? 0.1 : -0.1), 1, {0.2, 0.3, 0.9, 0.5}});
      if (way == Way::ordinary) replicate.shares = {{{}, 1}};
      attempt.samples.emplace_back(replicate);
    }
  }
  void change(int first, int count, const std::function<void(Replicate&, int)>& edit) {
    for (int i = 0; i < count; ++i) edit(std::get<Replicate>(attempt.samples.at(first + i)), i);
  }
  [[nodiscard]] int type2(int size) const { return scope.class_of(Way::type2).index_of(size); }
  [[nodiscard]] verdict::Verdict judged() const { return verdict::judge(scope, attempt); }
  void check_shortfall(const std::string& part) const {
    CHECK_MESSAGE(mentions(judged().shortfall, part), judged().shortfall);
  }
};

// Student's quantiles with 15 degrees of freedom are 2.131 at 2.5%, 2.490 at 1.25% and 3.712
// at 2.5%/24.
TEST_CASE_FIXTURE(
    Split, "sound replicates give Student's interval, with the attempt's share of the tail") {
  const double mean = std::log2(std::cosh(0.1 * std::numbers::ln2)) - 22;
  const double variance = std::pow(0.1 * std::numbers::ln2, 2) * 16 / 15;
  const double error = std::sqrt(variance / 16 + variance * variance / 30) * std::numbers::log2e;
  REQUIRE_MESSAGE(judged().shortfall.empty(), judged().shortfall);
  CHECK(judged().log2_low() - mean == doctest::Approx(-2.131 * error).epsilon(0.001));
  CHECK(judged().log2_upper_end() - mean == doctest::Approx(2.490 * error).epsilon(0.001));
  CHECK(judged().log2_high() - mean == doctest::Approx(1.4 * 2.490 * error).epsilon(0.001));
  attempt.plan.attempt = 5;
  CHECK(judged().log2_upper_end() - mean > 3.712 * error);

  double tails = 0;
  for (int j = 1; j < 10000; ++j) tails += tail_of_attempt(j);
  CHECK((tails < 0.025 && tails > 0.0249));
}

// Each run makes attempts of growing effort until one passes. Student's interval alone is right
// far less often.
TEST_CASE_FIXTURE(
    Split,
    "over log-normal replicates, the first upper limit of a run is right 97.5% of the time") {
  RandomStream random(1, {}, StreamUse::splitting, 0);
  int right = 0;
  for (int run = 0; run < 1000; ++run) {
    attempt.plan.attempt = 0;
    do {
      const double deviation = 2.2 / std::sqrt(++attempt.plan.attempt);
      change(0, 16, [&](Replicate& one, int /*i*/) {
        one.rates.back().log2_rate = log2_log_normal(random, deviation) - 22;
      });
    } while (!judged().shortfall.empty());
    right += judged().log2_high() >= -22 ? 1 : 0;
  }
  CHECK(right >= 965);  // two standard errors under
}

TEST_CASE_FIXTURE(Split,
                  "replicates that do not mix, die, scatter or are few give no upper limit") {
  const auto shift = [&](const auto& bits) {
    change(0, 16, [&](Replicate& one, int i) { one.rates.back().log2_rate += bits(i); });
  };
  SUBCASE("do not mix") {
    change(0, 16, [](Replicate& one, int /*i*/) { one.rates[10].diagnostics.renewed = 0.3; });
    check_shortfall("t = 21, after which the particles do not mix");
  }
  SUBCASE("die") {
    shift([](int i) { return i % 2 == 0 ? 0 : -infinity; });
    check_shortfall("of which 50% die out");
  }
  SUBCASE("scatter") {
    shift([](int i) { return i % 2 * -6; });
    check_shortfall("a spread of 3.2 bits");
  }
  SUBCASE("rest on one") {
    shift([](int i) { return i == 9 ? 4.5 : 0; });
    check_shortfall("too few of its replicates");
  }
  SUBCASE("are few") {
    attempt.plan.components[0].replicates = 7;
    check_shortfall("7 replicates");
  }
}

TEST_CASE_FIXTURE(Split,
                  "every class must be followed until it is small, and what is left is listed") {
  SUBCASE("left too early") {
    add(Way::type2, {type2(7), 20}, 1, 0.2, 8);
    attempt.plan.log2_scale = -8;
    check_shortfall("the levels from type2:7 down");
  }
  SUBCASE("without a start") {
    attempt.plan.arguments = {{Way::type3, plan::Argument::Kind::no_start, -12}};
    check_shortfall("it has no start (type3)");
  }
  SUBCASE("small") {
    const double alone = judged().log2_high();
    attempt.plan.arguments = {{Way::type2, plan::Argument::Kind::rarer_levels, alone}};
    const verdict::Verdict both = judged();
    CHECK(
        (both.log2_high() == doctest::Approx(alone + 1) && both.allowances.at(0).replicates == 0));
  }
}

TEST_CASE_FIXTURE(Split, "the upper limit counts the commonest level of a class twice") {
  add(Way::type2, {6, 20}, 7, 0.1, 16);  // nearly all of the DFR lies there
  const verdict::Verdict floor = judged();
  REQUIRE_MESSAGE(floor.shortfall.empty(), floor.shortfall);
  CHECK(std::abs(floor.log2_high() - floor.estimate.log2_mean - 1) < 0.2);
}

TEST_CASE_FIXTURE(
    Split,
    "a stratum counts once, with its class, and what others find more in it is allowed for") {
  add(Way::type2, {type2(14), 20}, 4, 6, 3);
  const verdict::Verdict whole = judged();
  change(0, 16, [&](Replicate& one, int /*i*/) {
    one.shares = {{{}, 0.125}, {{Way::type2, 0}, 0.125}, {{Way::type2, type2(13)}, 0.75}};
  });
  CHECK(judged().log2_parts[Way::ordinary] ==
        doctest::Approx(whole.log2_parts.at(Way::ordinary) - 2));
  CHECK(judged().log2_high() > whole.estimate.log2_mean);
}

TEST_CASE_FIXTURE(Split,
                  "seeds pool to a narrower interval, and one that falls short voids no other") {
  const verdict::Verdict alone = judged();
  std::vector seeds = {attempt, attempt};
  const verdict::Verdict both = verdict::judge(scope, seeds, -infinity);
  CHECK((both.estimate.log2_mean == doctest::Approx(alone.estimate.log2_mean) &&
         both.log2_high() < alone.log2_high()));
  seeds[0].plan.components[0].replicates = 7;
  CHECK(verdict::judge(scope, seeds, -infinity).log2_high() == doctest::Approx(alone.log2_high()));
  CHECK(mentions(verdict::judge(scope, seeds, -21).shortfall, "above its upper limit"));
}

TEST_CASE_FIXTURE(
    Split, "a count that decides gives Clopper and Pearson's limits, whatever the rest says") {
  attempt.plan.count_decides = true;
  attempt.plan.components.push_back({plan::Count::Setting{1000}});
  attempt.samples.emplace_back(plan::Count{{1000}, 0});
  CHECK(std::exp2(judged().log2_high()) == doctest::Approx(1 - std::pow(0.0125, 0.001)));
  CHECK(judged().allowances.empty());
}

// The first stratum has 2^-50, and the second is as given.
verdict::Verdict annealed(const std::vector<annealing::Run>& second, classes::Stratum within = {}) {
  const plan::Scope scope(
      make_experiment({2, 701, 17, 2}, {.method = Method::anneal, .groups = {1, 1}}));
  const auto count = static_cast<int>(second.size());
  plan::Attempt attempt{{.attempt = 1,
                         .components = {{annealing::Setting{0, 100}, 16, 16},
                                        {.setting = annealing::Setting{1, 100, false, within},
                                         .replicates = count,
                                         .reverse_runs = count,
                                         .log2_weight = -20}}}};
  attempt.samples.assign(16, annealing::Run{{0, 100}, {true, -50, -49.5}, {{{}, -50}}});
  for (annealing::Run run : second) {
    run.setting.moves = 100;
    attempt.samples.emplace_back(run);
  }
  return verdict::judge(scope, attempt);
}

annealing::Run unmixed(double log2_reverse) {
  return {{}, {false, -90, log2_reverse}};
}

TEST_CASE("annealed runs that all agree still have the error that their gap implies") {
  const verdict::Verdict small = annealed({unmixed(-80), unmixed(-80), unmixed(-80)});
  const double error = std::sqrt((std::sqrt(2) - 1) / 16) * std::numbers::log2e;
  CHECK(small.log2_low() + 50 == doctest::Approx(-2.131 * error).epsilon(0.001));
  CHECK(small.log2_high() + 50 == doctest::Approx(1.4 * 2.490 * error).epsilon(0.001));
}

TEST_CASE(
    "a bound is the highest of its reverse runs, so one that is low by chance hides nothing") {
  const verdict::Verdict low = annealed({unmixed(-78), unmixed(-55), unmixed(-80)});
  CHECK((low.shortfall.empty() && low.allowances.at(0).log2_dfr == -55 &&
         low.allowances[0].replicates == 3));
  CHECK(mentions(annealed({unmixed(-78), unmixed(-45), unmixed(-80)}).shortfall,
                 "reverse run of pass 2"));
  const classes::Stratum level{Way::type2, 3};
  CHECK(annealed({unmixed(-78), unmixed(-45), unmixed(-80)}, level).allowances.at(0).log2_dfr ==
        -65);
  CHECK(mentions(annealed({unmixed(-78), unmixed(-25), unmixed(-80)}, level).shortfall,
                 "annealing within type2"));
}

TEST_CASE(
    "a stratum that matters must close, meet its reverse runs, and have failures that replay") {
  const auto sixteen = [](bool closes, double log2_reverse, double log2_z, bool fails) {
    return annealed(
        std::vector(16, annealing::Run{{},
                                       {closes, log2_z, log2_reverse},
                                       fails ? classes::Parts{{{}, log2_z}} : classes::Parts()}));
  };
  CHECK(sixteen(true, -48, -49, true).shortfall.empty());
  CHECK(mentions(sixteen(true, -45, -49, true).shortfall, "reverse run of pass 2"));
  CHECK(mentions(sixteen(false, -47, -47, false).shortfall, "reverse run of pass 2"));
  CHECK(mentions(sixteen(true, -43, -43, false).shortfall, "without a failed replay"));
}

}  // namespace
}  // namespace bfmax::test
