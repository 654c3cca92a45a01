// A text of whole numbers, line by line.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "support/errors.hpp"

namespace bfmax {

/// Spaces, tabs, commas, semicolons and brackets separate the numbers. Blank lines, anything after
/// '#' or '%', and lines of words before the first number are passed over.
class NumberLines {
 public:
  /// The text must stay alive.
  explicit NumberLines(std::string_view text);

  [[nodiscard]] bool at_end() const { return words_.empty(); }
  [[nodiscard]] std::size_t line() const { return line_; }
  [[nodiscard]] const std::vector<std::string_view>& words() const { return words_; }
  void advance();

  /// Passes the present line's numbers to `use`, and advances. Puts the
  /// line's number on any bad input.
  template <typename Use>
  void take(std::string_view what, int low, int high, const Use& use) {
    at_place(fmt::format("line {}", line_), [&] { use(numbers(what, low, high)); });
    advance();
  }

 private:
  [[nodiscard]] std::vector<int> numbers(std::string_view what, int low, int high) const;

  std::string_view rest_;
  std::size_t line_ = 0;
  std::vector<std::string_view> words_;
};

}  // namespace bfmax
