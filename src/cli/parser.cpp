#include "cli/parser.hpp"

#include <CLI/CLI.hpp>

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
        bad_input(
            "argument {}, {}, is not a flag of bfmax{}: the nearest is {}; --help lists them all",
            i + 1, quote(flag), command != nullptr ? " " + command->name : "",
            nearest_name(flag.starts_with("--") ? flag : "-" + flag, known));
      }
      if (options[index].value.empty() || flag != word) continue;
      ++i;
      if (i == words.size() || words[i].starts_with("--"))
        bad_input("{} needs a value: {}", flag, options[index].value);
    } else if (command == nullptr && word != "-h") {
      for (const Command& candidate : commands) known.push_back(candidate.name);
      const std::size_t index = std::ranges::find(known, word) - known.begin();
      if (index == known.size()) {
        bad_input("argument {}, {}, is not a command: the nearest is {}; allowed are {}", i + 1,
                  quote(word), nearest_name(word, known), in_words(known));
      }
      command = &commands[index];
      options = options + command->options;
    }
  }
}

}  // namespace

Invocation parse_command_line(const std::vector<std::string>& words,
                              std::span<const Command> commands) {
  refuse_unknown_names(words, commands);
  Invocation call;
  CLI::App app(std::string(program_summary), "bfmax");
  app.set_version_flag("--version", fmt::format("bfmax {}", version()));
  app.require_subcommand(0, 1);
  app.get_formatter()->column_width(28);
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
    return {.reply = app.help()};
  } catch (const CLI::CallForVersion& request) {
    return {.reply = std::string(request.what()) + "\n"};
  } catch (const CLI::ParseError& error) {
    bad_input("{}; see --help", error.what());
  }
  if (call.command == nullptr)
    bad_input("a command is missing: try 'bfmax design --lambda 128', or 'bfmax --help'");
  return call;
}

}  // namespace bfmax::cli
