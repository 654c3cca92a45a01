#include "decoder/bfmax/surrogate.hpp"

#include <algorithm>
#include <cmath>
#include <functional>

#include "code/regular_code.hpp"

namespace bfmax {
namespace {

// Tuned. None affects the outcome of a decoding.
constexpr int least_errors_for_a_surrogate = 64;
constexpr int most_spare_for_a_surrogate = 16;
constexpr double chance_suspects = 24;  // the correct bits that are looked at in a uniform state
constexpr std::size_t most_suspects = 16;
constexpr int depth_of_suspects = 11;    // under the dip; lower ones seldom catch up
constexpr int share_before_the_dip = 8;  // the leader is lowest after about t over this many steps
constexpr double dip_in_deviations = 1.15;  // of the errors' counters, for that share
constexpr int first_slack = 5;
constexpr int later_slack = 3;
constexpr int least_lead =
    5;  // of the dip over the suspects' threshold; nearer, failures come late
constexpr int steps_between_looks = 4;

}  // namespace

bool Surrogate::pays(const DecoderSettings& settings, const CodeParameters& code, int reach) {
  const int spare = settings.iterations - code.t;
  return !settings.lookup && spare >= 0 && spare <= most_spare_for_a_surrogate &&
         code.t >= std::max(least_errors_for_a_surrogate, reach);
}

Surrogate::Surrogate(DecoderSettings settings, const CodeParameters& code)
    : settings_(std::move(settings)),
      code_(code),
      columns_(code),
      finder_(code, chance_suspects, most_suspects),
      tracked_(code, code.t + static_cast<int>(most_suspects), settings_.in_chain),
      marks_(code.r) {
  const auto even = [&](int errors) { return (1 + bias_of_a_check(code, errors)) / 2; };
  const double unsatisfied = even(code.t - 1);  // of an error's checks
  const double dip_counter =
      code.v * unsatisfied +
      dip_in_deviations * std::sqrt(code.v * unsatisfied * (1 - unsatisfied));
  can_tell_ =
      dip_counter >= finder_.threshold(static_cast<int>(code.r * (1 - even(code.t)))) + least_lead;
}

// None if there are too many to tell.
std::optional<std::span<const Suspect>> Surrogate::find_suspects(const Key& key,
                                                                 std::span<const int> error,
                                                                 int dip_counter) {
  const int threshold = finder_.threshold(tracked_.syndrome_weight());
  if (dip_counter < threshold + least_lead) return std::nullopt;
  return finder_.find(key, error, tracked_.syndrome(),
                      std::max(threshold, dip_counter - depth_of_suspects));
}

int Surrogate::suspects_reaching(int counter) const {
  int count = 0;
  for (int slot = code_.t; slot < tracked_.size(); ++slot)
    count += wrong_[slot] == 0 && tracked_.counters()[slot] >= counter ? 1 : 0;
  return count;
}

bool Surrogate::looks_safe(const Key& key, std::span<const int> error, std::uint64_t tie_seed) {
  if (!can_tell_) return false;
  columns_.set_key(key);
  tracked_.start(key, columns_, error);
  counters_.assign(tracked_.counters().begin(), tracked_.counters().end());
  const int dip = code_.t / share_before_the_dip;
  std::ranges::nth_element(counters_, counters_.begin() + dip, std::greater());
  const auto suspects = find_suspects(key, error, counters_[dip]);
  if (!suspects) return false;
  int fatal_flips = (settings_.iterations - code_.t) / 2 + 1;
  const auto is_near = [&](Suspect s) { return s.counter >= counters_[dip] - first_slack; };
  if (std::ranges::count_if(*suspects, is_near) < fatal_flips) return true;
  for (const Suspect suspect : *suspects) tracked_.add(key, columns_, suspect.bit, suspect.counter);
  wrong_.assign(error.size(), 1);
  wrong_.resize(tracked_.size());
  tie_breaks_.start(tie_seed);
  int lowest = code_.v;
  for (int step = 0; tracked_.syndrome_weight() > 0; ++step) {
    Leader leader = tracked_.leader(TieBreak(tie_seed, step, settings_.ties));
    if (settings_.steady_ties && SteadyTieBreak::decides(leader.counter, code_.v)) {
      leader.slot = tie_breaks_.winner(tracked_, leader.counter);
      tie_breaks_.settle(tracked_, leader.slot, step);
    }
    if (wrong_[leader.slot] == 0 && --fatal_flips == 0) return false;
    wrong_[leader.slot] ^= 1;
    tracked_.flip(columns_, leader.slot, marks_);
    lowest = std::min(lowest, leader.counter);
    if (step % steps_between_looks != 0) continue;
    if (step >= dip && suspects_reaching(lowest - later_slack) < fatal_flips) return true;
    lowest = code_.v;
  }
  return true;
}

}  // namespace bfmax
