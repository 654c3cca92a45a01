#include "report/strata_rows.hpp"

#include "estimators/ensemble/cell.hpp"
#include "report/phrases.hpp"
#include "verdict/standing.hpp"

namespace bfmax {
namespace {

std::string place_text(const StratumFigures& stratum) {
  const annealing::Stratum own{stratum.first_pass - 1, stratum.last_pass - 1, stratum.repeats,
                               stratum.wrong_flips};
  return describe(ensemble::Cell{stratum.word, own, stratum.holds_the_right_bit,
                                 stratum.errors_in_the_word, stratum.wrong_flips_in_the_word});
}

}  // namespace

// The planted cells are many, and only those that were estimated are shown.
Table strata_table(std::span<const StratumFigures> strata) {
  Table table;
  for (const StratumFigures& stratum : strata) {
    if (stratum.word != Way::ordinary && !stratum.mixes) continue;
    table.add({{"Fatal flip in", text_cell(place_text(stratum))},
               {"Part", text_cell(stratum.log2_part ? dfr_text(*stratum.log2_part) : "")},
               {"log2 Z, forward", rounded_up(stratum.log2_forward, 1)},
               {"reverse", rounded_up(stratum.log2_reverse, 1)},
               {"Estimated, with runs that mix", yes_no(stratum.mixes)}});
  }
  return table;
}

Row stratum_row(const FullMeasurement& measurement, const StratumFigures& stratum) {
  return code_fields(measurement.experiment.code) +
         Row{{"first_pass", whole(stratum.first_pass)},
             {"last_pass", whole(stratum.last_pass)},
             {"repeats", whole(stratum.repeats)},
             {"log2_part", rounded_up(stratum.log2_part, 4)},
             {"log2_down", rounded_up(stratum.log2_forward, 4)},
             {"log2_back", rounded_up(stratum.log2_reverse, 4)},
             {"agrees", yes_no(stratum.mixes)},
             {"basis", text_cell(name_of(measurement.basis))},
             {"closing_wrong_flips", whole(stratum.wrong_flips)},
             {"word", text_cell(name_of(stratum.word))},
             {"word_errors", whole(stratum.errors_in_the_word)},
             {"word_wrong_flips", whole(stratum.wrong_flips_in_the_word)},
             {"word_right_bit", yes_no(stratum.holds_the_right_bit)}};
}

Row bridge_fields(const FullMeasurement& measurement) {
  const BridgeFigures* bridge =
      measurement.planned && measurement.planned->bridge ? &*measurement.planned->bridge : nullptr;
  const auto field = [&](const char* name, const auto& figure) {
    return Field{name, bridge != nullptr ? rounded_up(figure(*bridge), 4) : TableCell{},
                 Shown::never};
  };
  return {field("bridge_beta", [](const BridgeFigures& one) { return one.beta; }),
          field("bridge_excess", [](const BridgeFigures& one) { return one.excess; }),
          field("bridge_half_width", [](const BridgeFigures& one) { return one.half_width; })};
}

std::string bridge_text(const BridgeFigures& bridge) {
  return fmt::format(
      "on the bridge, at beta = {} in {}, log2 Z is {} on real keys and {} on the ensemble: an "
      "excess of {} +- {} bits, with a gap of {}",
      bridge.beta, bridge.stratum, rounded(bridge.log2_on_real_keys, 1).text,
      rounded(bridge.log2_on_real_keys - bridge.excess, 1).text, rounded(bridge.excess, 1).text,
      rounded_up(bridge.half_width, 1).text, rounded_up(bridge.gap, 1).text);
}

}  // namespace bfmax
