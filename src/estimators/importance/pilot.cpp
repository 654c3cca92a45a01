// On dense codes, near the waterfall, many early errors blur the counters too much to be planned.
// Failures with more than a set d are then a stratum of their own, which tilts the whole error for
// j's counter alone, with W = (n − t)·W_S·I.
//
// Those late weights have a heavy tail, which would leave a short run too low. So where the pilot
// can count failures on such a code, some trials are 48 plain trials each. Both kinds estimate the
// whole DFR, and the result is their mean, weighted by their yields in the pilot. At 2^-10 it is
// nearly all plain trials.
//
// A pilot of 1200 trials estimates each stratum's root mean square, and the run shares its trials
// in that proportion, with a floor for every stratum. The pilot is then thrown away.
#include "estimators/importance/pilot.hpp"

#include <numeric>

#include "estimators/importance/forecast.hpp"
#include "estimators/importance/plan.hpp"
#include "estimators/importance/tuning.hpp"
#include "numeric/log_math.hpp"
#include "support/parallel.hpp"

namespace bfmax {
namespace {

using Kind = Stratum::Kind;

namespace tuning = pilot_tuning;

// Each counter that matters is a range of its own. The two ends of the scale are one range each.
// The range of the late stratum, if there is one, comes last.
std::vector<CounterRange> make_ranges(const CodeParameters& code, const Forecast& forecast) {
  const auto matters = [&](int x) {
    return forecast.log2_part[x] > forecast.log2_part[forecast.peak] - tuning::bits_under_peak &&
           2 * std::abs(x - forecast.peak) < tuning::most_ranges;
  };
  int low = forecast.peak;
  int high = forecast.peak;
  while (low > 0 && matters(low)) --low;
  while (high < code.v && matters(high)) ++high;
  low = std::max(0, std::min(low - 1, forecast.peak - tuning::least_ranges_under_peak));
  const StepLaws laws(code);
  std::vector<CounterRange> ranges(high - low + 1);
  parallel_for(ranges.size(), [&](std::size_t i) {
    const int x = low + static_cast<int>(i);
    ranges[i] = CounterRange(code, laws, x == low ? 0 : x, x == high ? code.v : x);
  });
  if (forecast.most_early < code.t - 1) {
    // A late winner starts lower, and gains as errors that masked its checks are corrected.
    const double deviation = forecast.counter_deviation;
    ranges.push_back(CounterRange::around(
        code, laws, forecast.peak - tuning::late_deviations * deviation - tuning::late_offset,
        tuning::late_spread_deviations * deviation + tuning::late_spread_offset));
  }
  return ranges;
}

// Neyman's allocation gives each stratum trials in proportion to the root mean square of its
// values. The pilot estimates those, starting from the forecast.
class Pilot {
 public:
  Pilot(const Experiment& experiment, std::uint64_t seed, Monitor& monitor)
      : code_(experiment.code),
        seed_(seed),
        activity_(monitor, "choosing the tilts"),
        forecast_(code_),
        setting_{.code = code_,
                 .least_planted = forecast_.least_planted,
                 .most_early = forecast_.most_early},
        ranges_(std::make_shared<const std::vector<CounterRange>>(make_ranges(code_, forecast_))) {
    if (experiment.fixed_code) setting_.fixed_key = *experiment.fixed_key();
  }

  WorkerFactory run() {
    add({.kind = Kind::stray}, forecast_.log2_dfr + tuning::stray_bits, tuning::stray_share);
    setting_.least_untilted = add_planted_strata() + 1;
    add_tilted_strata(setting_.least_untilted - 1);
    for (int round = 0; round < tuning::rounds; ++round) {
      activity_.set_progress(static_cast<double>(round) / tuning::rounds);
      activity_.report();
      learn(make_plan(round < tuning::rounds / 2 ? tuning::early_caution : tuning::late_caution));
    }
    setting_.counted_part = choose_counted_part();
    return planned_workers(setting_, make_plan(tuning::final_caution), seed_,
                           StreamUse::rare_trial);
  }

