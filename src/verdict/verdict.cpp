#include "verdict/verdict.hpp"

#include <set>

#include "numeric/statistics.hpp"
#include "plan/bridge.hpp"
#include "plan/grid.hpp"
#include "plan/total.hpp"

namespace bfmax::verdict {
namespace {

using namespace plan;
using namespace classes;

constexpr int least_replicates = 8;         // for an interval; fewer give an allowance
constexpr double largest_spread = 2.5;      // of their logarithms, in bits
constexpr double largest_error = 0.5;       // of the DFR, over the estimate
constexpr double most_zeros = 0.34;         // replicates that died, or runs that did not close
constexpr double largest_gap = 2.5;         // between forward and reverse runs, in bits
constexpr double least_renewal = 1.0 / 3;   // on each level; half of it where replicates are few
constexpr double skew = 0.4;                // the share by which the upper half is widened
constexpr double log2_most_unmeasured = 1;  // over the interval's upper end

class Judge {
 public:
  Judge(const Scope& scope, const Plan& plan) : scope_(&scope), plan_(&plan) {}

  void add(const Component& component, std::span<const Sample> samples) {
    std::visit([&](const auto& setting) { add(component, setting, samples); }, component.setting);
  }

  Verdict conclude(std::span<const Sample> samples) {
    constexpr std::array reasons = {
        "the density of its rarer levels", "its density, since it has no start",
        "stopping at a wrong codeword", "the keys that too loose a filter lets through"};
    for (const auto& [way, kind, log2_bound] : plan_->arguments)
      bound({way, reasons.at(static_cast<std::size_t>(kind)), log2_bound});
    for (const auto& [within, level] : annealed_levels_) {
      const FailureClass& own = scope_->class_of(within.way);
      bound({within.way, "annealing within " + describe(own, {within.index, own.code.t}),
             level.log2_weight + std::min(0.0, level.log2_rate), level.replicates});
    }
    if (scope_->is_ensemble()) {
      for (const Allowance& allowance : bounds_on_cells(*scope_, cells_, mixes)) bound(allowance);
    }
    const auto [total, log2_settled, log2_parts, doubled] = add_up(*scope_, findings_, covered_);
    for (const Allowance& allowance : doubled) allow(allowance);
    verdict_.estimate = total;
    verdict_.log2_parts = log2_parts;
    verdict_.attempt = plan_->attempt;
    if (plan_->count_decides) return {{}, verdict_.log2_parts, {}, plan_->attempt, count_};

    if (log2_unmeasured_ > verdict_.log2_upper_end() + log2_most_unmeasured ||
        log2_settled <= total.log2_mean - 1) {
      verdict_.shortfall = fmt::format(
          "what it only bounds outweighs what it measures, most of all {} ({}), at 2^{:.1f}",
          largest_.reason, name_of(largest_.way), largest_.log2_dfr);
      verdict_.diagnostics[largest_.way] = largest_.reason;
    } else if (total.relative_error > largest_error) {
      verdict_.shortfall = "the estimate rests on too few of its replicates";
    } else {
      const double log2_end = verdict_.log2_upper_end();
      const double log2_widened = log2_skewed_end(total, plan_->attempt);
      allow({Way::ordinary, "the skew of the replicates",
             log2_widened + log2_complement(log2_end - log2_widened)});
      if (scope_->is_ensemble()) cross(crossing_of(samples, mixes));
    }
    return verdict_;
  }

 private:
  struct AnnealedLevel {
    double log2_weight = 0;
    double log2_rate = -infinity;
    int replicates = 0;
  };

  void allow(const Allowance& allowance) {
    if (allowance.log2_dfr > -infinity) verdict_.allowances.push_back(allowance);
  }

  // An allowance for failures that are not measured at all.
  void bound(const Allowance& allowance) {
    allow(allowance);
    log2_unmeasured_ = log2_add(log2_unmeasured_, allowance.log2_dfr);
    if (allowance.log2_dfr >= largest_.log2_dfr) largest_ = allowance;
  }

  void add(const Component& /*component*/, Way /*searched*/, std::span<const Sample> /*samples*/) {}

  void add(const Component& /*component*/, Count::Setting /*setting*/,
           std::span<const Sample> samples) {
    for (const Count* count : all_of_kind<Count>(samples)) count_ += *count;
  }

