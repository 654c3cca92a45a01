#include "estimators/ensemble/ensemble.hpp"

#include "decoder/decoders.hpp"
#include "estimators/annealing/annealing.hpp"
#include "estimators/ensemble/tuning.hpp"
#include "estimators/ensemble/walker.hpp"
#include "estimators/refusals.hpp"
#include "support/limits.hpp"
#include "support/monitor.hpp"

namespace bfmax::ensemble {
namespace {

using annealing::Leg;

static_assert(limits::groups_for_ensemble < most_passes);

// Annealing on real keys stops mixing not far above this.
constexpr int most_spare_on_real_keys = 26;

// The closing pass's term takes a higher beta than the others, and the more of the work the fewer
// those are.
std::vector<Leg> legs_of(const Setting& setting, double tilt) {
  const annealing::Stratum stratum = setting.cell.stratum;
  const double closing_pace =
      stratum.is_closing()
          ? std::min(tuning::highest_closing_pace,
                     tuning::closing_pace_times_flips * (1 + stratum.repeats) / stratum.wrong_flips)
          : 0;
  const auto past = [](double knee, double tilts) {
    return std::min(1.0, std::pow(tilts / knee, -tuning::fall_of_the_pace));
  };
  return annealing::legs_for(
      tilt, setting.bridge ? setting.bridge->beta : tuning::last_beta, [&](double tilts) {
        return std::max({past(1, tilts), closing_pace * past(tuning::closing_beta / tilt, tilts),
                         tuning::least_pace / std::max(1.0, tilts)});
      });
}

class Walk {
 public:
  Walk(const Experiment& experiment, const annealing::Namings& namings, const Setting& setting,
       RandomStream& random)
      : walker_(experiment.code, namings, setting.cell, random),
        moves_(setting.moves),
        sweep_(moves_in_a_sweep(setting.cell, experiment.code, namings)),
        step_(std::clamp(sweep_ / tuning::least_steps_in_a_sweep, 1, tuning::most_moves_in_a_step)),
        pass_moves_(tuning::pass_moves_for_a_flip *
                    (namings.flips(setting.cell.stratum) + setting.cell.errors)) {}

  double along(Leg leg) {
    return log2_fall_along(leg, moves_ / step_, walker_, [&](double beta) { move(beta); });
  }

  [[nodiscard]] bool has_closed() const { return has_closed_; }

 private:
  void move(double beta) {
    walker_.move(Move::edge, step_, beta);
    walker_.move(Move::tie_break, 1 + step_ / tuning::moves_for_a_tie_break, beta);
    has_closed_ = has_closed_ || walker_.energy() == 0;
    since_pass_moves_ += step_;
    if (since_pass_moves_ < tuning::sweeps_between_pass_moves * sweep_) return;
    since_pass_moves_ = 0;
    checkpoint();
    walker_.move(Move::pass, pass_moves_, beta);
  }

  Walker walker_;
  double moves_;
  int sweep_;
  int step_;
  int pass_moves_;
  int since_pass_moves_ = 0;
  bool has_closed_ = false;
};

annealing::Weights anneal(const Experiment& experiment, const annealing::Namings& namings,
                          const Setting& setting, RandomStream& random) {
  const double tilt = std::max(tuning::least_tilt, annealing::tilt_of(experiment.code));
  const std::vector<Leg> legs = legs_of(setting, tilt);
  Walk walk(experiment, namings, setting, random);
  std::vector<double> falls;
  for (const Leg& leg : legs) falls.push_back(walk.along(leg));

  const bool has_closed = setting.bridge || walk.has_closed();
  const std::size_t trusted = std::ranges::count_if(
      legs, [&](const Leg& leg) { return has_closed || leg.to <= tuning::tilts_trusted * tilt; });
  const double log2_count =
      namings.log2_count(setting.cell.stratum) + log2_words(setting.cell, experiment.code, namings);
  annealing::Weights weights{has_closed, log2_count};
  for (std::size_t i = 0; i < trusted; ++i) weights.log2_forward -= falls[i];
  if (setting.reverses)
    weights.log2_reverse =
        log2_count - log2_fall_in_reverse(legs, trusted, [&](Leg leg) { return walk.along(leg); });
  return weights;
}

bool is_on_real_keys(const Setting& setting) {
  return setting.bridge && setting.bridge->is_on_real_keys;
}

}  // namespace

void require_support(const Experiment& experiment) {
  annealing::require_support(experiment);
  const DecoderSettings& decoder = experiment.decoder;
  if (!decoder.closing) refuse(experiment, "a decoder that has no closing pass", "closing");
  if (decoder.lookup) refuse(experiment, "lookup", "a decoder without it");
  if (experiment.fixed_code) refuse(experiment, "a fixed key", "a fresh key for each trial");
  const int t = experiment.code.t;
  require_range("the groups (for method = ensemble)", std::ssize(decoder.groups), 1,
                limits::groups_for_ensemble);
  require_range("iterations (for method = ensemble)", decoder.iterations, t + 2, 3 * t - 2);
  require_range("n0 * r (for method = ensemble)", experiment.length, 4 * t, limits::n_for_anneal);
}

bool is_quickest(const CodeParameters& code, const SimulationOptions& setup, double /*log2_dfr*/) {
  if (setup.decoder != Decoder::bfmax || !setup.closing) return false;
  const Experiment experiment{
      shape_of(code), {}, {}, settings_for(setup, shape_of(code)), Method::ensemble};
  if (!(setup.key_filter && setup.cycle_filter) &&
      experiment.decoder.iterations - code.t <= most_spare_on_real_keys)
    return false;
  return is_supported(require_support, experiment);
}

int moves_in_a_sweep(const Cell& cell, const CodeParameters& code,
                     const annealing::Namings& namings) {
  return (code.t + namings.suspects(cell.stratum)) * code.v;
}

double trials_of(const Setting& setting, const CodeParameters& code,
                 const annealing::Namings& namings) {
  const double each = is_on_real_keys(setting) ? trials_of_a_move(setting.cell.stratum, namings)
                                               : 1 / tuning::moves_in_a_trial / code.v;
  return std::ceil(each * setting.moves * (setting.reverses ? 2 : 1));
}

// Its values are rounded up to a thousandth of a bit, which keeps a journal short.
Run run(const Experiment& experiment, const annealing::Namings& namings, const Setting& setting,
        RandomStream& random) {
  annealing::Weights weights =
      is_on_real_keys(setting)
          ? annealing::Annealer(experiment, annealing::tuning::more_suspects_on_a_bridge)
                .run_to(setting.bridge.value().beta, setting.cell.stratum, setting.moves,
                        setting.reverses, random)
          : anneal(experiment, namings, setting, random);
  const auto round_up = [](double& value) { value = std::ceil(value * 1000) / 1000; };
  round_up(weights.log2_forward);
  if (weights.log2_reverse) round_up(*weights.log2_reverse);
  if (!setting.fallback || weights.log2_reverse <= setting.fallback->log2_ceiling)
    return {setting, weights};
  return {setting, run(experiment, namings, annealing::fallback_of(setting), random).weights,
          weights.log2_reverse};
}

}  // namespace bfmax::ensemble
