#include "plan/evidence.hpp"

#include "classes/light_codewords.hpp"
#include "helpers/helpers.hpp"
#include "helpers/log_normal.hpp"
#include "input/code_file.hpp"
#include "numeric/statistics.hpp"
#include "plan/pilot.hpp"
#include "plan/sample_text.hpp"
#include "run/setup.hpp"

namespace bfmax::test {
namespace {

using plan::Sample;

TEST_CASE("a lower limit from one value is Markov's, and gains from values that agree") {
  const double alone = log2_lower_limit(std::array{-10.0}, 0.025);
  CHECK((alone < -10 - std::log2(40) && alone > -11 - std::log2(40)));
  const double together = log2_lower_limit(std::vector(20, -10.0), 0.025);
  CHECK((together < -10 && together > -10.4));
  CHECK(log2_lower_limit(std::array{-infinity, -infinity}, 0.025) == -infinity);
  CHECK(log2_lower_limit({}, 0.025) == -infinity);
}

// The worst case for Markov's inequality: 0, or just enough to refute the truth, in three classes
// that each hold all failures, and are looked at after 12 replicates in turn. 40 of 1600 are
// allowed.
TEST_CASE(
    "the lower limit holds over several classes and many looks, where the mean over 40 does not") {
  const plan::Scope scope(
      make_experiment({2, 101, 5, 3}, {.method = Method::split,
                                       .keys = {KeyClass::Kind::type2, 2},
                                       .errors = {ErrorClass::Kind::near_codeword, 1}}));
  RandomStream random(1, {}, StreamUse::splitting, 0);
  for (const double jump : {90.0, 300.0}) {
    int wrong = 0;
    int wrong_by_markov = 0;
    for (int run = 0; run < 1600; ++run) {
      std::vector<Sample> samples;
      bool is_wrong = false;
      bool is_wrong_by_markov = false;
      for (int look = 0; look < 12; ++look) {
        const bool jumps = random.unit() * jump < 1;
        samples.emplace_back(splitting::Replicate{{static_cast<Way>(look % 3), {{0, 3}}, 1, 2},
                                                  {{jumps ? std::log2(jump) - 30 : -infinity}},
                                                  {{{}, 1}},
                                                  1});
        if (!jumps) continue;
        const plan::Evidence evidence(scope, samples);
        is_wrong = is_wrong || evidence.log2_at_least > -30;
        is_wrong_by_markov = is_wrong_by_markov || evidence.log2_estimate - std::log2(40) > -30;
      }
      wrong += is_wrong ? 1 : 0;
      wrong_by_markov += is_wrong_by_markov ? 1 : 0;
    }
    CHECK(wrong <= 40);
    CHECK(wrong_by_markov > 45);
  }
}

TEST_CASE("the lower limit is under the mean of heavy-tailed estimates, and not far") {
  RandomStream random(2, {}, StreamUse::splitting, 0);
  int wrong = 0;
  double sum = 0;
  for (int run = 0; run < 400; ++run) {
    std::vector<double> values(20);
    for (double& value : values) value = log2_log_normal(random, 1.5);
    const double limit = log2_lower_limit(values, usual_tail);
    wrong += limit > 0 ? 1 : 0;
    sum += limit;
  }
  CHECK((wrong <= 10 && sum / 400 > -2));
}

std::vector<Sample> samples_in(const std::string& text, const plan::Scope& scope) {
  return std::get<std::vector<Sample>>(plan::read_entry(text, scope));
}

TEST_CASE("counted failures overrule the pilot's other samples, and then decide the plan") {
  const plan::Scope scope(
      make_experiment({2, 701, 17, 2}, {.method = Method::anneal, .groups = {2}}));
  const std::string annealed = "annealing ordinary 0 0 9000 1 1 -30 -30 1 ordinary 0 -30 ";
  const std::vector<Sample> few = samples_in(annealed + "count 65536 0", scope);
  CHECK(plan::Evidence(scope, few).log2_estimate == -30);
  const std::vector<Sample> many = samples_in(annealed + "count 65536 128", scope);
  const plan::Evidence evidence(scope, many);
  CHECK((evidence.log2_estimate == -9 && evidence.log2_at_least > -10 &&
         evidence.log2_at_least < -9.2));
  CHECK(next_plan(evidence, 1, 1e6, 0).count_decides);
}

TEST_CASE(
    "a share that a journal does not vouch for counts in the estimate, and in no lower limit") {
  const plan::Scope scope(make_experiment({2, 701, 17, 16}, {.method = Method::split}));
  const auto figures = [&](const std::string& share) {
    const std::vector<Sample> samples =
        samples_in("splitting type2 9 16 0 1 2 1 1 -1 " + share + " 1 1 1 1 0", scope);
    const plan::Evidence evidence(scope, samples);
    return std::pair(evidence.log2_estimate, evidence.log2_at_least);
  };
  CHECK((figures("1").first == figures("-1").first && figures("1").second > -40 &&
         figures("-1").second == -infinity));
}

TEST_CASE("a class without a start is allowed for by its density, unless the filter empties it") {
  const auto allowance = [](std::optional<int> filter, Way way) {
    const plan::Scope scope(
        make_experiment({2, 701, 17, 16}, {.method = Method::split, .key_filter = filter}));
    std::string text = "count 65536 0 search ordinary 1 0 16 0";
    for (int i = 0; i < 4; ++i)
      text += " splitting ordinary 0 16 0 256 2 1 1 -20 -1 1 1 1 1 1 ordinary 0 1";
    for (const classes::FailureClass& one : std::span(scope.all_classes).subspan(1))
      text += " search " + name_of(one.way) + " 0";
    const std::vector<Sample> samples = samples_in(text, scope);
    const plan::Plan next = next_plan(plan::Evidence(scope, samples), 1, 1e5, 0);
    REQUIRE(next.attempt == 1);
    return std::ranges::find(next.arguments, way, &plan::Argument::way)->log2_bound;
  };
  CHECK(allowance({}, Way::type2) > -16);
  CHECK(allowance(4, Way::type2) == -infinity);
  CHECK(allowance(4, Way::gathering) > -30);
}

TEST_CASE("the levels that a filter empties hold no key that passes it") {
  const CodeParameters code{2, 701, 17, 16};
  for (const classes::FailureClass& one : classes::classes_of(make_experiment(code, {}))) {
    if (one.way != Way::type1 && one.way != Way::type2 && one.way != Way::type3) continue;
    const int passing = one.levels_passing({7});
    CHECK(survey_filter(code, one.levels.at(passing - 1).keys, {7}, 200).passed > 0);
    CHECK(survey_filter(code, one.levels.at(passing).keys, {7}, 200).passed == 0);
  }
}

// The blocks are g a and g b, so (b, a) is a codeword.
TEST_CASE("a key whose blocks share a factor shows a light codeword, and a uniform one none") {
  for (const auto [r, factor, cofactor] :
       {std::array{2003, 3, 5}, {2003, 5, 3}, {1009, 3, 7}, {12323, 7, 9}, {4451, 3, 9}}) {
    const CodeParameters code{2, r, factor * cofactor, 1};
    RandomStream random(1, code, StreamUse::screen, 0);
    Sampler sampler(r);
    Key key(code);
    sampler.draw_key(random, key);
    CHECK_FALSE(classes::lighter_codeword(key));
    const Key parts = key;
    for (int block = 0; block < 2; ++block) {
      for (int i = 0; i < code.v; ++i)
        key.block(block)[i] =
            key.wrap(parts.block(0)[i % factor] + parts.block(block)[factor + i / factor]);
    }
    CHECK(classes::lighter_codeword(key) == 2 * cofactor);
  }
}

TEST_CASE("a line that no run can have written is refused") {
  const plan::Scope scope(
      make_experiment({2, 701, 17, 2}, {.method = Method::anneal, .groups = {2}}));
  check_refusals(
      [&](const std::string& text) { plan::read_entry(text, scope); },
      {{"", "missing"},
       {"climb", "later bfmax"},
       {"count 5 6", "the failures"},
       {"search own-keys 0", "no class own-keys"},
       {"search type2 1 99 17 0", "no level 99"},
       {"search ordinary 1 0 1 0", "the first t"},
       {"splitting ordinary 0 2 0 1 2 1 2 0 1 1 1 1 1", "the levels"},
       {"splitting ordinary 0 2 0 1 2 1 1 nan 1 1 1 1 1 0", "a rate"},
       {"splitting ordinary 0 3 0 1 2 1 2 -inf 1 1 1 1 1 -3 1 1 1 1 1 0", "after its end"},
       {"splitting ordinary 0 3 0 1 2 3", "the depth"},
       {"splitting ordinary 0 3 0 1 2 1 1 -inf 1 0 1 1 1 0 0", "the steps"},
       {"annealing ordinary 0 1 9", "the stratum"},
       {"annealing ordinary 0 0 9 1 1 nan -4 0", "a weight"},
       {"annealing ordinary 0 0 9 1 0 -5 -4 1 ordinary 0 -6", "the strata"},
       {"plan 1 -20 0 0", "missing"},
       {"plan 1 -20 0 0 count 9 0 0 9 0 0", "the replicates"}});
}

}  // namespace
}  // namespace bfmax::test
