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
  while (std::ssize(found.bits) < size + std::ssize(spent_))
    found = board_.reaching_with_margins(threshold = std::max(0, threshold - 1 - threshold / 16));
  std::vector<std::pair<long, int>> scored;
  for (std::size_t i = 0; i < found.bits.size(); ++i) {
    const int bit = found.bits[i];
    if (std::ranges::count(spent_, bit) > 0) continue;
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

bool Replay::fails_to_close(const Claim& claim, std::span<const Claim::Flip> left,
                            RandomStream& random) {
  spent_.clear();
  const std::vector<int> bits =
      choose(claim, static_cast<int>(namings_->sizes().size()) - 1, random);
  if (claim.ends_in_the_closing_pass) {
    const auto right = std::ranges::find_if(bits, [&](int bit) { return !board_.is_wrong(bit); });
    if (right == bits.end() ||
        (left.empty() ? std::ranges::count(claim.error, *right) == 0 : *right != left[0].bit))
      return false;
  }
  for (const int& bit : bits) {
    if (board_.is_open()) board_.flip({&bit, 1});
  }
  if (experiment_->decoder.lookup) board_.look_up_near_codeword();
  return !board_.solved();
}

bool Replay::holds(const Claim& claim, RandomStream& random) {
  const bool has_lookup = experiment_->decoder.lookup;
  board_.start(claim.key, claim.error);
  spent_.clear();
  std::vector<Claim::Flip> left = claim.flips;
  const auto is_decided = [&] { return left.empty() && !claim.ends_in_the_closing_pass; };
  for (int pass = 0; pass < std::ssize(namings_->sizes()) && board_.is_open(); ++pass) {
    if (namings_->has_closing_pass() && pass + 1 == std::ssize(namings_->sizes()))
      return fails_to_close(claim, left, random);
    const std::vector<int> bits = choose(claim, pass, random);
    for (const int bit : bits) {
      if (is_decided() || board_.is_wrong(bit)) continue;
      const auto named = std::ranges::find(left, Claim::Flip{pass, bit});
      if (named == left.end()) return false;
      left.erase(named);
    }
    if (is_decided() && !has_lookup) return true;
    if (std::ranges::count(left, pass, &Claim::Flip::pass) > 0) return false;
    board_.flip(bits);
    if (namings_->has_closing_pass()) spent_.insert(spent_.end(), bits.begin(), bits.end());
    if (has_lookup) board_.look_up_near_codeword();
  }
  return is_decided() && !board_.solved();
}

}  // namespace bfmax::annealing
