#include "run/merge.hpp"

#include <map>
#include <ranges>

#include "code/parameters.hpp"
#include "support/limits.hpp"

namespace bfmax {
namespace {

using Rows = std::vector<const JournalRow*>;

// Weighted interval scheduling, on rows sorted by their end.
Rows best_disjoint(const Rows& rows) {
  const auto ended_by = [&](std::uint64_t trial) {
    return std::ranges::upper_bound(rows, trial, {}, &JournalRow::end) - rows.begin();
  };
  std::vector<std::uint64_t> most(rows.size() + 1);
  for (std::size_t i = 0; i < rows.size(); ++i) {
    most[i + 1] = std::max(most[i], most[ended_by(rows[i]->first_trial)] + rows[i]->tally.trials);
  }
  Rows chosen;
  for (std::size_t count = rows.size(); count > 0;) {
    if (most[count] == most[count - 1]) {
      --count;
    } else {
      chosen.push_back(rows[count - 1]);
      count = ended_by(chosen.back()->first_trial);
    }
  }
  return chosen;
}

std::uint64_t trials_covered(const Rows& rows) {
  std::uint64_t covered = 0;
  std::uint64_t low = ~std::uint64_t{0};
  for (const JournalRow* row : rows | std::views::reverse) {
    const std::uint64_t end = std::min(low, row->end());
    low = std::min(low, row->first_trial);
    covered += end - low;
  }
  return covered;
}

void add_seed(MergedCase& merged, Rows rows) {
  std::ranges::sort(rows, {},
                    [](const JournalRow* row) { return std::pair(row->end(), row->first_trial); });
  for (std::size_t i = 1; i < rows.size() && merged.what.method == Method::plain; ++i) {
    const JournalRow& a = *rows[i - 1];
    const JournalRow& b = *rows[i];
    if (a.first_trial != b.first_trial || a.end() != b.end() || a == b) continue;
    bad_input("the journals disagree on trials {} to {} of seed {} at {}", a.first_trial,
              a.end() - 1, a.seed, describe(a.what.code));
  }
  const std::uint64_t before = merged.tally.trials;
  for (const JournalRow* row : best_disjoint(rows)) merged.tally += row->tally;
  require_range("the sum of the trials", merged.tally.trials, 1, limits::trials);
  merged.trials_left_out += trials_covered(rows) - (merged.tally.trials - before);
}

}  // namespace

std::vector<MergedCase> merge_rows(std::span<const JournalRow> rows) {
  std::vector<MergedCase> cases;
  std::vector<std::map<std::uint64_t, Rows>> by_seed;
  for (const JournalRow& row : rows) {
    const std::size_t index = std::ranges::find(cases, row.what, &MergedCase::what) - cases.begin();
    if (index == cases.size()) {
      cases.push_back({.what = row.what});
      by_seed.emplace_back();
    }
    by_seed[index][row.seed].push_back(&row);
  }
  for (std::size_t i = 0; i < cases.size(); ++i) {
    for (auto& [seed, of_seed] : by_seed[i]) {
      cases[i].seeds.push_back(seed);
      add_seed(cases[i], std::move(of_seed));
    }
  }
  return cases;
}

}  // namespace bfmax