  void add(const Component& component, const annealing::Setting& setting,
           std::span<const Sample> samples) {
    const auto runs = all_of_kind<annealing::Run>(samples);
    const Bracket bracket = bracket_of(runs);
    const double log2_bound = bracket.log2_bound();
    if (setting.within != Stratum()) {
      AnnealedLevel& level = annealed_levels_[setting.within];
      level = {component.log2_weight, log2_add(level.log2_rate, log2_bound), component.replicates};
      return;
    }
    Finding& finding =
        findings_.emplace_back(Finding{Way::ordinary, {}, mixes(bracket), bracket.least_error()});
    for (const annealing::Run* run : runs) finding.replicates.push_back(run->parts);
    const std::string place = describe(scope_->namings.value().strata()[setting.stratum]);
    if (finding.is_settled) {
      bound({Way::ordinary, "runs without a failed replay in " + place,
             bracket.log2_overlooked + bracket.gap(), component.replicates});
    } else {
      bound({Way::ordinary, "the highest reverse run of " + place, log2_bound,
             component.reverse_runs});
    }
  }

  void add(const Component& /*component*/, const ensemble::Setting& setting,
           std::span<const Sample> samples) {
    if (setting.bridge) return;
    const auto runs = all_of_kind<ensemble::Run>(samples);
    const Bracket& bracket = cells_[setting.cell] = bracket_of(runs);
    if (!mixes(bracket)) return;
    Finding& finding =
        findings_.emplace_back(Finding{setting.cell.word, {}, true, bracket.least_error()});
    for (const ensemble::Run* run : runs)
      finding.replicates.push_back({{{}, run->weights.log2_forward}});
  }

  // Both allowances multiply all that the ensemble gives.
  void cross(const std::optional<Crossing>& bridge) {
    if (!bridge || !mixes(bridge->on_real_keys)) {
      verdict_.shortfall = "the bridge to real keys does not mix";
      return;
    }
    const double excess =
        bridge->excess.log2_mean + bridge->excess.half_width(tail_of_attempt(plan_->attempt));
    if (excess > largest_excess)
      verdict_.shortfall = fmt::format("real keys may exceed the ensemble by {:.1f} bits", excess);
    const auto multiply = [&](double bits, const char* reason, int replicates) {
      allow({Way::ordinary, fmt::format("{}, {:.1f} bits", reason, bits),
             verdict_.log2_high() + bits + log2_complement(-bits), replicates});
    };
    if (excess > 0)
      multiply(excess, "the excess that real keys may have", bridge->on_real_keys.part.count);
    multiply(bits_for_real_keys, "what the bridge does not see", 0);
  }

  void add(const Component& component, const splitting::Setting& setting,
           std::span<const Sample> samples) {
    const auto replicates = all_of_kind<splitting::Replicate>(samples);
    const FailureClass& own = scope_->class_of(setting.way);
    Finding& finding = findings_.emplace_back(Finding{setting.way});
    for (const splitting::Replicate* replicate : replicates)
      finding.replicates.push_back(replicate->parts(own));
    for (int i = 0; has_strata(setting.way) && i < setting.depth; ++i) {
      const Place place = own.below(setting.start.place, i);
      if (place.t == own.code.t) covered_.insert({setting.way, place.index});
    }
    const Summary sum = summary_of(finding);
    finding.is_settled = is_settled(sum) && sum.zeros <= most_zeros;
    const std::string scatter =
        fmt::format("{} replicates, of which {:.0f}% die out, with a spread of {:.1f} bits",
                    sum.count, 100 * sum.zeros, sum.spread);
    if (!finding.is_settled)
      bound({setting.way, scatter, sum.log2_mean + sum.margin(), component.replicates});

    // The rest is bounded from the last level that held, or from the one on which they died.
    const std::vector<LevelSummary> profile = profile_of(own, replicates);
    const std::size_t held = levels_held(profile);
    const bool died = held < profile.size() && profile[held].rate.zeros > most_zeros;
    const LevelSummary& last = profile[died ? held : std::max<std::size_t>(1, held) - 1];
    const double log2_rest = log2_remainder(own, {profile[0].place, profile[0].rate.log2_mean},
                                            {last.place, last.log2_fair_rate}, plan_->log2_scale);
    if (died || last.place != own.bottom()) {
      const char* cause =
          died ? ", where the particles die out" : ", after which the particles do not mix";
      bound({setting.way,
             "the levels from " + describe(own, last.place) +
                 (held < profile.size() ? cause : " down"),
             log2_rest + last.rate.margin(), component.replicates});
    } else if (has_strata(setting.way)) {
      allow({setting.way, "a floor that goes on under its commonest level", last.log2_part,
             component.replicates});
    }
    if (component.is_barred)
      allow({setting.way, "rarer keys that pass the filter", profile[0].log2_part,
             component.replicates});
  }

