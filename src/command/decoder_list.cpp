#include "command/decoder_list.hpp"

#include "command/experiment_options.hpp"
#include "decoder/plugin/plugin.hpp"
#include "design/spec.hpp"

namespace bfmax::commands {

std::vector<NamedDecoder> split_decoders(std::string_view list) {
  std::vector<NamedDecoder> decoders;
  for (const std::string_view piece : split(list, ',')) {
    if (!decoders.empty() && parse_exact<double>(trim(piece.substr(0, piece.find(':'))))) {
      decoders.back().text += "," + std::string(piece);
    } else {
      decoders.push_back({.text = std::string(trim(piece))});
    }
  }
  return decoders;
}

NamedDecoder with_its_flags(NamedDecoder decoder) {
  std::string_view text = decoder.text;
  const std::size_t sign = text.find_first_of("=:/");
  if (decoder.label.empty() && sign != npos && text[sign] == '=') {
    decoder.label = trim(text.substr(0, sign));
    text.remove_prefix(sign + 1);
  }
  if (text.empty() && !decoder.plugin && !decoder.flags.contains("decoder"))
    bad_input("--decoders has an entry without a decoder: write it as in bgf,mine=./mine.so");
  const std::vector<std::string_view> parts = split(text, ':');
  if (!text.empty()) decoder.flags["decoder"] = trim(parts[0]);
  for (std::size_t i = 1; i < parts.size(); ++i) {
    const std::size_t end = std::min(parts[i].size(), parts[i].find('='));
    decoder.flags[replace_all(trim(parts[i].substr(0, end)), "_", "-")] =
        parts[i].substr(std::min(parts[i].size(), end + 1));
  }
  if (decoder.label.empty())
    decoder.label =
        text.empty() ? "plugin" : text.substr(is_a_path(parts[0]) ? parts[0].rfind('/') + 1 : 0);
  validate_label("a decoder's label", decoder.label);

  const std::vector<Option> settings = settings_options();
  std::vector<std::string> names;
  for (const Option& option : settings) names.push_back(option.name);
  for (const auto& [name, value] : decoder.flags) {
    const auto option = std::ranges::find(settings, name, &Option::name);
    if (option == settings.end())
      bad_input("{} has the setting {}: allowed are {}", quote(decoder.label), quote(name),
                in_words(std::span(names).subspan(1)));
    if (option->value.empty() && !value.empty())
      bad_input("{}: {} is a switch, and takes no value", quote(decoder.label), name);
  }
  return decoder;
}

}  // namespace bfmax::commands
