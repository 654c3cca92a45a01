#include <cmath>

#include "code/parameters.hpp"
#include "decoder/bfmax/success_proof.hpp"
#include "decoder/decoders.hpp"
#include "estimators/plain/plain.hpp"
#include "helpers/helpers.hpp"
#include "helpers/vector_targets.hpp"
#include "run/setup.hpp"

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

TEST_CASE("the engines agree in passes, and groups of 1 are the paper's decoder") {
  for (const CodeParameters code : {CodeParameters{2, 13, 3, 2},
                                    {2, 64, 4, 4},
                                    {2, 101, 5, 8},
                                    {3, 521, 9, 20},
                                    {4, 449, 16, 14},
                                    {2, 1025, 17, 34}}) {
    for (const Ties ties : {Ties::random, Ties::first}) {
      CHECK(outcomes(code, {.ties = ties, .groups = std::vector(code.t, 1)}, Engine::tuned, 200) ==
            outcomes(code, {.ties = ties}, Engine::tuned, 200));
      long failures = 0;
      for (const int spare : {0, 1, 5, 12}) {
        failures += check_engines_agree(code,
                                        {.spare_iterations = spare,
                                         .ties = ties,
                                         .passes = (spare + 1) / 2 + std::min(code.t, 1 + spare)},
                                        60);
      }
      CHECK((failures > 10 && failures < 235));
    }
  }
  SimulationOptions planted{
      .spare_iterations = 2, .errors = {ErrorClass::Kind::near_codeword, 6}, .groups = {2, 3, 3}};
  const long failures = check_engines_agree({2, 307, 9, 8}, planted, 300);
  planted.lookup = true;
  CHECK(check_engines_agree({2, 307, 9, 8}, planted, 300) < failures - 20);
}

TEST_CASE("they agree where a proof stands in for the last passes, and where weak keys spoil it") {
  const CodeParameters code{2, 1201, 21, 26};
  SimulationOptions options{.spare_iterations = 2, .groups = {6, 6, 4, 4, 3, 2, 1}};
  CHECK(SuccessProof(code, code.t, SuccessProof::Flips::in_groups).reach() >= 3);
  check_engines_agree(code, options, 400);
  options.keys = {KeyClass::Kind::type2, 17};
  const long failures = check_engines_agree(code, options, 400);
  CHECK((failures > 20 && failures < 380));
}

TEST_CASE("in passes, BF-Max fails as often as an independent decoder" *
          doctest::test_suite("long")) {
  for (const CsvRow& row : data_rows("passes-simulated.csv")) {
    const CsvRow run =
        command_rows(
            fmt::format(
                "simulate --r {} --v {} --t {} --iterations {} --groups {} --ties {} --trials {}",
                row["r"], row["v"], row["t"], row["iterations"], row["groups"], row["ties"],
                row["trials"]))
            .at(0);
    // Four standard deviations of the difference of two counts.
    const double sum = run.real("failures") + row.real("failures");
    CHECK(std::abs(run.real("failures") - row.real("failures")) <=
          4 * std::sqrt(sum * (1 - sum / 2 / row.real("trials"))));
    CHECK(std::abs(run.real("model_log2_dfr") - std::log2(sum / 2 / row.real("trials"))) < 2);
  }
}

TEST_CASE("the engines agree with a closing pass, which is one pass for all spare flips") {
  for (const CodeParameters code : {CodeParameters{2, 13, 3, 3},
                                    {2, 64, 4, 5},
                                    {2, 101, 5, 8},
                                    {3, 521, 9, 22},
                                    {4, 449, 16, 14},
                                    {2, 1025, 17, 38}}) {
    long failures = 0;
    for (const int spare : {2, 4, 12}) {
      for (const bool lookup : {false, true})
        failures += check_engines_agree(code,
                                        {.spare_iterations = spare,
                                         .lookup = lookup && code.r % 2 == 1,
                                         .passes = 4,
                                         .closing = true},
                                        50);
    }
    CHECK((failures > 10 && failures < 295));
  }
  SimulationOptions weak{.spare_iterations = 2,
                         .keys = {KeyClass::Kind::type2, 17},
                         .groups = {6, 6, 4, 4, 3, 2, 1},
                         .closing = true};
  const long failures = check_engines_agree({2, 1201, 21, 26}, weak, 400);
  CHECK((failures > 20 && failures < 380));
}

