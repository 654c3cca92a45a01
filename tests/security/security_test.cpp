#include <cmath>

#include "code/parameters.hpp"
#include "helpers/helpers.hpp"
#include "security/optimiser.hpp"
#include "security/quantum.hpp"
#include "security/requirement.hpp"

namespace bfmax::test {
namespace {

template <typename Enum>
Enum from_column(const std::string& text) {
  return static_cast<Enum>(std::ranges::find(Names<Enum>::values, text) -
                           Names<Enum>::values.begin());
}

// Every tuning in the first ranges, one by one.
double exhaustive_time(const Problem& problem, Algorithm algorithm, MemoryAccess access) {
  const Instance instance(problem);
  const bool is_tree = algorithm >= Algorithm::bjmm2;
  const int most_x = algorithm == Algorithm::both_may ? std::min(3, problem.weight - 1) : 0;
  double best = 1e9;
  for (int p = 0; p <= std::min(10, problem.weight / 2); p += is_tree ? 2 : 1) {
    for (int q = is_tree ? p / 2 : 0; q <= (is_tree ? 8 : 0); ++q) {
      for (int l = 0; l <= std::min(200, problem.redundancy()); ++l) {
        for (int x = 0; x <= most_x; ++x) {
          for (int z = 0; z <= std::min(2 * x, 4); z += 2) {
            const auto cost = tuned_cost(instance, algorithm, {p, q, l, x, z}, access);
            if (cost) best = std::min(best, cost->log2_time);
          }
        }
      }
    }
  }
  return best;
}

TEST_CASE("attack costs match CryptographicEstimators and LEDAtools to 0.01 bits") {
  for (const CsvRow& row : data_rows("attack-costs.csv")) {
    INFO(describe(row.code()), " ", row["attack"], " ", row["algorithm"], " ",
         row["memory_access"]);
    const auto attack = from_column<Attack>(row["attack"]);
    if (row["algorithm"] == "quantum_lee_brickell") {
      CHECK(std::abs(quantum_cost(attack, row.code(), 0).value().log2_lee_brickell -
                     row.real("log2_time")) < 0.01);
      continue;
    }
    const auto algorithm = from_column<Algorithm>(row["algorithm"]);
    const AttackCost cost = optimise(problem_of(attack, row.code(), 0), algorithm,
                                     from_column<MemoryAccess>(row["memory_access"]));
    REQUIRE(cost.status == AttackCost::Status::ok);
    const double excess = cost.log2_time.value() - row.real("log2_time");
    CHECK(excess < 0.01);
    // That estimator tries fewer window sizes for BJMM.
    CHECK(excess > (algorithm == Algorithm::bjmm2 ? -0.6 : -0.01));
    if (algorithm != Algorithm::bjmm2)
      CHECK(std::abs(cost.log2_memory.value() - row.real("log2_memory")) < 0.01);
  }
}

TEST_CASE("branch and bound finds what an exhaustive search finds") {
  for (const Problem problem : {Problem{69, 42, 27},
                                {202, 101, 10, 6.6},
                                {90, 30, 21, 5},
                                {1174, 587, 20},
                                {24646, 12323, 134}}) {
    for (const Algorithm algorithm : all_algorithms) {
      for (const MemoryAccess access : {MemoryAccess::constant, MemoryAccess::cube_root}) {
        INFO(problem.length, " ", name_of(algorithm));
        const AttackCost cost = optimise(problem, algorithm, access);
        const double excess = cost.log2_time.value() - exhaustive_time(problem, algorithm, access);
        const bool widened = cost.parameters.p > 10 || cost.parameters.q > 8 ||
                             cost.parameters.x > 3 || cost.parameters.z > 4;
        CHECK((widened ? excess < 0 : std::abs(excess) < 1e-9));
        CHECK(tuned_cost(Instance(problem), algorithm, cost.parameters, access).value().log2_time ==
              cost.log2_time);
      }
    }
  }
}

TEST_CASE("every tiny instance has finite costs, or is marked as failed") {
  for (int length = 2; length <= 22; ++length) {
    for (int dimension = 1; dimension < length; ++dimension) {
      for (int weight = 1; weight <= length; ++weight) {
        for (const Algorithm algorithm : all_algorithms) {
          const AttackCost cost =
              optimise({length, dimension, weight}, algorithm, MemoryAccess::logarithmic);
          const bool sound = cost.log2_time > 0 && cost.log2_time < 60 && cost.log2_memory > 0 &&
                             cost.status == AttackCost::Status::ok;
          INFO(length, " ", dimension, " ", weight, " ", name_of(algorithm));
          CHECK((weight <= length - dimension ? sound : cost.status == AttackCost::Status::failed));
        }
      }
    }
  }
}

TEST_CASE("a range is widened when the optimum lies on its end") {
  const AttackCost cost = optimise({8000, 6000, 420}, Algorithm::stern, MemoryAccess::constant);
  CHECK(cost.status == AttackCost::Status::ok);
  CHECK(cost.parameters.p > 10);
  CHECK(optimise({200'000, 150'000, 12'000}, Algorithm::stern, MemoryAccess::constant).status ==
        AttackCost::Status::at_limit);
}

TEST_CASE("a failed or unsettled estimate is never secure") {
  const Requirement easy({.attack_bits = 1});
  CHECK(easy.resists(Secret::message, {2, 101, 5, 10}));
  CHECK(cheapest_attack(Secret::message, {2, 101, 5, 101}, MemoryAccess::constant, 0).status ==
        AttackCost::Status::at_limit);
  CHECK_FALSE(easy.resists(Secret::message, {2, 101, 5, 101}));
  CHECK_FALSE(easy.resists(Secret::message, {2, 101, 5, 102}));
  CHECK_FALSE(easy.resists(Secret::key, {2, 101, 51, 5}));
  CHECK_FALSE(credited_bits({.status = AttackCost::Status::at_limit, .log2_time = 500}));
}

TEST_CASE("dearer memory never makes an attack cheaper") {
  double previous = 0;
  for (const auto access : {MemoryAccess::constant, MemoryAccess::logarithmic,
                            MemoryAccess::cube_root, MemoryAccess::square_root}) {
    const double bits =
        cheapest_attack(Secret::message, {2, 12323, 71, 134}, access, 0).log2_time.value();
    CHECK(bits > previous + 3);
    previous = bits;
  }
}

TEST_CASE("BIKE's level 1 has the known rule-of-thumb and quantum figures") {
  const CodeParameters code{2, 12323, 71, 134};
  CHECK(std::abs(rule_of_thumb(Secret::message, code, 0) - 127.2) < 0.05);
  CHECK(std::abs(rule_of_thumb(Secret::key, code, 0) - 128.4) < 0.05);
  for (const auto& [attack, expected] : {std::pair{Attack::message, 191.6}, {Attack::key, 199.6}}) {
    const QuantumCost cost = quantum_cost(attack, code, 0).value();
    CHECK(std::abs(cost.log2_gates + cost.log2_depth - expected) < 0.05);
  }
}

}  // namespace
}  // namespace bfmax::test
