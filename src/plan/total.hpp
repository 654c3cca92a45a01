// The estimates of a plan's components, added up so that no failure counts twice.
#pragma once

#include <set>

#include "plan/summary.hpp"

namespace bfmax::plan {

/// What one component says.
struct Finding {
  Way way = Way::ordinary;
  std::vector<classes::Parts> replicates;
  bool is_settled = false;
  double least_error = 0;
};

Summary summary_of(const Finding& finding);

struct Total {
  Summary estimate;
  double log2_settled = -infinity;  // of it
  std::map<Way, double> log2_parts;
  std::vector<Allowance> allowances;  // where two classes estimate the same failures
};

/// A stratum that its class covers counts there, and any other in the highest class without strata.
Total add_up(const Scope& scope, std::span<const Finding> findings,
             const std::set<classes::Stratum>& covered);

}  // namespace bfmax::plan
