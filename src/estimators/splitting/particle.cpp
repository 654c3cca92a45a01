#include "estimators/splitting/particle.hpp"

#include "estimators/splitting/tuning.hpp"
#include "support/monitor.hpp"

namespace bfmax::splitting {
namespace {

double share_gone(std::span<const int> before, std::span<const int> after) {
  if (before.empty()) return 1;
  const auto kept = std::ranges::count_if(before, [&](int entry) { return holds(after, entry); });
  return 1 - static_cast<double>(kept) / static_cast<double>(before.size());
}

double key_share_gone(const Key& before, const Key& after) {
  double sum = 0;
  for (int block = 0; block < before.n0; ++block)
    sum += share_gone(before.block(block), after.block(block));
  return sum / std::max(1, before.n0);
}

}  // namespace

Particle::Particle(const Experiment& experiment, std::vector<FailureClass> all_classes,
                   DecoderFactory decoders)
    : oracle_(experiment, std::move(decoders)),
      mover_(experiment, tuning::matching_window),
      stratifier_(std::move(all_classes)) {}

void Particle::choose_moves(const Level& level) {
  urn_.clear();
  for (const auto& [move, count] : tuning::move_mix) {
    if (mover_.has(move, level)) urn_.insert(urn_.end(), count, move);
  }
}

void Particle::move(const Level& level, RandomStream& random) {
  checkpoint();
  if (urn_.empty()) return;
  const Move move = urn_[random.below(static_cast<int>(urn_.size()))];
  proposal_ = state_;
  if (!mover_.propose(move, level, proposal_, random) || !oracle_.admits(state_, proposal_, random))
    return;
  swaps_ += move == Move::error || move == Move::matched_error ? 1 : 0;
  std::swap(state_, proposal_);
}

// Returns G, and leaves the state that it belongs to in `lower_`. The particle goes on from the
// step back up that fails, which is a symmetric move too. A limit on G can only lower the estimate.
int Particle::step(const Stretch& stretch, RandomStream& random) {
  const Step& step = stretch.step;
  if (stretch.is_entry) {
    oracle_.draw(step.lower, random, lower_);
    return oracle_.fails(lower_) ? 1 : 0;
  }
  const bool moves_key = step.upper.keys != step.lower.keys;
  const auto is_same = [&](const State& a, const State& b) {
    return moves_key && a.key.supports == b.key.supports;
  };
  lower_ = state_;
  if (!step.down(lower_, random)) return 0;
  if (is_same(lower_, state_) || oracle_.admits(state_, lower_, random)) {
    const int most = std::max(tuning::least_tries_up, stretch.steps);
    for (int tries = 1; tries < most; ++tries) {
      proposal_ = lower_;
      if (!step.up(proposal_, random)) continue;
      if (!is_same(proposal_, lower_) && !oracle_.admits(lower_, proposal_, random)) continue;
      std::swap(state_, proposal_);
      return tries;
    }
    return most;
  }
  return 0;
}

void Particle::attribute(Stratum stratum, double weight, Survivors& survivors) {
  if (has_strata(stratum.way)) {
    weight *= stratifier_.share_in(stratum, pick_.key, pick_.key_witness, pick_.error);
  } else {
    stratum = stratifier_.stratum_of(pick_.key, pick_.error);
  }
  survivors.shares.push_back({stratum, weight});
}

// Finding a state's stratum is slow, so one state stands for each segment of the steps.
Survivors Particle::run(const Stretch& stretch, const State& start, RandomStream& random) {
  const Level& level = stretch.step.upper;
  oracle_.take_work();
  swaps_ = 0;
  if (!stretch.is_entry) {
    state_ = start;
    state_.complete(level);
    oracle_.apply_surrogate(state_);
    choose_moves(level);
  }
  Survivors survivors;
  const auto first_moves = static_cast<long>(tuning::moves_before_steps * stretch.moves);
  const int segment = std::max(tuning::steps_of_a_segment, stretch.steps / tuning::most_segments);
  double in_segment = 0;
  for (long done = 1, moved = 0; done <= stretch.steps; ++done) {
    for (; moved < first_moves + (stretch.moves - first_moves) * done / stretch.steps; ++moved)
      move(level, random);
    if (const int weight = step(stretch, random); weight > 0) {
      survivors.diagnostics.survival += 1.0 / stretch.steps;
      in_segment += weight;
      if (random.unit() * in_segment < weight) std::swap(pick_, lower_);
    }
    if ((done % segment != 0 && done < stretch.steps) || in_segment == 0) continue;
    survivors.weight += in_segment;
    if (random.unit() * survivors.weight < in_segment) survivors.pick = pick_;
    if (stretch.stratum) attribute(*stretch.stratum, in_segment, survivors);
    in_segment = 0;
  }
  for (StratumShare& entry : survivors.shares) entry.share /= survivors.weight;
  survivors.weight /= stretch.steps;
  survivors.work = oracle_.take_work();
  survivors.diagnostics.survival = std::min(1.0, survivors.diagnostics.survival);
  survivors.diagnostics.swaps = stretch.is_entry ? 1 : swaps_ / std::max(1.0, 1.0 * stretch.moves);
  survivors.diagnostics.renewed =
      stretch.is_entry
          ? 1
          : share_gone(std::span(start.error).subspan(level.errors.overlap), state_.error);
  survivors.diagnostics.key_renewed = stretch.is_entry ? 1 : key_share_gone(start.key, state_.key);
  return survivors;
}

}  // namespace bfmax::splitting
