#include "input/delimited.hpp"

#include <algorithm>

#include "support/errors.hpp"
#include "support/text.hpp"

namespace bfmax {
namespace {

constexpr std::size_t most_columns = 16'384;

}  // namespace

std::string RecordReader::quoted_field() {
  std::string text;
  while (rest_.starts_with('"')) {
    const std::size_t close = rest_.find('"', 1);
    if (close == std::string_view::npos)
      bad_input("line {}: a quotation mark is never closed", line_);
    text += rest_.substr(0, close);  // the second of two quotes in a row is kept
    rest_.remove_prefix(close + 1);
  }
  line_ += std::ranges::count(text, '\n');
  return text.substr(1);
}

std::string RecordReader::field() {
  while (rest_.starts_with(' ')) rest_.remove_prefix(1);
  std::string text = rest_.starts_with('"') ? quoted_field() : "";
  const std::size_t end =
      std::min(rest_.size(), rest_.find_first_of(std::string{delimiter_, '\n'}));
  text += rest_.substr(0, end);
  rest_.remove_prefix(end);
  return std::string(trim(text));
}

std::optional<TextRecord> RecordReader::next() {
  if (rest_.empty()) return std::nullopt;
  TextRecord record{.line = line_};
  const std::size_t start = rest_.find_first_not_of(' ');
  record.is_comment = start != std::string_view::npos && rest_[start] == '#';
  for (bool more = true; more;) {
    if (record.fields.size() == most_columns)
      bad_input("line {} has more than the {} columns allowed", record.line, most_columns);
    record.fields.push_back(field());
    more = rest_.starts_with(delimiter_);
    if (!rest_.empty()) rest_.remove_prefix(1);
  }
  ++line_;
  return record;
}

}  // namespace bfmax
