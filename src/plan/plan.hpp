// What is to be sampled, fixed before any of it is, and the samples that come of it.
#pragma once

#include <variant>

#include "estimators/annealing/annealer.hpp"
#include "estimators/ensemble/ensemble.hpp"
#include "estimators/splitting/replicate.hpp"

namespace bfmax::plan {

using classes::FailureClass;

/// What follows from the experiment alone.
struct Scope {
  explicit Scope(Experiment measured);

  Experiment experiment;
  std::vector<FailureClass> all_classes;
  std::optional<annealing::Namings> namings;  // if the method anneals, on real keys or the ensemble

  /// The share of the keys that pass the filter, for a class of keys, whose densities ignore it.
  [[nodiscard]] double log2_passing(const FailureClass& failure_class) const;

  /// Whether a fixed key is found to have a codeword under 2v, which no class covers.
  [[nodiscard]] bool has_a_light_codeword() const;

  [[nodiscard]] bool is_ensemble() const { return experiment.method == Method::ensemble; }

  /// The share of the keys that the ensemble does not speak for.
  [[nodiscard]] double log2_not_covered() const;

  [[nodiscard]] double trials_of(const ensemble::Setting& setting) const {
    return ensemble::trials_of(setting, experiment.code, namings.value());
  }

  [[nodiscard]] const FailureClass& class_of(Way way) const {
    return classes::class_of(all_classes, way);
  }

 private:
  // Each takes a search.
  mutable std::optional<double> log2_passing_;
  mutable std::optional<double> log2_not_covered_;
  mutable std::optional<bool> has_a_light_codeword_;
};

/// Plain trials of the experiment itself.
struct Count {
  struct Setting {
    std::uint64_t trials = 0;
    friend bool operator==(Setting, Setting) = default;
  };
  Setting setting;
  std::uint64_t failures = 0;

  Count& operator+=(const Count& other) {
    setting.trials += other.setting.trials;
    failures += other.failures;
    return *this;
  }
  [[nodiscard]] double log2_rate() const {
    return std::log2(static_cast<double>(failures) /
                     std::max(1.0, static_cast<double>(setting.trials)));
  }
};

/// For the level at which splitting can start a class.
struct Search {
  Way setting = Way::ordinary;
  std::optional<splitting::Start> start;
};

using Setting =
    std::variant<Count::Setting, Way, splitting::Setting, annealing::Setting, ensemble::Setting>;
using Sample = std::variant<Count, Search, splitting::Replicate, annealing::Run, ensemble::Run>;

template <typename Kind>
std::vector<const Kind*> all_of_kind(std::span<const Sample> samples) {
  std::vector<const Kind*> found;
  for (const Sample& sample : samples) {
    if (const auto* one = std::get_if<Kind>(&sample)) found.push_back(one);
  }
  return found;
}

inline Setting setting_of(const Sample& sample) {
  return std::visit([](const auto& one) { return Setting(one.setting); }, sample);
}

/// Independent replicates with one setting.
struct Component {
  Setting setting;
  int replicates = 1;
  int reverse_runs = 0;    // of annealing: so many of the replicates have one
  double trials = 0;       // a forecast, for them all
  double log2_weight = 0;  // of annealing within a level: the density of the levels that it bounds
  bool is_barred = false;  // of splitting: the key filter bars a higher start, which would matter

  [[nodiscard]] Setting setting_of(int replicate) const;
};

/// Failures that no component samples, with a bound that needs no run.
struct Argument {
  enum class Kind { rarer_levels, no_start, wrong_codewords, loose_filters };
  Way way = Way::ordinary;
  Kind kind = Kind::rarer_levels;
  double log2_bound = 0;
};

/// Its components and arguments cover all failures. A step of the pilot has the same form, with the
/// attempt 0, and is never judged.
struct Plan {
  int attempt = 0;
  double log2_scale = 0;       // the pilot's idea of the DFR
  bool count_decides = false;  // the other components then only show the parts
  std::vector<Argument> arguments;
  std::vector<Component> components;

  [[nodiscard]] double trials() const;
  [[nodiscard]] std::size_t samples() const;
};

/// A plan that has run to its end.
struct Attempt {
  Plan plan;
  std::vector<Sample> samples;  // the replicates of each component in turn
};

/// Those whose settings are wanted.
template <typename Kind>
std::vector<const Kind*> planned_samples(std::span<const Attempt> attempts, const auto& is_wanted) {
  std::vector<const Kind*> found;
  for (const Attempt& attempt : attempts) {
    for (const Kind* one : all_of_kind<Kind>(attempt.samples)) {
      if (is_wanted(one->setting)) found.push_back(one);
    }
  }
  return found;
}

}  // namespace bfmax::plan

template <>
struct bfmax::Names<bfmax::plan::Argument::Kind> {
  static constexpr std::array values = {"rarer-levels", "no-start", "wrong-codewords",
                                        "loose-filters"};
};
