#include "report/phrases.hpp"
#include "report/rows.hpp"
#include "report/section_parts.hpp"

namespace bfmax {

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
      table.add(
          Row{{"Target", text_cell(design.target.name)},
              {"Decoder", text_cell(name_of(rival.model))},
              {"Modelled DFR at the optimum above",
               text_cell(rival.at_design ? dfr_text(rival.at_design->dfr.log2_high) : "")}} +
          smallest +
          Row{{"Standing", text_cell(rival.smallest ? name_of(design.standing_of(rival)) : "")}});
    }
  }
  document.bullets(rankings);
  document.paragraph(
      "Each row gives a decoder's DFR on the model's optimum above, and then its model's code "
      "for the same target. bf1 and bf2 are one and two iterations of bit flipping. Every DFR in "
      "the table is modelled; a code is refuted where trials of the real decoder show that it "
      "misses the target. The thresholds are in [comparison.csv](comparison.csv).");
  document.table(table);
  document.attach("comparison.csv", render(comparison_table(designs), Format::csv));
}

}  // namespace bfmax
