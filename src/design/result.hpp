// Everything that is known of one design, as plain values for the report.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "decoder/decoders.hpp"
#include "design/ensemble_survey.hpp"
#include "design/measurer.hpp"
#include "design/security_summary.hpp"
#include "design/spec.hpp"

namespace bfmax {

struct CostedCode : RatedCode {
  double operations = 0;
};

inline CostedCode costed(const DfrModel& model, const RatedCode& rated) {
  return {rated, model.operations(rated.code)};
}

/// What a constant-time decoding costs, up to a factor.
inline double decoding_work(const CodeParameters& code, const SimulationOptions& setup) {
  return 1.0 * passes_of(setup, code.t) * code.r * code.v;
}

enum class Check { at_design, smaller_r, candidate, second_seed };

template <>
struct Names<Check> {
  static constexpr std::array values = {"design", "ladder", "candidate", "second-seed"};
};

struct CheckedRun {
  Check check = Check::at_design;
  FullMeasurement measurement;
};

struct PilotRun {
  CodeParameters code;
  int spare_iterations = 0;
  std::vector<int> groups;
  EnsembleSurvey survey;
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
  int attempts = 0;  // of all candidates

  // Of a compact design: those that steered it, and those of its decoder at a smaller r.
  std::vector<PilotRun> pilots;
  std::vector<PilotRun> smaller_pilots;
};

struct DesignedCode {
  Spec given;  // narrowed to the target
  Spec spec;   // and with what a compact design has chosen
  FullTarget target;
  CostedCode best;
  SecuritySummary security;
  std::optional<Obstacle> next_smaller;
  std::vector<BindingLimit> binding_limits;
  std::vector<CostedCode> trade_off;
  std::optional<Validation> validation;

  [[nodiscard]] std::string label() const {
    return fmt::format("{}, n0 = {}", one_line(target.name), best.code.n0);
  }
  [[nodiscard]] SimulationOptions setup() const { return setup_of(spec); }
  [[nodiscard]] const DfrModel& model() const { return model_of(spec); }

  [[nodiscard]] const Recommendation* recommended() const {
    return validation && validation->recommended ? &*validation->recommended : nullptr;
  }
  [[nodiscard]] const FullMeasurement* measured() const {
    return validation && validation->measured ? &*validation->measured : nullptr;
  }

  // Of the recommended code, or else of the model's optimum.
  [[nodiscard]] const CodeParameters& code_to_use() const {
    return recommended() != nullptr ? recommended()->code() : best.code;
  }
  [[nodiscard]] const SecuritySummary& security_to_use() const {
    return recommended() != nullptr ? recommended()->security : security;
  }
  [[nodiscard]] SimulationOptions setup_to_use() const {
    SimulationOptions own = setup();
    own.passes.reset();
    own.groups = recommended() != nullptr ? recommended()->confirmation.experiment.decoder.groups
                                          : best.dfr.groups;
    return own;
  }

  /// A run that shows the model's optimum to miss the target; null if there is none.
  [[nodiscard]] const FullMeasurement* refuting_run() const {
    for (const CheckedRun& run :
         validation ? std::span(validation->runs) : std::span<const CheckedRun>()) {
      if (run.check == Check::at_design && misses(run.measurement, target.log2_dfr))
        return &run.measurement;
    }
    return measured() != nullptr && misses(*measured(), target.log2_dfr) ? measured() : nullptr;
  }
  [[nodiscard]] bool has_floor() const {
    return validation && validation->screen.refutes(target.log2_dfr);
  }
  [[nodiscard]] bool is_refuted() const { return has_floor() || refuting_run() != nullptr; }

  /// Of the recommended code, or else of the model's optimum.
  [[nodiscard]] Standing standing() const {
    if (recommended() != nullptr) return recommended()->confirmation.basis;
    return is_refuted() ? Standing::refuted : Standing::modelled;
  }

  /// Whether the validation leaves no code to use.
  [[nodiscard]] bool has_no_answer() const { return validation && recommended() == nullptr; }
  [[nodiscard]] bool trusts_a_far_off_model() const {
    return row_of(spec.decoder).is_far_off() && recommended() == nullptr;
  }
};

}  // namespace bfmax
