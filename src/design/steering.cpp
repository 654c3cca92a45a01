#include "design/steering.hpp"

#include "design/compact.hpp"
#include "design/designer.hpp"
#include "design/optimum.hpp"
#include "model/bfmax_passes.hpp"
#include "support/limits.hpp"

namespace bfmax {
namespace {

constexpr int most_aims = 3;
constexpr double bits_within_the_noise = 3;  // between two pilot runs
constexpr double bits_worth_a_new_aim = 8;   // before k and the groups are chosen

// A step of k must gain so much for each flip, since a plan's cost grows with its square.
constexpr int flips_for_a_step = 8;
constexpr double bits_for_a_flip = 0.5;

constexpr double step_of_the_first_group = 0.15;
constexpr double bits_for_other_groups = 1.5;

constexpr int most_candidates = 5;
constexpr double room_after_a_miss = 2;  // in bits, times the misses so far

class Steering {
 public:
  Steering(DesignedCode& design, std::vector<PilotRun>& pilots, const Workplace& workplace)
      : design_(&design),
        pilots_(&pilots),
        workplace_(workplace),
        choice_{design.best.code, design.spec.spare_iterations / 2} {}

  Candidates run() {
    if (measurer().method_for(choice_.code, log2_target()).method == Method::ensemble) tune();
    Candidates found;
    for (int misses = 1; misses <= most_candidates; ++misses) {
      adopt();
      const bool goes_on = found.try_code(design_->spec, design_->target, choice_.code, measurer());
      if (found.confirmed || !goes_on) break;
      const FullMeasurement& run = found.tried.back();
      const double log2_limit =
          run.converged ? run.log2_high
                        : run.log2_dfr.value_or(log2_target()) + BoundParts::room_for_allowances;
      const double miss = std::max(log2_limit, log2_target()) + room_after_a_miss * misses -
                          expected(choice_).log2_limit();
      error_ = {error_.groups + miss, error_.closing + miss, error_.near_codewords + miss};
      if (!aim()) break;
    }
    return found;
  }

 private:
  struct Choice {
    CodeParameters code;
    int k = 0;
    std::optional<double> factor{};  // of the first group; none for the usual groups

    friend bool operator==(const Choice&, const Choice&) = default;
  };

  [[nodiscard]] double log2_target() const { return design_->target.log2_dfr; }

  [[nodiscard]] Spec spec_for(const Choice& choice) const {
    Spec spec = design_->given;
    spec.spare_iterations = 2 * choice.k;
    return spec;
  }

  [[nodiscard]] std::vector<int> groups_for(const Choice& choice) const {
    const int count = design_->spec.passes.value() - 1;
    const SpareFlips spare = spare_of(spec_for(choice));
    return choice.factor ? groups_before_closing(choice.code.t, count, spare, *choice.factor)
                         : usual_groups(choice.code.t, count, spare);
  }

  // With the usual groups, as in the search.
  [[nodiscard]] BoundParts forecast(const Choice& choice) const {
    return forecast_of(choice.code, groups_for({choice.code, choice.k}), {2 * choice.k, true});
  }

  [[nodiscard]] BoundParts expected(const Choice& choice) const {
    const auto [groups, closing, near_codewords] = forecast(choice);
    return {groups + error_.groups, closing + error_.closing,
            near_codewords + error_.near_codewords};
  }

  [[nodiscard]] Measurer measurer() const {
    return measurer_for(*design_, design_->setup_to_use(), design_->spec.seed, workplace_);
  }

  EnsembleSurvey pilot(const Choice& choice) {
    return pilots_
        ->emplace_back(
            run_pilot(*design_, choice.code, 2 * choice.k, groups_for(choice), workplace_))
        .survey;
  }

