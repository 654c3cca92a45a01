#include "estimators/splitting/matcher.hpp"

#include <algorithm>
#include <array>
#include <cstring>

#include "estimators/splitting/tuning.hpp"

namespace bfmax::splitting {
namespace {

// The top bits of a signature count the unsatisfied checks that change. The others hash the changes
// of the suspects' counters, which are small.
constexpr int weight_shift = 10;
constexpr std::array<Signature, 6> suspect_units = {1, 5, 23, 107, 331, 739};

// The gains of eight checks without suspects, by their byte of the syndrome.
constexpr auto plain_gains = [] {
  std::array<std::array<Signature, 8>, 256> gains{};
  for (int byte = 0; byte < 256; ++byte) {
    for (int i = 0; i < 8; ++i)
      gains[byte][i] = static_cast<Signature>((byte >> i & 1) << weight_shift);
  }
  return gains;
}();

}  // namespace

Matcher::Matcher(const CodeParameters& code, int window)
    : code_(code),
      window_(std::min(code.r, window)),
      columns_(code),
      finder_(code, tuning::chance_suspects, tuning::most_suspects),
      syndrome_(code.r),
      gains_(std::size_t{1} * code.r + window_ + signature_padding),
      signatures_(std::size_t{1} * code.n0 * window_ + signature_padding) {}

std::span<const Suspect> Matcher::find_suspects() {
  columns_.set_key(key_);
  columns_.find_offsets(error_, offsets_);
  syndrome_.clear();
  const int weight = add_columns(columns_.select(offsets_), syndrome_.words().data());
  return finder_.find(key_, error_, syndrome_, finder_.threshold(weight))
      .value_or(std::span<const Suspect>());
}

void Matcher::weigh_checks(RandomStream& random) {
  const std::span<const Suspect> suspects = find_suspects();
  Signature* gains = gains_.data();
  const auto bytes = std::as_bytes(syndrome_.words()).first((code_.r + 7) / 8);
  for (const std::byte byte : bytes) {
    std::memcpy(gains, plain_gains[std::to_integer<int>(byte)].data(), sizeof plain_gains[0]);
    gains += 8;
  }
  // One suspect is often left out, so that its counter can change.
  const std::size_t left_out = random.below(tuning::suspects_to_leave_one_out);
  suspects_.clear();
  for (std::size_t i = 0; i < suspects.size(); ++i) {
    if (i == left_out) continue;
    const Signature unit = suspect_units[i % suspect_units.size()];
    suspects_.push_back({suspects[i].bit, unit});
    for_each_check(key_, suspects[i].bit, [&](int check) {
      gains_[check] =
          static_cast<Signature>(gains_[check] + (syndrome_.test(check) ? -unit : unit));
    });
  }
  std::copy_n(gains_.begin(), window_, gains_.begin() + code_.r);
}

// A place changes the checks anchor + place.
void Matcher::sign_window(std::span<const int> anchors, int first, int block) {
  starts_.clear();
  for (const int anchor : anchors) starts_.push_back(key_.wrap(anchor + first));
  add_windows(gains_.data(), starts_,
              std::span(signatures_).subspan(std::size_t{1} * block * window_, window_));
}

// The weights fall into bins at a random offset.
std::span<const int> Matcher::matches(int own_slot, int first, int blocks, RandomStream& random) {
  const int in_bin = (tuning::weight_bin - 1) << weight_shift;
  const int own = signatures_[own_slot];
  const int over_lowest = (own + (random.below(tuning::weight_bin) << weight_shift)) & in_bin;
  places_.clear();
  find_signatures(std::span(signatures_).first(std::size_t{1} * blocks * window_),
                  static_cast<Signature>(own - over_lowest), static_cast<Signature>(~in_bin),
                  places_);
  const BlockIndex slots(window_);
  for (int& place : places_)
    place = slots.block(place) * code_.r + key_.wrap(first + slots.shift(place));
  return places_;
}

std::span<const int> Matcher::bits_like(const State& state, int index, RandomStream& random) {
  key_ = state.key;
  error_ = state.error;
  error_.erase(error_.begin() + index);
  weigh_checks(random);
  const int bit = state.error[index];
  const int slot = random.below(window_);
  const int first = key_.wrap(bit % code_.r + code_.r - slot);
  for (int block = 0; block < code_.n0; ++block) sign_window(key_.block(block), first, block);
  return matches(bit / code_.r * window_ + slot, first, code_.n0, random);
}

std::span<const int> Matcher::positions_like(const State& state, int block, int index,
                                             RandomStream& random) {
  key_ = state.key;
  error_ = state.error;
  // A position that is listed twice is in a column once.
  key_.block(block)[index] = key_.block(block)[(index + 1 + random.below(code_.v - 1)) % code_.v];
  weigh_checks(random);
  const int slot = random.below(window_);
  const int first = key_.wrap(state.key.block(block)[index] + code_.r - slot);
  places_.clear();
  for (const int bit : error_) {
    if (bit / code_.r == block) places_.push_back(bit % code_.r);
  }
  sign_window(places_, first, 0);
  // A suspect in this block also gains a check.
  for (const WeighedBit& suspect : suspects_) {
    if (suspect.bit / code_.r != block) continue;
    const int start = key_.wrap(suspect.bit % code_.r + first);
    for (int i = 0; i < window_; ++i)
      signatures_[i] = static_cast<Signature>(
          signatures_[i] + (syndrome_.test(key_.wrap(start + i)) ? 1 : 0) * suspect.unit);
  }
  return matches(slot, first, 1, random);
}

}  // namespace bfmax::splitting
