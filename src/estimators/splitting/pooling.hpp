// The replicas of each ladder, taken together rung by rung. These means steer the work and show
// where chains fail. The DFR comes from the parts alone.
#pragma once

#include "estimators/splitting/replicate.hpp"

namespace bfmax::splitting {

struct PooledRung {
  Height height;
  Summary rate;               // of the replicas that got here
  double log2_fair_rate = 0;  // its mean, or what the replicas that died may have missed
  double drop = 0;            // in bits, from the rung above
  Diagnostics diagnostics;

  // A family that comes down in t is as dear as the ordinary ladder, and often far smaller. Until
  // there are enough replicas to show their spread, a wide margin stands in for it.
  bool has_wide_margin = false;

  /// The bits by which its rate may be too low.
  [[nodiscard]] double margin() const;

  /// Whether the chains that led here replaced this share of their errors, or less for a small
  /// drop.
  [[nodiscard]] bool renews(double share) const;
  [[nodiscard]] bool is_deadly() const;
};

/// It points into the ladders and the findings.
struct PooledLadder {
  const Ladder* ladder = nullptr;
  const Search* search = nullptr;        // null until it has been made
  std::vector<const Replica*> replicas;  // those that count: much lighter ones are likely too low
  std::vector<PooledRung> rungs;         // from the top down
  std::uint64_t decodings = 0;           // of all replicas

  std::size_t mattering = 0;  // the rungs under which it is not shown to be negligible

  bool is_far_below = false;  // a family that is negligible even with the wide margin

  bool matters = false;  // as its part does

  std::optional<double> log2_bound;  // of a family that the road has shown to be negligible

  [[nodiscard]] Way way() const { return ladder->way; }
  [[nodiscard]] bool can_start() const { return search != nullptr && search->start; }
  [[nodiscard]] bool comes_down_in_t() const {
    return can_start() && ladder->comes_down_in_t(search->start.value().height);
  }
  [[nodiscard]] bool freezes_at(const PooledRung& rung) const;

  /// Those that matter, and the first that does not.
  [[nodiscard]] std::size_t followed() const { return std::min(rungs.size(), mattering + 1); }
  [[nodiscard]] std::span<const PooledRung> followed_rungs() const {
    return std::span(rungs).first(followed());
  }

  /// Whether it may matter under the last rung reached.
  [[nodiscard]] bool is_open() const {
    return rungs.empty() || (mattering == rungs.size() && rungs.back().height != ladder->bottom());
  }
};

struct Foothold {
  Height height;
  double log2_rate = 0;
};

struct Pooling {
  std::vector<PooledLadder> ladders;
  const Road* road = nullptr;      // null if the ordinary ladder is the road, or has taken over
  std::vector<Way> to_be_bounded;  // by the road
  bool road_gives_up = false;
  std::vector<Part> parts;  // in the order of the ladders
  double log2_scale = 0;    // their total, or a guess while no ordinary replica has got through

  [[nodiscard]] Errand errand() const { return {log2_scale, to_be_bounded}; }

  /// About the most that a ladder can add under a rung, if its rate may be `margin` bits higher. A
  /// family's levels that are commoner than the root of the DFR are left to the ordinary chains.
  /// Down to those, its rate is taken to go on falling, though more slowly than since the top.
  [[nodiscard]] double log2_reach(const Ladder& ladder, Foothold top, Foothold rung,
                                  double margin) const;
};

Pooling pool_replicas(std::span<const Ladder> ladders, const Findings& findings);

}  // namespace bfmax::splitting
