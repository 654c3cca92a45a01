#include "decoder/bfmax/passes.hpp"

#include <algorithm>
#include <numeric>

#include "decoder/bfmax/success_proof.hpp"
#include "decoder/flip_board.hpp"
#include "decoder/reference.hpp"
#include "decoder/tie_break.hpp"
#include "model/groups.hpp"

namespace bfmax {
namespace {

// A scan finds the bits over a guessed threshold, and is repeated lower if they are too few. Each
// pass learns its guess from earlier trials, which changes the time and not the flips.
class TunedPasses final : public TrialDecoder {
 public:
  TunedPasses(const DecoderSettings& settings, const CodeParameters& code)
      : settings_(settings),
        v_(code.v),
        t_(code.t),
        sizes_(pass_sizes(settings.groups, settings.spare(code.t))),
        guesses_(sizes_.size(), code.v),
        tally_(code.v + 1),
        board_(code),
        is_spent_(code.n()),
        proof_(code, code.t, SuccessProof::Flips::in_groups) {
    int errors = code.t;
    while (errors > proof_.reach()) errors -= sizes_[proof_pass_++];
    errors_left_.reserve(code.t);
    spent_.reserve(code.t);
    chosen_.reserve(code.n());
    tied_.reserve(code.n());
  }

  TrialOutcome decode(const Key& key, std::span<const int> error, std::uint64_t tie_seed) override {
    board_.start(key, error);
    free_the_spent();
    int flips_left = settings_.iterations;
    int pass = 0;
    for (; pass < std::ssize(sizes_) && board_.is_open(); ++pass) {
      if (board_.wrong_bits() > flips_left + (settings_.lookup ? v_ : 0)) break;
      if (pass == proof_pass_ && proves_the_rest(key, error, flips_left))
        return {true, static_cast<int>(settings_.groups.size())};
      const TieBreak ties(tie_seed, pass, settings_.ties);
      if (settings_.closing && pass == std::ssize(settings_.groups)) {
        close(ties);
      } else {
        flip_group(highest(sizes_[pass], guesses_[pass], ties));
      }
      flips_left -= sizes_[pass];
      if (settings_.lookup) board_.look_up_near_codeword();
    }
    return {board_.solved(), board_.solved() ? pass : static_cast<int>(sizes_.size())};
  }

 private:
  static constexpr int slack = 2;  // of a guess, under the usual cut
  static constexpr int passes_worth_a_proof = 2;

  // Only if all flips so far were right. The proof knows nothing of a look-up that misleads.
  bool proves_the_rest(const Key& key, std::span<const int> error, int flips_left) {
    if (settings_.lookup || std::ssize(settings_.groups) - proof_pass_ < passes_worth_a_proof ||
        std::ssize(error) != t_ || board_.wrong_bits() != t_ - (settings_.iterations - flips_left))
      return false;
    errors_left_.clear();
    std::ranges::copy_if(error, std::back_inserter(errors_left_),
                         [&](int bit) { return board_.is_wrong(bit); });
    return proof_.holds(errors_left_, key, board_.columns(), board_.scan());
  }

  void flip_group(std::span<const int> bits) {
    board_.flip(bits);
    if (!settings_.closing) return;
    spent_.insert(spent_.end(), bits.begin(), bits.end());
    for (const int bit : bits) is_spent_.set(bit);
  }

  void free_the_spent() {
    for (const int bit : spent_) is_spent_.flip(bit);
    spent_.clear();
  }

  // Without a look-up, it cannot succeed with more flips than there are wrong bits.
  void close(TieBreak ties) {
    free_the_spent();
    const int flips = settings_.lookup ? sizes_.back() : board_.wrong_bits();
    highest(flips, guesses_.back(), ties);
    const std::span<const std::int16_t> counters = board_.counters(chosen_);
    tied_.resize(flips);
    std::iota(tied_.begin(), tied_.end(), 0);
    std::ranges::sort(tied_, {},
                      [&](int i) { return std::pair(-counters[i], ties.rank(chosen_[i])); });
    for (const int i : tied_) {
      if (board_.is_open()) board_.flip(std::span(chosen_).subspan(i, 1));
    }
  }

