#include "export/vectors.hpp"

#include <fmt/format.h>

#include "estimators/plain/plain.hpp"
#include "support/parallel.hpp"

namespace bfmax {
namespace {

constexpr std::size_t numbers_in_a_line = 14;
constexpr int sampled_errors = 64;

struct Case {
  std::string name;
  int weight = 0;
  ErrorClass errors;
};

// The heavy errors fail, and so meet ties in every pass.
std::vector<Case> cases_of(const CodeParameters& code) {
  const auto at_most_n = [&](int weight) { return std::min(weight, code.n()); };
  std::vector<Case> cases = {{"t errors", code.t},
                             {"t other errors", code.t},
                             {"no error", 0},
                             {"one error", 1},
                             {"half as many again", at_most_n(code.t * 3 / 2 + 1)},
                             {"four times as many", at_most_n(4 * code.t)}};
  if (code.t + code.v <= code.n())
    cases.push_back({"t errors near a near-codeword",
                     code.t,
                     {ErrorClass::Kind::near_codeword, std::min(code.t, (code.v + 1) / 2)}});
  return cases;
}

std::string list_of(const std::vector<int>& numbers) {
  std::string text = "     {";
  for (std::size_t i = 0; i < numbers.size(); ++i) {
    if (i > 0) text += i % numbers_in_a_line == 0 ? ",\n      " : ", ";
    text += std::to_string(numbers[i]);
  }
  return text + (numbers.empty() ? "0}" : "}");
}

std::string vector_text(Experiment experiment, const Case& one, std::uint64_t number) {
  const CodeParameters& code = experiment.code;
  RandomStream random(0, code, StreamUse::plain_trial, number);
  PopulationSampler sampler(code, code.n());
  Key key(code);
  sampler.draw_key(random, KeyClass(), key);
  std::vector<int> error(one.weight);
  sampler.draw_error(random, one.errors, key, error);
  std::vector<int> syndrome((code.r + 7) / 8);
  for (const int bit : error)
    for_each_check(key, bit, [&](int check) { syndrome[check / 8] ^= 1 << check % 8; });
  experiment.fixed_code = std::make_shared<const FixedCode>(key);
  const Decoding decoding = decode_error(experiment, error, 0);
  std::ranges::sort(error);
  return fmt::format("    {{\"{}\",\n{},\n{},\n     {:d},\n     {:d},\n     {},\n{}}},\n", one.name,
                     list_of(key.supports), list_of(syndrome), decoding.error == error,
                     decoding.syndrome_cleared, decoding.error.size(), list_of(decoding.error));
}

int count_decoded(Experiment experiment) {
  experiment.engine = Engine::tuned;
  const std::unique_ptr<TrialWorker> worker = plain_worker(experiment, 0);
  int decoded = 0;
  for (int trial = 0; trial < sampled_errors; ++trial) decoded += worker->run_trial(trial) ? 0 : 1;
  return decoded;
}

}  // namespace

std::string test_vectors(const Experiment& experiment) {
  const std::vector<Case> cases = cases_of(experiment.code);
  std::vector<std::string> texts(cases.size());
  parallel_for(cases.size(),
               [&](std::size_t i) { texts[i] = vector_text(experiment, cases[i], i); });
  return fmt::format(
      "/* Written by bfmax. check.c says what the fields are. */\n"
      "enum {{ sampled_errors = {}, decoded_errors = {} }};\n"
      "static const TestVector test_vectors[] = {{\n{}}};\n",
      sampled_errors, count_decoded(experiment), join(texts, ""));
}

}  // namespace bfmax