  // Returns whether the pilot run agrees with the last, which then counts too.
  bool learn_from(const EnsembleSurvey& seen, bool may_average) {
    const BoundParts before = expected(choice_);
    BoundParts now = seen.parts();
    now.near_codewords = before.near_codewords;
    const bool agrees =
        may_average && std::abs(now.log2_limit() - before.log2_limit()) < bits_within_the_noise;
    const double trust = agrees ? 0.5 : 1;
    error_.groups += trust * (std::max(now.groups, log2_least_in_passes) - before.groups);
    error_.closing += trust * (std::max(now.closing, log2_least_in_passes) - before.closing);
    return agrees;
  }

  // Goes to the best code for the forecast with its error. Returns whether that is another.
  bool aim() {
    const double error = expected(choice_).log2_limit() - forecast(choice_).log2_limit();
    const auto code = find_candidate(spec_for(choice_), design_->target, log2_target() - error,
                                     choice_.code.n0, workplace_);
    return code && code->t > choice_.k && std::exchange(choice_.code, *code) != *code;
  }

  void tune() {
    EnsembleSurvey seen = pilot(choice_);
    learn_from(seen, false);
    if (std::abs(seen.parts().log2_limit() - log2_target()) > bits_worth_a_new_aim && aim())
      seen = pilot(choice_);
    const bool chooses_k = design_->given.spare_iterations == 0;
    if (chooses_k) try_more_flips(seen);
    if (design_->spec.passes > 2) try_other_groups(seen);
    learn_from(seen, false);
    for (int aims = 0; aims < most_aims; ++aims) {
      const Choice before = choice_;
      aim();
      if (chooses_k) spare_flips();
      if (choice_ == before || learn_from(pilot(choice_), true)) break;
    }
    aim();
  }

  // Takes the other choice if it lowers the limit by so much. None can where the closing pass
  // rules.
  void try_choice(const Choice& other, double bits, EnsembleSurvey& seen) {
    const BoundParts own = seen.parts();
    if (BoundParts{-infinity, own.closing}.log2_limit() > own.log2_limit() - bits) return;
    const EnsembleSurvey tried = pilot(other);
    if (tried.parts().log2_limit() > own.log2_limit() - bits) return;
    choice_ = other;
    seen = tried;
  }

  void try_more_flips(EnsembleSurvey& seen) {
    const int step = std::max(1, choice_.k / flips_for_a_step);
    Choice other = choice_;
    other.k += step;
    if (other.k < other.code.t && 2 * other.k <= limits::spare_in_a_design)
      try_choice(other, bits_for_a_flip * step, seen);
  }

  // The groups shrink where most failures end.
  void try_other_groups(EnsembleSurvey& seen) {
    const std::span groups = std::span(seen.log2_parts).first(seen.log2_parts.size() - 1);
    const bool is_early =
        2 * (std::ranges::max_element(groups) - groups.begin()) < std::ssize(groups);
    Choice other = choice_;
    other.factor = 1 + (is_early ? -1 : 1) * step_of_the_first_group;
    try_choice(other, bits_for_other_groups, seen);
  }

  // Where a floor or an attack sets r, fewer flips may do.
  void spare_flips() {
    for (Choice other = choice_;
         --other.k > 0 &&
         BoundParts{expected(other).groups, -infinity}.log2_limit() <= log2_target();)
      choice_ = other;
  }

  void adopt() {
    design_->spec = with_filters(spec_for(choice_), choice_.code);
    const DfrOptions decoder{
        .spare_iterations = 2 * choice_.k, .groups = groups_for(choice_), .closing = true};
    design_->best = costed(design_->model(), {choice_.code, modelled_dfr(choice_.code, decoder)});
    design_->security =
        summarise_security(choice_.code, design_->target.bounds, filter_of(design_->spec));
  }

  DesignedCode* design_;
  std::vector<PilotRun>* pilots_;
  Workplace workplace_;
  Choice choice_;
  BoundParts error_{0, 0, 0};  // of the forecast, in bits; positive where it is too low
};

}  // namespace

Candidates steer(DesignedCode& design, std::vector<PilotRun>& pilots, const Workplace& workplace) {
  return Steering(design, pilots, workplace).run();
}

}  // namespace bfmax
