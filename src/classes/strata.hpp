// Parts all states into strata, so that no failure is counted twice. A state has a highest level in
// each class. Its stratum is the rarest of those levels, or the ordinary one if it has none.
#pragma once

#include <map>
#include <optional>

#include "classes/levels.hpp"
#include "code/near_codewords.hpp"
#include "numeric/log_math.hpp"

namespace bfmax::classes {

struct Stratum {
  Way way = Way::ordinary;
  int index = 0;

  friend auto operator<=>(const Stratum&, const Stratum&) = default;
};

/// The part of the DFR in each stratum, as log2. One that is missing has none.
using Parts = std::map<Stratum, double>;

/// Returns the sum.
template <typename Key>
double add_to(std::map<Key, double>& parts, Key key, double log2_part) {
  double& log2_sum = parts.try_emplace(key, -infinity).first->second;
  return log2_sum = log2_add(log2_sum, log2_part);
}

double log2_sum_of(const Parts& parts);

struct StratumShare {
  Stratum stratum;
  double share = 0;
};

class Stratifier {
 public:
  explicit Stratifier(std::vector<FailureClass> all_classes);

  /// For a state of a class with strata, at the experiment's t. One that has several witnesses of
  /// its level is drawn that much more often, and gets that much less. A witness that is not among
  /// the best of its state gets nothing.
  double share_in(Stratum stratum, const Key& key, const KeyWitness& witness,
                  std::span<const int> error);

  Stratum stratum_of(const Key& key, std::span<const int> error) {
    return find(key, error).stratum;
  }

 private:
  struct Finding {
    Stratum stratum;
    Multiplicity best;
  };

  Finding find(const Key& key, std::span<const int> error);
  Multiplicity best_in(const FailureClass& failure_class, const Key& key,
                       std::span<const int> error);

  std::vector<FailureClass> all_classes_;
  std::optional<OverlapCounter> overlaps_;
  std::optional<MultiplicityCounter> multiplicities_;
};

}  // namespace bfmax::classes
