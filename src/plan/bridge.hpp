// The bridge from the ensemble to real keys: Z on both, in one stratum and at one beta.
#pragma once

#include "plan/proposal.hpp"

namespace bfmax::plan {

/// In the stratum of one of the largest cells, at the highest beta that mixes on real keys. These
/// have the words that the ensemble plants, so its side is all that are estimated within that
/// stratum.
Proposal propose_bridge(const Evidence& evidence, std::span<const Component> estimated,
                        double boost);

struct Crossing {
  ensemble::Setting setting;  // on real keys
  Bracket on_real_keys;
  Summary
      excess;  // over the cells of the ensemble whose runs mix; it has no count, spread or zeros
};

/// Nothing if a side is missing.
std::optional<Crossing> crossing_of(std::span<const Sample> samples, bool (*mixes)(const Bracket&));

}  // namespace bfmax::plan
