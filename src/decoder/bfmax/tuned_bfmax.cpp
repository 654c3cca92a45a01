// The tuned BF-Max uses its knowledge of the error to skip work:
//
// 1. It decodes on the error bits alone for a window of steps, and marks each check that is
//    unsatisfied at any time in the window.
// 2. One pass over the marks bounds every other bit's counter for the whole window.
// 3. The few bits whose bound reaches a winning counter are followed exactly. If one should have
//    been flipped, the decoder goes back to that step and tracks that bit too.
// 4. Once enough errors have more checks to themselves than any other bit has checks that errors
//    touch, the remaining flips must be right in any order, and are skipped.
//
// In passes it scans all counters for each pass, until every error that is left has that many
// checks to itself.
//
// In splitting, most keys and errors differ little from the one before. There it updates the error
// bits' first counters instead of computing them anew.
#include "decoder/bfmax/tuned_bfmax.hpp"

#include <algorithm>
#include <functional>

#include "support/monitor.hpp"

namespace bfmax {
namespace {

// Each wrong flip needs a slot and uses up two iterations.
int slots_needed(const DecoderSettings& settings, const CodeParameters& code) {
  constexpr int most_reserved = 4096;
  constexpr int for_lost_ties = 12;
  const int spare = settings.iterations + (settings.lookup ? code.v : 0) - code.t;
  return code.t + 1 + (settings.steady_ties ? for_lost_ties : 0) +
         std::clamp(spare / 2, 0, most_reserved);
}

// A longer window saves a scan but lets more bits through it. This many cost about one scan.
double bits_worth_a_scan(const CodeParameters& code) {
  return 0.5 + code.n() / 8000.0;
}

}  // namespace

TunedBfMax::TunedBfMax(const DecoderSettings& settings, const CodeParameters& code)
    : v_(code.v),
      max_iterations_(settings.iterations),
      ties_(settings.ties),
      lookup_(settings.lookup),
      steady_ties_(settings.steady_ties),
      most_marks_(affordable_weights(code, bits_worth_a_scan(code))),
      columns_(code),
      scan_(code),
      proof_(code, code.t),
      tracked_(code, slots_needed(settings, code), settings.in_chain),
      hidden_(code),
      touched_(code.r),
      marks_(code.r) {
  const int slots = slots_needed(settings, code);
  slots_.reserve(slots);
  window_.reserve(slots);
  changes_.reserve(slots);
  scratch_.reserve(slots);
}

void TunedBfMax::flip(int index) {
  checkpoint_after(marks_.words().size() + max_iterations_ + std::size_t{4} * v_);
  tracked_.flip(columns_, index, touched_);
  Slot& slot = slots_[index];
  slot.wrong = !slot.wrong;
  wrong_bits_ += slot.wrong ? 1 : -1;
}

// Only the last flip of a window can be wrong, so no slot is flipped twice in one.
void TunedBfMax::run_window() {
  for (const Step step : window_) slots_[step.slot].flipped_at = -1;
  window_.clear();
  touched_.clear();
  int marked = tracked_.syndrome_weight();
  int least = v_;
  while (tracked_.syndrome_weight() > 0) {
    const int index = static_cast<int>(window_.size());
    Leader leader = tracked_.leader(ties_at(index));
    if (steady_tie_decides(leader.counter))
      leader.slot = tie_breaks_.winner(tracked_, leader.counter);
    Slot& slot = slots_[leader.slot];
    least = std::min(least, leader.counter);
    if (index > 0 && (marked > most_marks_[least] || !slot.wrong)) return;
    if (steady_tie_decides(leader.counter))
      tie_breaks_.settle(tracked_, leader.slot, steps_done_ + index);
    slot.flipped_at = index;
    window_.push_back({leader.slot, leader.counter});
    flip(window_.back().slot);
    if (slot.wrong || wrong_bits_ <= next_proof_ || may_be_looked_up()) return;
    if (steps_done_ + index + 1 == max_iterations_) return;
    marked += v_ - leader.counter;
  }
}

bool TunedBfMax::wins(const Upset& challenger, int bit, int counter) const {
  if (challenger.counter != counter) return challenger.counter > counter;
  if (steady_tie_decides(counter)) return true;  // even a lost tie changes its tie-break
  const TieBreak ties = ties_at(challenger.index);
  return ties.rank(challenger.bit) < ties.rank(bit);
}

// Follows an untracked bit's counter backwards through the window.
std::optional<TunedBfMax::Upset> TunedBfMax::first_win(const Key& key, int bit) {
  changes_.assign(window_.size(), 0);
  int counter = 0;
  for_each_check(key, bit, [&](int check) {
    const int now = tracked_.syndrome().test(check) ? 1 : 0;
    counter += now;
    if (!touched_.test(check)) return;
    scratch_.clear();
    tracked_.slots_of(check, scratch_);
    for (int& entry : scratch_) entry = slots_[entry].flipped_at;
    std::erase(scratch_, -1);
    for (const int time : scratch_) {
      const auto later =
          std::ranges::count_if(scratch_, [time](int other) { return other > time; });
      changes_[time] += (now + later) % 2 == 1 ? 1 : -1;
    }
  });
  std::optional<Upset> first;
  for (int index = static_cast<int>(window_.size()) - 1; index >= 0; --index) {
    counter -= changes_[index];
    const Upset challenger{index, bit, counter};
    const Step step = window_[index];
    if (wins(challenger, tracked_.bit(step.slot), step.counter)) first = challenger;
  }
  return first;
}

std::optional<TunedBfMax::Upset> TunedBfMax::first_upset(const Key& key) {
  std::optional<Upset> first;
  const int least = std::ranges::min(window_, {}, &Step::counter).counter;
  std::ranges::transform(touched_.words(), tracked_.syndrome().words(), marks_.words().begin(),
                         std::bit_or());
  for (const int bit : scan_.find(marks_, least, hidden_)) {
    checkpoint_after(std::size_t{64} * v_);
    const auto upset = first_win(key, bit);
    if (!upset) continue;
    if (!first || upset->index < first->index ||
        (upset->index == first->index && wins(*upset, first->bit, first->counter))) {
      first = upset;
    }
  }
  return first;
}

void TunedBfMax::rewrite_window(const Key& key, const Upset& upset) {
  for (; std::ssize(window_) > upset.index; window_.pop_back()) {
    const Step step = window_.back();
    slots_[step.slot].flipped_at = -1;
    flip(step.slot);
  }
  hidden_.toggle(upset.bit);
  slots_.push_back({.wrong = false});
  const int slot = tracked_.add(key, columns_, upset.bit);
  tie_breaks_.rewind(steps_done_ + upset.index);
  if (steady_tie_decides(upset.counter)) return;  // the next window takes that step
  window_.push_back({slot, upset.counter});
  flip(window_.back().slot);
}

void TunedBfMax::start_tracking(const Key& key, std::span<const int> error) {
  for (int slot = 0; slot < tracked_.size(); ++slot) hidden_.toggle(tracked_.bit(slot));
  for (const int bit : error) hidden_.toggle(bit);
  tracked_.start(key, columns_, error);
  slots_.assign(error.size(), {});
  tie_breaks_.start(tie_seed_);
  window_.clear();
}

bool TunedBfMax::prove_rest(const Key& key) {
  scratch_.resize(slots_.size());
  std::size_t count = 0;
  for (int slot = 0; slot < tracked_.size(); ++slot) {
    scratch_[count] = tracked_.bit(slot);
    count += slots_[slot].wrong ? 1 : 0;
  }
  return prove(key, std::span(scratch_).first(count));
}

bool TunedBfMax::prove(const Key& key, std::span<const int> errors) {
  next_proof_ = wrong_bits_ * 3 / 4;
  return proof_.holds(errors, key, columns_, scan_);
}

bool TunedBfMax::is_hopeless() const {
  const int left = max_iterations_ - steps_done_;
  return wrong_bits_ > left + (lookup_ && left > 0 ? v_ : 0);
}

// Whether the bits that are still wrong are this very near-codeword.
bool TunedBfMax::is_rest(const Key& key, NearCodeword word) const {
  for (int slot = 0; slot < tracked_.size(); ++slot) {
    const int bit = tracked_.bit(slot);
    const int h = key.wrap(bit % key.r + key.r - word.shift);
    if (slots_[slot].wrong &&
        (bit / key.r != word.block || std::ranges::count(key.block(word.block), h) == 0))
      return false;
  }
  return wrong_bits_ == v_;
}

BfMaxOutcome TunedBfMax::decode(const Key& key, std::span<const int> error, std::uint64_t tie_seed,
                                std::span<const std::uint64_t> step_seeds) {
  BfMaxOutcome outcome;
  wrong_bits_ = static_cast<int>(error.size());
  steps_done_ = 0;
  if (is_hopeless()) return outcome;
  columns_.set_key(key);
  scan_.set_key(key);
  tie_seed_ = tie_seed;
  step_seeds_ = step_seeds;
  next_proof_ = lookup_ ? 0 : proof_.reach();  // the proof knows nothing of a look-up that misleads
  outcome.recovered = wrong_bits_ <= next_proof_ && prove(key, error);
  if (!outcome.recovered) start_tracking(key, error);
  while (!outcome.recovered && tracked_.syndrome_weight() > 0) {
    run_window();
    if (const auto upset = first_upset(key)) rewrite_window(key, *upset);
    if (window_.empty()) continue;
    steps_done_ += static_cast<int>(window_.size());
    const int last = window_.back().slot;
    if (slots_[last].wrong && !outcome.first_wrong_flip)
      outcome.first_wrong_flip = tracked_.bit(last);
    if (const auto word =
            may_be_looked_up() ? near_codeword_with(key, tracked_.syndrome()) : std::nullopt) {
      outcome.recovered = is_rest(key, *word);
      if (outcome.recovered) wrong_bits_ = 0;
      break;
    }
    if (is_hopeless()) break;
    outcome.recovered = wrong_bits_ <= next_proof_ && prove_rest(key);
  }
  return outcome;
}

}  // namespace bfmax
