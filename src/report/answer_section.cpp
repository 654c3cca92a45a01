// The opening of a design's report.
#include "report/phrases.hpp"
#include "report/rows.hpp"
#include "report/section_parts.hpp"

namespace bfmax {
namespace {

std::string dfr_of(const DesignResult& design) {
  if (const Recommendation* chosen = design.recommended())
    return fmt::format("{}: at most {}", name_of(chosen->confirmation.basis),
                       dfr_text(chosen->confirmation.log2_high));
  return design.has_no_answer()
             ? "no code is confirmed"
             : "modelled and unconfirmed: " + dfr_text(design.best.dfr.log2_high);
}

Row code_row(const DesignResult& design, Shown decoder_shown) {
  const Recommendation* chosen = design.recommended();
  const CodeParameters& code = design.code_to_use();
  const SimulationOptions setup = design.setup_to_use();
  const std::vector<int>& thresholds = chosen != nullptr
                                           ? chosen->confirmation.experiment.decoder.thresholds
                                           : design.best.dfr.thresholds;
  const Shown unless_compact = design.spec.compact ? Shown::never : Shown::if_filled;
  Row row = code_fields(code) +
            Row{{"Thresholds", text_cell(join(thresholds, ", ")), Shown::if_filled},
                {"Groups", text_cell(join(setup.groups, ", ")), unless_compact}} +
            byte_fields(code) +
            Row{{"Passes", whole(passes_of(setup, code.t))},
                {"Work (millions)", rounded_up(decoding_work(code, setup) / 1e6, 1)},
                {"Cheapest attack", text_cell(attack_text(design.security_to_use().cheapest()))}};
  if (design.has_no_answer()) {
    for (Field& field : std::span(row).subspan(1)) field.cell = {};
  }
  return Row{{"Target", text_cell(design.target.name)},
             {"Decoder", text_cell(decoder_name(design.setup())), decoder_shown}} +
         row + Row{{"DFR", text_cell(dfr_of(design))}};
}

Row limit_row(const DesignResult& design, const FullMeasurement& run) {
  const auto power = [](std::optional<double> log2_value) {
    return text_cell(log2_value ? dfr_text(*log2_value) : "");
  };
  return {{"Target", text_cell(design.target.name)},
          {"n0", whole(run.experiment.code.n0)},
          {"Standing", text_cell(name_of(run.basis))},
          {"Method", text_cell(row_of(run.experiment.method).title)},
          {"Estimate", power(run.log2_dfr)},
          {"Allowances", power(run.log2_allowances()), Shown::if_filled},
          {"The largest is for", text_cell(run.allowances.empty() ? "" : run.allowances[0].reason),
           Shown::if_filled},
          {"Upper limit", power(run.log2_high)}};
}

std::string method_text(const Spec& spec, bool has_an_ensemble) {
  std::string text = fmt::format(
      "{} chose each code, and a run on fresh samples then had to put its upper limit at or under "
      "the target. {}That limit is the upper end of a 95% interval, plus the allowances: heuristic "
      "bounds on what the run does not estimate, which [Validation](#validation) lists.",
      spec.compact ? "A model and short pilot runs" : "A model and a first measurement",
      spec.second_seed ? fmt::format("The figures above are of one more run, with the seed {}, "
                                     "which chose nothing. ",
                                     *spec.second_seed)
                       : "");
  if (!has_an_ensemble) return text;
  return text +
         " **The standing *ensemble* is no measurement of the code itself.** The estimate is of an "
         "upper bound on random regular codes of its size, by annealed importance sampling. The "
         "filters remove the weak keys that those codes lack, their near-codewords are planted, "
         "and real keys are compared with them part of the way down. The allowances hold any "
         "excess that real keys may have there, and 4 bits more.";
}

}  // namespace

bool share_a_decoder(Designs designs) {
  return std::ranges::all_of(designs, [&](const DesignResult& design) {
    return decoder_name(design.setup()) == decoder_name(designs[0].setup());
  });
}

void write_answer(Document& document, const Spec& spec, Designs designs, std::string_view command) {
  document.heading(1, trim(spec.title).empty() ? "Quasi-cyclic MDPC parameters" : spec.title);
  Table codes;
  Table limits;
  std::vector<std::string> advice;
  bool has_an_ensemble = false;
  for (const DesignResult& design : designs) {
    codes.add(
        code_row(design, spec.compact || share_a_decoder(designs) ? Shown::never : Shown::always));
    if (const Recommendation* chosen = design.recommended())
      limits.add(limit_row(design, chosen->confirmation));
    has_an_ensemble = has_an_ensemble || design.standing() == Standing::ensemble;
    if (spec.compact) advice.push_back(labelled(design, advice_text(design)));
  }
  document.table(codes);
  if (!limits.rows().empty()) {
    document.table(limits);
    document.paragraph(method_text(spec, has_an_ensemble));
    document.paragraph(
        spec.compact ? "In this folder, this command checks every figure again from the journal's "
                       "samples, in seconds:"
                     : "In this folder, this command measures every figure again. With `--journal` "
                       "and the journal of an earlier run, it checks them in seconds:");
    document.paragraph(fmt::format("    {}", command));
  }
  document.bullets(advice);
  document.paragraph(
      "A code has n0 circulant blocks of size r and column weight v, and corrects t errors. Its "
      "DFR "
      "is its decoding failure rate, and the work of a decoding in constant time is its passes "
      "times r times v. The figures are in [designs.csv](designs.csv).");
}

}  // namespace bfmax
