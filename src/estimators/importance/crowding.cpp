#include "estimators/importance/crowding.hpp"

#include <cstdlib>

namespace bfmax {

Crowding::Crowding(const CodeParameters& code)
    : occupied_(code.r),
      newest_(code.r),
      met_(code.v + 1),
      moved_(static_cast<std::size_t>(code.t) * code.v) {}

void Crowding::start(const Key& key) {
  key_ = &key;
  occupied_.clear();
  entries_.assign(1, {});
  counters_.clear();
}

void Crowding::add_error(int bit) {
  const auto error = static_cast<std::uint16_t>(counters_.size());
  int counter = 0;
  for_each_check(*key_, bit, [&](int check) {
    const int older = occupied_.test(check) ? newest_[check] : 0;
    occupied_.set(check);
    newest_[check] = static_cast<int>(entries_.size());
    const int change = entries_[older].change;
    counter += change > 0 ? 1 : 0;
    entries_.push_back({error, static_cast<std::int16_t>(-change), older});
    for (int entry = older; entry != 0; entry = entries_[entry].older) {
      counters_[entries_[entry].error] += change;
    }
  });
  counters_.push_back(counter);
}

// The counters are moved one check at a time and then put back: `worth` is steep near the end, so
// an error that is met twice does not gain twice as much.
float Crowding::gain(int bit, std::span<const float> worth) {
  int* met = met_.data();
  for_each_check(*key_, bit, [&](int check) {
    *met = check;
    met += occupied_.test(check) ? 1 : 0;
  });
  for (int& check : std::span(met_.data(), met)) check = newest_[check];  // the loads overlap
  int own = key_->v;
  float sum = 0;
  int* moved = moved_.data();
  for (const int first : std::span(met_.data(), met)) {
    const int change = entries_[first].change;
    own -= change < 0 ? 1 : 0;
    for (int entry = first; entry != 0; entry = entries_[entry].older) {
      int& counter = counters_[entries_[entry].error];
      sum += worth[counter + change] - worth[counter];
      counter += change;
      *moved++ = change * (entries_[entry].error + 1);
    }
  }
  for (const int move : std::span(moved_.data(), moved))
    counters_[std::abs(move) - 1] -= move > 0 ? 1 : -1;
  return sum + worth[own];
}

}  // namespace bfmax
