// The one verdict on a plan: a pure function of it and its samples. docs/soundness.md explains it.
#pragma once

#include "experiment/measurement.hpp"
#include "plan/summary.hpp"

namespace bfmax::verdict {

inline constexpr double largest_excess = 6;      // of real keys over the ensemble, in bits
inline constexpr double bits_for_real_keys = 4;  // beyond that excess

struct Verdict {
  plan::Summary estimate;
  std::map<Way, double> log2_parts;
  std::vector<Allowance> allowances;
  int attempt = 0;
  std::optional<plan::Count> count;        // if that decides
  std::map<Way, std::string> diagnostics;  // the failed one of a class that matters most
  std::string shortfall;                   // why there is no upper limit; empty if there is one

  /// The 95% interval. Its upper end has the attempt's share of the 2.5%.
  [[nodiscard]] double log2_low() const;
  [[nodiscard]] double log2_upper_end() const;

  /// That end and the allowances.
  [[nodiscard]] double log2_high() const;
};

Verdict judge(const plan::Scope& scope, const plan::Attempt& attempt);

/// Of the last plan of each seed; there must be one. Those that fall short are left out, unless all
/// do. `log2_at_least` is the lower limit from all samples, which overrules an upper one under it.
Verdict judge(const plan::Scope& scope, std::span<const plan::Attempt> seeds, double log2_at_least);

/// The levels from the top on which the particles of these replicates lived and mixed.
std::size_t levels_held(std::span<const plan::LevelSummary> profile);

/// Whether so many replicates, which scatter so much, give an interval.
bool is_settled(const plan::Summary& summary);

/// Whether annealed runs do, and lie near enough to their reverse runs.
bool mixes(const plan::Bracket& bracket);

/// The upper end of a settled summary's interval, with the allowance for its skew.
double log2_skewed_end(const plan::Summary& summary, int attempt);

}  // namespace bfmax::verdict
