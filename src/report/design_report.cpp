#include <cmath>

#include "code/parameters.hpp"
#include "design/design_file.hpp"
#include "report/design_plots.hpp"
#include "report/escape.hpp"
#include "report/findings.hpp"
#include "report/phrases.hpp"
#include "report/reports.hpp"
#include "report/rows.hpp"
#include "report/section_parts.hpp"
#include "report/spec_text.hpp"

namespace bfmax {
namespace {

Row answer_row(const DesignResult& design, std::string choice, const CodeParameters& code,
               const std::vector<int>& thresholds, double log2_modelled, std::string measured,
               const SecuritySummary& security) {
  return Row{{"Target", text_cell(design.target.name)}, {"Choice", text_cell(std::move(choice))}} +
         code_fields(code) +
         Row{{"Thresholds", text_cell(join(thresholds, ", ")), Shown::if_filled}} +
         byte_fields(code) +
         Row{{"Modelled DFR", text_cell(dfr_text(log2_modelled))},
             {"Sampled DFR (95% interval)", text_cell(std::move(measured))},
             {"Cheapest attack", text_cell(attack_text(security.cheapest()))}};
}

std::string measured_at_optimum(const DesignResult& design) {
  const FullMeasurement* run =
      design.measured() != nullptr ? design.measured() : design.refuting_run();
  if (design.has_floor() && (run == nullptr || !run->converged))
    return "at least " + cost_text(design.validation.value().screen.log2_low().value());
  return run != nullptr ? measured_text(*run) : "not measured";
}

void write_derivation(Document& document, const Spec& spec, Designs designs) {
  document.heading(2, "From the model's optimum to the code to use");
  document.paragraph(fmt::format(
      "These are the {} that resist six attacks and meet their target under {}.",
      spec.minimize == Objective::size ? "smallest codes" : "codes cheapest to decode",
      share_a_decoder(designs) ? decoder_name(designs[0].setup()) : "the decoders above"));
  Table table;
  std::vector<std::string> advice;
  for (const DesignResult& design : designs) {
    if (const Recommendation* chosen = design.recommended()) {
      const FullMeasurement& run = chosen->confirmation;
      table.add(answer_row(design, "recommended", chosen->code(), run.experiment.decoder.thresholds,
                           run.model.log2_dfr.value(), measured_text(run), chosen->security));
    }
    table.add(answer_row(design, "model's optimum", design.best.code, design.best.dfr.thresholds,
                         design.best.dfr.log2_high, measured_at_optimum(design), design.security));
    std::vector<std::string> sentences = limit_texts(design);
    sentences.insert(sentences.begin(), advice_text(design));
    advice.push_back(labelled(design, join(sentences, " ")));
  }
  document.table(table);
  document.bullets(advice);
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

void write_security(Document& document, Designs designs) {
  document.heading(2, "Security");
  document.paragraph("These figures are for the codes of the first table.");
  Table table;
  for (const DesignResult& design : designs) {
    table.add(secret_row(design, "message", design.security_to_use().message));
    table.add(secret_row(design, "key", design.security_to_use().key));
  }
  document.table(table);
  document.paragraph(
      "`--attack-bits` asks for a larger margin, and `--log2-ciphertexts` allows for many "
      "ciphertexts under one key.");
}

void write_optimality(Document& document, Designs designs) {
  document.heading(2, "Why the model allows no smaller code");
  std::vector<std::string> reasons;
  for (const DesignResult& design : designs) {
    reasons.push_back(labelled(
        design,
        fmt::format("r = {} has a modelled DFR of at most 2^{}. {}", design.best.code.r,
                    rounded_up(design.best.dfr.log2_high, 4).text, next_smaller_text(design))));
  }
  document.bullets(reasons);
}

void write_margins(Document& document, Designs designs) {
  document.heading(2, "The price of a margin against attacks");
  document.paragraph(
      "The model's optimum if every attack must cost so many bits more, against the one without. "
      "These codes are not measured. The figures are in [margins.csv](margins.csv).");
  Table table;
  for (const DesignResult& design : designs) {
    for (const auto& [bits, found] : design.margins) {
      const CodeParameters code = found.value_or(design.best).code;
      Row row = empty_unless(found.has_value(), code_fields(code) + Row{byte_fields(code)[0]});
      row[0].cell = whole(code.n0);
      const double growth = 100.0 * code.r / design.best.code.r - 100;
      table.add(
          Row{{"Target", text_cell(design.target.name)}, {"More bits", whole(bits)}} + row +
          Row{{"Key size", text_cell(found ? fmt::format("{:+.1f}%", std::ceil(10 * growth) / 10)
                                           : "no code in range")}});
    }
  }
  document.table(table);
  document.attach("margins.csv", render(margin_table(designs), Format::csv));
}

void write_trade_offs(Document& document, Designs designs) {
  document.heading(2, "Trade-off between size and decoder cost");
  document.paragraph(
      "The least secure r that meets the target by the model, for several v. Operations are "
      "counted as in the BF-Max paper. The figures are in [trade-off.csv](trade-off.csv).");
  for (const DesignResult& design : designs) {
    document.heading(3, design.label());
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
                         : "A trial has a fresh random key and error. "
                           "The runs at a smaller r keep v and t. The gap is the "
                           "measured log2 DFR less the modelled one, so a positive gap means that "
                           "the model is optimistic. Every run, with its seed, is in "
                           "[validation.csv](validation.csv).");
  for (const DesignResult& design : designs) {
    document.heading(3, design.label());
    document.figure(file_stem(designs, design) + "-dfr", dfr_plot(design));
    if (design.validation)
      write_validation(document, design, *design.validation, file_stem(designs, design));
  }
}

// Of the models and the methods.
std::vector<std::string> caveats_of(Designs designs) {
  std::vector<std::string> items;
  for (const DesignResult& design : designs) {
    const Spec& spec = design.spec;
    for (const Model model : all_models) {
      if (spec.compare || model == spec.decoder)
        add_once(items, model_caveat(model, {.spare_iterations = spec.spare_iterations,
                                             .passes = spec.passes,
                                             .closing = spec.closing}));
    }
    if (spec.effort == Effort::none) continue;
    add_once(items,
             method_at_depth(design.best.code, design.setup(), design.target.log2_dfr).caveat);
  }
  return items;
}

void write_assumptions(Document& document, const Spec& spec, Designs designs) {
  std::vector<std::string> items = caveats_of(designs);
  items.push_back(fmt::format(
      "Attack costs are bit operations for six information-set-decoding algorithms in the model of "
      "Esser and Bellini (2022), with {} memory-access cost, for {}. The bounds apply to {}. The "
      "quantum figures are orders of magnitude and bind nothing.",
      name_of(spec.memory_access), ciphertexts_text(spec.log2_ciphertexts),
      spec.rule == SecurityRule::nist ? "the cheapest of them" : "BIKE's rule of thumb"));
  items.push_back(fmt::format(
      "r is a prime for which 2 is primitive, and v is odd. Keys and errors are uniform, and a DFR "
      "is the average over all keys{}.",
      filter_of(designs[0].spec) ? " that pass the filter" : ""));
  items.emplace_back(
      "A low DFR is one condition of IND-CCA security, and this report does not establish that. It "
      "does not cover the transform around the code, weak keys taken one by one, or side "
      "channels.");
  for (const DesignResult& design : designs) {
    for (const std::string& text : design.omissions)
      add_once(items, labelled(design, "In this report, " + text + "."));
  }
  document.heading(2, "Assumptions");
  document.bullets(items);
}

}  // namespace

std::vector<OutputFile> design_report(const Spec& spec, Designs designs,
                                      const std::filesystem::path& folder,
                                      const std::filesystem::path& journal) {
  std::string command = "bfmax design spec.toml --out .";
  if (spec.compact && spec.effort != Effort::none)
    command += " --journal " + shell_word(folder.empty() || journal.empty()
                                              ? "runs.journal.gz"
                                              : proximate(journal, folder).string());
  Document document;
  write_answer(document, spec, designs, command);
  if (!spec.compact) write_derivation(document, spec, designs);
  if (!std::ranges::all_of(designs,
                           [](const DesignResult& design) { return design.contenders.empty(); }))
    write_key_sizes(document, designs);
  write_security(document, designs);
  if (!spec.compact) {
    if (spec.compare) write_comparison(document, designs);
    write_optimality(document, designs);
    write_margins(document, designs);
    write_trade_offs(document, designs);
  }
  write_validations(document, spec, designs);
  write_assumptions(document, spec, designs);
  document.reproduction(fmt::format(" from [spec.toml](spec.toml), with seed {}", spec.seed),
                        command);
  document.attach("spec.toml", spec_text(spec));
  document.attach("design.json",
                  design_file_text(std::vector<DesignedCode>(designs.begin(), designs.end())));
  document.attach("designs.csv", render(design_table(designs), Format::csv));
  document.attach("validation.csv", render(validation_table(designs), Format::csv));
  return document.files();
}

}  // namespace bfmax
