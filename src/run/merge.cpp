#include "run/merge.hpp"

#include <map>
#include <ranges>
#include <tuple>

#include "code/parameters.hpp"
#include "run/methods.hpp"
#include "support/limits.hpp"

namespace bfmax {
namespace {

using Rows = std::vector<const Record*>;

// Weighted interval scheduling, on rows sorted by their end.
Rows best_disjoint(const Rows& rows) {
  const auto ended_by = [&](std::uint64_t trial) {
    return std::ranges::upper_bound(rows, trial, {}, &Record::end) - rows.begin();
  };
  std::vector<std::uint64_t> most(rows.size() + 1);
  for (std::size_t i = 0; i < rows.size(); ++i) {
    most[i + 1] = std::max(most[i], most[ended_by(rows[i]->first_trial)] + rows[i]->trials);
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
  for (const Record* row : rows | std::views::reverse) {
    const std::uint64_t end = std::min(low, row->end());
    low = std::min(low, row->first_trial);
    covered += end - low;
  }
  return covered;
}

void require_agreement(const Experiment& experiment, std::uint64_t seed, const Rows& rows) {
  for (std::size_t i = 1; i < rows.size(); ++i) {
    const Record& a = *rows[i - 1];
    const Record& b = *rows[i];
    if (a.first_trial != b.first_trial || a.end() != b.end()) continue;
    const bool lacks_a_state = a.state.empty() || b.state.empty();
    if (a.failures == b.failures && a.last_failure == b.last_failure &&
        (lacks_a_state || a.state == b.state))
      continue;
    bad_input("the journals disagree on trials {} to {} of seed {} at {}", a.first_trial,
              a.end() - 1, seed, describe(experiment.code));
  }
}

Rows sorted_by_end(std::span<const Record> records) {
  Rows rows;
  for (const Record& record : records) rows.push_back(&record);
  std::ranges::sort(
      rows, {}, [](const Record* row) { return std::tuple(row->end(), row->first_trial, row); });
  return rows;
}

struct Case {
  Experiment experiment;
  std::map<std::uint64_t, std::vector<Record>> by_seed;
  int attempt = 0;
};

Merged merge_seeds(const Case& one) {
  const MethodRow& method = row_of(one.experiment.method);
  std::vector<std::vector<Record>> chosen;
  std::uint64_t trials = 0;
  std::uint64_t covered = 0;
  for (const auto& [seed, records] : one.by_seed) {
    const Rows rows = sorted_by_end(records);
    if (method.same_in_every_release) require_agreement(one.experiment, seed, rows);
    for (const Record& record : chosen.emplace_back(disjoint_records(records)))
      trials += record.trials;
    require_range("the sum of the trials", trials, 1, limits::trials);
    covered += trials_covered(rows);
  }
  Merged merged{method.add_up(one.experiment, chosen, one.attempt), covered - trials};
  if (one.by_seed.size() == 1) merged.measurement.seed = one.by_seed.begin()->first;
  return merged;
}

}  // namespace

std::vector<Record> disjoint_records(std::span<const Record> records) {
  std::vector<Record> chosen;
  for (const Record* row : best_disjoint(sorted_by_end(records))) chosen.push_back(*row);
  std::ranges::reverse(chosen);
  return chosen;
}

std::vector<Merged> merge_rows(std::span<const JournalRow> rows) {
  std::vector<Case> cases;
  for (const JournalRow& row : rows) {
    auto own = std::ranges::find(cases, row.experiment, &Case::experiment);
    if (own == cases.end()) own = cases.insert(own, {row.experiment});
    own->attempt = std::max(own->attempt, row.attempt);
    if (row.attempt == 0) own->by_seed[row.seed].push_back(row.record);
  }
  std::vector<Merged> merged;
  for (const Case& one : cases) {
    if (!one.by_seed.empty()) merged.push_back(merge_seeds(one));
  }
  return merged;
}

}  // namespace bfmax
