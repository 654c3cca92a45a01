// The rows of `dfr`, `security`, `simulate` and `merge`.
#include "code/parameters.hpp"
#include "decoder/decoders.hpp"
#include "model/groups.hpp"
#include "report/class_report.hpp"
#include "report/phrases.hpp"
#include "report/rows.hpp"
#include "report/strata_rows.hpp"
#include "run/methods.hpp"

namespace bfmax {
namespace {

struct Cost {
  std::string algorithm;
  std::string kind;
  std::string memory_access;
  std::optional<double> log2_time;
  std::optional<double> log2_memory;
  std::optional<double> log2_depth;
  std::optional<IsdParameters> tuning;
  AttackCost::Status status = AttackCost::Status::ok;
  std::optional<double> gain;
};

Row cost_row(const CodeParameters& code, Attack attack, const Cost& cost) {
  const auto tuned = [&](int IsdParameters::* member) {
    return cost.tuning ? whole((*cost.tuning).*member) : TableCell{};
  };
  return code_fields(code) + Row{{"attack", text_cell(name_of(attack))},
                                 {"algorithm", text_cell(cost.algorithm)},
                                 {"memory_access", text_cell(cost.memory_access)},
                                 {"log2_time", rounded_down(cost.log2_time, 4)},
                                 {"log2_memory", rounded_down(cost.log2_memory, 4)},
                                 {"log2_depth", rounded_down(cost.log2_depth, 4)},
                                 {"p", tuned(&IsdParameters::p)},
                                 {"q", tuned(&IsdParameters::q)},
                                 {"l", tuned(&IsdParameters::l)},
                                 {"x", tuned(&IsdParameters::x)},
                                 {"z", tuned(&IsdParameters::z)},
                                 {"kind", text_cell(cost.kind), Shown::never},
                                 {"status", text_cell(name_of(cost.status))},
                                 {"qc_gain_bits", rounded_up(cost.gain, 2), Shown::if_filled}};
}

TableCell seed_cell(std::optional<std::uint64_t> seed) {
  return seed ? TableCell{std::to_string(*seed), TableCell::Kind::long_number} : TableCell{};
}

Row diagnostic_fields(const FullMeasurement& measurement) {
  const auto& weights = measurement.weights;
  const UnseenOverlap* unseen = weights && weights->unseen ? &*weights->unseen : nullptr;
  return {
      status_field(measurement),
      {"effective_samples", weights ? rounded_down(weights->effective_samples, 1) : TableCell{},
       Shown::if_filled},
      {"largest_share", weights ? rounded_up(weights->largest_share, 4) : TableCell{},
       Shown::if_filled},
      {"near_codeword_share", rounded(measurement.near_codeword_share, 4), Shown::if_filled},
      {"near_codeword_log2_dfr", rounded_up(measurement.log2_near_codewords, 4), Shown::never},
      {"unseen_overlap", unseen != nullptr ? whole(unseen->overlap) : TableCell{}, Shown::never},
      {"unseen_log2_bound", unseen != nullptr ? rounded_up(unseen->log2_bound, 4) : TableCell{},
       Shown::never}};
}

Row population_fields(const FullMeasurement& measurement) {
  const PopulationFacts& facts = measurement.population;
  const Population& population = measurement.experiment.population;
  const auto& counts = facts.multiplicities;
  return {
      {"log2_density", rounded_up(facts.log2_density, 4),
       population.has_class() ? Shown::always : Shown::never},
      {"log2_part", rounded_up(measurement.log2_part(measurement.log2_dfr), 4), Shown::if_filled},
      {"log2_part_high", rounded_up(measurement.log2_part(measurement.log2_high), 4),
       Shown::if_filled},
      {"passing_share", rounded(facts.passing_share, 4), Shown::if_filled},
      {"largest_mu", counts ? whole(counts->within.count) : TableCell{}, Shown::if_filled},
      {"largest_nu", counts ? whole(counts->between.count) : TableCell{}, Shown::if_filled},
      {"passes_filter", facts.passes_filter ? yes_no(*facts.passes_filter) : TableCell{},
       Shown::if_filled}};
}

}  // namespace

Field status_field(const FullMeasurement& measurement) {
  const char* status = measurement.converged ? "converged" : "not converged";
  return {"status", text_cell(measurement.counts_failures ? "" : status), Shown::if_filled};
}

Row setting_fields(const Experiment& experiment) {
  const DecoderSettings& decoder = experiment.decoder;
  const Population& population = experiment.population;
  const auto shown = [](bool unusual) { return unusual ? Shown::always : Shown::never; };
  const std::optional<Source> source = source_of(decoder, experiment);
  return {
      {"ties", text_cell(row_of(decoder.decoder).has_ties ? name_of(decoder.ties) : ""),
       shown(decoder.ties != Ties::random)},
      {"lookup", yes_no(decoder.lookup), shown(decoder.lookup)},
      {"coefficients", exact_list(decoder.coefficients), Shown::never},
      {"coefficients_source", text_cell(source ? name_of(*source) : ""), Shown::if_filled},
      {"keys", text_cell(describe(population.keys)), shown(population.keys != KeyClass())},
      {"key_filter", whole(population.filter.multiplicity), Shown::if_filled},
      {"errors", text_cell(describe(population.errors)), shown(population.errors != ErrorClass())}};
}

Row ciphertext_fields(double log2_ciphertexts) {
  return {{"log2_ciphertexts", exact(log2_ciphertexts),
           log2_ciphertexts > 0 ? Shown::always : Shown::never}};
}

Row pass_fields(std::span<const int> groups, SpareFlips spare) {
  return {{"groups", text_cell(join(groups, " ")), Shown::if_filled},
          {"passes", whole(count_passes(groups, spare)), Shown::if_filled}};
}

Field closing_field(bool closing) {
  return {"closing", yes_no(closing), closing ? Shown::always : Shown::never};
}

Row closing_fields(bool closing, const KeyFilter& filter) {
  return {closing_field(closing), {"cycle_filter", whole(filter.cycles), Shown::if_filled}};
}

Row threshold_fields(const std::vector<int>& thresholds, const std::string& prefix) {
  const auto at = [&](std::size_t i) {
    return i < thresholds.size() ? whole(thresholds[i]) : TableCell{};
  };
  return {{prefix + "threshold1", at(0), Shown::if_filled},
          {prefix + "threshold2", at(1), Shown::if_filled}};
}

Row measured_fields(const FullMeasurement* measurement) {
  const Measurement value = measurement != nullptr ? Measurement(*measurement) : Measurement{};
  const auto if_converged = [&](std::optional<double> figure) {
    return value.converged ? figure : std::nullopt;
  };
  return {{"measured_log2_dfr", rounded_up(if_converged(value.log2_dfr), 4), Shown::if_filled},
          {"measured_log2_low", rounded_down(if_converged(value.log2_low), 4), Shown::if_filled},
          {"measured_log2_high", rounded_up(if_converged(value.log2_high), 4), Shown::if_filled}};
}

Row size_fields(const CodeParameters& code) {
  return {{"public_key_bytes", whole(public_key_bytes(code))},
          {"ciphertext_bytes", whole(ciphertext_bytes(code))}};
}

Row dfr_row(const CodeParameters& code, const DfrOptions& options, const ModelledDfr& dfr) {
  const Model model = options.model;
  const int iterations = options_for(model).iterations.value_or(code.t + options.spare_iterations);
  const bool certified = row_of(model).is_certified && dfr.groups.empty();
  return code_fields(code) +
         Row{{"model", text_cell(name_of(model))},
             {"dfr", {dfr.decimal, TableCell::Kind::long_number}},
             {"log2_dfr", certified ? rounded(dfr.log2_dfr, 12) : rounded_up(dfr.log2_high, 9)},
             {"log2_low", certified ? rounded_down(dfr.log2_low, 12) : TableCell{},
              Shown::if_filled},
             {"log2_high", certified ? rounded_up(dfr.log2_high, 12) : TableCell{},
              Shown::if_filled}} +
         threshold_fields(dfr.thresholds) +
         Row{{"basis", text_cell(row_of(model).basis)},
             {"iterations", whole(iterations),
              options.spare_iterations > 0 ? Shown::always : Shown::never}} +
         pass_fields(dfr.groups, spare_of(options)) + Row{closing_field(options.closing)};
}

Row attack_row(const CodeParameters& code, const AttackCost& cost, MemoryAccess access) {
  const bool is_tuned = cost.log2_time && cost.algorithm != Algorithm::prange;
  return cost_row(code, cost.attack,
                  {.algorithm = name_of(cost.algorithm),
                   .kind = "classical",
                   .memory_access = name_of(access),
                   .log2_time = cost.log2_time,
                   .log2_memory = cost.log2_memory,
                   .tuning = is_tuned ? std::optional(cost.parameters) : std::nullopt,
                   .status = cost.status,
                   .gain = quasi_cyclic_gain(cost.attack, code)});
}

std::vector<Row> quantum_rows(const CodeParameters& code, Attack attack,
                              const std::optional<QuantumCost>& cost) {
  const auto status = cost ? AttackCost::Status::ok : AttackCost::Status::failed;
  Cost prange{.algorithm = "quantum_prange", .kind = "quantum", .status = status};
  Cost lee_brickell{.algorithm = "quantum_lee_brickell", .kind = "quantum", .status = status};
  if (cost) {
    prange.log2_time = cost->log2_gates;
    prange.log2_depth = cost->log2_depth;
    lee_brickell.log2_time = cost->log2_lee_brickell;
  }
  return {cost_row(code, attack, prange), cost_row(code, attack, lee_brickell)};
}

Row rule_of_thumb_row(const CodeParameters& code, Attack attack, double bits) {
  return cost_row(code, attack,
                  {.algorithm = "bike_rule", .kind = "rule_of_thumb", .log2_time = bits});
}

Field iterations_field(const DecoderSettings& decoder, Shown shown) {
  return {"iterations", decoder.iterations > 0 ? whole(decoder.iterations) : TableCell{}, shown};
}

Row count_fields(const FullMeasurement& measurement, Shown shown) {
  if (!measurement.counts_failures) shown = Shown::withheld;
  return {{"trials", whole(measurement.trials), shown},
          {"failures", whole(measurement.failures), shown}};
}

Row run_fields(const FullMeasurement& measurement) {
  return {{"mean_iterations", rounded_up(measurement.mean_iterations, 4), Shown::if_filled},
          {"plugin", text_cell(measurement.experiment.decoder.plugin.digest), Shown::if_filled}};
}

Row verdict_fields(const FullMeasurement& measurement) {
  return {{"log2_at_least", rounded_down(measurement.log2_at_least, 6),
           measurement.converged || !measurement.log2_at_least ? Shown::never : Shown::always},
          {"log2_allowances", rounded_up(measurement.log2_allowances(), 4), Shown::if_filled},
          {"attempts", whole(measurement.attempts),
           measurement.attempts > 1 ? Shown::always : Shown::never}};
}

Row measurement_row(const FullMeasurement& measurement) {
  const Experiment& experiment = measurement.experiment;
  const DecoderSettings& decoder = experiment.decoder;
  std::vector<int> first_two;
  for (int i = 0; i < std::min(decoder.iterations, 2) && !decoder.thresholds.empty(); ++i)
    first_two.push_back(decoder.threshold(i));
  const std::string& fingerprint = experiment.fingerprint;
  return code_fields(experiment.code) +
         Row{{"decoder", text_cell(row_of(decoder.decoder).name)},
             {"method", text_cell(name_of(experiment.method))},
             iterations_field(decoder, Shown::always)} +
         threshold_fields(first_two) + count_fields(measurement, Shown::always) +
         Row{{"log2_dfr", rounded_up(measurement.log2_dfr, 6)},
             {"log2_low", rounded_down(measurement.log2_low, 6)},
             {"log2_high", rounded_up(measurement.log2_high, 6)},
             {"model_log2_dfr", rounded_up(measurement.model.log2_dfr, 6)},
             {"gap_bits", rounded_up(measurement.gap_bits(), 2), Shown::if_filled}} +
         diagnostic_fields(measurement) +
         Row{{"basis", text_cell(name_of(measurement.basis))},
             {"seed", seed_cell(measurement.seed), Shown::never},
             {"key",
              text_cell(fingerprint.empty() ? "fresh in each trial" : "fixed " + fingerprint),
              Shown::never},
             {"thresholds", text_cell(join(decoder.thresholds, " ")), Shown::never},
             {"note",
              text_cell(measurement.doubt.empty() ? measurement.model.absence : measurement.doubt),
              Shown::never}} +
         setting_fields(experiment) + population_fields(measurement) + class_fields(measurement) +
         pass_fields(decoder.groups, decoder.spare(experiment.code.t)) + run_fields(measurement) +
         verdict_fields(measurement) +
         closing_fields(decoder.closing, experiment.population.filter) +
         Row{{"cycles", whole(measurement.population.cycles), Shown::if_filled}} +
         bridge_fields(measurement);
}

Row decoding_row(const Experiment& experiment, const Decoding& decoding, bool recovered) {
  return code_fields(experiment.code) +
         Row{{"decoder", text_cell(row_of(experiment.decoder.decoder).name)},
             {"recovered", yes_no(recovered)},
             {"syndrome_cleared", yes_no(decoding.syndrome_cleared)},
             {"iterations_run", whole(decoding.iterations)},
             {"estimate", text_cell(join(decoding.error, " "))}} +
         pass_fields(experiment.decoder.groups, experiment.decoder.spare(experiment.code.t)) +
         Row{closing_field(experiment.decoder.closing)};
}

Row trial_row(const CodeParameters& code, std::uint64_t seed, const ShownTrial& trial) {
  constexpr std::array outcomes = {"success", "failure", "not counted"};
  const auto sorted = [](std::vector<int> positions) {
    std::ranges::sort(positions);
    return join(positions, " ");
  };
  std::vector<std::string> blocks;
  for (auto first = trial.supports.begin(); first != trial.supports.end(); first += code.v)
    blocks.push_back(sorted({first, first + code.v}));
  return code_fields(code) +
         Row{{"seed", seed_cell(seed)},
             {"trial", whole(trial.trial)},
             {"outcome", text_cell(outcomes.at(static_cast<std::size_t>(trial.outcome)))},
             {"log2_weight", rounded(trial.log2_weight, 6), Shown::if_filled},
             {"tie_seed", seed_cell(trial.tie_seed)},
             {"error", text_cell(sorted(trial.error))},
             {"supports", text_cell(join(blocks, " / "))}};
}

}  // namespace bfmax
