#include "input/keys/tokens.hpp"

#include <algorithm>
#include <optional>

#include "support/text.hpp"

namespace bfmax {
namespace {

using Kind = KeyToken::Kind;
using Tokens = std::vector<KeyToken>;

constexpr std::string_view blanks = " \t,\"'";
constexpr std::string_view word_ends = " \t,\"';=:[](){}";
constexpr std::size_t longest_subscript = 24;

bool is_digit(char c) {
  return c >= '0' && c <= '9';
}

bool is_number(std::string_view word) {
  if (word.starts_with('+') || word.starts_with('-')) word.remove_prefix(1);
  return !word.empty() && is_digit(word[0]) && word.find_first_not_of("0123456789.eE+_") == npos;
}

// "1", "x", "x^5", "x**5" or "x^{5}".
std::optional<std::string> exponent_of(std::string_view term) {
  if (term == "1") return "0";
  const std::size_t power = term.find('^');
  const std::string name = lower_case(term.substr(0, power));
  if (name.empty() || name.find_first_not_of("abcdefghijklmnopqrstuvwxyz") != npos)
    return std::nullopt;
  if (power == npos) return "1";
  term.remove_prefix(power + 1);
  return is_number(term) ? std::optional<std::string>(term) : std::nullopt;
}

std::optional<Tokens> polynomials(std::string_view text) {
  std::string plain = replace_all(text, "**", "^");
  if (plain.find('^') == npos) return std::nullopt;
  std::erase_if(plain, [](char c) { return std::string_view(" \t$[](){};").find(c) != npos; });
  Tokens tokens;
  for (const std::string_view polynomial : split(plain, ',')) {
    if (polynomial.empty()) continue;
    tokens.push_back({Kind::open});
    for (const std::string_view term : split(polynomial, '+')) {
      const auto exponent = exponent_of(term);
      if (!exponent) return std::nullopt;
      tokens.push_back({Kind::number, *exponent});
    }
    tokens.push_back({Kind::close});
  }
  return tokens;
}

std::size_t word_length(std::string_view text) {
  std::size_t end = std::min(text.size(), text.find_first_of(word_ends));
  // A time of day is one word.
  while (end + 1 < text.size() && text[end] == ':' && is_digit(text[end - 1]) &&
         is_digit(text[end + 1]) && is_digit(text[0])) {
    end = std::min(text.size(), text.find_first_of(word_ends, end + 1));
  }
  if (is_digit(text[0])) return end;
  // Subscripts stay with their word where they are assigned to, as the sizes of a C array are.
  for (std::size_t stop = end;;) {
    const std::string_view after = text.substr(stop, longest_subscript);
    const std::size_t close = after.find_first_of("])}");
    if (after.find_first_of("[({") != 0 || close == npos) return end;
    stop += close + 1;
    if (text[end - 1] == '_' || trim(text.substr(stop, longest_subscript)).find_first_of("=:") == 0)
      return stop;
  }
}

Tokens plain_tokens(std::string_view line) {
  Tokens tokens;
  for (std::size_t start = 0; (start = line.find_first_not_of(blanks)) != npos;) {
    line.remove_prefix(start);
    const std::size_t sign = std::string_view("[({])}=:;").find(line[0]);
    const std::string_view text = line.substr(0, sign == npos ? word_length(line) : 1);
    line.remove_prefix(text.size());
    Kind kind = is_number(text) ? Kind::number : Kind::word;
    if (sign != npos) kind = std::array{Kind::open, Kind::close, Kind::assign}.at(sign / 3);
    if (text == ";" || text == "/" || text == "|") kind = Kind::divider;
    if (kind == Kind::assign && !tokens.empty() && tokens.back().kind == Kind::number)
      tokens.back().kind = Kind::word;
    tokens.push_back({kind, std::string(text)});
  }
  return tokens;
}

// array([...], dtype=int32) and np.int64(5).
Tokens unwrapped(const Tokens& tokens) {
  Tokens kept;
  for (std::size_t i = 0; i < tokens.size(); ++i) {
    const std::string& text = tokens[i].text;
    const auto ahead = [&](std::size_t by) {
      return i + by < tokens.size() ? tokens[i + by].text : "";
    };
    const bool call = tokens[i].kind == Kind::word && ahead(1) == "(";
    if (text == "dtype") {
      i += 2;
    } else if (call && ahead(3) == ")" && text.find("int") != npos) {
      kept.push_back(tokens[i + 2]);
      i += 3;
    } else if (!call || !(ahead(2) == "[" || text == "c")) {
      kept.push_back(tokens[i]);
    }
  }
  return kept;
}

// A semicolon parts rows only where each has several numbers. Otherwise it parts the numbers.
void settle_semicolons(Tokens& tokens) {
  int numbers = 0;
  bool parts_numbers = false;
  for (const KeyToken& token : tokens) {
    if (token.kind == Kind::number) ++numbers;
    if (token.text != ";" && token.text != "|") continue;
    parts_numbers = parts_numbers || numbers < 2;
    numbers = 0;
  }
  std::erase_if(tokens, [&](const KeyToken& token) {
    return parts_numbers && (token.text == ";" || token.text == "|");
  });
}

}  // namespace

std::vector<KeyToken> key_tokens(std::string_view line) {
  const std::size_t values = line.find_last_of("=:") + 1;
  if (const auto terms = polynomials(line.substr(values))) {
    Tokens tokens = plain_tokens(line.substr(0, values));
    tokens.insert(tokens.end(), terms->begin(), terms->end());
    return tokens;
  }
  Tokens tokens = unwrapped(plain_tokens(line));
  const bool heading = (tokens.size() == 2 && tokens[0].text == "Column") ||
                       (tokens.size() == 4 && tokens[0].text == "Columns");
  if (heading) return {};
  settle_semicolons(tokens);
  return tokens;
}

}  // namespace bfmax
