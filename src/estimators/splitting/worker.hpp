// The units of work: one search for a start, or one chain's stretch.
#pragma once

#include "estimators/splitting/replicate.hpp"
#include "experiment/pool.hpp"

namespace bfmax::splitting {

/// Names the random streams of one round. A job is known by the decodings before it.
struct RoundName {
  std::uint64_t job = 0;
  std::uint64_t rung = 0;

  [[nodiscard]] RandomStream stream(std::uint64_t seed, const CodeParameters& code,
                                    std::uint64_t unit) const {
    return {seed, code, StreamUse::splitting, combine(combine(job, rung), unit)};
  }
};

struct SearchResult {
  Search search;
  Work work;
};

Round search_round(RoundName name, std::span<const Way> ways, double log2_scale);
SearchResult read_search(const UnitResult& result);

/// An entry has `count` chains, and any other stretch one for each state.
Round stretch_round(RoundName name, const Stretch& stretch, std::span<const State> chains,
                    int count);
Haul read_haul(const UnitResult& result);

/// Marks a round as one for the road's worker.
Round road_round(const Round& round);

std::unique_ptr<Worker> make_worker(const Experiment& experiment, std::uint64_t seed,
                                    std::unique_ptr<Worker> of_the_road = nullptr);

}  // namespace bfmax::splitting
