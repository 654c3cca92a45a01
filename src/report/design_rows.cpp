// The rows of `design`, `compare` and `check`.
#include "code/parameters.hpp"
#include "decoder/decoders.hpp"
#include "model/groups.hpp"
#include "report/class_report.hpp"
#include "report/findings.hpp"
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

Row screen_fields(const Screen& screen) {
  return {{"floor_log2_low", rounded_down(screen.floor.log2_low, 4), Shown::never},
          {"weak_key_log2_low", rounded_down(screen.weak_keys.log2_low, 4), Shown::never}};
}

Row setup_fields(const SimulationOptions& setup, const std::optional<FilterCost>& filter) {
  const bool has_spare = setup.spare_iterations.value_or(0) > 0;
  return {
      {"iterations", text_cell(iterations_text(setup)), has_spare ? Shown::always : Shown::never},
      {"ties", text_cell(row_of(setup.decoder).has_ties ? name_of(setup.ties) : ""), Shown::never},
      {"key_filter", whole(setup.key_filter), Shown::if_filled},
      {"rejected_share", filter ? rounded_up(filter->rejected_share, 6) : TableCell{},
       Shown::if_filled},
      {"filter_bits", filter ? rounded_up(filter->bits, 4) : TableCell{}, Shown::never}};
}

std::string decoder_id(const SimulationOptions& setup) {
  const std::optional<Model> model = model_of(setup);
  return model ? name_of(*model) : row_of(setup.decoder).name;
}

Row recommended_fields(const DesignResult& design) {
  const Recommendation none;
  const Recommendation& chosen = design.recommended() != nullptr ? *design.recommended() : none;
  const CodeParameters& code = chosen.code();
  const CodeParameters& best = design.best.code;
  const Shown weights =
      code.r == 0 || (code.v == best.v && code.t == best.t) ? Shown::never : Shown::always;
  Row row = {
      {"recommended_r", whole(code.r), Shown::if_filled},
      {"recommended_log2_high", rounded_up(chosen.confirmation.log2_high, 4), Shown::never},
      {"recommended_v", whole(code.v), weights},
      {"recommended_t", whole(code.t), weights},
      {"recommended_public_key_bytes", whole(public_key_bytes(code)), Shown::if_filled},
      {"recommended_ciphertext_bytes", whole(ciphertext_bytes(code)), Shown::never},
      {"recommended_log2_dfr", rounded_up(chosen.confirmation.log2_dfr, 4), Shown::never},
      {"recommended_log2_low", rounded_down(chosen.confirmation.log2_low, 4), Shown::never},
      {"recommended_thresholds",
       text_cell(join(chosen.confirmation.experiment.decoder.thresholds, " ")), Shown::if_filled}};
  return empty_unless(design.recommended() != nullptr, row);
}

Row attack_fields(const AttackCost& cheapest, const std::string& prefix) {
  return {{prefix + "cheapest_attack", text_cell(name_of(cheapest.attack)), Shown::never},
          {prefix + "cheapest_algorithm", text_cell(name_of(cheapest.algorithm)), Shown::never},
          {prefix + "cheapest_log2_time", rounded_down(credited_bits(cheapest), 4), Shown::never}};
}

