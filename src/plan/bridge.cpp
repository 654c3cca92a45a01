#include "plan/bridge.hpp"

#include "plan/ensemble_runs.hpp"

namespace bfmax::plan {
namespace {

using ensemble::Bridge;
using ensemble::Cell;

constexpr double rise_of_beta = 1.25;
constexpr double last_beta = 12;
constexpr double least_beta = 0.1;

// On real keys, for each error and named flip. Past the tilt, a beta mixes if it needs no more than
// the second.
constexpr double first_real_moves = 20;
constexpr double most_real_moves = 600;

// Light runs understate a gap, on small codes they hide their outliers, and a bridge that fails
// costs a whole plan.
constexpr double least_real_moves = 2e4;
constexpr int pilot_replicates = 4;
constexpr double gap_on_real_keys = 1.4;
constexpr double gap_past_the_tilt = 2.5;      // in the pilot
constexpr double share_of_a_whole_run = 0.45;  // on the ensemble
constexpr double lead_of_a_new_cell = 3;       // in bits, over one that the bridge has begun with

const Cell& cell_of(const Component& component) {
  return std::get<ensemble::Setting>(component.setting).cell;
}

bool lies_within(annealing::Stratum part, annealing::Stratum whole) {
  return part == whole ||
         (!part.is_closing() && !whole.is_closing() && part.first_pass >= whole.first_pass &&
          part.last_pass <= whole.last_pass);
}

// The widest one that holds the largest cell.
annealing::Stratum bridged_stratum(const Evidence& evidence, std::span<const Component> estimated) {
  const auto log2_size = [&](const Component& component) {
    const Cell& cell = cell_of(component);
    const bool has_begun = std::ranges::any_of(evidence.bridges, [&](const auto& one) {
      return lies_within(cell.stratum, one.first.first.stratum);
    });
    return evidence.cells.at(cell).log2_guess() + (has_begun ? lead_of_a_new_cell : 0);
  };
  annealing::Stratum stratum = cell_of(*std::ranges::max_element(estimated, {}, log2_size)).stratum;
  for (const Component& component : estimated) {
    if (lies_within(stratum, cell_of(component).stratum)) stratum = cell_of(component).stratum;
  }
  return stratum;
}

// A warm Z has more of its weight outside the words, so there is always a cell without one.
std::vector<Component> on_the_ensemble(const Scope& scope, std::span<const Component> estimated,
                                       const Cell& whole, double beta) {
  std::vector<Component> side;
  for (const Component& own : estimated) {
    const auto& setting = std::get<ensemble::Setting>(own.setting);
    if (lies_within(setting.cell.stratum, whole.stratum))
      side.push_back(runs_with(scope, {setting.cell, Bridge{beta, false}},
                               share_of_a_whole_run * setting.moves, own.replicates));
  }
  if (std::ranges::none_of(side,
                           [](const Component& own) { return cell_of(own).word == Way::ordinary; }))
    side.push_back(runs_with(scope, {whole, Bridge{beta, false}},
                             std::get<ensemble::Setting>(side.at(0).setting).moves,
                             many_replicates));
  return side;
}

}  // namespace

Proposal propose_bridge(const Evidence& evidence, std::span<const Component> estimated,
                        double boost) {
  const Scope& scope = *evidence.scope;
  const CodeParameters& code = scope.experiment.code;
  const Cell cell{.stratum = bridged_stratum(evidence, estimated)};
  const double size = 1.0 * code.t * scope.namings.value().flips(cell.stratum);
  const double most_moves = most_real_moves * size;
  const double more = std::sqrt(boost);
  Proposal proposal;
  double moves = std::max(least_real_moves, first_real_moves * size);
  for (double beta = std::max(least_beta, annealing::tilt_of(code)); beta <= last_beta;) {
    beta = std::ceil(100 * beta - 1e-9) / 100;
    const ensemble::Setting real{cell, Bridge{beta, true}};
    const auto need = [&](const std::string& reason, double heavier) {
      proposal.needs = {{Way::ordinary, fmt::format("the bridge at beta = {} {}", beta, reason),
                         runs_with(scope, real, heavier, pilot_replicates)}};
      return proposal;
    };
    const auto found = evidence.bridges.find({cell, {beta, true}});
    if (found == evidence.bridges.end()) return need("has not begun", moves);
    const CellEvidence& seen = found->second;
    const bool is_the_tilt = proposal.components.empty();
    const bool is_dear =
        seen.gap_times_moves * seen.caution() / gap_on_real_keys > most_moves ||
        (seen.gap() > gap_past_the_tilt && growth_of_the_moves * seen.heavy.moves > most_moves);
    if (is_dear && !is_the_tilt) break;
    if (seen.gap() > (is_the_tilt ? gap_of_a_forecast : gap_past_the_tilt) ||
        seen.heavy.closing < 1)
      return need("does not mix on real keys", growth_of_the_moves * seen.heavy.moves);

    const double wanted =
        std::max(seen.moves_for(gap_on_real_keys), growth_of_the_moves * least_real_moves);
    proposal.components = on_the_ensemble(scope, estimated, cell, beta);
    proposal.components.push_back(runs_with(scope, real, more * wanted, more * some_replicates));
    if (is_dear) break;
    moves = std::max(moves, seen.heavy.moves / growth_of_the_moves);
    beta *= rise_of_beta;
  }
  return proposal;
}

std::optional<Crossing> crossing_of(std::span<const Sample> samples,
                                    bool (*mixes)(const Bracket&)) {
  std::vector<const ensemble::Run*> real;
  std::map<Cell, std::vector<const ensemble::Run*>> regular;
  for (const ensemble::Run* run : all_of_kind<ensemble::Run>(samples)) {
    if (const auto& bridge = run->setting.bridge)
      (bridge->is_on_real_keys ? real : regular[run->setting.cell]).push_back(run);
  }
  std::vector<Summary> terms;
  for (const auto& [cell, runs] : regular) {
    if (const Bracket bracket = bracket_of(runs); mixes(bracket))
      terms.push_back(bracket.cautious_part());
  }
  if (real.empty() || terms.empty()) return std::nullopt;
  const Bracket on_real_keys = bracket_of(real);
  return Crossing{real[0]->setting, on_real_keys,
                  ratio_of(on_real_keys.cautious_part(), sum_of(terms))};
}

}  // namespace bfmax::plan
