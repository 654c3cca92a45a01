// The work of a design that is no run, kept in the journal so that a resumed design skips it.
#pragma once

#include <fmt/ranges.h>

#include <limits>

#include "run/run.hpp"
#include "support/fields.hpp"

namespace bfmax {

/// The words that `work` gives, now or in an earlier run of this version. `inputs` must tell apart
/// any two calls of this kind whose results may differ.
std::string recalled(const Workplace& workplace, std::string_view kind, std::string_view inputs,
                     const std::function<std::string()>& work);

// Words for those inputs and results, and their readers.
std::string words_of(const CodeParameters& code);
CodeParameters read_code(Fields& words);

template <typename T>
std::string words_of(const std::vector<T>& numbers) {
  return fmt::format("{}{}{}", numbers.size(), numbers.empty() ? "" : " ", fmt::join(numbers, " "));
}

template <typename T>
T read_number(Fields& words) {
  using Limits = std::numeric_limits<T>;
  const T most = Limits::has_infinity ? Limits::infinity() : Limits::max();
  return words.number<T>("a number of a step", Limits::is_signed ? -most : 0, most);
}

template <typename T>
std::vector<T> read_numbers(Fields& words) {
  std::vector<T> numbers;
  for (int left = read_number<int>(words); left > 0; --left)
    numbers.push_back(read_number<T>(words));
  return numbers;
}

}  // namespace bfmax
