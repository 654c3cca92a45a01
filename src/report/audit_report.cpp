#include "code/parameters.hpp"
#include "decoder/decoders.hpp"
#include "report/class_report.hpp"
#include "report/document.hpp"
#include "report/phrases.hpp"
#include "report/reports.hpp"
#include "report/rows.hpp"

namespace bfmax {
namespace {

Row identity(const Audit& audit) {
  return Row{{"Set", text_cell(audit.target.name)}, {"lambda", whole(audit.target.lambda)}} +
         code_fields(audit.code);
}

Row verdict_row(const Audit& audit) {
  return identity(audit) +
         Row{{"Verdict", text_cell(name_of(audit.outcome()) + " " + scope_text(audit.setup))},
             {"Reason", text_cell(reason_text(audit))}};
}

Row security_row(const Audit& audit) {
  return identity(audit) +
         Row{{"r prime", yes_no(audit.r_is_prime)},
             {"2 primitive", yes_no(audit.two_is_primitive)},
             {"v odd", yes_no(audit.v_is_odd)},
             {"Bound (bits)", exact(audit.security.message.bound)},
             {"Message margin", rounded_down(audit.security.message.margin(), 2)},
             {"Key margin", rounded_down(audit.security.key.margin(), 2)},
             {"Cheapest attack", text_cell(attack_text(audit.security.cheapest()))}};
}

Row failure_row(const Audit& audit) {
  Row row =
      identity(audit) + Row{{"Target", text_cell(fmt::format("2^{}", audit.target.log2_dfr))}};
  for (const Model model : all_models) {
    const auto& dfr = audit.dfr.at(static_cast<std::size_t>(model));
    row.push_back({name_of(model) + ", modelled", text_cell(dfr ? dfr_text(dfr->log2_high) : "")});
  }
  row.push_back({"Sampled (95% interval)",
                 text_cell(audit.measured ? measured_text(*audit.measured) : ""),
                 Shown::if_filled});
  row.push_back({"Standing", text_cell(name_of(audit.standing()))});
  row.push_back(
      {"Screen", text_cell(audit.screen ? screen_text(*audit.screen) : ""), Shown::if_filled});
  return row;
}

}  // namespace

std::string scope_text(std::span<const Audit> audits) {
  const std::string first = scope_text(audits[0].setup);
  const bool is_common = std::ranges::all_of(
      audits, [&](const Audit& audit) { return scope_text(audit.setup) == first; });
  return is_common ? first : "with their own decoders";
}

std::vector<OutputFile> audit_report(std::span<const Audit> audits, std::string_view command) {
  Document document;
  const auto section = [&](std::string_view title, Row (*row)(const Audit&)) {
    document.heading(2, title);
    Table table;
    for (const Audit& audit : audits) table.add(row(audit));
    document.table(table);
  };

  const auto passed = std::ranges::count_if(audits, &Audit::passes);
  document.heading(1, "Audit of parameter sets");
  document.paragraph(
      fmt::format("{} of {} sets pass {}. All figures are in [check.csv](check.csv).", passed,
                  audits.size(), scope_text(audits)));
  document.paragraph(fmt::format("**{}**", audit_scope));
  const auto doubted = std::ranges::find_if(
      audits, [](const Audit& audit) { return audit.trusts_a_far_off_model(); });
  if (doubted != audits.end())
    document.paragraph(fmt::format("**{}**", row_of(doubted->model.value()).warning));
  section("Verdicts", verdict_row);
  section("Structure and attacks", security_row);
  section("Decoding failure rates", failure_row);
  for (const Audit& audit : audits) {
    if (!audit.measured || audit.measured->allowances.empty()) continue;
    document.heading(3, "At " + describe(audit.code));
    write_allowances(document, *audit.measured);
  }
  document.heading(2, "Assumptions");
  std::vector<std::string> items;
  for (const Audit& audit : audits) {
    for (const Model model : all_models)
      add_once(items, model_caveat(model, model_options(model, audit.setup, audit.code.t)));
    if (audit.measured && audit.measured->planned)
      add_once(items, row_of(audit.measured->experiment.method).caveat);
  }
  for (const Audit& audit : audits) {
    if (audit.security.filter)
      items.push_back(
          fmt::format("At r = {}: {}", audit.code.r, filter_text(*audit.security.filter)));
  }
  const SecurityBounds& bounds = audits[0].target.bounds;
  items.push_back(fmt::format(
      "A margin is {} less the bound. Attack costs are bit operations in the model of Esser and "
      "Bellini (2022), with {} memory-access cost, for {}.",
      bounds.rule_of_thumb_bits ? "BIKE's rule of thumb" : "log2 of the cheapest attack's cost",
      name_of(bounds.access), ciphertexts_text(bounds.log2_ciphertexts)));
  items.emplace_back("A pass does not establish IND-CCA security.");
  document.bullets(items);
  document.reproduction("", command);
  document.attach("check.csv", render(audit_table(audits), Format::csv));
  return document.files();
}

}  // namespace bfmax
