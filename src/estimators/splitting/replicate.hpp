// One descent of a ladder, independent of all others. Its rate on each rung is unbiased.
#pragma once

#include <span>

#include "estimators/splitting/first_level.hpp"
#include "estimators/splitting/particle.hpp"
#include "estimators/splitting/road.hpp"
#include "verdict/parts.hpp"

namespace bfmax::splitting {

struct Landing {
  double log2_rate = 0;  // minus infinity if no chain got here, which ends the replica
  // Of a family's failures here, those that belong to this rung's cell. None off the cells, and
  // where a journal of version 2 does not tell whether it was measured.
  std::optional<double> share;
  Diagnostics diagnostics;  // on the way here
};

struct Replica {
  Way way = Way::ordinary;
  Start start;
  int effort = 0;
  int width = 0;                  // its number of chains
  int owed = 1;                   // the rungs that it passes unless it dies, whatever its rate
  std::vector<Landing> landings;  // from the start on
  std::vector<CellShare> cells;   // of the failures at the bottom, unless it is a family's
  std::vector<State> chains;      // on the last landing; none once it has ended
  double fruitless_steps = 0;     // on the rung where it died
  Work work;

  [[nodiscard]] bool died() const;

  /// The rung that it reaches next.
  [[nodiscard]] Height next(const Ladder& ladder) const {
    return ladder.below(start.height, static_cast<int>(landings.size()));
  }

  [[nodiscard]] Estimate estimate(const Ladder& ladder) const;

  /// Takes in one rung, and draws as many chains for the next from the hauls, by weight.
  void land(const Stretch& stretch, const CodeParameters& code, std::span<const Haul> hauls,
            RandomStream& random);
};

/// What a search for a ladder's start found.
struct Search {
  Way way = Way::ordinary;
  std::optional<Start> start;
};

/// The finished work of any seeds.
struct Findings {
  std::vector<Search> searches;
  std::vector<Replica> replicas;
  Work work;
  std::unique_ptr<Road> road;  // null if the ordinary ladder is the road

  /// The latest; null if there is none.
  [[nodiscard]] const Search* search_of(Way way) const;
};

}  // namespace bfmax::splitting