Row design_row(const DesignResult& design) {
  const Recommendation* chosen = design.recommended();
  FullMeasurement confirmation = chosen != nullptr ? chosen->confirmation : FullMeasurement();
  confirmation.attempts = design.validation ? design.validation->attempts : 0;
  const Row recommended = recommended_fields(design);
  return name_field(design) +
         Row{{"decoder", text_cell(name_of(design.spec.decoder))},
             {"lambda", whole(design.target.lambda)}} +
         code_fields(design.best.code) +
         Row{{"log2_dfr", rounded_up(design.best.dfr.log2_high, 6)}} +
         threshold_fields(design.best.dfr.thresholds) + bits_fields(design.security) +
         size_fields(design.best.code) + measured_fields(design.measured()) +
         Row{recommended[0],
             recommended[1],
             {"basis", text_cell(row_of(design.spec.decoder).basis), Shown::never}} +
         target_fields(design.target) + attack_fields(design.security.cheapest(), "") +
         Row{{"operations", rounded_up(design.best.operations, 0), Shown::never}} +
         Row(recommended.begin() + 2, recommended.end()) +
         screen_fields(design.validation ? design.validation->screen : Screen()) +
         setup_fields(design.setup(), design.security_to_use().filter) +
         Row{{"passes", whole(design.spec.passes), Shown::if_filled},
             {"recommended_groups",
              text_cell(chosen != nullptr
                            ? join(chosen->confirmation.experiment.decoder.groups, " ")
                            : ""),
              Shown::if_filled},
             {"groups", text_cell(join(design.best.dfr.groups, " ")), Shown::if_filled}} +
         ciphertext_fields(design.target.bounds.log2_ciphertexts) + verdict_fields(confirmation) +
         Row{{"standing", text_cell(name_of(design.standing()))}} +
         closing_fields(design.spec.closing, filter_of(design.spec)) +
         empty_unless(chosen != nullptr,
                      Row{{"recommended_work",
                           rounded_up(decoding_work(design.code_to_use(), design.setup()), 0),
                           Shown::never}} +
                          attack_fields(design.security_to_use().cheapest(), "recommended_"));
}

Row contender_row(const Contender& contender, double log2_target) {
  const std::optional<double> log2_low =
      std::max(contender.screen.log2_low(),
               contender.measured ? contender.measured->log2_at_least : std::nullopt);
  return Row{{"scheme",
              text_cell(contender.published ? std::string(contender.published->scheme) : "")},
             {"decoder", text_cell(decoder_id(contender.setup))},
             {"iterations", text_cell(iterations_text(contender.setup))}} +
         code_fields(contender.code) + size_fields(contender.code) +
         Row{{"model_log2_dfr", rounded_up(contender.log2_modelled, 4)}} +
         measured_fields(contender.measured ? &*contender.measured : nullptr) +
         Row{{"log2_at_least", rounded_down(log2_low, 4)},
             {"standing", text_cell(name_of(contender.standing))},
             {"verdict", text_cell(verdict_text(contender, log2_target))},
             {"passes", whole(contender.passes())},
             {"work", rounded_up(contender.work(), 0)}};
}

Row measured_settings(const FullMeasurement& measured) {
  const Experiment& experiment = measured.experiment;
  return count_fields(measured, Shown::if_filled) +
         Row{{"decoder", text_cell(row_of(experiment.decoder.decoder).name), Shown::if_filled},
             iterations_field(experiment.decoder, Shown::never)} +
         setting_fields(experiment) +
         Row{{"log2_density", rounded_up(measured.population.log2_density, 4), Shown::never}};
}

Row crossing_row(const Crossing& crossing, Parameter axis) {
  return code_fields(crossing.after) +
         Row{{"axis", text_cell(name_of(axis))},
             {"before", whole(crossing.before.*member_of(axis))},
             {"lower_before", text_cell(name_of(crossing.lower_before))},
             {"lower_after", text_cell(name_of(crossing.lower_after))},
             {"log2_dfr", rounded_up(crossing.log2_dfr, 4)}};
}

// As in `simulate`, and for programs alone.
Row audit_run_fields(const FullMeasurement& measured) {
  Row row = Row{{"method", text_cell(name_of(measured.experiment.method))},
                status_field(measured),
                {"near_codeword_log2_dfr", rounded_up(measured.log2_near_codewords, 4)}} +
            class_fields(measured) + run_fields(measured);
  for (Field& field : row) field.shown = Shown::never;
  return row;
}

Row audit_row(const Audit& audit, Shown decoder_shown) {
  Row row = Row{{"name", text_cell(audit.target.name)}, {"lambda", whole(audit.target.lambda)}} +
            code_fields(audit.code) + target_fields(audit.target) +
            Row{{"decoder", text_cell(decoder_id(audit.setup)), decoder_shown},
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
  const DfrOptions own =
      audit.model ? model_options(*audit.model, audit.setup, audit.code.t) : DfrOptions();
  return row + measured_fields(audit.measured ? &*audit.measured : nullptr) +
         Row{{"verdict", text_cell(name_of(audit.outcome()))},
             {"reason", text_cell(reason_text(audit))}} +
         screen_fields(audit.screen.value_or(Screen())) +
         setup_fields(audit.setup, audit.security.filter) +
         pass_fields(groups_of(own, audit.code.t), spare_of(own)) +
         ciphertext_fields(audit.target.bounds.log2_ciphertexts) +
         Row{{"thresholds", text_cell(join(audit.setup.thresholds, " ")), Shown::if_filled},
             {"coefficients", exact_list(audit.setup.coefficients), Shown::never},
             {"lookup", yes_no(audit.setup.lookup), Shown::never}} +
         empty_unless(audit.measured.has_value(),
                      audit_run_fields(audit.measured.value_or(FullMeasurement()))) +
         verdict_fields(audit.measured.value_or(FullMeasurement())) +
         Row{{"standing", text_cell(name_of(audit.standing()))}} +
         closing_fields(audit.setup.closing, filter_of(audit.setup));
}

}  // namespace

