#include "input/matrices/number_lines.hpp"

#include <algorithm>

#include "input/numbers.hpp"
#include "support/text.hpp"

namespace bfmax {

NumberLines::NumberLines(std::string_view text) : rest_(text) {
  advance();
  while (!at_end() && words_[0].find_first_of("+-0123456789") != 0) advance();
}

void NumberLines::advance() {
  constexpr std::string_view separators = " \t,;[]=:\"";
  words_.clear();
  while (words_.empty()) {
    ++line_;
    if (rest_.empty()) return;
    std::string_view line = rest_.substr(0, rest_.find('\n'));
    rest_.remove_prefix(std::min(rest_.size(), line.size() + 1));
    line = line.substr(0, line.find_first_of("#%"));
    for (std::size_t start = 0;
         (start = line.find_first_not_of(separators)) != std::string_view::npos;) {
      line.remove_prefix(start);
      words_.push_back(line.substr(0, line.find_first_of(separators)));
      line.remove_prefix(words_.back().size());
    }
  }
}

std::vector<int> NumberLines::numbers(std::string_view what, int low, int high) const {
  if (at_end()) bad_input("the file ends where {} should follow", what);
  std::vector<int> values;
  for (const std::string_view word : words_) {
    const auto plain = parse_exact<int>(word);
    values.push_back(plain && *plain >= low && *plain <= high
                         ? *plain
                         : parse_int(what, word, low, high, Origin::file));
  }
  return values;
}

}  // namespace bfmax
