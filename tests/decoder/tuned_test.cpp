#include "code/parameters.hpp"
#include "helpers/helpers.hpp"
#include "helpers/vector_targets.hpp"
#include "method/plain/plain.hpp"

namespace bfmax::test {
namespace {

std::vector<bool> outcomes(const CodeParameters& code, const SimulationOptions& options,
                           Engine engine, int trials) {
  const auto worker = plain_worker(make_experiment(code, options, engine), 1);
  std::vector<bool> failed(trials);
  for (int trial = 0; trial < trials; ++trial) failed[trial] = worker->run_trial(trial).has_value();
  return failed;
}

// Returns the number of failures.
long check_engines_agree(const CodeParameters& code, const SimulationOptions& options, int trials) {
  INFO(describe(code), ", iterations ", options.iterations.value_or(0));
  const std::vector<bool> expected = outcomes(code, options, Engine::reference, trials);
  on_every_target([&] { CHECK(outcomes(code, options, Engine::tuned, trials) == expected); });
  return std::ranges::count(expected, true);
}

TEST_CASE("the tuned BF-Max has the reference's outcome, trial for trial") {
  for (const CodeParameters code : {CodeParameters{2, 7, 3, 1},
                                    {2, 13, 3, 2},
                                    {2, 64, 4, 4},
                                    {2, 101, 5, 8},
                                    {2, 512, 7, 24},
                                    {3, 521, 9, 20},
                                    {4, 449, 16, 14},
                                    {2, 1025, 17, 34}}) {
    const long failures = check_engines_agree(code, {}, 400);
    CHECK((failures > 20 && failures < 390));
    CHECK(check_engines_agree(code, {.iterations = code.t + 2}, 400) <= failures);
    CHECK(check_engines_agree(code, {.iterations = 3 * code.t + 70}, 100) < 100);
    if (code.t > 1) CHECK(check_engines_agree(code, {.iterations = code.t - 1}, 20) == 20);
  }
}

TEST_CASE("the engines agree where the proof of success settles nearly every trial") {
  CHECK(check_engines_agree({2, 6151, 3, 25}, {}, 1500) > 10);  // sparse enough to go bit by bit
  CHECK(check_engines_agree({2, 401, 5, 6}, {}, 20000) > 10);
  CHECK(check_engines_agree({2, 307, 9, 8}, {}, 20000) > 10);
}

TEST_CASE("the engines agree for v above 255 and for t above 256") {
  for (const CodeParameters code : {CodeParameters{2, 3001, 261, 16}, {2, 7001, 9, 290}}) {
    const long failures = check_engines_agree(code, {}, 24);
    CHECK((failures > 0 && failures < 24));
    check_engines_agree(code, {.iterations = code.t + 6}, 8);
  }
}

TEST_CASE("the tuned bit flipping has the reference's outcome, trial for trial") {
  const auto agree = [](const CodeParameters& code, int iterations, std::vector<int> thresholds,
                        int trials) {
    const long failures = check_engines_agree(code,
                                              {.decoder = Decoder::bit_flipping,
                                               .iterations = iterations,
                                               .thresholds = std::move(thresholds)},
                                              trials);
    CHECK((failures > 0 && failures < trials));
  };
  agree({2, 1009, 9, 14}, 1, {}, 300);
  agree({3, 701, 11, 18}, 2, {}, 300);
  agree({4, 512, 8, 24}, 6, {7, 6, 5}, 300);
  agree({2, 6007, 261, 18}, 1, {}, 30);
}

TEST_CASE("a trial allocates nothing") {
  for (const SimulationOptions& options :
       {SimulationOptions{},
        {.iterations = 200},
        {.decoder = Decoder::bit_flipping, .iterations = 5, .thresholds = {11}}}) {
    const std::size_t at_start = allocations();
    const auto worker = plain_worker(make_experiment({2, 2003, 17, 80}, options), 1);
    const std::size_t before = allocations();
    int failures = 0;
    for (int trial = 0; trial < 300; ++trial) failures += worker->run_trial(trial) ? 1 : 0;
    const std::size_t after = allocations();
    CHECK(before > at_start);
    CHECK(after == before);
    CHECK(failures > 0);
  }
}

}  // namespace
}  // namespace bfmax::test
