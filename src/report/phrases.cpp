#include "report/phrases.hpp"

#include "decoder/decoders.hpp"

namespace bfmax {
namespace {

std::string filter_name(const KeyFilter& filter) {
  std::vector<std::string> names;
  if (filter.multiplicity) names.push_back(fmt::format("the key filter {}", *filter.multiplicity));
  if (filter.cycles) names.push_back(fmt::format("the cycle filter {}", *filter.cycles));
  return join(names, " plus ");
}

std::string with_settings(const std::string& title, std::vector<std::string> with, Ties ties,
                          bool lookup, const Population& population) {
  const auto& [keys, filter, errors] = population;
  if (ties != Ties::random) with.emplace_back("ties to the first bit");
  if (lookup) with.emplace_back("the look-up");
  if (keys != KeyClass()) with.push_back(describe(keys) + " keys");
  if (filter) with.push_back(filter_name(filter));
  if (errors != ErrorClass()) with.push_back(describe(errors) + " errors");
  return title + (with.empty() ? "" : " with " + in_words(with));
}

}  // namespace

std::string decoder_name(Model model) {
  return row_of(model).title;
}

std::string decoder_name(const Experiment& experiment) {
  const DecoderSettings& decoder = experiment.decoder;
  const DecoderRow& row = row_of(decoder.decoder);
  std::vector<std::string> with;
  const int spare = decoder.iterations - experiment.code.t;
  if (row.is_a_plugin)
    return with_settings(row.title + " " + decoder.plugin.digest, {}, decoder.ties, false,
                         experiment.population);
  if (!row.iterations_follow_t || spare != 0)
    with.push_back(counted(decoder.iterations, "iteration"));
  if (!decoder.groups.empty()) with.push_back("the groups " + join(decoder.groups, ","));
  if (decoder.closing) with.emplace_back("a closing pass");
  return with_settings(row.title, with, decoder.ties, decoder.lookup, experiment.population);
}

std::string iterations_text(const SimulationOptions& setup) {
  if (setup.iterations) return std::to_string(*setup.iterations);
  if (!row_of(setup.decoder).iterations_follow_t) return {};
  const int spare = setup.spare_iterations.value_or(0);
  return spare == 0 ? "t" : fmt::format("t+{}", spare);
}

std::string decoder_name(const SimulationOptions& setup) {
  const DecoderRow& row = row_of(setup.decoder);
  const std::optional<Model> model = model_of(setup);
  const std::string iterations = iterations_text(setup);
  std::vector<std::string> with;
  if ((!model || row.iterations_follow_t) && !iterations.empty() && iterations != "t")
    with.push_back(iterations + " iterations");
  if (!setup.groups.empty()) with.push_back("the groups " + join(setup.groups, ","));
  if (setup.passes) with.push_back(fmt::format("{} passes", *setup.passes));
  if (setup.closing) with.emplace_back(setup.passes ? "the last a closing pass" : "a closing pass");
  return with_settings(model ? decoder_name(*model) : row.title, with, ties_of(setup), setup.lookup,
                       {.filter = filter_of(setup)});
}

std::string keys_text(const Experiment& experiment) {
  const auto& [keys, filter, errors] = experiment.population;
  if (!experiment.fingerprint.empty()) return "one key";
  return fmt::format("{} keys{}", keys == KeyClass() ? "all" : describe(keys),
                     filter ? " that pass the filter" : "");
}

std::string scope_text(const SimulationOptions& setup) {
  return fmt::format("with {}, over {}", decoder_name(setup),
                     keys_text({.population = {.filter = filter_of(setup)}}));
}

std::string dfr_text(double log2_dfr) {
  return "2^" + rounded_up(log2_dfr, 2).text;
}

std::string cost_text(double log2_cost) {
  return "2^" + rounded_down(log2_cost, 2).text;
}

std::string measured_text(const FullMeasurement& value) {
  if (!value.converged && value.log2_at_least)
    return "not converged; at least " + cost_text(*value.log2_at_least);
  if (!value.converged) return "not converged";
  if (!value.log2_dfr || !value.log2_low) return "under " + dfr_text(value.log2_high);
  return fmt::format("{} ({} to {}){}", dfr_text(*value.log2_dfr), cost_text(*value.log2_low),
                     dfr_text(value.log2_high), value.is_of_real_keys() ? "" : ", on the ensemble");
}

std::string attack_text(const AttackCost& cost) {
  const auto bits = credited_bits(cost);
  return fmt::format("{} ({}, {})", bits ? cost_text(*bits) : "no estimate", name_of(cost.attack),
                     name_of(cost.algorithm));
}

std::string agreement_text(const FullMeasurement& measurement) {
  const auto gap = measurement.gap_bits();
  if (!gap || !measurement.converged) return {};
  if (!measurement.is_of_real_keys())
    return fmt::format("the model lies {} bits {} the ensemble's bound",
                       rounded(std::abs(*gap), 1).text, *gap > 0 ? "under" : "over");
  if (measurement.model.log2_dfr < measurement.log2_low)
    return fmt::format("the model is optimistic by {} bits", rounded_up(gap, 1).text);
  if (measurement.model.log2_dfr > measurement.log2_high)
    return fmt::format("the model is pessimistic by {} bits", rounded(-*gap, 1).text);
  return "the model lies inside the measured interval";
}

std::string near_codeword_text(const FullMeasurement& measurement) {
  std::string text =
      measurement.log2_near_codewords
          ? fmt::format("near-codewords account for {}% of the estimate ({})",
                        rounded(100 * measurement.near_codeword_share.value(), 1).text,
                        dfr_text(*measurement.log2_near_codewords))
          : "no failure was traced to a near-codeword";
  if (const auto unseen = measurement.weights ? measurement.weights->unseen : std::nullopt) {
    text += fmt::format(
        "; no failure came of {} whose error shared {} with a near-codeword, which puts the part "
        "of that overlap under {} and bounds no other overlap",
        counted(unseen->trials, "trial"), counted(unseen->overlap, "position"),
        dfr_text(unseen->log2_bound));
  }
  return text;
}

std::string screen_text(const Screen& screen, bool of_keys) {
  const auto& [trials, log2_low, largest] = of_keys ? screen.weak_keys : screen.floor;
  if (trials == 0)
    return of_keys ? "no class of weak keys is common enough to be tried"
                   : "no errors were planted on near-codewords";
  const std::string start =
      counted(trials, "trial") +
      (of_keys ? " on weak keys" : " with errors planted on " + name_of(screen.way_of_floor()));
  if (!log2_low) return start + " showed no floor, which does not rule one out";
  return fmt::format("{} show a floor of at least {}, most of it from the class {}", start,
                     cost_text(*log2_low),
                     of_keys ? describe(largest.keys) : describe(largest.errors));
}

std::string screen_text(const Screen& screen) {
  std::string text = screen_text(screen, screen.blames_keys());
  if (!screen.floor.log2_low || !screen.weak_keys.log2_low) return text;
  return text + "; with the other classes, at least " + cost_text(screen.log2_low().value());
}

std::string filter_text(const FilterCost& cost) {
  return fmt::format("Of all keys, {} rejects {}%, for which every attack is charged {} bits.",
                     filter_name(cost.filter), rounded_up(100 * cost.rejected_share, 2).text,
                     rounded_up(cost.bits, 3).text);
}

std::string model_caveat(Model model, const DfrOptions& options) {
  const ModelRow& row = row_of(model);
  if (!row.closing_caveat.empty() && options.closing) return row.closing_caveat;
  if (!row.passes_caveat.empty() && (options.passes || !options.groups.empty()))
    return row.passes_caveat;
  return options.spare_iterations > 0 && !row.spare_caveat.empty() ? row.spare_caveat : row.caveat;
}

Style style_of(Model model) {
  constexpr std::array styles = {Style{1, Stroke::solid}, Style{3, Stroke::dotted},
                                 Style{2, Stroke::dashed}};
  return styles.at(static_cast<std::size_t>(model));
}

PlotPoint measured_point(const FullMeasurement& measurement, double x) {
  if (!measurement.converged)
    return {measurement.experiment.code, x, {}, measurement.log2_at_least};
  return {measurement.experiment.code, x, measurement.log2_dfr, measurement.log2_low,
          measurement.log2_high};
}

std::string ciphertexts_text(double log2_ciphertexts) {
  return log2_ciphertexts == 0 ? "one ciphertext"
                               : fmt::format("decoding one of 2^{} ciphertexts", log2_ciphertexts);
}

}  // namespace bfmax
