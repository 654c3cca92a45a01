#include "report/escape.hpp"

#include <nlohmann/json.hpp>

#include "support/text.hpp"

namespace bfmax {
namespace {

bool is_alphanumeric(char c) {
  return (c >= '0' && c <= '9') || (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
}

bool is_one_of(char c, std::string_view set) {
  return set.find(c) != std::string_view::npos;
}

}  // namespace

std::string escape_markdown(std::string_view text) {
  const std::string line = replace_all(escape_xml(text), "&quot;", "\"");
  std::string escaped;
  for (std::size_t i = 0; i < line.size(); ++i) {
    const char c = line[i];
    const bool inside_word = i > 0 && i + 1 < line.size() && is_alphanumeric(line[i - 1]) &&
                             is_alphanumeric(line[i + 1]);
    const bool starts_link =
        line.compare(i, 3, "://") == 0 || (i >= 3 && line.compare(i - 3, 4, "www.") == 0);
    if (is_one_of(c, "\\`*[]|#~$!") || (c == '_' && !inside_word) || starts_link) escaped += '\\';
    escaped += c;
  }
  return escaped;
}

std::string escape_latex(std::string_view text) {
  std::string escaped;
  for (const char c : one_line(text)) {
    switch (c) {
      case '\\': escaped += "\\textbackslash{}"; break;
      case '~': escaped += "\\textasciitilde{}"; break;
      case '^': escaped += "\\textasciicircum{}"; break;
      case '<': escaped += "\\textless{}"; break;
      case '>': escaped += "\\textgreater{}"; break;
      case '|': escaped += "\\textbar{}"; break;
      // At the start of a row these two would be arguments of the line break before it.
      case '[':
      case '*': escaped += {'{', c, '}'}; break;
      default:
        if (is_one_of(c, "&%$#_{}")) escaped += '\\';
        escaped += c;
    }
  }
  return escaped;
}

std::string escape_xml(std::string_view text) {
  std::string escaped = replace_all(one_line(text), "&", "&amp;");
  escaped = replace_all(escaped, "<", "&lt;");
  escaped = replace_all(escaped, ">", "&gt;");
  return replace_all(escaped, "\"", "&quot;");
}

std::string csv_text(std::string_view text) {
  std::string line(trim(one_line(text)));
  if (!line.empty() && is_one_of(line[0], "=+-@")) line.insert(0, 1, '\'');
  if (line.find_first_of(",;\"") == std::string::npos && !line.starts_with('#')) return line;
  return '"' + replace_all(line, "\"", "\"\"") + '"';
}

std::string json_string(std::string_view text) {
  std::string quoted = nlohmann::json(repair_utf8(text)).dump();
  // TOML forbids the first of these, and the reader of specs would change the others.
  for (const char* invisible : {"\x7F", "\u00A0", "\u2009", "\u200B", "\u202F", "\uFEFF"}) {
    const std::string escaped = nlohmann::json(invisible).dump(-1, ' ', true);
    quoted = replace_all(quoted, invisible, std::string_view(escaped).substr(1, 6));
  }
  return quoted;
}

std::string shell_word(std::string_view text) {
  const bool plain = std::ranges::all_of(
      text, [](char c) { return is_alphanumeric(c) || is_one_of(c, "-_.,:/=+"); });
  return plain && !text.empty() ? std::string(text)
                                : "'" + replace_all(one_line(text), "'", "'\\''") + "'";
}

std::string slug(std::string_view text) {
  constexpr std::size_t longest = 40;
  std::string word;
  for (const char c : lower_case(text)) {
    if (is_alphanumeric(c)) word += c;
    if (!is_alphanumeric(c) && !word.empty() && word.back() != '-') word += '-';
  }
  word.resize(std::min(word.size(), longest));
  if (word.ends_with('-')) word.pop_back();
  return word;
}

}  // namespace bfmax
