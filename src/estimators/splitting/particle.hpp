// One particle's work on one level.
#pragma once

#include "classes/strata.hpp"
#include "estimators/splitting/moves.hpp"
#include "estimators/splitting/oracle.hpp"
#include "estimators/splitting/steps.hpp"

namespace bfmax::splitting {

/// Its sizes must not depend on the particle's state, or the estimate has a bias.
struct Stretch {
  Step step;
  bool is_entry = false;  // plain trials on the lower level, as many as `steps`
  int steps = 0;
  int moves = 0;
  std::optional<Stratum> stratum;  // of the lower level, if it has one; ordinary asks for them all
};

/// How a particle fared, or the mean over several.
struct Diagnostics {
  double survival = 0;     // the share of the steps down that still fail
  double swaps = 0;        // changes of an error, for each move tried
  double renewed = 0;      // the share of the unplanted errors that are gone at the end
  double key_renewed = 0;  // likewise for the key's entries
};

inline constexpr std::array all_diagnostics = {&Diagnostics::survival, &Diagnostics::swaps,
                                               &Diagnostics::renewed, &Diagnostics::key_renewed};

/// The failing states that a stretch found on the lower level.
struct Survivors {
  double weight = 0;                 // their sum, over the number of steps
  State pick;                        // one of them, drawn by weight
  std::vector<StratumShare> shares;  // of the weight
  Diagnostics diagnostics;
  Work work;
};

class Particle {
 public:
  Particle(const Experiment& experiment, std::vector<FailureClass> all_classes,
           DecoderFactory decoders = {});

  /// `start` is a failing state of the upper level. An entry ignores it.
  Survivors run(const Stretch& stretch, const State& start, RandomStream& random);

 private:
  void choose_moves(const Level& level);
  void move(const Level& level, RandomStream& random);
  int step(const Stretch& stretch, RandomStream& random);
  void attribute(Stratum stratum, double weight, Survivors& survivors);

  Oracle oracle_;
  Mover mover_;
  Stratifier stratifier_;
  std::vector<Move> urn_;
  State state_;
  State lower_;
  State proposal_;
  State pick_;
  int swaps_ = 0;
};

}  // namespace bfmax::splitting
