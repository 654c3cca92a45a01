#include "decoder/decoders.hpp"
#include "decoder/threshold_rule.hpp"
#include "helpers/helpers.hpp"

namespace bfmax::test {
namespace {

TEST_CASE("the derived line gives the coefficients that BIKE 5.2 publishes") {
  for (const CodeParameters code :
       {CodeParameters{2, 12323, 71, 134}, {2, 24659, 103, 199}, {2, 40973, 137, 264}}) {
    const std::vector<double> published =
        settings_for({.decoder = Decoder::bike_flip}, shape_of(code)).coefficients;
    const ThresholdLine line = derive_threshold_line(shape_of(code));
    CHECK(std::abs(line.slope - published[0]) < 1e-9);
    CHECK(std::abs(line.intercept - published[1]) < 1e-6);
  }
  // X(587, 15, 18) of Arpin et al.
  const CheckLoad load(shape_of({2, 587, 15, 18}), 18);
  CHECK(587 * load.unsatisfied * load.extra_errors ==
        doctest::Approx(10.2859814049302).epsilon(1e-9));
}

TEST_CASE("coefficients are labelled as published, derived or given") {
  const auto row = [](const std::string& words) {
    return command_rows("simulate --trials 1 --decoder bgf " + words)[0];
  };
  const CsvRow published = row("--r 9803 --v 71 --t 120");
  CHECK((published["coefficients"] == "13.53 0.0069722" &&
         published["coefficients_source"] == "published" && published["iterations"] == "5"));
  CHECK(row("--r 587 --v 15 --t 18")["coefficients_source"] == "derived");
  CHECK(row("--r 587 --v 15 --t 1")["coefficients_source"] == "derived");
  CHECK(row("--r 9803 --v 71 --t 120 --coefficients 13,0.007")["coefficients_source"] == "given");
}

TEST_CASE("the look-up rescues BF-Max from near-codewords as its authors count") {
  // secomms/BF_near_codewords counts 0.486 at this overlap on one key, and about none with the
  // look-up.
  SimulationOptions options{.limits = {.trials = 1000},
                            .spare_iterations = 134,
                            .errors = {ErrorClass::Kind::near_codeword, 36}};
  const auto failures = static_cast<double>(simulate({2, 12323, 71, 134}, options).failures);
  CHECK(std::abs(failures - 486) < 80);  // 5 standard deviations, for the spread between keys
  options.lookup = true;
  CHECK(simulate({2, 12323, 71, 134}, options).failures <= 2);
}

TEST_CASE("a decoder has the same name in every command") {
  const std::string point = " --r 2003 --v 13 --t 18";
  CHECK(command_rows("simulate --trials 500 --decoder bf2" + point)[0].cells ==
        command_rows("simulate --trials 500 --decoder bf --iterations 2" + point)[0].cells);
  CHECK(command_rows("simulate --trials 5 --decoder bf1" + point)[0]["iterations"] == "1");
  CHECK(command_rows("simulate --trials 5 --iterations t+6" + point)[0]["iterations"] == "24");
  CHECK(command_rows("dfr --decoder bf" + point)[0].cells ==
        command_rows("dfr --model bf2" + point)[0].cells);
  CHECK(command_rows("design --lambda 20 --no-validate --decoder bf")[0]["decoder"] == "bf2");
  for (const std::string& name : decoder_names()) {
    const std::string words = " --trials 300 --r 587 --v 15 --t 24 --decoder " + name;
    CHECK(command_rows("compare --simulate" + words)[0]["failures"] ==
          command_rows("simulate" + words)[0]["failures"]);
  }
}

TEST_CASE("a setting that does not fit is refused") {
  const auto refuse = [](const std::string& words) {
    const Outcome outcome = run_command(words + " --r 587 --v 15 --t 18");
    if (outcome.status == 2) bad_input("{}", outcome.err);
  };
  check_refusals(refuse,
                 {{"simulate --decoder bf2 --iterations 3", "which has 2"},
                  {"simulate --decoder bgf --iterations t+2", "give a number"},
                  {"simulate --iterations t-2", "t and t+K"},
                  {"simulate --iterations tt", "t and t+K"},
                  {"simulate --decoder bgf --ties first", "no meaning"},
                  {"simulate --decoder bgf --thresholds 9", "no meaning"},
                  {"simulate --coefficients 1,2", "no meaning"},
                  {"simulate --decoder bgf --coefficients 0.007,13", "C1 = 13"},
                  {"simulate --decoder bike-flip --coefficients 0.007,13", "takes A,B,DELTA"},
                  {"simulate --method rare --lookup", "does not work with lookup"},
                  {"simulate --method rare --keys type1:5", "does not work with a class"},
                  {"simulate --keys type2:15", "M = 15"},
                  {"simulate --keys gathering:100", "gathering:M,EPS"},
                  {"simulate --errors near-codeword:16", "U = 16"},
                  {"simulate --keys type2:6 --key-filter 5", "rejects all"},
                  {"compare --keys type2:6", "without --simulate"}});
}

TEST_CASE("the counts in qcmdpc_decoder's README are those of Backflip without expiry") {
  // It gives 2^-3.286 for 4 iterations, and its code 2^-2.00. With five equal alphas every flip
  // lives for five iterations. The tolerance is 4 standard deviations.
  const SimulationOptions lasting{.decoder = Decoder::backflip,
                                  .iterations = 4,
                                  .limits = {.trials = 10000},
                                  .coefficients = {4, 4, 4, 4, 4}};
  CHECK(std::abs(static_cast<double>(simulate({2, 9901, 71, 134}, lasting).failures) - 1025) < 120);
}

}  // namespace
}  // namespace bfmax::test
