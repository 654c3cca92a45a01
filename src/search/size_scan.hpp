// The best block size for one v.
#pragma once

#include <map>
#include <optional>
#include <utility>
#include <vector>

#include "search/size_table.hpp"

namespace bfmax {

/// A secure code that meets the target.
struct Candidate {
  CodeParameters code;
  double cost = 0;      // by the objective
  double log2_dfr = 0;  // the steering value, or the deciding one where that was computed
};

struct ScanOptions {
  Objective objective = Objective::size;
  double most_cost = 0;
  bool always_decide = false;  // even to steer; otherwise only close calls go to the deciding value
};

class SizeScan {
 public:
  SizeScan(const SearchProblem& problem, SizeTable& table, Monitor& monitor, int v,
           const ScanOptions& options);

  /// The cheapest candidate in the table that costs at most `most_cost`.
  std::optional<Candidate> best();

 private:
  [[nodiscard]] double cost(int r, int t) const;
  double steer(int r, int t, double log2_cutoff);
  bool may_pass(int r, int t);
  int first_that_may_pass(int low, int high, int t);
  void scan(int low, int high);
  void scan_level(int low, int high, int t);
  void consider(const CodeParameters& code);

  const SearchProblem* problem_;
  SizeTable* table_;
  Monitor* monitor_;
  int v_;
  ScanOptions options_;
  std::vector<BlockSize> sizes_;                   // those that v may be secure at
  std::map<std::pair<int, int>, double> steered_;  // by r and t
  std::optional<Candidate> best_;
};

}  // namespace bfmax
