// The cost of six information-set-decoding attacks on a code.
#pragma once

#include <optional>
#include <vector>

#include "bfmax/code.hpp"
#include "bfmax/common.hpp"

namespace bfmax {

enum class Attack {
  message,   ///< decode one syndrome
  key,       ///< find a row of the secret matrix in the dual code
  key_code,  ///< find a word of weight 2v in the code; same as `key` for n0 = 2
  key_pair,  ///< find that word in two blocks alone; same as `key` for n0 = 2
};

/// Information-set-decoding algorithms. The last three are of depth 2.
enum class Algorithm { prange, stern, dumer, bjmm2, may_ozerov2, both_may };

/// What one memory access costs, as a function of the memory used.
enum class MemoryAccess { constant, logarithmic, cube_root, square_root };

/// An algorithm's tuning. Fields that it does not have are 0.
struct IsdParameters {
  int p = 0;  ///< weight in each half of the information set
  int q = 0;  ///< weight of the base lists' entries
  int l = 0;  ///< window size
  int x = 0;  ///< Both-May: weight in the window on the first level
  int z = 0;  ///< Both-May: weight in the window on the second level
};

struct AttackCost {
  /// Only `ok` may count towards security.
  enum class Status {
    ok,
    at_limit,  ///< the best tuning lies on the widest range tried; the true cost may be lower
    failed,    ///< the cost model does not apply, so there are no figures
  };

  Attack attack = Attack::message;
  Algorithm algorithm = Algorithm::prange;
  Status status = Status::failed;
  std::optional<double> log2_time;    ///< bit operations
  std::optional<double> log2_memory;  ///< bits
  IsdParameters parameters;
};

/// One entry for each distinct attack and each algorithm, tuned for the least time. An attacker
/// who has 2^`log2_ciphertexts` ciphertexts under one key need decode only one.
BFMAX_API std::vector<AttackCost> attack_costs(const CodeParameters& code,
                                               MemoryAccess access = MemoryAccess::constant,
                                               double log2_ciphertexts = 0);

}  // namespace bfmax