// Within four standard deviations of the difference of the two rates.
void check_closing_counts(int largest_r, double share_of_the_trials) {
  for (const CsvRow& row : data_rows("closing-simulated.csv")) {
    if (row.whole("r") > largest_r) continue;
    const double trials = std::ceil(share_of_the_trials * row.real("trials"));
    const CsvRow run =
        command_rows(fmt::format("simulate --closing --r {} --v {} --t {} --iterations {} --groups "
                                 "{} --errors {} --trials {}",
                                 row["r"], row["v"], row["t"], row["iterations"], row["groups"],
                                 row["errors"].empty() ? "uniform" : row["errors"], trials))
            .at(0);
    const double rate =
        (run.real("failures") + row.real("failures")) / (trials + row.real("trials"));
    CHECK(std::abs(run.real("failures") / trials - row.real("failures") / row.real("trials")) <=
          4 * std::sqrt(rate * (1 / trials + 1 / row.real("trials"))));
  }
}

TEST_CASE("with a closing pass, BF-Max fails as often as an independent decoder" *
          doctest::test_suite("long")) {
  check_closing_counts(5000, 0.3);
}

TEST_CASE("so it does at the size of a design, in as many trials" *
          doctest::test_suite("longest")) {
  check_closing_counts(15000, 1);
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

TEST_CASE("each decoder's engines agree, with and without the look-up, on each class of errors") {
  using enum ErrorClass::Kind;
  for (const std::string& name : decoder_names()) {
    CAPTURE(name);
    long failures = 0;
    long with_lookup = 0;
    long trials = 0;
    for (const auto& [code, errors] : std::vector<std::pair<CodeParameters, ErrorClass>>{
             {{2, 13, 3, 2}, {}},
             {{2, 31, 4, 4}, {near_codeword, 3}},
             {{2, 587, 15, 24}, {}},
             {{2, 587, 15, 12}, {near_codeword, 8}},
             {{3, 521, 9, 10}, {two_near_codewords, 8}},
             {{2, 1031, 11, 14}, {codeword, 10}}}) {
      SimulationOptions options{.errors = errors};
      choose_decoder("decoder", name, options);
      failures += check_engines_agree(code, options, 120);
      options.lookup = true;
      with_lookup += check_engines_agree(code, options, 120);
      trials += 120;
    }
    CHECK((with_lookup > 0 && with_lookup <= failures && failures < trials));
  }
}

TEST_CASE("the engines agree with BIKE's own coefficients, and with others") {
  CHECK(check_engines_agree({2, 9803, 71, 134}, {.decoder = Decoder::bgf, .iterations = 3}, 20) >
        0);
  CHECK(check_engines_agree({2, 9803, 71, 134}, {.decoder = Decoder::bike_flip}, 12) > 0);
  CHECK(check_engines_agree({2, 101, 5, 4}, {.decoder = Decoder::bgf, .coefficients = {-3, 0.1}},
                            300) > 0);
  CHECK(check_engines_agree({2, 101, 5, 4},
                            {.decoder = Decoder::bike_flip, .coefficients = {0, -2, -4}},
                            30) == 30);
}

TEST_CASE("BF-Max's engines agree with ties to the first bit, spare iterations and the look-up") {
  for (const CodeParameters code : {CodeParameters{2, 7, 3, 2}, {2, 101, 5, 8}, {3, 521, 9, 28}}) {
    const std::vector<bool> uniform = outcomes(code, {}, Engine::tuned, 400);
    CHECK(outcomes(code, {.ties = Ties::first}, Engine::tuned, 400) != uniform);
    for (const int spare : {0, 6}) {
      for (const bool lookup : {false, true})
        CHECK(check_engines_agree(
                  code, {.spare_iterations = spare, .ties = Ties::first, .lookup = lookup}, 400) >
              0);
    }
  }
  // The look-up saves iterations too.
  const SimulationOptions hurried{
      .iterations = 2, .lookup = true, .errors = {ErrorClass::Kind::near_codeword, 8}};
  CHECK(check_engines_agree({2, 587, 9, 8}, hurried, 100) < 10);
}

TEST_CASE("steady ties are the same in both engines, and fail as often as fresh ones") {
  int undecided = 0;
  for (const CodeParameters code : {CodeParameters{2, 31, 5, 3}, {2, 101, 5, 8}, {3, 307, 9, 14}}) {
    for (const int spare : {0, 6}) {
      Experiment experiment =
          make_experiment(code, {.spare_iterations = spare, .lookup = spare > 0});
      const auto fresh = experiment.make_decoder();
      experiment.decoder.steady_ties = true;
      const auto steady = experiment.make_decoder();
      experiment.engine = Engine::reference;
      const auto literal = experiment.make_decoder();
      Sampler sampler(code.n());
      RandomStream random(1, code, StreamUse::plain_trial, 0);
      Key key(code);
      std::vector<int> error(code.t);
      for (int trial = 0; trial < 40; ++trial) {
        sampler.draw_key(random, key);
        sampler.draw_subset(random, code.n(), error);
        constexpr double seeds = 600;
        std::array<double, 2> successes{};
        for (std::uint64_t seed = 0; seed < 600; ++seed) {
          const bool recovered = steady->recovers(key, error, scramble(seed));
          if (seed < 12) REQUIRE(literal->recovers(key, error, scramble(seed)) == recovered);
          successes[0] += recovered ? 1 : 0;
          successes[1] += fresh->recovers(key, error, scramble(seed)) ? 1 : 0;
        }
        const double share = (successes[0] + successes[1]) / (2 * seeds);
        undecided += share > 0.1 && share < 0.9 ? 1 : 0;
        // Four standard deviations, for this one key and error.
        CHECK(std::abs(successes[0] - successes[1]) <=
              4 * std::sqrt(2 * seeds * share * (1 - share)));
      }
    }
  }
  CHECK(undecided > 30);
}

TEST_CASE("BF-Max's surrogate is mostly right, and depends on the state alone") {
  constexpr CodeParameters code{2, 12323, 71, 142};
  const Experiment experiment = make_experiment(code, {});
  const auto decoder = experiment.make_decoder();
  Sampler sampler(code.n());
  RandomStream random(1, code, StreamUse::plain_trial, 0);
  Key key(code);
  std::vector<int> error(code.t);
  std::array<std::array<int, 2>, 2> counts{};  // by outcome and by guess
  for (int trial = 0; trial < 1000; ++trial) {
    sampler.draw_key(random, key);
    sampler.draw_subset(random, code.n(), error);
    const bool safe = decoder->looks_safe(key, error, trial);
    ++counts.at(decoder->recovers(key, error, trial) ? 1 : 0).at(safe ? 1 : 0);
    std::ranges::reverse(error);
    std::ranges::reverse(key.block(0));
    if (trial % 10 == 0) CHECK(experiment.make_decoder()->looks_safe(key, error, trial) == safe);
  }
  CHECK((counts[0][0] > 5 && counts[0][0] > 4 * counts[0][1] && counts[1][1] > 2 * counts[1][0]));
}

TEST_CASE("a trial allocates nothing") {
  for (const SimulationOptions& options :
       {SimulationOptions{},
        {.iterations = 200},
        {.decoder = Decoder::backflip, .iterations = 3},
        {.decoder = Decoder::bgf,
         .lookup = true,
         .keys = {KeyClass::Kind::type2, 4},
         .key_filter = 7},
        {.decoder = Decoder::bike_flip, .errors = {ErrorClass::Kind::codeword, 9}},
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
