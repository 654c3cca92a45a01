// A quick guess at whether BF-Max will recover an error. Its wrong flips nearly always come early,
// from correct bits whose first counters are high. So this decodes on the errors and those suspects
// alone, and stops once too few of them keep up with the leader to use up the spare iterations.
#pragma once

#include "decoder/bfmax/slot_tie_breaks.hpp"
#include "decoder/decoder.hpp"
#include "decoder/suspects.hpp"

namespace bfmax {

class Surrogate {
 public:
  /// Whether it is likely to be right, and much quicker than a decoder whose proof of success has
  /// this reach.
  static bool pays(const DecoderSettings& settings, const CodeParameters& code, int reach);

  Surrogate(DecoderSettings settings, const CodeParameters& code);

  bool looks_safe(const Key& key, std::span<const int> error, std::uint64_t tie_seed);

 private:
  std::optional<std::span<const Suspect>> find_suspects(const Key& key, std::span<const int> error,
                                                        int dip_counter);
  [[nodiscard]] int suspects_reaching(int counter) const;

  DecoderSettings settings_;
  CodeParameters code_;
  KeyColumns columns_;
  SuspectFinder finder_;
  TrackedBits tracked_;
  SlotTieBreaks tie_breaks_;
  BitVector marks_;                  // never read
  std::vector<std::uint8_t> wrong_;  // by slot
  std::vector<std::int16_t> counters_;
  bool can_tell_ = false;  // in a typical state
};

}  // namespace bfmax