  // Tallies the bits that may be flipped, and returns their number.
  int tally(FlipBoard::Reaching found, int threshold) {
    std::fill_n(tally_.begin(), v_ - threshold + 1, 0);
    for (std::size_t i = 0; i < found.bits.size(); ++i)
      tally_[found.margins[i]] += is_spent_.test(found.bits[i]) ? 0 : 1;
    return std::reduce(tally_.begin(), tally_.begin() + (v_ - threshold + 1));
  }

  std::span<const int> highest(int count, int& guess, TieBreak ties) {
    int threshold = guess;
    FlipBoard::Reaching found = board_.reaching_with_margins(threshold);
    for (int drop = slack; tally(found, threshold) < count;
         drop = std::min(2 * drop, 1 + v_ / 16)) {
      threshold = std::max(0, threshold - drop);
      found = board_.reaching_with_margins(threshold);
    }
    int cut = v_ - threshold;
    for (int above = tally_[cut]; above < count; above += tally_[cut]) --cut;
    guess = std::clamp(threshold + cut - slack, std::max(1, threshold - 1),
                       std::max(1, std::min(threshold + cut, guess + 1)));

    chosen_.clear();
    tied_.clear();
    for (std::size_t i = 0; i < found.bits.size(); ++i) {
      if (is_spent_.test(found.bits[i])) continue;
      if (found.margins[i] > cut) chosen_.push_back(found.bits[i]);
      if (found.margins[i] == cut) tied_.push_back(found.bits[i]);
    }
    const auto last = tied_.begin() + (count - std::ssize(chosen_));
    std::ranges::nth_element(tied_, last, {}, [&](int bit) { return ties.rank(bit); });
    chosen_.insert(chosen_.end(), tied_.begin(), last);
    return chosen_;
  }

  DecoderSettings settings_;
  int v_;
  int t_;
  std::vector<int> sizes_;
  std::vector<int> guesses_;
  std::vector<int> tally_;  // by margin
  FlipBoard board_;
  BitVector is_spent_;  // a group has flipped it, and only the closing pass may do so again
  std::vector<int> spent_;
  SuccessProof proof_;
  int proof_pass_ = 0;  // the first with few enough errors for it
  std::vector<int> errors_left_;
  std::vector<int> chosen_;
  std::vector<int> tied_;
};

}  // namespace

int literal_passes(ReferenceState& state, const DecoderSettings& settings, const CodeShape& shape,
                   std::uint64_t tie_seed) {
  std::vector<int> bits(state.length());
  std::iota(bits.begin(), bits.end(), 0);
  int pass = 0;
  std::ptrdiff_t spent = 0;  // these stand first, and sit out the later groups
  for (const int size : pass_sizes(settings.groups, settings.spare(shape.code.t))) {
    if (state.syndrome_weight() == 0) break;
    state.compute_counters();
    const bool closes = settings.closing && pass == std::ssize(settings.groups);
    const std::span<int> open = std::span(bits).subspan(closes ? 0 : spent);
    const TieBreak ties(tie_seed, pass++, settings.ties);
    std::ranges::partial_sort(open, open.begin() + size, {}, [&](int bit) {
      return std::pair(-state.counters()[bit], ties.rank(bit));
    });
    for (const int bit : open.first(size)) {
      if (!closes || state.syndrome_weight() > 0) state.flip(bit);
    }
    if (settings.closing) spent += size;
    if (settings.lookup) state.look_up_near_codeword();
  }
  return pass;
}

std::unique_ptr<TrialDecoder> make_tuned_passes(const DecoderSettings& settings,
                                                const CodeParameters& code) {
  return std::make_unique<TunedPasses>(settings, code);
}

}  // namespace bfmax