  const Scope* scope_;
  const Plan* plan_;
  Count count_;
  std::vector<Finding> findings_;
  std::set<Stratum> covered_;
  std::map<Stratum, AnnealedLevel> annealed_levels_;
  std::map<ensemble::Cell, Bracket> cells_;
  double log2_unmeasured_ = -infinity;
  Allowance largest_{.log2_dfr = -infinity};
  Verdict verdict_;
};

// The plans' costs were fixed before their samples, and so can weigh them. Allowances are averaged,
// and do not shrink as the interval does.
Verdict pooled(std::span<const std::pair<double, Verdict>> weighted) {
  double weights = 0;
  for (const auto& [weight, one] : weighted) weights += weight;
  Verdict all;
  std::vector<Summary> terms;
  for (const auto& [weight, one] : weighted) {
    const double log2_share = std::log2(weight / weights);
    terms.push_back(one.estimate);
    terms.back().log2_mean += log2_share;
    for (const auto& [way, log2_part] : one.log2_parts) {
      add_to(all.log2_parts, way, log2_part + log2_share);
    }
    for (const Allowance& allowance : one.allowances)
      all.allowances.emplace_back(allowance).log2_dfr += log2_share;
    if (one.count) all.count = all.count.value_or(Count()) += *one.count;
    all.attempt = std::max(all.attempt, one.attempt);
  }
  all.estimate = sum_of(terms);
  if (all.count) {
    all.estimate.log2_mean = all.count->log2_rate();
    all.allowances.clear();
  }
  return all;
}

}  // namespace

double Verdict::log2_low() const {
  return count ? std::log2(clopper_pearson(count->failures, count->setting.trials).low)
               : estimate.log2_mean - estimate.half_width(usual_tail);
}

double Verdict::log2_upper_end() const {
  const double tail = tail_of_attempt(attempt);
  return count ? std::log2(clopper_pearson(count->failures, count->setting.trials, tail).high)
               : estimate.log2_mean + estimate.half_width(tail);
}

double Verdict::log2_high() const {
  double log2_sum = log2_upper_end();
  for (const Allowance& allowance : allowances) log2_sum = log2_add(log2_sum, allowance.log2_dfr);
  return std::min(0.0, log2_sum);
}

Verdict judge(const Scope& scope, const Attempt& attempt) {
  Judge judge(scope, attempt.plan);
  std::span<const Sample> samples = attempt.samples;
  for (const Component& component : attempt.plan.components) {
    judge.add(component, samples.first(component.replicates));
    samples = samples.subspan(component.replicates);
  }
  return judge.conclude(attempt.samples);
}

Verdict judge(const Scope& scope, std::span<const Attempt> seeds, double log2_at_least) {
  std::vector<std::pair<double, Verdict>> passed;
  Verdict verdict;
  for (const Attempt& attempt : seeds) {
    verdict = judge(scope, attempt);
    if (verdict.shortfall.empty()) passed.emplace_back(1 + attempt.plan.trials(), verdict);
  }
  if (passed.empty()) return verdict;
  verdict = pooled(passed);
  if (log2_at_least > verdict.log2_high())
    verdict.shortfall = "plain trials or other samples put the DFR above its upper limit";
  return verdict;
}

std::size_t levels_held(std::span<const LevelSummary> profile) {
  const auto gives_way = [](const LevelSummary& level) {
    return level.rate.zeros > most_zeros ||
           level.renewal() < least_renewal / (level.rate.count < least_replicates ? 2 : 1);
  };
  return std::ranges::find_if(profile, gives_way) - profile.begin();
}

bool is_settled(const Summary& summary) {
  return summary.count >= least_replicates && summary.spread <= largest_spread;
}

bool mixes(const Bracket& bracket) {
  return is_settled(bracket.part) && 1 - bracket.closing <= most_zeros && bracket.closes() &&
         bracket.gap() <= largest_gap;
}

double log2_skewed_end(const Summary& summary, int attempt) {
  return summary.log2_mean + (1 + skew) * summary.half_width(tail_of_attempt(attempt));
}

}  // namespace bfmax::verdict
