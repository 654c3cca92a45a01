// The records of one seed of a method with a pilot: its samples, and the plans that they belong to.
// A run, a resumed run and a merge all read them here.
#pragma once

#include "estimators/method.hpp"
#include "plan/plan.hpp"

namespace bfmax {

class History {
 public:
  /// A plan or a step of the pilot, as far as it has run.
  struct Stage {
    plan::Plan plan;
    std::uint64_t first_trial = 0;  // of the line that holds it, which names its random streams
    std::size_t first_sample = 0;
    std::vector<plan::Setting> settings;  // of its samples, in their order
    std::size_t done = 0;
  };

  /// The scope must stay alive.
  explicit History(const plan::Scope& scope) : scope_(&scope) {}

  /// Records come in the order of their trials. A plan that lacks one is never judged.
  void add(const Record& record);

  [[nodiscard]] std::span<const plan::Sample> samples() const { return samples_; }
  [[nodiscard]] const std::optional<Stage>& under_way() const { return under_way_; }

  /// The last plan that ran to its end.
  [[nodiscard]] const std::optional<plan::Attempt>& last_attempt() const { return last_attempt_; }

  /// The number of the last plan, finished or not.
  [[nodiscard]] int attempts() const { return attempts_; }

  [[nodiscard]] std::uint64_t end() const { return end_; }
  [[nodiscard]] const Record& totals() const { return totals_; }

  /// Those of the stages, without samples that were stored on their own.
  [[nodiscard]] std::uint64_t staged_trials() const { return staged_trials_; }
  [[nodiscard]] std::uint64_t decodings_of(Way way) const;

 private:
  const plan::Scope* scope_;
  std::vector<plan::Sample> samples_;
  std::optional<Stage> under_way_;
  std::optional<plan::Attempt> last_attempt_;
  int attempts_ = 0;
  std::uint64_t end_ = 0;
  Record totals_;
  std::uint64_t staged_trials_ = 0;
  std::map<Way, std::uint64_t> decodings_;
};

}  // namespace bfmax
