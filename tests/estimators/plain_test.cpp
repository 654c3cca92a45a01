#include <cmath>

#include "code/parameters.hpp"
#include "decoder/decoders.hpp"
#include "estimators/plain/counter_survey.hpp"
#include "helpers/helpers.hpp"
#include "run/run.hpp"
#include "run/setup.hpp"

namespace bfmax::test {
namespace {

// Two runs of one experiment differ by less than 4 standard deviations.
void check_against(const CsvRow& row, SimulationOptions options) {
  INFO(describe(row.code()));
  const double work = 1e8 / (row.code().t * row.code().v);
  options.limits = {.trials = static_cast<std::uint64_t>(std::min(work, row.real("trials"))),
                    .failures = 1500};
  const Measurement ours = simulate(row.code(), options);
  const auto trials = static_cast<double>(ours.trials);
  const auto failures = static_cast<double>(ours.failures);
  const double pooled = (failures + row.real("failures") + 1) / (trials + row.real("trials"));
  const double deviation = std::sqrt(pooled * (1 - pooled) * (1 / trials + 1 / row.real("trials")));
  CHECK(std::abs(failures / trials - row.real("failures") / row.real("trials")) < 4 * deviation);
}

TEST_CASE("BF-Max fails as often as an independent decoder" * doctest::test_suite("long")) {
  for (const CsvRow& row : data_rows("bfmax-simulated.csv"))
    check_against(row, {.iterations = row.whole("iterations")});
}

TEST_CASE("bit flipping fails as often as an independent decoder" * doctest::test_suite("long")) {
  for (const CsvRow& row : data_rows("bf-baselines-simulated.csv")) {
    std::vector<int> thresholds{row.whole("threshold1"), row.whole("threshold2")};
    thresholds.resize(row.whole("iterations"));
    check_against(row, {.decoder = Decoder::bit_flipping, .thresholds = thresholds});
  }
}

TEST_CASE("each decoder and class fails as often as in the published counts that are within reach" *
          doctest::test_suite("longest")) {
  int checked = 0;
  for (const CsvRow& row : data_rows("published-failures.csv")) {
    if (row.real("failures") < 1e-3 * row.real("trials"))
      continue;  // bench/decoders.sh goes deeper
    SimulationOptions options{.iterations = row.whole("iterations"),
                              .ties = row["ties"] == "first" ? Ties::first : Ties::random,
                              .keys = parse_key_class("keys", row["keys"]),
                              .errors = parse_error_class("errors", row["errors"])};
    choose_decoder("decoder", row["decoder"], options);
    check_against(row, options);
    ++checked;
  }
  CHECK(checked >= 10);
}

TEST_CASE("a limit on failures ends at the same trial on any number of threads") {
  const CodeParameters code{2, 701, 17, 20};
  const Measurement first = simulate(code, {.limits = {.failures = 60}}, {.threads = 1});
  CHECK(first.failures == 60);
  for (const int threads : {2, 5})
    CHECK(simulate(code, {.limits = {.failures = 60}}, {.threads = threads}).trials ==
          first.trials);
  CHECK(simulate(code, {.limits = {.trials = first.trials}}).failures == 60);
  CHECK(simulate(code, {.limits = {.trials = first.trials - 1}}).failures == 59);
  CHECK(simulate(code, {.limits = {.failures = 60}, .seed = 2}).trials != first.trials);
}

TEST_CASE("no failure gives an upper bound, not a DFR of zero") {
  const Measurement none = simulate({2, 4001, 17, 10}, {.limits = {.trials = 1000}});
  CHECK((none.trials == 1000 && none.failures == 0 && !none.log2_dfr && !none.log2_low));
  CHECK(none.log2_high == doctest::Approx(std::log2(1 - std::pow(0.025, 0.001))));
}

TEST_CASE("the callback cancels a run") {
  int calls = 0;
  const Execution impatient{.progress = [&](const Progress& /*progress*/) { return ++calls < 3; }};
  CHECK_FALSE(refusal([&] { simulate({2, 4001, 17, 10}, {.limits = {.failures = 1}}, impatient); },
                      Error::Kind::cancelled)
                  .empty());
  CHECK(calls == 3);
}

TEST_CASE("a model is shown only where it applies") {
  const CodeParameters code{2, 2003, 13, 18};
  const auto model = [&](const SimulationOptions& options) {
    return model_value(make_experiment(code, options));
  };
  CHECK(model({}).log2_dfr.value() == doctest::Approx(-29.477491));
  CHECK(model({.decoder = Decoder::bit_flipping}).log2_dfr.value() == doctest::Approx(-24.989695));
  CHECK(mentions(model({.iterations = 17}).absence, "at least t = 18"));
  CHECK(model({.iterations = 20}).log2_dfr < model({}).log2_dfr);
  CHECK_FALSE(
      model({.decoder = Decoder::bit_flipping, .iterations = 3, .thresholds = {8}}).log2_dfr);
}

TEST_CASE("the first counters follow the model closely") {
  Monitor monitor;
  const CodeParameters code{3, 2003, 17, 30};
  const CounterSurvey survey = survey_of(code, 300, count_counters(code, 1, 300, monitor));
  CHECK(survey.error_bits.counters == 300 * 30);
  CHECK(survey.correct_bits.counters == 300 * (6009 - 30));
  CHECK(std::abs(survey.correct_bits.measured.mean - survey.correct_bits.modelled.mean) < 0.03);
  CHECK(std::abs(survey.error_bits.measured.mean - survey.error_bits.modelled.mean) < 0.15);
  CHECK(survey.error_bits.distance < 0.04);
}

}  // namespace
}  // namespace bfmax::test
