#include "design/surveys.hpp"

#include "design/steps.hpp"
#include "numeric/log_math.hpp"
#include "run/journal/experiment_text.hpp"
#include "run/setup.hpp"

namespace bfmax {
namespace {

std::string finding_words(const Screen::Finding& finding) {
  const auto& [t, keys, errors] = finding.largest;
  return fmt::format("{} {} {} {} {}", finding.trials, finding.log2_low.value_or(-infinity), t,
                     replace_all(describe(keys), ",", "/"), describe(errors));
}

Screen::Finding read_finding(Fields& words) {
  return {read_number<std::uint64_t>(words),
          as_figure(read_number<double>(words)),
          {read_number<int>(words), parse_key_class("keys", replace_all(words.text(), "/", ",")),
           parse_error_class("errors", words.text())}};
}

}  // namespace

Screen screen(const CodeParameters& code, const SimulationOptions& setup, double log2_target,
              std::uint64_t seed, const Workplace& workplace) {
  if (!fits_memory(code)) return {};
  const Experiment experiment = make_experiment(code, setup);
  const std::string inputs =
      fmt::format("{} {} {}", experiment_text(experiment), log2_target, seed);
  const std::string text = recalled(workplace, "screen", inputs, [&] {
    const Screen found = screen(experiment, log2_target, seed);
    return finding_words(found.floor) + " " + finding_words(found.weak_keys);
  });
  Fields words(text, ' ');
  return {read_finding(words), read_finding(words)};
}

CounterSurvey survey_counters(const CodeParameters& code, std::uint64_t seed, std::uint64_t trials,
                              const Workplace& workplace) {
  const std::string inputs = fmt::format("{} {} {}", words_of(code), seed, trials);
  const std::string text = recalled(workplace, "counters", inputs, [&] {
    const CounterCounts counts = count_counters(code, seed, trials, *workplace.monitor);
    return words_of(counts.correct) + " " + words_of(counts.wrong);
  });
  Fields words(text, ' ');
  return survey_of(code, trials,
                   {read_numbers<std::uint64_t>(words), read_numbers<std::uint64_t>(words)});
}

}  // namespace bfmax
