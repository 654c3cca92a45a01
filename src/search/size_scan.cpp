#include "search/size_scan.hpp"

#include <algorithm>

#include "search/crossing.hpp"

namespace bfmax {
namespace {

// Steering rules a code out only if it misses by more than its own error could explain.
constexpr double steering_slack = 1e-6;
constexpr double close_call = 0.002;

}  // namespace

SizeScan::SizeScan(const SearchProblem& problem, SizeTable& table, Monitor& monitor, int v,
                   const ScanOptions& options)
    : problem_(&problem), table_(&table), monitor_(&monitor), v_(v), options_(options) {
  for (const BlockSize& size : table.sizes()) {
    const bool may_be_secure = size.t_floor > 0 && v >= size.v_floor && 2 * v <= size.r;
    if (may_be_secure && cost(size.r, size.t_floor) <= options.most_cost) sizes_.push_back(size);
  }
}

double SizeScan::cost(int r, int t) const {
  return options_.objective == Objective::size
             ? r
             : problem_->model->operations({problem_->n0, r, v_, t});
}

double SizeScan::steer(int r, int t, double log2_cutoff) {
  const auto [entry, is_new] = steered_.try_emplace({r, t});
  if (is_new) {
    monitor_->report("searching");
    const CodeParameters code{problem_->n0, r, v_, t};
    entry->second = options_.always_decide
                        ? problem_->model->decide(code, problem_->log2_target).log2_low
                        : problem_->model->steer(code, log2_cutoff);
  }
  return entry->second - steering_slack;
}

bool SizeScan::may_pass(int r, int t) {
  for (auto known = steered_.lower_bound({r, 0}); known != steered_.end(); ++known) {
    if (known->first.second <= t && known->second - steering_slack > problem_->log2_target)
      return false;
  }
  return steer(r, t, problem_->log2_target + close_call) <= problem_->log2_target;
}

// Gives high + 1 if there is none.
int SizeScan::first_that_may_pass(int low, int high, int t) {
  if (!may_pass(sizes_[high].r, t)) return high + 1;
  return first_meeting(
      low, high, problem_->log2_target, [this](int i) { return sizes_[i].r; },
      [this, t](int i) { return steer(sizes_[i].r, t, steering_cutoff(problem_->log2_target)); });
}

void SizeScan::consider(const CodeParameters& code) {
  const double price = cost(code.r, code.t);
  if (price > options_.most_cost || !table_->key_resists(code.r, code.v)) return;
  double log2_dfr = steer(code.r, code.t, problem_->log2_target + close_call);
  if (options_.always_decide || log2_dfr > problem_->log2_target - close_call) {
    log2_dfr = problem_->model->decide(code, problem_->log2_target).log2_high;
    if (log2_dfr > problem_->log2_target) return;
  }
  best_ = {code, price, log2_dfr};
  options_.most_cost = std::nextafter(price, 0.0);
}

// Sizes that share the floor t. Security is not monotone in r, so each is tried in turn.
void SizeScan::scan_level(int low, int high, int t) {
  std::map<int, int> first_for_t;
  for (int i = first_that_may_pass(low, high, t); i <= high; ++i) {
    const int r = sizes_[i].r;
    if (cost(r, t) > options_.most_cost) return;
    monitor_->report("searching");
    const std::optional<int> secure_t = table_->least_t(sizes_[i]);
    if (!secure_t) continue;
    if (*secure_t > t && !first_for_t.contains(*secure_t))
      first_for_t[*secure_t] = first_that_may_pass(i, high, *secure_t);
    if (*secure_t == t || i >= first_for_t[*secure_t]) consider({problem_->n0, r, v_, *secure_t});
  }
}

// Branch and bound: no size in a stretch does better than its largest r with its lowest floor.
void SizeScan::scan(int low, int high) {
  const auto begin = sizes_.begin() + low;
  const auto end = sizes_.begin() + high + 1;
  const int t = std::ranges::min_element(begin, end, {}, &BlockSize::t_floor)->t_floor;
  if (cost(sizes_[low].r, t) > options_.most_cost || !may_pass(sizes_[high].r, t)) return;
  std::vector<int> changes;
  for (int i = low + 1; i <= high; ++i) {
    if (sizes_[i].t_floor != sizes_[i - 1].t_floor) changes.push_back(i);
  }
  if (changes.empty()) {
    scan_level(low, high, t);
    return;
  }
  // Floors change mostly among tiny sizes, which one evaluation can rule out together.
  const auto upper_part =
      std::ranges::lower_bound(begin, end, sizes_[high].r / 3, {}, &BlockSize::r);
  const int split = upper_part != begin ? static_cast<int>(upper_part - sizes_.begin())
                                        : changes[changes.size() / 2];
  scan(low, split - 1);
  scan(split, high);
}

std::optional<Candidate> SizeScan::best() {
  if (!sizes_.empty()) scan(0, static_cast<int>(sizes_.size()) - 1);
  return best_;
}

}  // namespace bfmax
