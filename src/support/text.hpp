// Locale-independent helpers for text.
#pragma once

#include <charconv>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace bfmax {

inline constexpr std::size_t npos = std::string_view::npos;

std::string_view trim(std::string_view text);
std::string lower_case(std::string_view text);
/// Removes the first line from the text, and returns it without its end.
std::string_view take_line(std::string_view& text);

std::vector<std::string_view> split(std::string_view text, char separator);
std::string join(std::span<const std::string> parts, std::string_view separator);
std::string join(std::span<const int> numbers, std::string_view separator);

/// "a, b and c".
std::string in_words(std::span<const std::string> parts);

inline constexpr std::string_view replacement_character = "\xEF\xBF\xBD";

bool is_utf8(std::string_view text);

/// Puts the replacement character in place of each byte that is not part of valid UTF-8.
std::string repair_utf8(std::string_view text);

/// Valid UTF-8, with a space in place of each control character.
std::string one_line(std::string_view text);

std::string replace_all(std::string_view text, std::string_view from, std::string_view to);

/// A user's text in quotes, short and free of control characters, for use in a message.
std::string quote(std::string_view text);

/// `pattern` with the candidate that `name` may be a slip for in place of its {}. Empty if none is
/// near.
std::string nearest_hint(std::string_view pattern, std::string_view name,
                         std::span<const std::string> candidates);

/// The number that is all of `text`.
template <typename T>
std::optional<T> parse_exact(std::string_view text) {
  T value{};
  const char* begin = std::to_address(text.begin());
  const char* end = std::to_address(text.end());
  const auto [stop, error] = std::from_chars(begin, end, value);
  if (error != std::errc{} || stop != end) return std::nullopt;
  return value;
}

/// In characters of UTF-8.
std::size_t width_of(std::string_view text);

/// "45 s", "3 min 20 s", "2 h 05 min" or "6 d 04 h".
std::string duration_text(double seconds);

/// "1 error", "2 errors".
std::string counted(std::uint64_t count, std::string_view noun);

}  // namespace bfmax
