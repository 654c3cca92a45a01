#include "estimators/annealing/replay.hpp"

#include <algorithm>

#include "estimators/annealing/energy.hpp"

namespace bfmax::annealing {

int first_tie_break(int bit, int length) {
  return static_cast<int>((long{length - 1 - bit} << tie_break_bits) / length);
}

// The best first.
std::vector<int> Replay::choose(const Claim& claim, int pass, RandomStream& random) {
  const int size = namings_->sizes()[pass];
  int threshold = experiment_->code.v;
  FlipBoard::Reaching found = board_.reaching_with_margins(threshold);
  while (std::ssize(found.bits) < size)
    found = board_.reaching_with_margins(threshold = std::max(0, threshold - 1 - threshold / 16));
  std::vector<std::pair<long, int>> scored;
  for (std::size_t i = 0; i < found.bits.size(); ++i) {
    const int bit = found.bits[i];
    const auto known = claim.tie_breaks.find(bit);
    int tie_break = first_tie_break(bit, experiment_->length);
    if (experiment_->decoder.ties == Ties::random)
      tie_break = known != claim.tie_breaks.end() && pass < std::ssize(known->second)
                      ? known->second[pass]
                      : random.below(1 << tie_break_bits);
    scored.emplace_back(long{found.margins[i]} << tie_break_bits | tie_break, bit);
  }
  std::ranges::partial_sort(scored, scored.begin() + size, std::greater());
  std::vector<int> bits;
  for (int i = 0; i < size; ++i) bits.push_back(scored[i].second);
  return bits;
}

bool Replay::holds(const Claim& claim, RandomStream& random) {
  const bool has_lookup = experiment_->decoder.lookup;
  board_.start(claim.key, claim.error);
  std::vector<Claim::Flip> left = claim.flips;
  for (int pass = 0; pass < std::ssize(namings_->sizes()) && board_.is_open(); ++pass) {
    const std::vector<int> bits = choose(claim, pass, random);
    for (const int bit : bits) {
      if (left.empty() || board_.is_wrong(bit)) continue;
      const auto named = std::ranges::find(left, Claim::Flip{pass, bit});
      if (named == left.end()) return false;
      left.erase(named);
    }
    if (left.empty() && !has_lookup) return true;
    if (std::ranges::count(left, pass, &Claim::Flip::pass) > 0) return false;
    board_.flip(bits);
    if (has_lookup) board_.look_up_near_codeword();
  }
  return left.empty() && !board_.solved();
}

}  // namespace bfmax::annealing
