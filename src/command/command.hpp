// A subcommand as data. The parser, the man page and the bash completion all read this.
#pragma once

#include <functional>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "bfmax/plugin.hpp"
#include "bfmax/request.hpp"
#include "support/names.hpp"

namespace bfmax::commands {

enum class Exit { done = 0, answer_is_no = 1, bad_input = 2, failure = 3, interrupted = 130 };

struct Option {
  std::string name;   // without the dashes
  std::string value;  // a placeholder such as "N", or choices joined by '|'; empty for a switch
  std::string help;
};

template <typename Enum>
Option choice_option(std::string name, std::string help) {
  return {std::move(name), join(all_names<Enum>(), "|"), std::move(help)};
}

/// What the user gave, as text.
class Arguments {
 public:
  std::map<std::string, std::string> options;
  std::vector<std::string> operands;
  std::shared_ptr<const Plugin> plugin;  // of --decoder once it is loaded, or in its place
  std::vector<NamedDecoder> decoders{};  // of --decoders, likewise

  [[nodiscard]] bool has(const std::string& name) const { return options.contains(name); }

  [[nodiscard]] std::optional<std::string> text(const std::string& name) const;
  [[nodiscard]] std::optional<int> integer(const std::string& name, int low, int high) const;
  [[nodiscard]] std::optional<std::uint64_t> count(const std::string& name, std::uint64_t low,
                                                   std::uint64_t high) const;
  [[nodiscard]] std::optional<double> real(const std::string& name) const;
  /// Empty if the option is not given.
  [[nodiscard]] std::vector<int> list(const std::string& name, int low, int high) const;

  template <typename Enum>
  [[nodiscard]] Enum choice(const std::string& name, Enum otherwise) const {
    return has(name) ? parse_name<Enum>("--" + name, options.at(name)) : otherwise;
  }

  /// Throws if `name` is given together with any of `others`.
  void exclude(const std::string& name, const std::vector<std::string>& others) const;
  /// Throws if any of `dependents` is given without `name`.
  void require_for(const std::string& name, const std::vector<std::string>& dependents) const;
};

class Session;

struct Command {
  std::string name;
  std::string summary;
  std::string operand;  // a placeholder; empty if it takes none
  std::vector<Option> options;
  std::string example;
  std::function<Exit(const Arguments&, Session&)> run;
  /// Whether it has simulations to share among ranks. Empty if it never has.
  std::function<bool(const Arguments&)> simulates;

  [[nodiscard]] bool takes_a_plugin() const;
  [[nodiscard]] bool names_a_plugin(const Arguments& arguments) const;
  /// Loads those that these arguments name, and takes --decoders apart.
  [[nodiscard]] Arguments with_plugins(Arguments arguments) const;
  /// Does that, and runs.
  Exit start(const Arguments& arguments, Session& session) const;
};

std::vector<Option> operator+(std::vector<Option> left, const std::vector<Option>& right);

Command design_command();
Command dfr_command();
Command security_command();
Command compare_command();
Command check_command();
Command simulate_command();
Command merge_command();
Command decode_command();
Command export_command();

std::vector<Command> all_commands();

/// The options that every command takes.
std::vector<Option> global_options();

inline constexpr std::string_view program_summary =
    "Find, check and measure parameters for quasi-cyclic MDPC cryptosystems";
inline constexpr std::string_view exit_statuses =
    "0 done; 1 the answer is no; 2 bad input; 3 any other failure; 130 interrupted";

}  // namespace bfmax::commands
