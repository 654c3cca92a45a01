#include "input/spec_file.hpp"

#include <toml++/toml.h>

#include <cmath>
#include <functional>
#include <map>
#include <set>
#include <sstream>

#include "decoder/decoder.hpp"
#include "decoder/decoders.hpp"
#include "input/decoder_text.hpp"
#include "input/decoding.hpp"
#include "input/numbers.hpp"
#include "support/limits.hpp"

namespace bfmax {
namespace {

using Node = toml::node;
using Readers = std::map<std::string, std::function<void(const Node&)>>;

// toml++ recurses once for each part of a dotted key, without a limit of its own.
constexpr std::ptrdiff_t most_dots_in_a_line = 2000;

[[noreturn]] void wrong_type(std::string_view field, const Node& node, std::string_view allowed) {
  std::ostringstream shown;
  node.visit([&](const auto& value) { shown << value; });
  bad_input("{} = {} has the wrong type: allowed is {}", field, quote(node.value_or(shown.str())),
            allowed);
}

const std::string& text_of(std::string_view field, const Node& node) {
  if (!node.is_string()) wrong_type(field, node, "text in quotes");
  return node.as_string()->get();
}

std::string label_of(std::string_view field, const Node& node) {
  validate_label(field, text_of(field, node));
  return text_of(field, node);
}

bool switch_of(std::string_view field, const Node& node) {
  if (!node.is_boolean()) wrong_type(field, node, "true or false");
  return node.as_boolean()->get();
}

double real_of(std::string_view field, const Node& node, double low, double high) {
  if (!node.is_number())
    wrong_type(field, node, fmt::format("a number from {} to {}, without quotes", low, high));
  const double value = node.is_integer() ? static_cast<double>(node.as_integer()->get())
                                         : node.as_floating_point()->get();
  require_range(field, value, low, high);
  return value;
}

int whole_of(std::string_view field, const Node& node, int low, int high) {
  const double value = real_of(field, node, low, high);
  if (value != std::floor(value))
    wrong_type(field, node, fmt::format("a whole number from {} to {}", low, high));
  return static_cast<int>(value);
}

std::vector<int> list_of(std::string_view field, const Node& node, int low, int high) {
  if (!node.is_array()) return {whole_of(field, node, low, high)};
  std::vector<int> values;
  for (const Node& element : *node.as_array())
    values.push_back(whole_of(field, element, low, high));
  if (values.empty())
    bad_input("{} = [] is empty: allowed are numbers from {} to {}", field, low, high);
  return values;
}

// TOML's integers end at 2^63 - 1, so larger seeds come as text.
std::uint64_t seed_of(std::string_view field, const Node& node) {
  constexpr std::uint64_t largest = ~std::uint64_t{0};
  if (node.is_floating_point()) return whole_of(field, node, 0, std::numeric_limits<int>::max());
  if (!node.is_integer() && !node.is_string())
    wrong_type(field, node, fmt::format("a whole number from 0 to {}", largest));
  return parse_count(
      field, node.is_string() ? text_of(field, node) : std::to_string(node.as_integer()->get()), 0,
      largest, Origin::file);
}

template <typename Enum>
Readers::value_type choice(const std::string& field, Enum& value) {
  return {field, [field, &value](const Node& node) {
            value = parse_name<Enum>(field, text_of(field, node));
          }};
}

[[noreturn]] void unknown_key(std::string_view key, std::string_view place,
                              const Readers& readers) {
  static const std::map<std::string, std::string> homes = {{"decoder", "search"},
                                                           {"iterations", "search"},
                                                           {"passes", "search"},
                                                           {"ties", "search"},
                                                           {"key_filter", "search"},
                                                           {"closing", "search"},
                                                           {"compact", "search"},
                                                           {"cycle_filter", "search"},
                                                           {"n0", "search"},
                                                           {"minimize", "search"},
                                                           {"r", "search"},
                                                           {"v", "search"},
                                                           {"t", "search"},
                                                           {"rule", "security"},
                                                           {"memory_access", "security"},
                                                           {"log2_ciphertexts", "security"},
                                                           {"seed", "validation"},
                                                           {"second_seed", "validation"},
                                                           {"effort", "validation"},
                                                           {"lambda", "[target]"},
                                                           {"log2_dfr", "[target]"},
                                                           {"attack_bits", "[target]"},
                                                           {"compare", "report"}};
  std::vector<std::string> names;
  for (const auto& reader : readers) names.push_back(reader.first);
  const auto home = homes.find(lower_case(key));
  const std::string hint = home != homes.end()
                               ? fmt::format("it belongs under [{}]; ", home->second)
                               : nearest_hint("the nearest is '{}'; ", key, names);
  bad_input("the key {} is not known {}: {}allowed are {}", quote(key), place, hint,
            in_words(names));
}

// Keys may be in any letter case. A message that has no line yet gets that of its key.
void read_table(const Node& node, std::string_view place, const Readers& readers) {
  if (!node.is_table()) wrong_type(place.substr(place.find(' ') + 1), node, "a table");
  std::set<std::string> seen;
  for (const auto& [key, value] : *node.as_table()) {
    try {
      const auto reader = readers.find(lower_case(key.str()));
      if (reader == readers.end()) unknown_key(key.str(), place, readers);
      if (!seen.insert(reader->first).second)
        bad_input("the key {} is given twice", quote(reader->first));
      reader->second(value);
    } catch (const Error& error) {
      if (std::string_view(error.what()).starts_with("line ")) throw;
      bad_input("line {}: {}", key.source().begin.line, error.what());
    }
  }
}

Range range_of(const std::string& field, const Node& node, int high) {
  if (node.is_string()) return parse_range(field, text_of(field, node), high);
  if (!node.is_table()) return {.values = list_of(field, node, 1, high)};
  Range range;
  read_table(
      node, "in " + field,
      {{"min", [&](const Node& end) { range.min = whole_of(field + ".min", end, 1, high); }},
       {"max", [&](const Node& end) { range.max = whole_of(field + ".max", end, 1, high); }}});
  return range;
}

IterationLimit iterations_of(const Node& node) {
  if (node.is_number()) return {.count = whole_of("iterations", node, 1, limits::iterations)};
  return parse_iterations("iterations", text_of("iterations", node));
}

int spare_iterations_of(const Node& node) {
  const IterationLimit iterations = iterations_of(node);
  if (!iterations.spare)
    bad_input("iterations = {} is not allowed in a target: allowed are \"t\" and \"t+K\"",
              iterations.count.value_or(0));
  return *iterations.spare;
}

Readers target_readers(Target& target) {
  return {{"name", [&](const Node& node) { target.name = label_of("name", node); }},
          {"lambda",
           [&](const Node& node) { target.lambda = whole_of("lambda", node, 1, limits::lambda); }},
          {"log2_dfr",
           [&](const Node& node) {
             target.log2_dfr = real_of("log2_dfr", node, limits::log2_dfr, -1);
           }},
          {"attack_bits", [&](const Node& node) {
             target.attack_bits = real_of("attack_bits", node, 1, limits::attack_bits);
           }}};
}

void read_target(const Node& node, Target& target) {
  Readers readers = target_readers(target);
  readers["iterations"] = [&](const Node& value) {
    target.spare_iterations = spare_iterations_of(value);
  };
  readers["passes"] = [&](const Node& value) {
    target.passes = whole_of("passes", value, 1, limits::iterations);
  };
  read_table(node, "in [[target]]", readers);
}

void read_targets(const Node& node, std::vector<Target>& targets) {
  if (!node.is_array()) return read_target(node, targets.emplace_back());
  for (const Node& element : *node.as_array()) read_target(element, targets.emplace_back());
}

void read_search(const Node& table, Spec& spec) {
  std::optional<std::string_view> decoder;
  std::optional<IterationLimit> iterations;
  read_table(
      table, "in [search]",
      {{"decoder",
        [&](const Node& node) {
          parse_model("decoder", decoder.emplace(text_of("decoder", node)));
        }},
       {"iterations", [&](const Node& node) { iterations = iterations_of(node); }},
       {"passes",
        [&](const Node& node) {
          set_passes(spec, list_of("passes", node, 1, limits::iterations));
        }},
       {"ties",
        [&](const Node& node) { spec.ties = parse_name<Ties>("ties", text_of("ties", node)); }},
       {"key_filter",
        [&](const Node& node) {
          spec.key_filter = whole_of("key_filter", node, 2, limits::v + 1);
        }},
       {"closing", [&](const Node& node) { spec.closing = switch_of("closing", node); }},
       {"compact", [&](const Node& node) { spec.compact = switch_of("compact", node); }},
       {"cycle_filter",
        [&](const Node& node) {
          spec.cycle_filter = whole_of("cycle_filter", node, 0, limits::cycles);
        }},
       choice("minimize", spec.minimize),
       {"n0", [&](const Node& node) { spec.n0 = list_of("n0", node, 2, limits::n0); }},
       {"r", [&](const Node& node) { spec.r = range_of("r", node, limits::r); }},
       {"v", [&](const Node& node) { spec.v = range_of("v", node, limits::v); }},
       {"t", [&](const Node& node) { spec.t = range_of("t", node, limits::t); }}});
  at_place(fmt::format("line {}", table.source().begin.line),
           [&] { choose_decoder("decoder", decoder, iterations, spec); });
}

toml::table parse_toml(const std::string& text) {
  const std::vector<std::string_view> lines = split(text, '\n');
  for (std::size_t i = 0; i < lines.size(); ++i) {
    if (std::ranges::count(lines[i], '.') > most_dots_in_a_line)
      bad_input("line {} nests keys too deeply", i + 1);
  }
  try {
    return toml::parse(text);
  } catch (const toml::parse_error& error) {
    const std::size_t line = std::clamp<std::size_t>(error.source().begin.line, 1, lines.size());
    const std::string_view text_of_line = trim(lines[line - 1]);
    std::string cause = one_line(error.description());
    if (text_of_line.find("\u201C") != std::string_view::npos)
      cause = "it has typographic quotes; use plain ones";
    if (text_of_line.find(replacement_character) != std::string_view::npos)
      cause = "it may be in a legacy code page; save it as UTF-8";
    bad_input("line {}: {} is not valid TOML: {}", line, quote(text_of_line), cause);
  }
}

}  // namespace

Spec parse_spec(std::string_view bytes) {
  Spec spec;
  Target loose;  // a single target may stand at the top, without a table
  Readers readers = target_readers(loose);
  readers["title"] = [&](const Node& node) { spec.title = label_of("title", node); };
  readers["compact"] = [&](const Node& node) { spec.compact = switch_of("compact", node); };
  readers["target"] = [&](const Node& node) { read_targets(node, spec.targets); };
  readers["search"] = [&](const Node& node) { read_search(node, spec); };
  readers["security"] = [&](const Node& node) {
    read_table(node, "in [security]",
               {choice("rule", spec.rule),
                choice("memory_access", spec.memory_access),
                {"log2_ciphertexts", [&](const Node& value) {
                   spec.log2_ciphertexts =
                       real_of("log2_ciphertexts", value, 0, limits::log2_ciphertexts);
                 }}});
  };
  readers["validation"] = [&](const Node& node) {
    read_table(node, "in [validation]",
               {choice("effort", spec.effort),
                {"seed", [&](const Node& seed) { spec.seed = seed_of("seed", seed); }},
                {"second_seed",
                 [&](const Node& seed) { spec.second_seed = seed_of("second_seed", seed); }}});
  };
  const auto read_compare = [&](const Node& node) { spec.compare = switch_of("compare", node); };
  readers["report"] = [&](const Node& node) {
    read_table(node, "in [report]", {{"compare", read_compare}});
  };
  read_table(parse_toml(decode_text(bytes)), "at the top level", readers);

  if (loose.lambda != 0 || loose.log2_dfr || loose.attack_bits || !loose.name.empty()) {
    if (!spec.targets.empty())
      bad_input(
          "a target's keys stand at the top level beside [[target]]: move them into a [[target]]");
    spec.targets.push_back(loose);
  }
  return spec;
}

}  // namespace bfmax
