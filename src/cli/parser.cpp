#include "cli/parser.hpp"

#include <CLI/CLI.hpp>
#include "report/terminal.hpp"

namespace bfmax::cli {
namespace {

void declare(CLI::App& app, const std::vector<Option>& options, Arguments& arguments) {
  for (const Option& option : options) {
    const auto store = [&arguments, name = option.name](const std::string& value) {
      arguments.options[name] = value;
    };
    if (option.value.empty()) {
      app.add_flag_callback("--" + option.name, [store] { store(""); }, option.help);
    } else {
      app.add_option_function<std::string>("--" + option.name, store, option.help)
          ->type_name(option.value);
    }
  }
}

// For the names that readers of BIKE's and LEDAcrypt's specifications reach for.
std::string flag_hint(const std::string& flag, std::span<const std::string> known) {
  struct Notation {
    std::string_view theirs;
    std::string_view ours;
    std::string_view hint;
  };
  static constexpr std::array notations = {
      Notation{"--w", "--v", "w is the row weight n0*v, so give --v; BIKE's w = 142 is --v 71; "},
      Notation{"--d", "--v", "the column weight, d in BIKE and dv in LEDAcrypt, is --v; "},
      Notation{"--dv", "--v", "the column weight, d in BIKE and dv in LEDAcrypt, is --v; "},
      Notation{"--p", "--r", "the block size, p in LEDAcrypt, is --r; "},
      Notation{"--n", "--r", "n is the length n0*r, so give --r and --n0; "},
      Notation{"--dfr", "--log2-dfr", "give the log2 of the target, as in --log2-dfr -128; "}};
  const std::string name = lower_case(flag.starts_with("--") ? flag : "-" + flag);
  for (const auto& [theirs, ours, hint] : notations) {
    if (name == theirs && std::ranges::count(known, ours) > 0) return std::string(hint);
  }
  return nearest_hint("the nearest is {}; ", name, known);
}

// "help design" is "design --help".
std::vector<std::string> without_help_command(std::vector<std::string> words) {
  const std::vector<Option> options = global_options();
  std::size_t command = 0;
  while (command < words.size() && words[command].starts_with("--")) {
    const auto option = std::ranges::find(options, words[command].substr(2), &Option::name);
    command += option != options.end() && !option->value.empty() ? 2 : 1;
  }
  if (command >= words.size() || words[command] != "help") return words;
  std::erase(words, "help");
  words.emplace_back("--help");
  return words;
}

// This runs before CLI11, which would take a misspelt flag's value for an operand and then
// complain about that instead.
void refuse_unknown_names(const std::vector<std::string>& words,
                          std::span<const Command> commands) {
  std::vector<Option> options =
      global_options() + std::vector<Option>{{.name = "help"}, {.name = "version"}};
  const Command* command = nullptr;
  for (std::size_t i = 0; i < words.size() && words[i] != "--"; ++i) {
    const std::string& word = words[i];
    std::vector<std::string> known;
    if (word.starts_with('-') && word != "-h" && word != "-") {
      const std::string flag = word.substr(0, word.find('='));
      for (const Option& option : options) known.push_back("--" + option.name);
      const std::size_t index = std::ranges::find(known, flag) - known.begin();
      if (index == known.size()) {
        bad_input("argument {}, {}, is not a flag of bfmax{}: {}--help lists them all", i + 1,
                  quote(flag), command != nullptr ? " " + command->name : "",
                  flag_hint(flag, known));
      }
      if (options[index].value.empty() || flag != word) continue;
      ++i;
      if (i == words.size() || words[i].starts_with("--"))
        bad_input("{} needs a value: {}", flag, options[index].value);
    } else if (command == nullptr && word != "-h") {
      for (const Command& candidate : commands) known.push_back(candidate.name);
      const std::size_t index = std::ranges::find(known, word) - known.begin();
      if (index == known.size()) {
        bad_input("argument {}, {}, is not a command: {}allowed are {}", i + 1, quote(word),
                  nearest_hint("the nearest is {}; ", word, known), in_words(known));
      }
      command = &commands[index];
      options = options + command->options;
    }
  }
}

}  // namespace

Invocation parse_command_line(const std::vector<std::string>& given,
                              std::span<const Command> commands) {
  const std::vector<std::string> words = without_help_command(given);
  refuse_unknown_names(words, commands);
  Invocation call;
  CLI::App app(std::string(program_summary), "bfmax");
  app.set_version_flag(
      "--version", fmt::format("bfmax {}", version()),
      "Print the version; with --verbose, also the vector back end and the threads");
  app.require_subcommand(0, 1);
  app.get_formatter()->column_width(help_margin);
  declare(app, global_options(), call.arguments);
  for (const Command& command : commands) {
    CLI::App* sub = app.add_subcommand(command.name, command.summary);
    if (!command.operand.empty())
      sub->add_option(command.operand, call.arguments.operands)->type_name("FILE");
    declare(*sub, command.options + global_options(), call.arguments);
    sub->footer("Example:\n  " + command.example);
    sub->callback([&call, &command] { call.command = &command; });
  }
  app.footer(fmt::format("Example:\n  {}\n\nExit status: {}.", commands[0].example, exit_statuses));
  try {
    app.parse(std::vector(words.rbegin(), words.rend()));
  } catch (const CLI::CallForHelp&) {
    return {.reply = app.help(), .is_help = true};
  } catch (const CLI::CallForVersion& request) {
    const bool is_verbose = std::ranges::count(words, "--verbose") > 0;
    return {.reply = std::string(request.what()) + "\n", .wants_machine = is_verbose};
  } catch (const CLI::ParseError& error) {
    bad_input("{}; see --help", error.what());
  }
  if (call.command == nullptr)
    bad_input("a command is missing: try 'bfmax design --lambda 128', or 'bfmax --help'");
  return call;
}

}  // namespace bfmax::cli
