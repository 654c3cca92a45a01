#include "input/field_names.hpp"

#include <map>

namespace bfmax {
namespace {

constexpr std::size_t longest_name = 100;

std::optional<Quantity> look_up(std::string_view name) {
  using enum Quantity;
  static const std::map<std::string, Quantity> names = {{"n0", n0},
                                                        {"blocks", n0},
                                                        {"nblocks", n0},
                                                        {"numblocks", n0},
                                                        {"numberofblocks", n0},
                                                        {"r", r},
                                                        {"p", r},
                                                        {"blocksize", r},
                                                        {"blocklength", r},
                                                        {"blocklen", r},
                                                        {"rbits", r},
                                                        {"circulantsize", r},
                                                        {"v", v},
                                                        {"d", v},
                                                        {"dv", v},
                                                        {"columnweight", v},
                                                        {"colweight", v},
                                                        {"blockweight", v},
                                                        {"t", t},
                                                        {"errorweight", t},
                                                        {"w", w},
                                                        {"dc", w},
                                                        {"rowweight", w},
                                                        {"n", n},
                                                        {"codelength", n},
                                                        {"nbits", n}};
  const auto found = names.find(canonical(name));
  return found == names.end() ? std::nullopt : std::optional(found->second);
}

}  // namespace

std::string without_markup(std::string_view text) {
  std::string plain(text);
  if (text.find_first_of("\\$*`{<") == std::string_view::npos) return plain;
  for (const char* mark :
       {"\\mathrm", "\\mathit", "\\mathbf", "\\mathsf",     "\\mathtt", "\\textbf",
        "\\textit", "\\texttt", "\\text",   "\\boldsymbol", "\\bm",     "\\emph",
        "\\num",    "\\,",      "\\(",      "\\)",          "<sub>",    "</sub>",
        "<i>",      "</i>",     "<b>",      "</b>",         "$",        "`",
        "{",        "}"}) {
    plain = replace_all(plain, mark, "");
  }
  while (plain.size() > 2 && plain.starts_with('*') && plain.ends_with('*'))
    plain = plain.substr(1, plain.size() - 2);
  return std::string(trim(plain));
}

std::string without_guard(std::string_view cell) {
  return std::string(
      cell.substr(cell.starts_with('\'') && cell.find_first_of("=+-@") == 1 ? 1 : 0));
}

std::string canonical(std::string_view name) {
  std::string plain = lower_case(without_markup(name.substr(0, longest_name)));
  for (const auto& [sign, spelling] :
       {std::pair{"\u2080", "0"}, {"\u2081", "1"}, {"\u1D65", "v"}, {"\u03BB", "lambda"}}) {
    plain = replace_all(plain, sign, spelling);
  }
  std::erase_if(
      plain, [](char c) { return std::string_view(" _-#\\*'").find(c) != std::string_view::npos; });
  return plain;
}

std::optional<Quantity> quantity_named(std::string_view name) {
  if (const auto whole = look_up(name)) return whole;
  // "r (bits)", "Block size (r)" and "block size r".
  const std::size_t open = name.find_first_of("([");
  if (open != std::string_view::npos) {
    const bool in_bytes = lower_case(name).find("byte") != std::string::npos;
    return in_bytes ? std::nullopt : look_up(name.substr(0, open));
  }
  const std::size_t space = name.rfind(' ');
  if (space == std::string_view::npos) return std::nullopt;
  const auto symbol = look_up(name.substr(space + 1));
  return symbol == look_up(name.substr(0, space)) ? symbol : std::nullopt;
}

std::optional<int> block_named(std::string_view name) {
  std::string plain = canonical(name);
  std::erase_if(plain, [](char c) { return c == '[' || c == '('; });
  for (const std::string_view stem : {"h", "block", "support"}) {
    if (!plain.starts_with(stem)) continue;
    const std::string_view rest = std::string_view(plain).substr(stem.size());
    return parse_exact<int>(rest.substr(0, rest.find_first_not_of("0123456789")));
  }
  return std::nullopt;
}

}  // namespace bfmax