 private:
  struct Knowledge {
    double log2_squares = 0;
    double trials = tuning::forecast_trials;
    double least_share = 0;

    [[nodiscard]] double log2_rms() const { return (log2_squares - std::log2(trials)) / 2; }
  };

  void add(const Stratum& stratum, double log2_rms, double least_share) {
    strata_.push_back(stratum);
    knowledge_.push_back(
        {2 * log2_rms + std::log2(tuning::forecast_trials), tuning::forecast_trials, least_share});
  }

  std::vector<TrialSample> run_trials(const std::shared_ptr<const Plan>& plan,
                                      std::uint64_t count) {
    const UnitRange trials{next_trial_, count};
    next_trial_ = trials.end();
    WorkerPool pool(planned_workers(setting_, plan, seed_, StreamUse::rare_pilot));
    return bfmax::run_trials(pool, trials);
  }

  // The share of planted trials that fail. Goes on for as long as an unseen failure could matter.
  double probe(int overlap, double log2_total, double& trials) {
    const auto plan = std::make_shared<const Plan>(std::vector<Stratum>{{Kind::planted, overlap}},
                                                   std::array{1.0}, ranges_);
    double failures = 0;
    trials = 0;
    for (std::uint64_t batch = tuning::first_probe;
         batch <= tuning::last_probe && failures < tuning::enough_probe_failures;
         batch *= tuning::probe_growth) {
      failures += static_cast<double>(
          std::ranges::count(run_trials(plan, batch), true, &TrialSample::failed));
      trials += static_cast<double>(batch);
      if (log2_near_codewords_met(code_, overlap) - std::log2(trials) <
          log2_total - tuning::negligible_probe_bits)
        break;
    }
    return failures / trials;
  }

  // Large overlaps fail often enough without a tilt. Takes them down to the first that shows no
  // failure, and returns the largest overlap that is left.
  int add_planted_strata() {
    double log2_total = forecast_.log2_dfr;
    for (int overlap = std::min(code_.t, code_.v - 1); overlap >= setting_.least_planted;
         --overlap) {
      const double log2_met = log2_near_codewords_met(code_, overlap);
      if (log2_met == -infinity) continue;
      if (overlap > code_.v / 2 + 1) {
        add({Kind::planted, overlap}, log2_met, 0);
        continue;
      }
      double trials = 0;
      const double share = probe(overlap, log2_total, trials);
      // With no failure even at the largest overlap, the tilt has more to offer.
      if (share == 0 && overlap == code_.t) return overlap;
      add({Kind::planted, overlap},
          log2_met + std::log2(share + tuning::unseen_failures / trials) / 2,
          share == 0 ? tuning::unseen_planted_share : 0);
      knowledge_.back().log2_squares += std::log2(trials / tuning::forecast_trials);
      knowledge_.back().trials = trials;
      if (share == 0) return overlap - 1;
      log2_total = log2_add(log2_total, log2_met + std::log2(share));
    }
    return setting_.least_planted - 1;
  }

  // Near the waterfall the tilted weights have a heavy tail, so that a short run is often too low.
  // Plain trials have none. Each estimate counts in proportion to its yield.
  double choose_counted_part() {
    if (setting_.most_early == code_.t - 1 || forecast_.log2_dfr < tuning::log2_countable) return 0;
    setting_.counted_part = 1;
    const auto plan = std::make_shared<const Plan>(std::vector<Stratum>{{Kind::counted}},
                                                   std::array{1.0}, ranges_);
    const double yield = static_cast<double>(run_trials(plan, tuning::counting_trials).size()) /
                         tuning::counting_trials;
    return yield / (yield + tuning::tilted_yield);
  }

