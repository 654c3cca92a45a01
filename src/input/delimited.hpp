// Records of delimited text, as in RFC 4180 but with any delimiter.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace bfmax {

struct TextRecord {
  std::size_t line = 0;             // where it starts
  std::vector<std::string> fields;  // trimmed
  bool is_comment = false;          // it starts with a '#' that is not in quotes
};

class RecordReader {
 public:
  /// A space as the delimiter stands for any run of spaces. The text must stay alive.
  RecordReader(std::string_view text, char delimiter, std::size_t first_line = 1)
      : rest_(text), delimiter_(delimiter), line_(first_line) {}

  /// Nothing at the end. Throws on a quote that is never closed.
  std::optional<TextRecord> next();

 private:
  std::string field();
  std::string quoted_field();

  std::string_view rest_;
  char delimiter_;
  std::size_t line_;
};

}  // namespace bfmax
