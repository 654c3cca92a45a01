// Whether the whole decoder does what a naming says. A energy of 0 is needed for that, but
// overlooks the bits that are not tracked.
#pragma once

#include <map>

#include "decoder/flip_board.hpp"
#include "estimators/annealing/strata.hpp"

namespace bfmax::annealing {

struct Claim {
  struct Flip {
    int pass = 0;
    int bit = 0;
    friend auto operator<=>(const Flip&, const Flip&) = default;
  };

  Key key;
  std::vector<int> error;
  std::vector<Flip> flips;                     // the first wrong ones, in any order
  std::map<int, std::vector<int>> tie_breaks;  // of some bits in the first passes, for random ties
  bool ends_in_the_closing_pass =
      false;  // whose first wrong flip is named, or else is of a corrected error
};

/// The tie-break that gives ties to the lowest index.
int first_tie_break(int bit, int length);

class Replay {
 public:
  /// Both must stay alive.
  Replay(const Experiment& experiment, const Namings& namings)
      : experiment_(&experiment), namings_(&namings), board_(experiment.code) {}

  /// Whether those are its first wrong flips, and it fails. Within a pass the higher score is the
  /// earlier flip. The tie-breaks that the claim lacks are drawn.
  bool holds(const Claim& claim, RandomStream& random);

 private:
  std::vector<int> choose(const Claim& claim, int pass, RandomStream& random);
  bool fails_to_close(const Claim& claim, std::span<const Claim::Flip> left, RandomStream& random);

  const Experiment* experiment_;
  const Namings* namings_;
  FlipBoard board_;
  std::vector<int> spent_;  // the bits that a group may not flip again
};

}  // namespace bfmax::annealing
