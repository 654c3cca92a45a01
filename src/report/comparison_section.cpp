#include "report/phrases.hpp"
#include "report/rows.hpp"
#include "report/section_parts.hpp"

namespace bfmax {
namespace {

// A plot leaves out the keys that are this many times the largest of BF-Max's.
constexpr double most_times_plotted = 1.5;

std::optional<int> wrong_flips(const Contender& contender) {
  if (!contender.scheme.empty() || contender.setup.decoder != Decoder::bfmax) return std::nullopt;
  return contender.setup.spare_iterations.value_or(0) / 2;
}

std::string contender_name(const Contender& contender) {
  const std::string decoder = decoder_name(contender.setup);
  return contender.scheme.empty() ? decoder
                                  : fmt::format("{}'s set, under {}", contender.scheme, decoder);
}

Plot key_size_plot(const DesignResult& design) {
  Plot plot{.title = fmt::format("Public key for a DFR of 2^{}: n0 = {}", design.target.log2_dfr,
                                 design.best.code.n0),
            .x_label = "k, for BF-Max with t + 2k iterations",
            .y_label = "public key (bytes)"};
  constexpr std::array markers = {Marker::hollow, Marker::disc, Marker::triangle};  // by standing
  double last = 0;
  double largest = 0;
  for (const Standing standing : {Standing::measured, Standing::modelled, Standing::refuted}) {
    Series series{"BF-Max over all keys: " + name_of(standing),
                  {1, Stroke::none, markers.at(static_cast<std::size_t>(standing))}};
    for (const Contender& one : design.contenders) {
      const std::optional<int> k = wrong_flips(one);
      if (!k || one.standing != standing) continue;
      const auto bytes = static_cast<double>(public_key_bytes(one.code));
      series.points.push_back({one.code, 1.0 * *k, bytes});
      last = std::max(last, 1.0 * *k);
      largest = std::max(largest, bytes);
    }
    if (design.setup.key_filter) series.label = "BF-Max: " + name_of(standing);
    if (!series.points.empty()) plot.series.push_back(std::move(series));
  }
  constexpr std::array strokes = {Stroke::dashed, Stroke::solid, Stroke::dotted};
  int colour = 1;
  for (const Contender& one : design.contenders) {
    const auto bytes = static_cast<double>(public_key_bytes(one.code));
    if (wrong_flips(one) || bytes > most_times_plotted * largest) continue;
    plot.series.push_back(
        {fmt::format("{}: {}", one.scheme.empty() ? "The model's code" : one.scheme + "'s set",
                     verdict_text(one, design.target.log2_dfr)),
         {++colour % palette_size, strokes.at(static_cast<std::size_t>(one.standing))},
         {{one.code, 0, bytes}, {one.code, last, bytes}}});
  }
  return plot;
}

}  // namespace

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

void write_key_sizes(Document& document, Designs designs) {
  document.heading(2, "Key size against spare iterations");
  document.paragraph(
      "With t + 2k iterations, BF-Max can undo k wrong flips. A code is *measured* if a converged "
      "run has its upper limit at or under the target, *above* the target if a lower limit is, and "
      "otherwise *modelled*. A published set is judged under our nearest decoder, over all keys: "
      "that is evidence about the decoder, not about the scheme. The figures are in "
      "[key-sizes.csv](key-sizes.csv).");
  for (const DesignResult& design : designs) {
    if (design.contenders.empty()) continue;
    document.heading(3, design_label(design));
    Table table;
    for (const Contender& one : design.contenders) {
      table.add(
          Row{{"Decoder", text_cell(contender_name(one))},
              {"k", whole(wrong_flips(one))},
              {"r", whole(one.code.r)},
              {"v", whole(one.code.v)},
              {"t", whole(one.code.t)},
              byte_fields(one.code)[0],
              {"Modelled DFR", text_cell(one.log2_modelled ? dfr_text(*one.log2_modelled) : "")},
              {"Measured DFR (95% interval)", text_cell(evidence_text(one))},
              {"Standing", text_cell(one.standing == Standing::modelled
                                         ? name_of(one.standing)
                                         : verdict_text(one, design.target.log2_dfr))}});
    }
    document.table(table);
    document.figure(file_stem(designs, design) + "-key-sizes", key_size_plot(design));
  }
  document.attach("key-sizes.csv", render(contender_table(designs), Format::csv));
}

}  // namespace bfmax
