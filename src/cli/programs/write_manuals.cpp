// Run by the build: writes the man page, the bash completion and docs/flags.md from the commands'
// own tables.
#include <iostream>

#include "command/command.hpp"
#include "support/output_files.hpp"

namespace bfmax::commands {
namespace {

std::string roff(std::string_view text) {
  return replace_all(replace_all(replace_all(text, "\\", "\\e"), "-", "\\-"), "^", "\\(ha");
}

std::string roff(const std::vector<Option>& options) {
  std::string text;
  for (const Option& option : options) {
    text += fmt::format(".TP\n\\fB\\-\\-{}\\fR \\fI{}\\fR\n{}.\n", roff(option.name),
                        roff(option.value), roff(option.help));
  }
  return text;
}

std::string man_page() {
  std::string text = fmt::format(
      ".TH BFMAX 1 \"\" \"bfmax {}\"\n.SH NAME\nbfmax \\- {}\n.SH SYNOPSIS\n.B bfmax\n.I "
      "COMMAND\n.RI [ OPTION ]...\n.SH DESCRIPTION\n"
      "A code has n0 circulant blocks of size r and column weight v, and corrects t errors.\n"
      "Results go to standard output; progress, notes and warnings go to standard error.\n"
      "A modelled or measured failure rate is an estimate, not a proof.\n.SH OPTIONS FOR EVERY "
      "COMMAND\n{}.SH COMMANDS\n",
      version(), roff(program_summary), roff(global_options()));
  for (const Command& command : all_commands()) {
    text +=
        fmt::format(".SS bfmax {} {}\n{}.\n{}.PP\nExample:\n.B {}\n", command.name, command.operand,
                    roff(command.summary), roff(command.options), roff(command.example));
  }
  return text + fmt::format(
                    ".SH EXIT STATUS\n{}.\n.SH FILES\nReady specs are in share/bfmax/params under "
                    "the install prefix, and the manual is in share/doc/bfmax.\n",
                    exit_statuses);
}

// A flag that several commands share word for word stands once.
std::string flag_reference() {
  std::vector<std::pair<Option, std::vector<std::string>>> rows;
  for (const Option& option : global_options()) rows.push_back({option, {"all"}});
  for (const Command& command : all_commands()) {
    for (const Option& option : command.options) {
      auto row = std::ranges::find_if(rows, [&](const auto& other) {
        return other.first.name == option.name && other.first.help == option.help;
      });
      if (row == rows.end()) row = rows.insert(row, {option, {}});
      row->second.push_back(command.name);
    }
  }
  std::ranges::stable_sort(rows, {}, [](const auto& row) { return row.first.name; });
  std::string text =
      "# Flags\n\nThe build writes this page, as `flags.md`, from the program's own help.\n\n"
      "|Flag|Commands|Meaning|\n|---|---|---|\n";
  for (const auto& [option, names] : rows)
    text += fmt::format("|`{}`|{}|{}|\n",
                        replace_all(trim("--" + option.name + " " + option.value), "|", "\\|"),
                        join(names, ", "), option.help);
  return text;
}

std::string completion() {
  std::string names;
  std::string cases;
  for (const Command& command : all_commands()) {
    names += command.name + " ";
    std::string flags = "--help";
    for (const Option& option : command.options + global_options()) {
      flags += " --" + option.name;
      if (option.value.empty()) continue;
      const bool has_choices = option.value.find('|') != std::string::npos;
      cases += fmt::format("    '{} --{}') words='{}' ;;\n", command.name, option.name,
                           has_choices ? replace_all(option.value, "|", " ") : "");
    }
    cases +=
        fmt::format("    '{} '*) [[ $current == -* ]] && words='{}' ;;\n", command.name, flags);
  }
  return fmt::format(
      R"(# bash completion for bfmax. Where it offers nothing, bash offers file names.
_bfmax() {{
  local current=${{COMP_WORDS[COMP_CWORD]}} words=
  ((COMP_CWORD == 1)) && words='{}--help --version'
  ((COMP_CWORD > 1)) && case "${{COMP_WORDS[1]}} ${{COMP_WORDS[COMP_CWORD - 1]}}" in
{}  esac
  mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current")
}}
complete -o default -F _bfmax bfmax
)",
      names, cases);
}

}  // namespace
}  // namespace bfmax::commands

int main(int argc, char** argv) {
  using namespace bfmax;
  try {
    if (argc != 2) bad_input("usage: write_manuals FOLDER");
    publish(argv[1], std::array{OutputFile{"bfmax.1", commands::man_page()},
                                OutputFile{"bfmax.bash", commands::completion()},
                                OutputFile{"flags.md", commands::flag_reference()}});
    return 0;
  } catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
  }
}
