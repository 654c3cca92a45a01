#include "model/models.hpp"

#include <algorithm>

namespace bfmax {

const ModelRow& row_of(Model model) {
  static const std::array<ModelRow, all_models.size()> rows = {
      {{.title = "BF-Max",
        .basis = "modelled",
        .is_certified = true,
        .caveat =
            "The BF-Max formula (Baldelli, Baldi, Chiaraluce and Santini, 2025) is for exactly t "
            "iterations. It is evaluated in interval arithmetic, but it takes the counters as "
            "independent, so it is an estimate and no bound. At cryptographic sizes it can be "
            "optimistic by several bits.",
        .spare_caveat =
            "The model of BF-Max with spare iterations extends the formula of Baldelli, Baldi, "
            "Chiaraluce and Santini (2025). It is an estimate and no bound, errs by several bits "
            "either way, and sees neither near-codewords nor weak keys. It only steers the "
            "search.",
        .passes_caveat = "The model of BF-Max in passes takes the errors' counters as independent. "
                         "It is an estimate and no bound, and sees neither near-codewords nor weak "
                         "keys, which large late groups favour. It only steers the search.",
        .closing_caveat =
            "The model of BF-Max with a closing pass takes the counters as independent. It is an "
            "estimate and no bound, lies about k^2/40 bits under the bound of the ensemble, and "
            "sees "
            "neither near-codewords nor weak keys. It only starts the search."},
       {.title = "one-iteration bit flipping",
        .basis = "modelled estimate",
        .thresholds = 1,
        .caveat = "The one-iteration model is an estimate with independent counters, at the best "
                  "threshold."},
       {.title = "two-iteration bit flipping",
        .basis = "modelled estimate, re-derived after Annechini et al.",
        .thresholds = 2,
        .largest_v = limits::v_for_bf2,
        .caveat =
            "The two-iteration model is an estimate at the best thresholds, re-derived after "
            "Annechini et al. (2024); it may differ from their formulas. It ignores the circulant "
            "structure, and so sees neither near-codewords, which matter for small v, nor weak "
            "keys, which put its code for 128 bits more than 20 bits above the target.",
        .warning = "The model of two-iteration bit flipping cannot see weak keys, so do not rely "
                   "on it: averaged over all keys, its code for 128 bits (r = 21661, v = 69, t = "
                   "129) is measured to fail more than 20 bits above 2^-128."}}};
  return rows.at(static_cast<std::size_t>(model));
}

Model model_with_thresholds(int count) {
  return *std::ranges::find(all_models, count,
                            [](Model model) { return row_of(model).thresholds; });
}

}  // namespace bfmax
