#include "code/parameters.hpp"
#include "report/design_plots.hpp"
#include "report/escape.hpp"
#include "report/findings.hpp"
#include "report/phrases.hpp"
#include "report/reports.hpp"
#include "report/rows.hpp"
#include "report/spec_text.hpp"
#include "report/validation_section.hpp"

namespace bfmax {
namespace {

using Designs = std::span<const DesignResult>;

// The number keeps the names apart whatever the targets are called.
std::string file_stem(Designs designs, const DesignResult& design) {
  return slug(fmt::format("{} {}", &design - designs.data() + 1, design.target.name));
}

std::string labelled(const DesignResult& design, std::string_view text) {
  return fmt::format("**Target {}:** {}", escape_markdown(design_label(design)),
                     escape_markdown(text));
}

Row byte_fields(const CodeParameters& code) {
  return {{"Public key (bytes)", whole(public_key_bytes(code))},
          {"Ciphertext (bytes)", whole(ciphertext_bytes(code))}};
}

Field operations_field(double operations) {
  return {"Decoder operations (millions)", rounded_up(operations / 1e6, 2)};
}

Row answer_row(const DesignResult& design, std::string choice, const CodeParameters& code,
               double log2_modelled, std::string measured, const SecuritySummary& security) {
  return Row{{"Target", text_cell(design.target.name)}, {"Choice", text_cell(std::move(choice))}} +
         code_fields(code) +
         Row{{"Thresholds", text_cell(join(design.best.dfr.thresholds, ", ")), Shown::if_filled}} +
         byte_fields(code) +
         Row{{"Modelled DFR", text_cell(dfr_text(log2_modelled))},
             {"Measured DFR (95% interval)", text_cell(std::move(measured))},
             {"Cheapest attack", text_cell(attack_text(security.cheapest()))}};
}

std::string measured_at_optimum(const DesignResult& design) {
  const FullMeasurement* run =
      design.measured() != nullptr ? design.measured() : design.refuting_run();
  if (design.has_floor() && (run == nullptr || !run->converged))
    return "at least " + cost_text(design.validation->floor.log2_low.value());
  return run != nullptr ? measured_text(*run) : "not measured";
}

void write_answer(Document& document, const Spec& spec, Designs designs) {
  document.heading(1, trim(spec.title).empty() ? "Quasi-cyclic MDPC parameters" : spec.title);
  document.paragraph(fmt::format(
      "The {} that resist the known attacks and meet their target for the decoding failure rate "
      "(DFR) under {}. "
      "A code has n0 circulant blocks of size r and column weight v, and corrects t errors.",
      spec.minimize == Objective::size ? "smallest codes" : "codes cheapest to decode",
      decoder_name(spec.decoder)));
  Table table;
  std::vector<std::string> advice;
  for (const DesignResult& design : designs) {
    if (const Recommendation* chosen = design.recommended()) {
      table.add(answer_row(design, "recommended", chosen->code(),
                           chosen->confirmation.model.log2_dfr.value(),
                           measured_text(chosen->confirmation), chosen->security));
    }
    table.add(answer_row(design, "model's optimum", design.best.code, design.best.dfr.log2_high,
                         measured_at_optimum(design), design.security));
    std::vector<std::string> sentences = limit_texts(design);
    sentences.insert(sentences.begin(), advice_text(design));
    advice.push_back(labelled(design, join(sentences, " ")));
  }
  document.table(table);
  document.bullets(advice);
  document.paragraph("The figures are in [designs.csv](designs.csv).");
}

void write_comparison(Document& document, Designs designs) {
  document.heading(2, "Comparison of decoders");
  std::vector<std::string> rankings;
  Table table;
  for (const DesignResult& design : designs) {
    rankings.push_back(labelled(design, ranking_text(design)));
    for (const Rival& rival : design.rivals) {
      Row smallest =
          code_fields({}) + byte_fields({}) + Row{{"Its modelled DFR"}, operations_field(0)};
      for (Field& field : smallest) field.cell = {};
      if (rival.smallest) {
        smallest = code_fields(rival.smallest->code) + byte_fields(rival.smallest->code) +
                   Row{{"Its modelled DFR", text_cell(dfr_text(rival.smallest->dfr.log2_high))},
                       operations_field(rival.smallest->operations)};
      } else {
        rankings.back() += escape_markdown(fmt::format(" There is no code in range for {}: {}.",
                                                       decoder_name(rival.model), rival.obstacle));
      }
      table.add(Row{{"Target", text_cell(design.target.name)},
                    {"Decoder", text_cell(name_of(rival.model))},
                    {"Modelled DFR at the optimum above",
                     text_cell(rival.at_design ? dfr_text(rival.at_design->dfr.log2_high) : "")}} +
                smallest);
    }
  }
  document.bullets(rankings);
  document.paragraph(
      "Each row gives a decoder's DFR on the model's optimum above, and then its own smallest code "
      "for the same target. bf1 and bf2 "
      "are one and two iterations of bit flipping. Every DFR here is modelled, and the models are "
      "not equally well tested: see the "
      "assumptions. The thresholds are in [comparison.csv](comparison.csv).");
  document.table(table);
  document.attach("comparison.csv", render(comparison_table(designs), Format::csv));
}

Row secret_row(const DesignResult& design, const std::string& secret,
               const SecretSummary& summary) {
  const auto quantum =
      summary.quantum ? std::optional(summary.quantum->log2_gates + summary.quantum->log2_depth)
                      : std::nullopt;
  return {{"Target", text_cell(design.target.name)},
          {"n0", whole(design.best.code.n0)},
          {"Secret", text_cell(secret)},
          {"Cheapest attack", text_cell(attack_text(summary.cheapest))},
          {"log2 memory", rounded_down(summary.cheapest.log2_memory, 1)},
          {"BIKE's rule of thumb", rounded_down(summary.rule_of_thumb, 2)},
          {"Bound", exact(summary.bound)},
          {"Margin (bits)", rounded_down(summary.margin(), 2)},
          {"log2 quantum gates times depth", rounded_down(quantum, 1)}};
}

void write_optimality(Document& document, Designs designs) {
  document.heading(2, "Security, and why no smaller code will do");
  document.paragraph("All figures in this section are for the model's optimum.");
  Table table;
  std::vector<std::string> reasons;
  for (const DesignResult& design : designs) {
    table.add(secret_row(design, "message", design.security.message));
    table.add(secret_row(design, "key", design.security.key));
    reasons.push_back(labelled(
        design,
        fmt::format("r = {} has a modelled DFR of at most 2^{}. {}", design.best.code.r,
                    rounded_up(design.best.dfr.log2_high, 4).text, next_smaller_text(design))));
  }
  document.table(table);
  document.bullets(reasons);
}

void write_trade_offs(Document& document, Designs designs) {
  document.heading(2, "Trade-off between size and decoder cost");
  document.paragraph(
      "The least secure r that meets the target by the model, for several v. Operations are "
      "counted as in the BF-Max paper. "
      "The figures are in [trade-off.csv](trade-off.csv).");
  for (const DesignResult& design : designs) {
    document.heading(3, design_label(design));
    Table table;
    for (const CostedCode& point : design.trade_off) {
      table.add(
          Row{{"v", whole(point.code.v)}, {"r", whole(point.code.r)}, {"t", whole(point.code.t)}} +
          byte_fields(point.code) +
          Row{{"Modelled DFR", text_cell(dfr_text(point.dfr.log2_high))},
              operations_field(point.operations),
              {"Choice", text_cell(point.code == design.best.code ? "optimum" : "")}});
    }
    document.table(table);
    document.figure(file_stem(designs, design) + "-trade-off", trade_off_plot(design));
  }
  document.attach("trade-off.csv", render(trade_off_table(designs), Format::csv));
}

void write_validations(Document& document, const Spec& spec, Designs designs) {
  document.heading(2, "Validation");
  document.paragraph(spec.effort == Effort::none
                         ? "No simulation was run: every DFR in this report is modelled."
                         : "The real decoder ran on a fresh random key and error in each trial. "
                           "The ladder keeps v and t and lowers r. The gap is the "
                           "measured log2 DFR less the modelled one, so a positive gap means that "
                           "the model is optimistic. Every run, with its seed, is in "
                           "[validation.csv](validation.csv).");
  for (const DesignResult& design : designs) {
    document.heading(3, design_label(design));
    document.figure(file_stem(designs, design) + "-dfr", dfr_plot(design));
    if (design.validation)
      write_validation(document, design, *design.validation, file_stem(designs, design));
  }
}

void write_assumptions(Document& document, const ReportSpec& report) {
  const Spec& spec = report.spec;
  std::vector<std::string> items;
  for (const Model model : all_models) {
    if (report.compare || model == spec.decoder) items.push_back(model_caveat(model));
  }
  if (spec.decoder == Model::bfmax && spec.effort != Effort::none) {
    items.emplace_back(
        "A measured DFR is a statistical estimate. Importance sampling can miss a way of failing "
        "that none of its proposals visits.");
  }
  items.push_back(fmt::format(
      "Attack costs are bit operations for six information-set-decoding algorithms in the model of "
      "Esser and Bellini (2022), with "
      "{} memory-access cost. The bounds apply to {}. The quantum figures are orders of magnitude "
      "and bind nothing.",
      name_of(spec.memory_access),
      spec.rule == SecurityRule::nist ? "the cheapest of them" : "BIKE's rule of thumb"));
  items.emplace_back(
      "r is a prime for which 2 is primitive, and v is odd. Keys and errors are uniform, and a DFR "
      "is the average over all keys.");
  items.emplace_back(
      "A low DFR is one condition of IND-CCA security, and this report does not establish that. It "
      "does not cover the transform around "
      "the code, weak keys taken one by one, or side channels.");
  document.heading(2, "Assumptions");
  document.bullets(items);
}

}  // namespace

std::vector<OutputFile> design_report(const ReportSpec& report, Designs designs) {
  Document document;
  write_answer(document, report.spec, designs);
  if (report.compare) write_comparison(document, designs);
  write_optimality(document, designs);
  write_trade_offs(document, designs);
  write_validations(document, report.spec, designs);
  write_assumptions(document, report);
  document.reproduction(fmt::format(" from [spec.toml](spec.toml), with seed {}", report.spec.seed),
                        "bfmax design spec.toml --out .");
  document.attach("spec.toml", spec_text(report));
  document.attach("designs.csv", render(design_table(designs), Format::csv));
  document.attach("validation.csv", render(validation_table(designs), Format::csv));
  return document.files();
}

}  // namespace bfmax
