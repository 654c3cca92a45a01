#include <cmath>

#include "report/phrases.hpp"
#include "report/rows.hpp"
#include "report/section_parts.hpp"

namespace bfmax {
namespace {

// A plot leaves out the keys that are this many times the largest of BF-Max's.
constexpr double most_times_plotted = 1.5;

std::optional<int> wrong_flips(const Contender& contender) {
  if (contender.published || contender.setup.decoder != Decoder::bfmax) return std::nullopt;
  return contender.setup.spare_iterations.value_or(0) / 2;
}

std::string set_name(const PublishedSet& set) {
  return set.is_second_hand() ? "The three-threshold set" : fmt::format("{}'s set", set.scheme);
}

std::string contender_name(const Contender& contender) {
  const std::string decoder = decoder_name(contender.setup);
  return contender.published ? fmt::format("{}, under {}", set_name(*contender.published), decoder)
                             : decoder;
}

std::string standing_text(const Contender& one) {
  if (one.standing == Standing::refuted) return "measured above the target";
  return one.standing == Standing::modelled && !one.log2_modelled ? "not judged here"
                                                                  : name_of(one.standing);
}

Marker marker_of(Standing standing) {
  constexpr std::array markers = {Marker::hollow, Marker::disc, Marker::triangle, Marker::square};
  return markers.at(static_cast<std::size_t>(standing));
}

Plot spare_plot(const DesignResult& design) {
  Plot plot{.title = fmt::format("Public key for a DFR of 2^{}: n0 = {}", design.target.log2_dfr,
                                 design.best.code.n0),
            .x_label = "k, for BF-Max with t + 2k iterations",
            .y_label = "public key (bytes)"};
  double last = 0;
  double largest = 0;
  for (const Standing standing : {Standing::measured, Standing::modelled, Standing::refuted}) {
    Series series{"BF-Max over all keys: " + name_of(standing),
                  {1, Stroke::none, marker_of(standing)}};
    for (const Contender& one : design.contenders) {
      const std::optional<int> k = wrong_flips(one);
      if (!k || one.standing != standing) continue;
      const auto bytes = static_cast<double>(public_key_bytes(one.code));
      series.points.push_back({one.code, 1.0 * *k, bytes});
      last = std::max(last, 1.0 * *k);
      largest = std::max(largest, bytes);
    }
    if (filter_of(design.spec)) series.label = "BF-Max: " + name_of(standing);
    if (!series.points.empty()) plot.series.push_back(std::move(series));
  }
  constexpr std::array strokes = {Stroke::dashed, Stroke::solid, Stroke::dotted, Stroke::solid};
  int colour = 1;
  for (const Contender& one : design.contenders) {
    const auto bytes = static_cast<double>(public_key_bytes(one.code));
    if (wrong_flips(one) || bytes > most_times_plotted * largest) continue;
    plot.series.push_back(
        {fmt::format("{}: {}", one.published ? set_name(*one.published) : "The model's code",
                     verdict_text(one, design.target.log2_dfr)),
         {++colour % palette_size, strokes.at(static_cast<std::size_t>(one.standing))},
         {{one.code, 0, bytes}, {one.code, last, bytes}}});
  }
  return plot;
}

Plot work_plot(const DesignResult& design) {
  Plot plot{.title = fmt::format("Public key against decoding work, for a DFR of 2^{}: n0 = {}",
                                 design.target.log2_dfr, design.best.code.n0),
            .x_label = "log2 of passes times r times v",
            .y_label = "public key (bytes)"};
  int largest_r = 0;
  for (const Contender& one : design.contenders)
    largest_r = std::max(largest_r, wrong_flips(one) ? one.code.r : 0);
  int colour = 1;
  for (const Contender& one : design.contenders) {
    if (one.code.r > most_times_plotted * largest_r) continue;
    const std::string name = one.setup.passes ? "BF-Max in passes" : contender_name(one);
    const std::string label = fmt::format("{}: {}", name, standing_text(one));
    auto series = std::ranges::find(plot.series, label, &Series::label);
    if (series == plot.series.end()) {
      const Style style{one.setup.passes ? 1 : ++colour % palette_size, Stroke::none,
                        marker_of(one.standing)};
      series = plot.series.insert(series, {label, style});
    }
    series->points.push_back({one.code, std::log2(one.work()), public_key_bytes(one.code)});
  }
  return plot;
}

Row contender_fields(const Contender& one, const DesignResult& design) {
  const Shown in_passes = design.spec.passes ? Shown::always : Shown::never;
  return {{"Decoder", text_cell(one.setup.passes ? "BF-Max in passes" : contender_name(one))},
          {"k", whole(wrong_flips(one))},
          {"Passes", whole(one.passes()), in_passes},
          {"r", whole(one.code.r)},
          {"v", whole(one.code.v)},
          {"t", whole(one.code.t)},
          byte_fields(one.code)[0],
          {"Work (millions)", rounded_up(one.work() / 1e6, 1), in_passes},
          {"Modelled DFR", text_cell(one.log2_modelled ? dfr_text(*one.log2_modelled) : "")},
          {"Sampled DFR (95% interval)", text_cell(evidence_text(one))},
          {"Standing", text_cell(one.standing == Standing::modelled || one.setup.closing
                                     ? standing_text(one)
                                     : verdict_text(one, design.target.log2_dfr))}};
}

void write_other_schemes(Document& document, const DesignResult& design) {
  std::vector<std::string> sizes;
  for (const OtherScheme& other : other_schemes()) {
    if (other.lambda == design.target.lambda)
      sizes.push_back(fmt::format("{} has a public key of {} bytes and a ciphertext of {}",
                                  other.name, other.public_key_bytes, other.ciphertext_bytes));
  }
  if (!sizes.empty())
    document.paragraph(
        fmt::format("At this level, by the figures of liboqs, {}.", join(sizes, "; ")));
}

}  // namespace

void write_key_sizes(Document& document, Designs designs) {
  const bool in_passes = std::ranges::any_of(
      designs, [](const DesignResult& design) { return design.spec.passes.has_value(); });
  document.heading(
      2, in_passes ? "Key size against decoding time" : "Key size against spare iterations");
  document.paragraph(fmt::format(
      "With t + 2k iterations, BF-Max can undo k wrong flips. {}A code is *measured* if a "
      "converged run has its upper limit at or under the target, *ensemble* if that run was on the "
      "regular ensemble, *above* the target if a lower "
      "limit is, and otherwise *modelled*. A published set is only screened, under our nearest "
      "decoder and "
      "over all keys: that is evidence about the decoder, not about the scheme. The figures are in "
      "[key-sizes.csv](key-sizes.csv).",
      in_passes ? "In constant time, the work of a decoding is its passes over the counters, "
                  "times r, times v. "
                : ""));
  bool has_second_hand_set = false;
  for (const DesignResult& design : designs) {
    if (design.contenders.empty()) continue;
    document.heading(3, design.label());
    Table table;
    for (const Contender& one : design.contenders) {
      table.add(contender_fields(one, design));
      has_second_hand_set |= one.published && one.published->is_second_hand();
    }
    document.table(table);
    write_other_schemes(document, design);
    document.figure(file_stem(designs, design) + "-key-sizes",
                    design.spec.passes ? work_plot(design) : spare_plot(design));
  }
  if (has_second_hand_set)
    document.paragraph(
        "The three-threshold sets are those of Annechini, Barenghi, Pelosi and Perriello (ePrint "
        "2025/1043), taken at second hand from the library libtalos_syndrome. Whether their paper "
        "filters keys is not known here.");
  document.attach("key-sizes.csv", render(contender_table(designs), Format::csv));
}

}  // namespace bfmax
