// A text of whole numbers, line by line.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "support/errors.hpp"

namespace bfmax {

/// Spaces, tabs, commas, semicolons and brackets separate the numbers. Blank lines, anything after
/// '#', and lines of words before the first number are passed over.
class NumberLines {
 public:
  /// The text must stay alive.
  explicit NumberLines(std::string_view text);

  [[nodiscard]] bool at_end() const { return words_.empty(); }
  [[nodiscard]] std::size_t line() const { return line_; }
  [[nodiscard]] const std::vector<std::string_view>& words() const { return words_; }
  void advance();

  /// Passes the present line's numbers, from word `first` on, to `use`, and advances. Puts the
  /// line's number on any bad input.
  template <typename Use>
  void take(std::string_view what, int low, int high, const Use& use, std::size_t first = 0) {
    at_place(fmt::format("line {}", line_), [&] { use(numbers(what, low, high, first)); });
    advance();
  }

 private:
  [[nodiscard]] std::vector<int> numbers(std::string_view what, int low, int high,
                                         std::size_t first) const;

  std::string_view rest_;
  std::size_t line_ = 0;
  std::vector<std::string_view> words_;
};

}  // namespace bfmax
