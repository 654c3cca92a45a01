// Everything that is known of one design, as plain values for the report.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "design/security_summary.hpp"
#include "design/spec.hpp"
#include "method/measurement.hpp"
#include "method/plain/counter_survey.hpp"
#include "method/plain/floor_screen.hpp"

namespace bfmax {

struct CostedCode : RatedCode {
  double operations = 0;
};

/// One decoder, measured against the same target as the design.
struct Rival {
  Model model = Model::bfmax;
  std::optional<CostedCode> at_design;  // none where v is beyond the model
  std::optional<CostedCode> smallest;
  std::string obstacle;  // why there is no smallest code
};

/// A model over r, at the design's v and t.
struct Curve {
  Model model = Model::bfmax;
  std::vector<RatedCode> points;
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
  Floor floor;                              // at the design itself
  std::optional<FullMeasurement> measured;  // likewise, and deep enough to decide
  std::optional<Recommendation> recommended;
};

struct DesignResult {
  FullTarget target;
  Model decoder = Model::bfmax;
  CostedCode best;
  SecuritySummary security;
  std::optional<Obstacle> next_smaller;
  std::vector<BindingLimit> binding_limits;
  std::vector<CostedCode> trade_off;
  std::vector<Rival> rivals;  // the design's own decoder among them
  std::vector<Curve> curves;
  std::optional<Validation> validation;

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
      const Measurement& value = run.measurement;
      if (run.check == Check::at_design && value.converged && value.log2_low > target.log2_dfr)
        return &run.measurement;
    }
    return nullptr;
  }
  [[nodiscard]] bool has_floor() const {
    return validation && validation->floor.refutes(target.log2_dfr);
  }
  [[nodiscard]] bool is_refuted() const { return has_floor() || refuting_run() != nullptr; }

  /// Whether the validation leaves no code to use.
  [[nodiscard]] bool has_no_answer() const {
    return recommended() == nullptr && (measured() != nullptr || is_refuted());
  }
};

}  // namespace bfmax
