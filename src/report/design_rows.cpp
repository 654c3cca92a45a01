// The rows of `design`, `compare` and `check`.
#include "code/parameters.hpp"
#include "decoder/decoders.hpp"
#include "report/phrases.hpp"
#include "report/rows.hpp"

namespace bfmax {
namespace {

Row name_field(const DesignResult& design) {
  return {{"name", text_cell(design.target.name)}};
}

Row target_fields(const FullTarget& target) {
  return {{"log2_dfr_target", exact(target.log2_dfr), Shown::never},
          {"attack_bits", exact(target.bounds.attack_bits), Shown::never}};
}

Row bits_fields(const SecuritySummary& security) {
  return {{"message_bits", rounded_down(security.message.bits, 4)},
          {"key_bits", rounded_down(security.key.bits, 4)}};
}

Row costed_fields(const CostedCode& point) {
  return code_fields(point.code) + Row{{"log2_dfr", rounded_up(point.dfr.log2_high, 4)}} +
         threshold_fields(point.dfr.thresholds) + size_fields(point.code) +
         Row{{"operations", rounded_up(point.operations, 0)}};
}

Field floor_field(const std::optional<Floor>& floor) {
  return {"floor_log2_low", rounded_down(floor ? floor->log2_low : std::nullopt, 4), Shown::never};
}

std::string pass_text(const Audit& audit) {
  const bool by_model = audit.log2_modelled() <= audit.target.log2_dfr;
  const char* measured = by_model ? "modelled and measured" : "measured";
  return fmt::format(
      "meets the structural rules, the attack bounds and the DFR target, as {} for {}{}",
      audit.measured ? measured : "modelled", name_of(audit.decoder),
      audit.decoder == Model::bf2 ? ", whose model cannot see weak keys" : "");
}

Row design_row(const DesignResult& design) {
  const CodeParameters& code = design.best.code;
  const Recommendation* recommended = design.recommended();
  const auto of_recommended = [&](auto get) {
    return recommended != nullptr ? get(*recommended) : TableCell{};
  };
  using Chosen = const Recommendation&;
  const AttackCost& cheapest = design.security.cheapest();
  return name_field(design) +
         Row{{"decoder", text_cell(name_of(design.decoder))},
             {"lambda", whole(design.target.lambda)}} +
         code_fields(code) + Row{{"log2_dfr", rounded_up(design.best.dfr.log2_high, 6)}} +
         threshold_fields(design.best.dfr.thresholds) + bits_fields(design.security) +
         size_fields(code) + measured_fields(design.measured()) +
         Row{{"recommended_r", of_recommended([](Chosen chosen) { return whole(chosen.code().r); }),
              Shown::if_filled},
             {"recommended_log2_high", of_recommended([](Chosen chosen) {
                return rounded_up(chosen.confirmation.log2_high, 4);
              }),
              Shown::never},
             {"basis", text_cell(basis_of(design.decoder)), Shown::never}} +
         target_fields(design.target) +
         Row{{"cheapest_attack", text_cell(name_of(cheapest.attack)), Shown::never},
             {"cheapest_algorithm", text_cell(name_of(cheapest.algorithm)), Shown::never},
             {"cheapest_log2_time", rounded_down(credited_bits(cheapest), 4), Shown::never},
             {"operations", rounded_up(design.best.operations, 0), Shown::never},
             {"recommended_v", of_recommended([](Chosen chosen) { return whole(chosen.code().v); }),
              Shown::never},
             {"recommended_t", of_recommended([](Chosen chosen) { return whole(chosen.code().t); }),
              Shown::never},
             {"recommended_public_key_bytes",
              of_recommended([](Chosen chosen) { return whole(public_key_bytes(chosen.code())); }),
              Shown::if_filled},
             {"recommended_ciphertext_bytes",
              of_recommended([](Chosen chosen) { return whole(ciphertext_bytes(chosen.code())); }),
              Shown::never},
             floor_field(design.validation ? std::optional(design.validation->floor)
                                           : std::nullopt)};
}

// Empty cells where nothing was measured.
Row measured_settings(const FullMeasurement* measured) {
  const Experiment experiment = measured != nullptr ? measured->experiment : Experiment();
  Row row =
      Row{{"decoder", text_cell(row_of(experiment.decoder.decoder).name), Shown::if_filled},
          {"iterations", whole(experiment.decoder.iterations), Shown::never}} +
      setting_fields(experiment) +
      Row{{"log2_density",
           measured != nullptr ? rounded_up(measured->population.log2_density, 4) : TableCell{},
           Shown::never}};
  for (Field& field : row) {
    if (measured == nullptr) field.cell = {};
  }
  return row;
}

Row crossing_row(const Crossing& crossing, Parameter axis) {
  return code_fields(crossing.after) +
         Row{{"axis", text_cell(name_of(axis))},
             {"before", whole(crossing.before.*member_of(axis))},
             {"lower_before", text_cell(name_of(crossing.lower_before))},
             {"lower_after", text_cell(name_of(crossing.lower_after))},
             {"log2_dfr", rounded_up(crossing.log2_dfr, 4)}};
}

Row audit_row(const Audit& audit) {
  Row row = Row{{"name", text_cell(audit.target.name)}, {"lambda", whole(audit.target.lambda)}} +
            code_fields(audit.code) + target_fields(audit.target) +
            Row{{"decoder", text_cell(name_of(audit.decoder)), Shown::never},
                {"r_prime", yes_no(audit.r_is_prime), Shown::never},
                {"two_primitive", yes_no(audit.two_is_primitive), Shown::never},
                {"v_odd", yes_no(audit.v_is_odd), Shown::never}};
  for (const Field& field : bits_fields(audit.security))
    row.push_back({field.column, field.cell, Shown::never});
  row.push_back({"message_margin", rounded_down(audit.security.message.margin(), 2)});
  row.push_back({"key_margin", rounded_down(audit.security.key.margin(), 2)});
  for (const Model model : all_models) {
    const auto& dfr = audit.dfr.at(static_cast<std::size_t>(model));
    row.push_back(
        {name_of(model) + "_log2_dfr", dfr ? rounded_up(dfr->log2_high, 4) : TableCell{}});
  }
  const std::vector<std::string> shortfalls = audit.shortfalls();
  return row + measured_fields(audit.measured ? &*audit.measured : nullptr) +
         Row{{"verdict", text_cell(shortfalls.empty() ? "pass" : "fail")},
             {"reason", text_cell(shortfalls.empty() ? pass_text(audit) : join(shortfalls, "; "))},
             floor_field(audit.floor)};
}

}  // namespace

Table design_table(std::span<const DesignResult> designs) {
  Table table;
  for (const DesignResult& design : designs) table.add(design_row(design));
  return table;
}

Table trade_off_table(std::span<const DesignResult> designs) {
  Table table;
  for (const DesignResult& design : designs) {
    for (const CostedCode& point : design.trade_off)
      table.add(name_field(design) + costed_fields(point));
  }
  return table;
}

Table validation_table(std::span<const DesignResult> designs) {
  const auto row = [](const DesignResult& design, const CheckedRun& run) {
    return name_field(design) + Row{{"check", text_cell(name_of(run.check))}} +
           measurement_row(run.measurement);
  };
  Table table(row({}, {}));
  for (const DesignResult& design : designs) {
    if (!design.validation) continue;
    for (const CheckedRun& run : design.validation->runs) table.add(row(design, run));
  }
  return table;
}

Table comparison_table(std::span<const DesignResult> designs) {
  Table table;
  for (const DesignResult& design : designs) {
    for (const Rival& rival : design.rivals) {
      const Row start = name_field(design) + Row{{"decoder", text_cell(name_of(rival.model))},
                                                 {"basis", text_cell(basis_of(rival.model))}};
      if (rival.at_design)
        table.add(start + Row{{"point", text_cell("design")}} + costed_fields(*rival.at_design));
      if (rival.smallest)
        table.add(start + Row{{"point", text_cell("smallest")}} + costed_fields(*rival.smallest));
    }
  }
  return table;
}

Table sweep_table(const Sweep& sweep) {
  Table table;
  for (const SweepPoint& point : sweep.points) {
    Row row = code_fields(point.code);
    Row details;
    for (const Model model : all_models) {
      const std::size_t i = std::ranges::find(sweep.models, model) - sweep.models.begin();
      const bool used = i < sweep.models.size();
      const std::string prefix = name_of(model) + "_";
      row.push_back({prefix + "log2_dfr",
                     used ? rounded_up(point.dfr[i].log2_high, 6) : TableCell{}, Shown::if_filled});
      const Row thresholds =
          threshold_fields(used ? point.dfr[i].thresholds : std::vector<int>(), prefix);
      if (model != Model::bfmax) details.push_back(thresholds[0]);
      if (model == Model::bf2) details.push_back(thresholds[1]);
      details.push_back({prefix + "operations",
                         used ? rounded_up(point.operations[i], 0) : TableCell{}, Shown::never});
    }
    const FullMeasurement* measured = point.measured ? &*point.measured : nullptr;
    table.add(row +
              Row{{"lowest",
                   text_cell(point.lowest && sweep.models.size() > 1 ? name_of(*point.lowest) : ""),
                   Shown::if_filled}} +
              details + measured_fields(point.measured ? &*point.measured : nullptr) +
              Row{{"trials", measured != nullptr ? whole(measured->trials) : TableCell{},
                   Shown::if_filled},
                  {"failures", measured != nullptr ? whole(measured->failures) : TableCell{},
                   Shown::if_filled}} +
              measured_settings(measured));
  }
  return table;
}

Table crossing_table(const Sweep& sweep) {
  Table table(crossing_row({}, sweep.axis));
  for (const Crossing& crossing : sweep.crossings) table.add(crossing_row(crossing, sweep.axis));
  return table;
}

Table audit_table(std::span<const Audit> audits) {
  Table table;
  for (const Audit& audit : audits) table.add(audit_row(audit));
  return table;
}

}  // namespace bfmax
