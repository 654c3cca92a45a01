#include "support/names.hpp"

namespace bfmax {

std::size_t find_name(std::string_view field, std::string_view text,
                      const std::vector<std::string>& names) {
  const auto letters = [](std::string_view name) {
    std::string plain = lower_case(trim(name));
    std::erase_if(plain, [](char c) { return c == '-' || c == '_'; });
    return plain;
  };
  const std::string wanted = replace_all(lower_case(trim(text)), "_", "-");
  const auto found = std::ranges::find(names, letters(text), letters);
  if (found == names.end()) {
    bad_input("{} = {} is not known: allowed are {}{}", field, quote(text), in_words(names),
              nearest_hint("; the nearest is '{}'", wanted, names));
  }
  return found - names.begin();
}

}  // namespace bfmax
