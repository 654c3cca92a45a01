#include "experiment/iterations.hpp"

#include <limits>

#include "support/fields.hpp"

namespace bfmax {

IterationCounts IterationCounts::parse(std::string_view text, std::uint64_t trials) {
  IterationCounts counts;
  std::uint64_t left = trials;
  for (Fields words(text, ' '); !words.done();) {
    Fields pair(words.text(), ':');
    const std::uint64_t least = counts.bins_.empty() ? 0 : counts.bins_.back().iterations + 1;
    counts.bins_.push_back(
        {pair.number<std::uint64_t>("iterations", least, std::numeric_limits<int>::max()),
         pair.number<std::uint64_t>("their trials", 1, left)});
    left -= counts.bins_.back().trials;
  }
  if (left > 0 && !text.empty()) bad_input("the counts of iterations do not add up to the trials");
  return counts;
}

std::uint64_t IterationCounts::trials() const {
  std::uint64_t sum = 0;
  for (const Bin bin : bins_) sum += bin.trials;
  return sum;
}

std::optional<double> IterationCounts::mean() const {
  if (bins_.empty()) return std::nullopt;
  double sum = 0;
  for (const auto& [iterations, count] : bins_)
    sum += static_cast<double>(iterations) * static_cast<double>(count);
  return sum / static_cast<double>(trials());
}

std::string IterationCounts::text() const {
  std::vector<std::string> words;
  for (const auto& [iterations, count] : bins_)
    words.push_back(fmt::format("{}:{}", iterations, count));
  return join(words, " ");
}

}  // namespace bfmax
