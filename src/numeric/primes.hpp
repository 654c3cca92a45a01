// Admissible block sizes: primes r for which 2 is a primitive root. X^r - 1 then has only two
// irreducible factors over GF(2), so the code cannot be folded into a smaller one.
#pragma once

#include <vector>

namespace bfmax {

bool is_prime(int n);
bool is_admissible(int r);

/// The least admissible size that is at least r.
int admissible_from(int r);

/// All admissible sizes in [low, high], ascending.
std::vector<int> admissible_between(int low, int high);

}  // namespace bfmax
