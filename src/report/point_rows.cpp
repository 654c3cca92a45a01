// The rows of `dfr`, `security`, `simulate` and `merge`.
#include "code/parameters.hpp"
#include "report/phrases.hpp"
#include "report/rows.hpp"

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
                                 {"status", text_cell(name_of(cost.status))}};
}

TableCell seed_cell(std::optional<std::uint64_t> seed) {
  return seed ? TableCell{std::to_string(*seed), TableCell::Kind::long_number} : TableCell{};
}

Row rare_fields(const Estimate& estimate) {
  const auto of = [&](auto get) { return estimate.rare ? get(*estimate.rare) : TableCell{}; };
  using Rare = const RareDiagnostics&;
  return {{"status", of([&](Rare) {
             return text_cell(estimate.value.converged ? "converged" : "not converged");
           }),
           Shown::if_filled},
          {"effective_samples",
           of([](Rare rare) { return rounded_down(rare.effective_samples, 1); }), Shown::if_filled},
          {"largest_share", of([](Rare rare) { return rounded_up(rare.largest_share, 4); }),
           Shown::if_filled},
          {"near_codeword_share",
           of([](Rare rare) { return rounded(rare.near_codeword_share, 4); }), Shown::if_filled},
          {"near_codeword_log2_dfr",
           of([](Rare rare) { return rounded_up(rare.log2_near_codewords, 4); }), Shown::never},
          {"unseen_overlap",
           of([](Rare rare) { return rare.unseen ? whole(rare.unseen->overlap) : TableCell{}; }),
           Shown::never},
          {"unseen_log2_bound", of([](Rare rare) {
             return rare.unseen ? rounded_up(rare.unseen->log2_bound, 4) : TableCell{};
           }),
           Shown::never}};
}

}  // namespace

Row threshold_fields(const std::vector<int>& thresholds, const std::string& prefix) {
  const auto at = [&](std::size_t i) {
    return i < thresholds.size() ? whole(thresholds[i]) : TableCell{};
  };
  return {{prefix + "threshold1", at(0), Shown::if_filled},
          {prefix + "threshold2", at(1), Shown::if_filled}};
}

Row measured_fields(const Observation* observation) {
  const Measurement value = observation != nullptr ? observation->estimate.value : Measurement{};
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

Row dfr_row(const CodeParameters& code, Model model, const ModelledDfr& dfr) {
  const bool certified = model == Model::bfmax;
  return code_fields(code) +
         Row{{"model", text_cell(name_of(model))},
             {"dfr", {dfr.decimal, TableCell::Kind::long_number}},
             {"log2_dfr", certified ? rounded(dfr.log2_dfr, 12) : rounded_up(dfr.log2_high, 9)},
             {"log2_low", certified ? rounded_down(dfr.log2_low, 12) : TableCell{},
              Shown::if_filled},
             {"log2_high", certified ? rounded_up(dfr.log2_high, 12) : TableCell{},
              Shown::if_filled}} +
         threshold_fields(dfr.thresholds) + Row{{"basis", text_cell(basis_of(model))}};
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
                   .status = cost.status});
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

Row observation_row(const Observation& observation) {
  const Case& what = observation.what;
  const Measurement& value = observation.estimate.value;
  std::vector<int> first_two = what.thresholds;
  if (!first_two.empty()) first_two.resize(std::min(what.iterations, 2), first_two.back());
  const std::string& doubt = observation.estimate.doubt;
  return code_fields(what.code) +
         Row{{"decoder", text_cell(name_of(what.decoder))},
             {"method", text_cell(name_of(what.method))},
             {"iterations", whole(what.iterations)}} +
         threshold_fields(first_two) +
         Row{{"trials", whole(value.trials)},
             {"failures", whole(value.failures)},
             {"log2_dfr", rounded_up(value.log2_dfr, 6)},
             {"log2_low", rounded_down(value.log2_low, 6)},
             {"log2_high", rounded_up(value.log2_high, 6)},
             {"model_log2_dfr", rounded_up(observation.model.log2_dfr, 6)},
             {"gap_bits", rounded_up(observation.gap_bits(), 2), Shown::if_filled}} +
         rare_fields(observation.estimate) +
         Row{{"basis", text_cell("measured")},
             {"seed", seed_cell(observation.seed), Shown::never},
             {"key",
              text_cell(what.fingerprint.empty() ? "fresh in each trial"
                                                 : "fixed " + what.fingerprint),
              Shown::never},
             {"thresholds", text_cell(join(what.thresholds, " ")), Shown::never},
             {"note", text_cell(doubt.empty() ? observation.model.absence : doubt), Shown::never}};
}

Row trial_row(const Experiment& experiment, const TrialRecord& record) {
  const auto& [trial, sample, input] = record;
  const auto sorted = [](std::vector<int> positions) {
    std::ranges::sort(positions);
    return join(positions, " ");
  };
  const int v = experiment.what.code.v;
  std::vector<std::string> blocks;
  for (auto first = input.supports.begin(); first != input.supports.end(); first += v)
    blocks.push_back(sorted({first, first + v}));
  const bool failed = sample && sample->failed;
  const bool rare = experiment.what.method == Method::rare;
  // A rare-event trial that counts nothing has no one decoding to show.
  const auto shown = [&](TableCell cell) {
    return failed || !rare ? std::move(cell) : TableCell{};
  };
  return code_fields(experiment.what.code) +
         Row{{"seed", seed_cell(experiment.seed)},
             {"trial", whole(trial)},
             {"outcome",
              text_cell(failed ? "failure" : std::string(rare ? "not counted" : "success"))},
             {"log2_weight", failed && rare ? rounded(sample->log2_weight, 6) : TableCell{},
              Shown::if_filled},
             {"tie_seed", shown(seed_cell(input.tie_seed))},
             {"error", shown(text_cell(sorted(input.error)))},
             {"supports", shown(text_cell(join(blocks, " / ")))}};
}

}  // namespace bfmax
