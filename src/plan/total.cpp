#include "plan/total.hpp"

#include "plan/proposal.hpp"

namespace bfmax::plan {
namespace {

Summary summary_within(const Finding& finding, const auto& counts) {
  std::vector<Observation> values;
  for (classes::Parts parts : finding.replicates) {
    std::erase_if(parts, [&](const auto& part) { return !counts(part.first); });
    values.push_back({1, log2_sum_of(parts)});
  }
  Summary summary = summarise(values);
  // One that is not settled has an allowance in place of an error.
  summary.relative_error =
      finding.is_settled ? std::max(summary.relative_error, finding.least_error) : 0;
  return summary;
}

}  // namespace

Summary summary_of(const Finding& finding) {
  return summary_within(finding, [](classes::Stratum /*stratum*/) { return true; });
}

Total add_up(const Scope& scope, std::span<const Finding> findings,
             const std::set<classes::Stratum>& covered) {
  Total total;
  std::map<Way, std::vector<Summary>> terms;
  std::map<Way, double> log2_ceded;
  for (const Finding& finding : findings) {
    terms[finding.way].push_back(summary_within(finding, [&](classes::Stratum stratum) {
      return classes::has_strata(finding.way) || !covered.contains(stratum);
    }));
    if (finding.is_settled)
      total.log2_settled = log2_add(total.log2_settled, terms[finding.way].back().log2_mean);
    for (const FailureClass& other : scope.all_classes) {
      if (classes::has_strata(finding.way) || !classes::has_strata(other.way)) continue;
      const auto is_ceded = [&](classes::Stratum stratum) {
        return stratum.way == other.way && covered.contains(stratum);
      };
      classes::add_to(log2_ceded, other.way, summary_within(finding, is_ceded).log2_mean);
    }
  }
  std::vector<Summary> sums = {Summary()};
  Way highest = Way::ordinary;
  for (const auto& [way, own] : terms) {
    const Summary sum = sum_of(own);
    total.log2_parts[way] = sum.log2_mean;
    if (classes::has_strata(way)) {
      sums.push_back(sum);
      if (const double log2_seen = classes::add_to(log2_ceded, way, -infinity);
          log2_seen > sum.log2_mean)
        total.allowances.push_back({way, "what other classes found more in its strata",
                                    log2_seen + log2_complement(sum.log2_mean - log2_seen),
                                    some_replicates});
    } else if (sum.log2_mean > sums[0].log2_mean) {
      sums[0] = sum;
      highest = way;
    }
  }
  for (const auto& [way, log2_part] : total.log2_parts) {
    if (!classes::has_strata(way) && way != highest)
      total.allowances.push_back({way, "its own estimate, which may be of other failures",
                                  log2_part, terms[way][0].count});
  }
  total.estimate = sum_of(sums);
  return total;
}

}  // namespace bfmax::plan
