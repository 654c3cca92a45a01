// What a ladder must show to be trusted. docs/splitting.md explains these constants.
#pragma once

namespace bfmax::splitting::soundness {

inline constexpr double least_renewal = 1.0 / 3;
inline constexpr double least_minor_renewal = 1.0 / 6;
inline constexpr double least_drop =
    0.125;                                 // in bits; a rung that falls less needs as much renewal
inline constexpr double largest_drop = 8;  // stands for that of a replica that died
inline constexpr double most_deaths = 0.34;
inline constexpr double unseen_survivors = 4;  // stand for none
inline constexpr int least_replicas = 8;
inline constexpr int least_minor_replicas = 3;

// The bound on what lies under a rung.
inline constexpr double trusted_slope = 0.75;  // of the fall of a family's rate so far
inline constexpr double least_fall = 6;        // in bits, before that is trusted
inline constexpr double wide_margin = 16;      // in bits, with too few replicas for a spread

}  // namespace bfmax::splitting::soundness