std::string reason_text(const Audit& audit) {
  if (const auto shortfalls = audit.shortfalls(); !shortfalls.empty())
    return join(shortfalls, "; ");
  return fmt::format(
      "meets the structural rules, the attack bounds and the DFR target, {} for {}",
      audit.standing() == Standing::ensemble ? "on the regular ensemble" : "as measured",
      decoder_id(audit.setup));
}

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

Table margin_table(std::span<const DesignResult> designs) {
  Table table;
  for (const DesignResult& design : designs) {
    for (const auto& [bits, code] : design.margins)
      table.add(name_field(design) + Row{{"more_bits", whole(bits)}} +
                empty_unless(code.has_value(), costed_fields(code.value_or(design.best))) +
                Row{{"basis", text_cell(row_of(design.spec.decoder).basis)}});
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
                                                 {"basis", text_cell(row_of(rival.model).basis)}};
      const auto add = [&](const char* point, const CostedCode& code, Standing standing) {
        table.add(start + Row{{"point", text_cell(point)}} + costed_fields(code) +
                  Row{{"standing", text_cell(name_of(standing))}});
      };
      const bool is_smallest = rival.smallest && rival.smallest->code == design.best.code;
      if (rival.at_design)
        add("design", *rival.at_design,
            is_smallest ? design.standing_of(rival) : Standing::modelled);
      if (rival.smallest) add("smallest", *rival.smallest, design.standing_of(rival));
    }
  }
  return table;
}

Table contender_table(std::span<const DesignResult> designs) {
  Table table;
  for (const DesignResult& design : designs) {
    for (const Contender& contender : design.contenders)
      table.add(name_field(design) + contender_row(contender, design.target.log2_dfr));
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
      details.insert(details.end(), thresholds.begin(),
                     thresholds.begin() + row_of(model).thresholds);
      details.push_back({prefix + "operations",
                         used ? rounded_up(point.operations[i], 0) : TableCell{}, Shown::never});
    }
    const SpareFlips spare{point.spare_iterations, sweep.setup.closing};
    const FullMeasurement measured = point.measured.value_or(FullMeasurement());
    table.add(
        row +
        Row{{"lowest",
             text_cell(point.lowest && sweep.models.size() > 1 ? name_of(*point.lowest) : ""),
             Shown::if_filled}} +
        details + measured_fields(point.measured ? &*point.measured : nullptr) +
        empty_unless(point.measured.has_value(), measured_settings(measured)) +
        Row{{"bfmax_iterations", whole(point.code.t + point.spare_iterations),
             point.spare_iterations > 0 ? Shown::always : Shown::never}} +
        pass_fields(resolve_groups(sweep.setup.groups, sweep.setup.passes, point.code.t, spare),
                    spare) +
        run_fields(measured) +
        closing_fields(spare.closing, measured.experiment.population.filter) +
        Row{{"measured_basis", text_cell(point.measured ? name_of(measured.basis) : ""),
             measured.is_of_real_keys() ? Shown::never : Shown::always},
            {"measured_log2_at_least", rounded_down(measured.log2_at_least, 4),
             measured.converged ? Shown::withheld : Shown::if_filled}});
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
  const bool is_mixed = std::ranges::any_of(audits, [&](const Audit& audit) {
    return decoder_id(audit.setup) != decoder_id(audits[0].setup);
  });
  for (const Audit& audit : audits)
    table.add(audit_row(audit, is_mixed ? Shown::always : Shown::never));
  return table;
}

}  // namespace bfmax
