#include "estimators/importance/early_errors.hpp"

#include <cmath>
#include <utility>

#include "estimators/importance/weighted_choice.hpp"

namespace bfmax {

namespace {

// log2 of the chance that a position of each grade is drawn, relative to the top grade.
// Early errors share checks with each other and with the suspect, which blurs the grades. The
// denser the code, the more.
std::array<double, 4> early_grade_weights(const CodeParameters& code) {
  const double blur = std::log2(std::min(1.0, 4.0 * code.v * code.v / code.r)) / 2;
  return {0, -1.9, -4.5 + blur, -7.5 + 2 * blur};
}

}  // namespace

EarlyErrors::EarlyErrors(const CodeParameters& code)
    : code_(code), columns_(code), scan_(code), none_hidden_(code), satisfied_(code.r) {}

// An added error's counter is the number of its checks that were satisfied.
void EarlyErrors::survey(const Key& key, int suspect_counter, std::span<const int> error) {
  suspect_counter_ = suspect_counter;
  columns_.set_key(key);
  scan_.set_key(key);
  offsets_.clear();
  for (const int bit : error) offsets_.push_back(columns_.offset(bit));
  std::ranges::fill(satisfied_.words(), ~std::uint64_t{0});
  add_columns(columns_.select(offsets_), satisfied_.words().data());
  int higher = 0;
  for (int grade = 0; grade < grades; ++grade) {
    const int least = suspect_counter + 1 - grade;
    int reached = least > code_.v ? 0 : code_.n();
    if (grade < grades - 1 && least <= code_.v) {
      upper_grades_ = least < 1 ? nullptr : &scan_.find(satisfied_, least, none_hidden_);
      if (upper_grades_ != nullptr) reached = static_cast<int>(upper_grades_->size());
    }
    counts_.at(grade) = reached - std::exchange(higher, reached);
  }
}

int EarlyErrors::draw(RandomStream& random, int grade) const {
  const bool listed = grade < grades - 1 && upper_grades_ != nullptr;
  for (;;) {
    const int bit = listed ? (*upper_grades_)[random.below(static_cast<int>(upper_grades_->size()))]
                           : random.below(code_.n());
    const int shortfall = suspect_counter_ + 1 - columns_.overlap(bit, satisfied_);
    if (std::clamp(shortfall, 0, grades - 1) == grade) return bit;
  }
}

std::optional<double> EarlyErrors::complete(RandomStream& random, std::vector<int>& error) const {
  std::array<double, grades> sums = early_grade_weights(code_);
  for (int grade = 0; grade < grades; ++grade) sums.at(grade) += std::log2(counts_.at(grade));
  to_running_sums(sums);
  double log2_weight = 0;
  while (std::ssize(error) < code_.t) {
    const std::size_t grade = choose(random, sums);
    const int bit = draw(random, static_cast<int>(grade));
    if (std::ranges::find(error, bit) != error.end()) return std::nullopt;
    const auto free_positions = static_cast<double>(code_.n() - std::ssize(error));
    log2_weight += std::log2(counts_.at(grade) / (free_positions * chance_of(grade, sums)));
    error.push_back(bit);
  }
  return log2_weight;
}

}  // namespace bfmax