  void add_tilted_strata(int largest_overlap) {
    std::span<const CounterRange> ranges = *ranges_;
    if (setting_.most_early < code_.t - 1) {
      add({Kind::late, 0, &ranges.back()}, forecast_.log2_dfr + tuning::late_bits,
          tuning::late_share);
      ranges = ranges.first(ranges.size() - 1);
    }
    for (const CounterRange& range : ranges) {
      // The forecast is too low under its peak, and values spread more there.
      const int under = std::max(0, forecast_.peak - range.typical());
      const double log2_rms =
          forecast_.log2_dfr + tuning::tilted_bits - tuning::tilted_fall_bits * under * under +
          forecast_.log2_part[range.typical() + under] - forecast_.log2_part[forecast_.peak];
      add({Kind::tilted, 0, &range}, log2_rms, tuning::tilted_share);
      const double log2_win = log2_rms - std::log2(code_.n()) - range.chance(code_.t)[0];
      for (int overlap = setting_.least_planted; overlap <= largest_overlap; ++overlap) {
        const double pairs = log2_planted_pairs(code_, overlap);
        if (pairs == -infinity) continue;
        add({Kind::tilted_planted, overlap, &range},
            pairs + range.chance(code_.t - overlap)[overlap] + std::min(0.0, log2_win), 0);
      }
    }
  }

  // `caution` guards against a stratum that has been underrated.
  [[nodiscard]] std::shared_ptr<const Plan> make_plan(double caution) const {
    const double top = std::ranges::max(knowledge_, {}, &Knowledge::log2_rms).log2_rms();
    double sum = 0;
    double root_sum = 0;
    for (const Knowledge& known : knowledge_) {
      sum += std::exp2(known.log2_rms() - top);
      root_sum += std::exp2((known.log2_rms() - top) / 2);
    }
    std::vector<double> weights;
    for (const Knowledge& known : knowledge_) {
      const double part = std::exp2(known.log2_rms() - top);
      weights.push_back((1 - caution) * part / sum + caution * std::sqrt(part) / root_sum +
                        known.least_share +
                        tuning::even_share / static_cast<double>(knowledge_.size()));
    }
    std::vector<Stratum> strata = strata_;
    if (const double share = tuning::most_counted_share * setting_.counted_part; share > 0) {
      // The bound on an unseen overlap rests on the planted trials alone, so they stay as many.
      for (std::size_t i = 0; i < strata.size(); ++i) {
        if (strata[i].kind == Kind::planted) weights[i] /= 1 - share;
      }
      strata.push_back({Kind::counted});
      weights.push_back(std::accumulate(weights.begin(), weights.end(), 0.0) * share / (1 - share));
    }
    return std::make_shared<const Plan>(std::move(strata), weights, ranges_);
  }

  void learn(const std::shared_ptr<const Plan>& plan) {
    const auto stratum_of = [&](std::uint64_t trial) {
      RandomStream random(seed_, code_, StreamUse::rare_pilot, trial);
      return plan->draw(random);
    };
    for (std::uint64_t i = 0; i < tuning::trials_per_round; ++i)
      ++knowledge_[stratum_of(next_trial_ + i)].trials;
    for (const TrialSample& sample : run_trials(plan, tuning::trials_per_round)) {
      if (!sample.failed) continue;
      const std::size_t index = stratum_of(sample.trial);
      const double log2_value = sample.log2_weight + std::log2(plan->chance(index));
      knowledge_[index].log2_squares = log2_add(knowledge_[index].log2_squares, 2 * log2_value);
    }
  }

  CodeParameters code_;
  std::uint64_t seed_;
  Activity activity_;
  Forecast forecast_;
  RareSetting setting_;
  std::shared_ptr<const std::vector<CounterRange>> ranges_;
  std::vector<Stratum> strata_;
  std::vector<Knowledge> knowledge_;
  std::uint64_t next_trial_ = 0;
};

}  // namespace

WorkerFactory run_pilot(const Experiment& experiment, std::uint64_t seed, Monitor& monitor) {
  return Pilot(experiment, seed, monitor).run();
}

}  // namespace bfmax
