#include "search/search.hpp"

#include <cmath>

#include "code/parameters.hpp"
#include "helpers/helpers.hpp"
#include "numeric/primes.hpp"

namespace bfmax::test {
namespace {

Optimum run(const SearchProblem& problem, bool with_trade_off = false) {
  Monitor monitor;
  return search(problem, with_trade_off, monitor);
}

// Tries every (r, v, t) with the deciding values.
std::optional<CodeParameters> brute_force(const SearchProblem& problem) {
  std::optional<CodeParameters> best;
  std::tuple<double, int, double> lowest;
  for (const int r : admissible_between(problem.r.min.value(), problem.r.max.value())) {
    if (best && problem.objective == Objective::size) break;
    std::vector<int> secure_t;
    for (int t = problem.t.min.value(); t <= problem.t.max; ++t) {
      if (problem.security->resists(Secret::message, {problem.n0, r, 1, t})) secure_t.push_back(t);
    }
    for (int v = problem.v.min.value() | 1; v <= problem.v.max; v += 2) {
      if (!problem.security->resists(Secret::key, {problem.n0, r, v, 1})) continue;
      for (const int t : secure_t) {
        const CodeParameters code{problem.n0, r, v, t};
        const double log2_dfr = problem.model->decide(code, problem.log2_target).log2_high;
        const std::tuple rank(
            problem.objective == Objective::size ? r : problem.model->operations(code), r,
            log2_dfr);
        if (log2_dfr > problem.log2_target || (best && rank >= lowest)) continue;
        best = code;
        lowest = rank;
      }
    }
  }
  return best;
}

// Security that jumps about with r far more than real attack costs do, and a refuter that is loose.
class JaggedSecurity final : public SecurityTest {
 public:
  [[nodiscard]] bool resists(Secret secret, const CodeParameters& code) const override {
    return secret == Secret::message ? code.t >= 12 + code.r * 7 % 11 / 3
                                     : code.v >= 7 + code.r % 7;
  }
  [[nodiscard]] Refuter refuter(Secret secret, const CodeParameters& /*near*/) const override {
    return [secret](const CodeParameters& code) {
      return secret == Secret::message ? code.t < 11 + code.r * 7 % 11 / 5 : code.v < 5;
    };
  }
};

// Steers two bits too low, so that only the deciding value gives the right answer.
class FlatteringModel final : public DfrModel {
 public:
  [[nodiscard]] double steer(const CodeParameters& code, double cutoff) const override {
    return real().steer(code, cutoff) - 2;
  }
  [[nodiscard]] ModelledDfr decide(const CodeParameters& code, double target) const override {
    return real().decide(code, target);
  }
  [[nodiscard]] double operations(const CodeParameters& code) const override {
    return real().operations(code);
  }

 private:
  static const DfrModel& real() { return dfr_model(Model::bfmax); }
};

TEST_CASE("the search finds the codes of an independent scan, with no ranges given") {
  for (const CsvRow& row : data_rows("designs.csv")) {
    const Requirement security({.attack_bits = row.real("attack_bits")});
    const Optimum optimum = run({row.whole("n0"),
                                 -row.real("lambda"),
                                 {},
                                 {},
                                 {},
                                 Objective::size,
                                 &dfr_model(Model::bfmax),
                                 &security});
    CHECK(describe(optimum.best.code) == describe(row.code()));
    CHECK(std::abs(optimum.best.dfr.log2_high - row.real("log2_dfr")) < 1e-4);
    CHECK(optimum.binding_limits.empty());
    const RatedCode runner_up = optimum.next_smaller.value().best.value();
    CHECK(admissible_from(runner_up.code.r + 1) == row.whole("r"));
    CHECK(runner_up.dfr.log2_low > -row.real("lambda"));
  }
}

TEST_CASE("the search agrees with brute force for each model") {
  for (const Model model : all_models) {
    for (const auto& [n0, bits] : {std::pair{2, 27.0}, {3, 30.5}}) {
      const Requirement security({.attack_bits = bits});
      const SearchProblem problem{
          n0, -7, {150, 4000}, {7, 19}, {9, 15}, Objective::size, &dfr_model(model), &security};
      INFO(name_of(model));
      CHECK(describe(run(problem).best.code) == describe(brute_force(problem).value()));
    }
  }
}

TEST_CASE("the search agrees with brute force when security is far from monotone") {
  const JaggedSecurity security;
  const FlatteringModel flattering;
  for (const DfrModel* model :
       {&dfr_model(Model::bfmax), static_cast<const DfrModel*>(&flattering)}) {
    for (const Objective objective : {Objective::size, Objective::decoder_cost}) {
      for (const double target : {-6.0, -9.5, -14.0}) {
        const SearchProblem problem{2,        target,    {100, 1100}, {5, 15},
                                    {11, 15}, objective, model,       &security};
        CHECK(describe(run(problem).best.code) == describe(brute_force(problem).value()));
      }
    }
  }
}

TEST_CASE("open ranges give what wide ones give") {
  const Requirement security({.attack_bits = 45});
  for (const Model model : all_models) {
    for (const Objective objective : {Objective::size, Objective::decoder_cost}) {
      const CodeParameters open =
          run({2, -24, {}, {}, {}, objective, &dfr_model(model), &security}).best.code;
      CHECK(describe(open) == describe(run({2,
                                            -24,
                                            {3, 100'000},
                                            {1, 121},
                                            {1, 200},
                                            objective,
                                            &dfr_model(model),
                                            &security})
                                           .best.code));
    }
  }
}

TEST_CASE("the trade-off holds the least r for each v") {
  const Requirement security({.attack_bits = 60});
  SearchProblem problem{2, -32, {}, {}, {}, Objective::size, &dfr_model(Model::bfmax), &security};
  const std::vector<RatedCode> points = run(problem, true).trade_off;
  CHECK(points.size() >= 5);
  for (const RatedCode& point : points) {
    problem.v = {.values = {point.code.v}};
    CHECK(run(problem).best.code == point.code);
  }
}

TEST_CASE("the search says which limit binds, and which range to widen") {
  const Requirement security({.attack_bits = 143});
  const auto problem = [&](Range r, Range v, Range t) {
    return SearchProblem{2,
                         -128,
                         std::move(r),
                         std::move(v),
                         std::move(t),
                         Objective::size,
                         &dfr_model(Model::bfmax),
                         &security};
  };
  const std::vector<BindingLimit> limits = run(problem({}, {60, 72}, {})).binding_limits;
  REQUIRE(limits.size() == 1);
  CHECK((limits[0].parameter == Parameter::v && limits[0].is_upper && limits[0].value == 72));
  const auto advice = [&](const SearchProblem& hopeless) {
    return refusal([&] { run(hopeless); }, Error::Kind::no_solution);
  };
  CHECK(mentions(advice(problem({3, 30000}, {}, {})), "range of r upwards"));
  CHECK(mentions(advice(problem({3, 90000}, {3, 41}, {})), "range of v upwards"));
  CHECK(mentions(advice(problem({3, 90000}, {}, {1, 60})), "range of t upwards"));
  CHECK(mentions(advice(problem({24, 28}, {}, {})), "no prime"));
}

}  // namespace
}  // namespace bfmax::test
