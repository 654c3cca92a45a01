// The three DFR models behind one interface.
#pragma once

#include <array>
#include <span>
#include <string>

#include "bfmax/dfr.hpp"
#include "code/regular_code.hpp"
#include "model/groups.hpp"
#include "support/limits.hpp"
#include "support/names.hpp"

namespace bfmax {

template <>
struct Names<Model> {
  static constexpr std::array values = {"bfmax", "bf1", "bf2"};
};

inline constexpr std::array all_models = {Model::bfmax, Model::bf1, Model::bf2};

/// One row of the table of models.
struct ModelRow {
  std::string title;  // of its decoder, in a sentence
  std::string basis;  // what kind of figure it gives
  bool is_certified = false;
  int thresholds = 0;
  int largest_v = limits::v;
  std::string caveat;
  std::string spare_caveat;    // takes its place with spare iterations
  std::string passes_caveat;   // and in passes
  std::string closing_caveat;  // and with a closing pass
  std::string warning;  // of a model that is known to be far off; goes wherever it is relied on

  [[nodiscard]] bool is_far_off() const { return !warning.empty(); }
};

const ModelRow& row_of(Model model);

/// There must be one.
Model model_with_thresholds(int count);

/// What a search needs to know about a decoder. Its DFR must fall as r grows and rise with t.
class DfrModel {
 public:
  virtual ~DfrModel() = default;

  /// A quick log2 DFR that is never much above the model's value. Where that value is above
  /// `log2_cutoff`, any result from the cutoff up may be returned.
  [[nodiscard]] virtual double steer(const CodeParameters& code, double log2_cutoff) const = 0;

  /// The value that decides: the code passes if `log2_high` is at most the target.
  [[nodiscard]] virtual ModelledDfr decide(const CodeParameters& code,
                                           double log2_target) const = 0;

  /// The cost of one decoding. It must rise with r, v and t.
  [[nodiscard]] virtual double operations(const CodeParameters& code) const = 0;

  /// Past its best v the DFR only gets worse, give or take the steps of integer thresholds. So an
  /// open range of v ends here.
  [[nodiscard]] virtual int last_v_to_try(int best) const { return best * 4 / 3 + 16; }
};

/// Only BF-Max looks at the spare iterations and the passes.
const DfrModel& dfr_model(Model model, SpareFlips spare = {}, std::optional<int> passes = {});

/// That of model/forecast.hpp.
const DfrModel& forecast_model(SpareFlips spare, int passes);

/// Those that are given or chosen; none for single flips.
std::vector<int> groups_of(const DfrOptions& options, int t);

/// Throws unless `modelled_dfr` takes these arguments.
void validate(const CodeParameters& code, const DfrOptions& options);

/// `modelled_dfr` for any regular code. The options must be valid.
ModelledDfr evaluate_model(const RegularCode& code, const DfrOptions& options);

/// Its `log2_high`, good to six decimals. It is quick where `evaluate_model` takes seconds.
double model_log2_dfr(const RegularCode& code, DfrOptions options);

/// Throws unless every threshold lies in [1, v].
void validate_thresholds(std::span<const int> thresholds, int v);

}  // namespace bfmax
