#include "plan/grid.hpp"

#include "helpers/helpers.hpp"
#include "run/setup.hpp"

namespace bfmax::test {
namespace {

using ensemble::Cell;

struct Grids {
  plan::Scope scope{make_experiment({2, 2003, 17, 30}, {.method = Method::ensemble,
                                                        .spare_iterations = 16,
                                                        .groups = {8, 10, 12},
                                                        .closing = true})};
  plan::Overlaps overlaps{{Way::near_codewords, 17}, {Way::half_codewords, 12}};

  // By trying every combination of the numbers.
  [[nodiscard]] std::set<Cell> all_cells() const {
    const annealing::Namings& namings = scope.namings.value();
    std::set<Cell> cells;
    std::vector<annealing::Stratum> strata = {{0, 2}};
    for (const annealing::Stratum stratum : namings.strata()) {
      cells.insert({.stratum = stratum});
      if (stratum.is_closing()) strata.push_back(stratum);
    }
    for (const auto& [word, most] : overlaps) {
      for (const annealing::Stratum stratum : strata) {
        for (int i = 0; i < 2 * 10 * (most + 1); ++i) {
          const Cell cell{word, stratum, i % 2 == 1, i / 20, i / 2 % 10};
          if (exists(cell, scope.experiment.code, namings)) cells.insert(cell);
        }
      }
    }
    return cells;
  }
};

TEST_CASE_FIXTURE(Grids, "the grids reach every cell that is not ordinary, and each once") {
  const std::set<Cell> all = all_cells();
  const std::vector<Cell> listed = cells_of(grids_of(scope, all, overlaps));
  for (const plan::Grid& grid : grids_of(scope, all, overlaps)) {
    CHECK(grid.log2_between([](const Cell& /*cell*/) { return 0; }) == -infinity);
  }
  const std::set<Cell> distinct(listed.begin(), listed.end());
  CHECK((distinct.size() == listed.size() && listed.size() > 2000 &&
         std::ranges::includes(all, distinct)));
  for (const Cell& cell : all) {
    if (!distinct.contains(cell))
      REQUIRE_MESSAGE((cell.word != Way::ordinary &&
                       is_ordinary(cell, scope.experiment.code, scope.namings.value())),
                      describe(cell));
  }
}

TEST_CASE_FIXTURE(Grids,
                  "the ends of the ranges bound a peak anywhere within, which has half the "
                  "curvature that is allowed for") {
  const std::vector<plan::Grid> sparse = grids_of(scope, {}, overlaps);
  const std::vector<plan::Grid> dense = grids_of(scope, all_cells(), overlaps);
  RandomStream random(1, {}, StreamUse::planned, 0);
  for (int round = 0; round < 30; ++round) {
    const std::array peak = {17 * random.unit(), 9 * random.unit(), 8 * random.unit()};
    const auto log2_of = [&](const Cell& cell) {
      return -(std::pow(cell.errors - peak[0], 2) + std::pow(cell.wrong_flips - peak[1], 2) +
               std::pow(cell.stratum.wrong_flips - peak[2], 2)) /
             4;
    };
    for (std::size_t i = 0; i < sparse.size(); ++i)
      CHECK(log2_add(sparse[i].log2_sampled(log2_of), sparse[i].log2_between(log2_of)) >=
            dense[i].log2_sampled(log2_of));
  }
  // Three cells, which bulge by 1.5, 2 and 1.5 bits, and fall by 1 bit a step, or at a cliff by 2.
  CHECK(plan::log2_sum_between(-4, 0, 4) ==
        doctest::Approx(std::log2(std::exp2(0.5) + 1 + std::exp2(-1.5))));
  CHECK(plan::log2_sum_between(0, -90, 4) ==
        doctest::Approx(std::log2(std::exp2(-0.5) + 0.25 + std::exp2(-4.5))));
}

}  // namespace
}  // namespace bfmax::test
