// Finds other places for an error, or for an entry of the key, that are likely to keep a failure.
//
// A rare failure rests on a few suspects: correct bits with high counters. A uniform new place
// nearly always lowers one of them. The matcher takes the entry out, finds the suspects of what is
// left, and gives each place in a window a signature: what it would add to their counters and to
// the syndrome's weight. It offers the places whose signature is the old place's. The signatures do
// not depend on the entry that was taken out, and the window is as likely from each place in it, so
// all those places are offered the same set. That holds whatever the signature is: its choice
// affects only the speed.
#pragma once

#include <span>
#include <vector>

#include "classes/state.hpp"
#include "decoder/suspects.hpp"
#include "estimators/splitting/kernels/signatures.hpp"

namespace bfmax::splitting {

using namespace classes;

/// Each result has the old place in it, and holds until the next call.
class Matcher {
 public:
  /// v must be at least 2. `window` is the number of places in each block that it looks at.
  Matcher(const CodeParameters& code, int window);

  std::span<const int> bits_like(const State& state, int index, RandomStream& random);
  std::span<const int> positions_like(const State& state, int block, int index,
                                      RandomStream& random);

 private:
  struct WeighedBit {
    int bit;
    Signature unit;  // what its counter adds to a signature
  };

  std::span<const Suspect> find_suspects();
  void weigh_checks(RandomStream& random);
  void sign_window(std::span<const int> anchors, int first, int block);
  std::span<const int> matches(int own_slot, int first, int blocks, RandomStream& random);

  CodeParameters code_;
  int window_;
  KeyColumns columns_;
  SuspectFinder finder_;
  BitVector syndrome_;
  Key key_;  // these two lack the entry
  std::vector<int> error_;
  std::vector<WeighedBit> suspects_;
  std::vector<Signature> gains_;  // of a change of each check, with the first ones again
  std::vector<Signature> signatures_;
  std::vector<int> starts_;
  std::vector<std::uint32_t> offsets_;
  std::vector<int> places_;
};

}  // namespace bfmax::splitting
