#include "bfmax/design.hpp"

#include <cmath>

#include "code/parameters.hpp"
#include "compare/published.hpp"
#include "compare/sweep.hpp"
#include "decoder/decoders.hpp"
#include "design/audit.hpp"
#include "design/optimum.hpp"
#include "design/recommendation.hpp"
#include "helpers/helpers.hpp"
#include "numeric/primes.hpp"
#include "numeric/statistics.hpp"
#include "report/findings.hpp"
#include "run/setup.hpp"

namespace bfmax::test {
namespace {

FullTarget target_of(int lambda, double attack_bits) {
  return resolve({.lambda = lambda, .attack_bits = attack_bits}, SecurityRule::nist,
                 MemoryAccess::constant, 0);
}

Audit audit_of(const CodeParameters& code, const SimulationOptions& setup = {}) {
  Monitor monitor;
  const std::array sets = {AuditRequest{code, target_of(128, 143), setup}};
  return audit(sets, {}, {&monitor}).at(0);
}

TEST_CASE("the library designs for each target and each n0") {
  const std::vector<Design> designs =
      design({.targets = {{.lambda = 128}, {"short-lived", 128, -64}},
              .n0 = {3, 2},
              .effort = Effort::none});
  REQUIRE(designs.size() == 4);
  CHECK(designs[0].code == CodeParameters{2, 44909, 79, 127});
  CHECK(designs[1].code == CodeParameters{3, 29333, 79, 81});
  CHECK(designs[0].message_bits == doctest::Approx(143.654).epsilon(1e-4));
  CHECK((designs[2].name == "short-lived" && designs[2].log2_dfr <= -64 &&
         designs[2].log2_dfr > -65));
  CHECK_FALSE(designs[0].recommended_r);
}

TEST_CASE("a target may have its own iterations and passes, which flags override") {
  const TemporaryFolder folder;
  write_text(folder / "s.toml",
             "[[target]]\nlambda = 24\n[[target]]\nlambda = 24\niterations = 't+4'\npasses = 6\n"
             "[[target]]\nlambda = 24\niterations = 't'\n[search]\niterations = 't+2'\n");
  const std::string quickly = " --no-validate --no-compare --out " + folder / "out";
  const auto alone = [&](const std::string& flags) {
    return command_rows("design --lambda 24 --no-validate " + flags).at(0).cells;
  };
  const std::vector<CsvRow> rows = command_rows("design " + folder / "s.toml" + quickly);
  CHECK(rows.at(0).cells == alone("--iterations t+2"));
  CHECK(rows.at(1).cells == alone("--iterations t+4 --passes 6"));
  CHECK(rows.at(2).cells == alone(""));
  CHECK(mentions(read_text(folder / "out/report.md"),
                 "t+4 iterations, 6 passes and ties to the first bit"));
  CHECK(command_rows("design " + folder / "out/spec.toml --iterations t+6" + quickly).at(1).cells ==
        alone("--iterations t+6 --passes 6"));
  CHECK(mentions(run_command("design " + folder / "s.toml --iterations t+12" + quickly).err,
                 "the target 'lambda-24': passes"));
}

TEST_CASE("a design passes over codes whose attack costs do not settle" *
          doctest::test_suite("longest")) {
  const Design found =
      design({.targets = {{.lambda = 128, .attack_bits = 1}}, .effort = Effort::none}).at(0);
  for (const AttackCost& cost : attack_costs(found.code))
    CHECK(cost.status == AttackCost::Status::ok);
}

TEST_CASE("BIKE's rule is held against lambda, and is the stricter one") {
  const Design found =
      design({.targets = {{.lambda = 128}}, .rule = SecurityRule::bike, .effort = Effort::none})
          .at(0);
  CHECK(found.code.t == static_cast<int>(std::ceil(128 + std::log2(found.code.r) / 2)));
  CHECK(2 * found.code.v - std::log2(found.code.r) >= 128);
  CHECK(found.code.r > 44909);
}

TEST_CASE("a recommended r is admissible, secure, and confirmed with its own seed" *
          doctest::test_suite("longest")) {
  Monitor monitor;
  const Measurer measurer({}, Effort::quick, 7, {&monitor}, "test");
  const FullTarget target = target_of(20, 40);
  const FullMeasurement measured = measurer.rare({2, 1619, 17, 30}, 1);
  REQUIRE(measured.log2_low > target.log2_dfr - 1);
  const Recommendation chosen =
      recommend({}, target, measured, measurer, {&monitor}).confirmed.value();
  CHECK(is_admissible(chosen.code().r));
  CHECK(chosen.security.resists());
  // No small seed, such as a user would try next, replays it.
  CHECK(chosen.confirmation.seed > 1U << 31);
  CHECK(chosen.confirmation.log2_high <= -20);
  CHECK(chosen.confirmation.log2_dfr > -22);

  const FullTarget just_met =
      resolve({.lambda = 20, .log2_dfr = measured.log2_high, .attack_bits = 40}, SecurityRule::nist,
              MemoryAccess::constant, 0);
  CHECK(recommend({}, just_met, measured, measurer, {&monitor}).tried.at(0).experiment.code.r <=
        1619);

  FullMeasurement doubtful = measured;
  doubtful.converged = false;
  CHECK_FALSE(recommend({}, target, doubtful, measurer, {&monitor}).confirmed);
  CHECK_FALSE(recommend({}, target_of(20, 80), measured, measurer, {&monitor}).confirmed);
}

TEST_CASE("a candidate that misses is followed by a larger one, with a new seed") {
  Monitor monitor;
  const Measurer measurer({}, Effort::quick, 7, {&monitor}, "test");
  const FullTarget target = target_of(11, 20);
  FullMeasurement flattering = measurer.decide({2, 701, 17, 18}, target.log2_dfr);
  *flattering.model.log2_dfr += 2;  // so that the gap asks for too little
  const Candidates candidates = recommend({}, target, flattering, measurer, {&monitor});
  REQUIRE(candidates.tried.size() >= 2);
  const FullMeasurement& first = candidates.tried.front();
  const FullMeasurement& last = candidates.confirmed.value().confirmation;
  CHECK((!meets(first, target.log2_dfr) && meets(last, target.log2_dfr)));
  CHECK((last.experiment.code.r > first.experiment.code.r && last.seed != first.seed));
  CHECK((first.attempts == 1 && last.attempts == std::ssize(candidates.tried)));
  CHECK(last.log2_high == std::log2(clopper_pearson(last.failures, last.trials,
                                                    0.025 / last.attempts / (last.attempts + 1))
                                        .high));
}

TEST_CASE("a search with spare iterations finds the least r, as trying them all does") {
  const Design found = design({.targets = {{.lambda = 24, .attack_bits = 1}},
                               .v = {.values = {13, 15, 17, 19}},
                               .t = {.values = {20}},
                               .effort = Effort::none,
                               .spare_iterations = 4})
                           .at(0);
  const auto is_met = [](int r) {
    return is_admissible(r) && std::ranges::any_of(std::array{13, 15, 17, 19}, [&](int v) {
             return modelled_dfr({2, r, v, 20}, {.digits = 6, .spare_iterations = 4}).log2_high <=
                    -24;
           });
  };
  int r = 400;
  while (!is_met(r)) ++r;
  CHECK((r > 500 && found.code.r == r));
}

TEST_CASE("a redesign shifts the target by the gap, and goes on after a miss") {
  Monitor monitor;
  const Spec spec = resolve(Spec{.targets = {{.lambda = 10, .attack_bits = 30}},
                                 .effort = Effort::quick,
                                 .spare_iterations = 2});
  const FullTarget target = target_of(10, 30);
  const Measurer measurer(setup_of(spec), spec.effort, 7, {&monitor}, "test");
  FullMeasurement first =
      measurer.decide(find_optimum(spec, target, 2, false, {&monitor}).best.code, -10);
  *first.log2_dfr = *first.model.log2_dfr - 2;  // so that the gap asks for too little
  first.log2_high = *first.log2_dfr + 0.1;
  const Candidates candidates = recommend(spec, target, first, measurer, {&monitor});
  const Recommendation& chosen = candidates.confirmed.value();
  CHECK(!meets(candidates.tried.at(0), -10));
  CHECK((meets(chosen.confirmation, -10) && chosen.confirmation.log2_dfr > -13 &&
         chosen.security.resists()));
  CHECK((is_admissible(chosen.code().r) && chosen.confirmation.seed != candidates.tried[0].seed));
  CHECK(chosen.confirmation.experiment.decoder.iterations == chosen.code().t + 2);
}

TEST_CASE("every attack is charged for the keys that a filter rejects") {
  // Arpin et al. count 28.4% of these keys as rejected. The tolerance is three standard errors.
  const CodeParameters code{2, 587, 15, 18};
  const SecurityBounds bounds{.attack_bits = 20};
  const SecuritySummary all = summarise_security(code, bounds);
  const SecuritySummary filtered = summarise_security(code, bounds, {4});
  const FilterCost cost = filtered.filter.value();
  CHECK(std::abs(cost.rejected_share - 0.284) < 0.03);
  CHECK((cost.bits >= -std::log2(1 - cost.rejected_share) && cost.bits < 0.6));
  CHECK(filtered.key.bits.value() == doctest::Approx(all.key.bits.value() - cost.bits));
  CHECK(filtered.message.bits.value() == doctest::Approx(all.message.bits.value() - cost.bits));
  CHECK_FALSE(summarise_security(
                  code, {.attack_bits = std::min(*all.key.bits, *all.message.bits) - 0.1}, {4})
                  .resists());
}

TEST_CASE("the screen for weak keys gives a lower limit, and honours a filter") {
  // An independent program counts 23 failures in 4 million trials here: under 2^-16.8.
  const CodeParameters code{2, 1201, 17, 18};
  SimulationOptions setup{.decoder = Decoder::bit_flipping, .thresholds = {11, 9}};
  const auto log2_low = [&] {
    return screen(make_experiment(code, setup), -28, 1).weak_keys.log2_low;
  };
  const std::optional<double> of_all_keys = log2_low();
  CHECK((of_all_keys > -28 && of_all_keys < -16.8));
  setup.key_filter = 5;
  CHECK(log2_low() < of_all_keys);
}

TEST_CASE("the limits of a screen add up, and stay under the DFR") {
  // 100 million plain trials give 2^-15.26 or more, of which weak keys cause most.
  const Screen found = screen(
      make_experiment({2, 419, 17, 3}, {.decoder = Decoder::bit_flipping, .thresholds = {9, 9}}),
      -24, 1);
  CHECK((found.blames_keys() && found.log2_low() > -21 && found.log2_low() < -15.3));
  const Screen halves{{1, -11}, {1, -11}};
  CHECK((halves.refutes(-10.01) && !halves.refutes(-9.99)));
}

TEST_CASE("the figure for three thresholds goes with that very decoder, under any key filter") {
  const auto figures = [](std::vector<int> thresholds, std::optional<int> filter) {
    SimulationOptions setup{.thresholds = std::move(thresholds), .key_filter = filter};
    setup.decoder = Decoder::bit_flipping;
    return published_figures(make_experiment({2, 13613, 69, 130}, setup));
  };
  CHECK(mentions(std::string(figures({41, 35, 35}, {}).at(0).text), "second hand"));
  CHECK(figures({41, 35, 35}, 6).size() == 1);
  CHECK(figures({41, 36, 35}, {}).empty());
}

TEST_CASE("the published sets are those of params/published-sets.csv") {
  std::vector<CsvRow> rows = parse_csv(read_text(source_path("params/published-sets.csv")));
  std::erase_if(
      rows, [](const CsvRow& row) { return row.real("log2_dfr_target") != -row.real("lambda"); });
  CHECK(rows.size() == published_sets().size());
  for (const PublishedSet& set : published_sets()) {
    CHECK(std::ranges::any_of(rows, [&](const CsvRow& row) {
      return row["scheme"] == set.scheme && row.whole("lambda") == set.lambda &&
             row.code() == set.code && row["decoder"] == set.decoder &&
             row["thresholds"] == join(set.setup().thresholds, " ");
    }));
  }
}

TEST_CASE("an audit names each shortfall" * doctest::test_suite("longest")) {
  const auto reasons = [](const CodeParameters& code, Model decoder = Model::bfmax) {
    return join(audit_of(code, options_for(decoder)).paper_shortfalls(), "; ");
  };
  CHECK(reasons({2, 44909, 79, 127}).empty());
  CHECK(reasons({2, 44910, 79, 127}) == "r is not prime");
  CHECK(reasons({2, 44927, 79, 127}) == "2 is not primitive modulo r");
  CHECK(reasons({2, 47491, 80, 127}).ends_with("v is even"));
  CHECK(reasons({2, 44909, 79, 126}).starts_with("message recovery costs 2^142."));
  CHECK(reasons({2, 28277, 65, 129}, Model::bf2).starts_with("key recovery"));
  CHECK(reasons({2, 28277, 69, 129}, Model::bf2).empty());
  CHECK(reasons({2, 28277, 69, 129}).starts_with("the modelled bfmax DFR"));
  CHECK(mentions(reasons({2, 11, 3, 12}), "could not be estimated"));
}

TEST_CASE("a measurement that is too high, or has not converged, fails an audit") {
  Audit passing = audit_of({2, 44909, 79, 126});  // fails, and so is spared the screens
  passing.security.message.resists = true;
  const auto passes = [&](double log2_high, bool converged) {
    passing.measured = FullMeasurement{{.log2_high = log2_high, .converged = converged}};
    return passing.shortfalls().empty();
  };
  CHECK(passes(-128.1, true));
  CHECK_FALSE(passes(-127.9, true));
  CHECK_FALSE(passes(-140, false));
}

TEST_CASE("a design that was too large to measure has no answer, unlike one left to the model") {
  DesignResult design{{.target = target_of(40, 20)}};
  CHECK_FALSE(design.has_no_answer());
  design.validation.emplace();
  CHECK((design.has_no_answer() && mentions(advice_text(design), "too large to be measured")));
}

TEST_CASE("the advice doubts the model's optimum only until a fresh run has confirmed it") {
  DesignResult design{{.target = target_of(40, 20)}};
  design.best.code = {.n0 = 2, .r = 1019, .v = 17, .t = 18};
  Validation& validation = design.validation.emplace();
  validation.measured.emplace().converged = false;
  FullMeasurement& fresh = validation.recommended.emplace().confirmation;
  fresh.experiment.code = design.best.code;
  fresh.log2_high = -23;
  CHECK(advice_text(design) ==
        "Use r = 1019, the model's optimum. A fresh run gives at most 2^-23.00.");
  fresh.experiment.code.r = 1061;
  CHECK(mentions(advice_text(design), "r = 1019, a short run gives no estimate"));
}

TEST_CASE("a sweep finds where two-iteration bit flipping overtakes BF-Max") {
  Monitor monitor;
  const Sweep sweep = sweep_models({{2, 15000, 71, 134}, {2, 12500, 71, 134}},
                                   {Model::bfmax, Model::bf2}, {}, monitor);
  REQUIRE(sweep.crossings.size() == 1);
  const Crossing& crossing = sweep.crossings[0];
  CHECK((crossing.lower_before == Model::bfmax && crossing.lower_after == Model::bf2));
  CHECK(crossing.after.r == crossing.before.r + 1);
  CHECK(std::abs(crossing.after.r - 13400) < 100);
}

}  // namespace
}  // namespace bfmax::test
