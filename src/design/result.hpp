// Everything that is known of one design, as plain values for the report.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "decoder/decoders.hpp"
#include "design/measurer.hpp"
#include "design/published.hpp"
#include "design/security_summary.hpp"
#include "design/spec.hpp"

namespace bfmax {

struct CostedCode : RatedCode {
  double operations = 0;
};

inline CostedCode costed(const DfrModel& model, const RatedCode& rated) {
  return {rated, model.operations(rated.code)};
}

/// What a claim that a code meets its target rests on.
enum class Standing { modelled, measured, refuted };

template <>
struct Names<Standing> {
  static constexpr std::array values = {"modelled", "measured", "refuted"};
};

/// A code for the design's target, with what is known of it.
struct Contender {
  std::optional<PublishedSet> published;
  SimulationOptions setup;
  CodeParameters code;
  std::optional<double> log2_modelled;
  Screen screen;
  std::optional<FullMeasurement> measured;
  Standing standing = Standing::modelled;

  [[nodiscard]] int passes() const { return passes_of(setup, code.t); }
  /// What a constant-time decoding costs, up to a factor.
  [[nodiscard]] double work() const { return 1.0 * passes() * code.r * code.v; }
};

/// One decoder, held against the same target as the design.
struct Rival {
  Model model = Model::bfmax;
  std::optional<CostedCode> at_design;  // none where v is beyond the model
  std::optional<CostedCode> smallest;
  std::string obstacle;                // why there is no smallest code
  std::optional<Contender> contender;  // that code, or for the design's decoder the recommended one
};

/// A model over r, at the design's v and t.
struct Curve {
  struct Point {
    CodeParameters code;
    double log2_dfr = 0;
  };
  Model model = Model::bfmax;
  std::vector<Point> points;
};

/// The model's optimum if every attack must cost so many bits more.
struct Margin {
  int bits = 0;
  std::optional<CostedCode> code;
};

enum class Check { at_design, ladder, candidate };

template <>
struct Names<Check> {
  static constexpr std::array values = {"design", "ladder", "candidate"};
};

struct CheckedRun {
  Check check = Check::at_design;
  FullMeasurement measurement;
};

struct Recommendation {
  FullMeasurement confirmation;
  SecuritySummary security;
  bool in_range = true;  // of the r that the user allowed

  [[nodiscard]] const CodeParameters& code() const { return confirmation.experiment.code; }
};

struct Validation {
  std::vector<CheckedRun> runs;
  CounterSurvey counters;
  Screen screen;                            // at the design itself
  std::optional<FullMeasurement> measured;  // likewise, and by the method that decides
  std::optional<Recommendation> recommended;
};

struct DesignResult {
  Spec spec;  // narrowed to the target
  FullTarget target;
  CostedCode best;
  SecuritySummary security;
  std::optional<Obstacle> next_smaller;
  std::vector<BindingLimit> binding_limits;
  std::vector<CostedCode> trade_off;
  std::vector<Margin> margins;
  std::vector<Rival> rivals;          // the design's own decoder among them
  std::vector<Contender> contenders;  // other iterations and passes, and other schemes
  std::vector<Curve> curves;
  std::optional<Validation> validation;

  [[nodiscard]] SimulationOptions setup() const { return setup_of(spec); }
  [[nodiscard]] const DfrModel& model() const { return model_of(spec); }

  [[nodiscard]] const Recommendation* recommended() const {
    return validation && validation->recommended ? &*validation->recommended : nullptr;
  }
  [[nodiscard]] const FullMeasurement* measured() const {
    return validation && validation->measured ? &*validation->measured : nullptr;
  }

  /// A run that shows the model's optimum to miss the target; null if there is none.
  [[nodiscard]] const FullMeasurement* refuting_run() const {
    for (const CheckedRun& run :
         validation ? std::span(validation->runs) : std::span<const CheckedRun>()) {
      if (run.check == Check::at_design && misses(run.measurement, target.log2_dfr))
        return &run.measurement;
    }
    return nullptr;
  }
  [[nodiscard]] bool has_floor() const {
    return validation && validation->screen.refutes(target.log2_dfr);
  }
  [[nodiscard]] bool is_refuted() const { return has_floor() || refuting_run() != nullptr; }

  /// That of the rival's smallest code by its model.
  [[nodiscard]] Standing standing_of(const Rival& rival) const {
    if (!rival.smallest || !rival.contender) return Standing::modelled;
    if (rival.smallest->code == rival.contender->code) return rival.contender->standing;
    return is_refuted() ? Standing::refuted : Standing::modelled;
  }

  /// Whether the validation leaves no code to use.
  [[nodiscard]] bool has_no_answer() const { return validation && recommended() == nullptr; }
  [[nodiscard]] bool trusts_a_far_off_model() const {
    return row_of(spec.decoder).is_far_off() && recommended() == nullptr;
  }
};

}  // namespace bfmax
