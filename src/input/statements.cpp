#include "input/statements.hpp"

#include <algorithm>

#include "support/limits.hpp"

namespace bfmax {
namespace {

constexpr std::size_t longest_text = 2000;
constexpr std::size_t most_words_in_a_name = 3;

struct Word {
  std::string text;
  std::string before;  // the signs between it and the last one

  [[nodiscard]] bool is_number() const {
    return text.find_first_not_of("-0123456789.") == npos && parse_exact<double>(text);
  }
};

std::vector<Word> words_of(std::string_view text) {
  std::string plain(text.substr(0, longest_text));
  for (const auto& [from, to] : {std::pair{"}{", " "}, {"\\_", "_"}, {"\\,", ""}, {"\u2212", "-"}})
    plain = replace_all(plain, from, to);
  plain = without_markup(replace_all(replace_all(plain, "_{", "_"), "{", " "));
  constexpr std::string_view signs = " \t=:,;|()[]#%&*\"'";
  std::vector<Word> words;
  std::string_view rest = plain;
  for (std::size_t start = 0; (start = rest.find_first_not_of(signs)) != npos;) {
    const std::size_t end = std::min(rest.size(), rest.find_first_of(signs, start));
    Word& word = words.emplace_back(
        Word{std::string(rest.substr(start, end - start)), std::string(rest.substr(0, start))});
    while (word.text.size() > 1 && (word.text.ends_with('.') || word.text.ends_with('\\')))
      word.text.pop_back();
    std::erase_if(word.before,
                  [](char c) { return c == ' ' || c == '*' || c == '"' || c == '\''; });
    rest.remove_prefix(end);
  }
  return words;
}

// The longest name that ends with these words.
std::optional<std::string> name_ending(std::span<const Word> words) {
  for (std::size_t count = std::min(words.size(), most_words_in_a_name); count > 0; --count) {
    std::string name;
    for (const Word& word : words.last(count)) name += word.text;
    if (const auto quantity = quantity_named(name)) return name_of(*quantity);
    for (const char* target : target_names) {
      if (canonical(name) == canonical(target)) return target;
    }
  }
  return std::nullopt;
}

bool is_block_count(const Word& word) {
  const int count = parse_exact<int>(word.text).value_or(0);
  return count >= 2 && count <= limits::n0;
}

}  // namespace

std::vector<Statement> statements_in(std::string_view text) {
  const std::vector<Word> words = words_of(text);
  const auto word_at = [&](std::size_t i) {
    return i < words.size() ? lower_case(words[i].text) : "";
  };
  std::vector<Statement> found;
  const auto add = [&](const std::string& name, const Word& value) {
    if (std::ranges::count(found, Statement{name, value.text}) == 0)
      found.push_back({name, value.text});
  };
  for (std::size_t i = 0; i < words.size(); ++i) {
    if (!words[i].is_number()) continue;
    if (is_block_count(words[i]) &&
        (word_at(i + 1) == "blocks" || word_at(i + 1) + word_at(i + 2) == "circulantblocks"))
      add("n0", words[i]);
    const auto name = name_ending(std::span(words).first(i));
    // A single letter in a sentence needs its sign; n0, or a name that opens the line, does not.
    if (!name || (words[i].before.find_first_of("=:") == npos && i > 1 &&
                  (*name != "n0" || !is_block_count(words[i]))))
      continue;
    add(*name, words[i]);
    const std::size_t next =
        i + (word_at(i + 1) == "or" || word_at(i + 1) == "and" || word_at(i + 1) == "to" ? 2 : 1);
    if (*name == "n0" && next < words.size() && is_block_count(words[next])) add("n0", words[next]);
  }
  return found;
}

}  // namespace bfmax
