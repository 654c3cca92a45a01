#include "command/command.hpp"

#include "command/decoder_list.hpp"
#include "decoder/plugin/plugin.hpp"
#include "input/numbers.hpp"
#include "report/table.hpp"

namespace bfmax::commands {

std::optional<std::string> Arguments::text(const std::string& name) const {
  if (!has(name)) return std::nullopt;
  if (options.at(name).empty()) bad_input("--{} is empty: it needs a value", name);
  return options.at(name);
}

std::optional<std::uint64_t> Arguments::count(const std::string& name, std::uint64_t low,
                                              std::uint64_t high) const {
  if (!has(name)) return std::nullopt;
  return parse_count("--" + name, options.at(name), low, high, Origin::flag);
}

std::optional<int> Arguments::integer(const std::string& name, int low, int high) const {
  const auto value = count(name, low, high);
  return value ? std::optional(static_cast<int>(*value)) : std::nullopt;
}

std::optional<double> Arguments::real(const std::string& name) const {
  return has(name) ? std::optional(parse_real("--" + name, options.at(name))) : std::nullopt;
}

std::vector<int> Arguments::list(const std::string& name, int low, int high) const {
  return has(name) ? parse_list("--" + name, options.at(name), low, high) : std::vector<int>();
}

void Arguments::exclude(const std::string& name, const std::vector<std::string>& others) const {
  for (const std::string& other : others) {
    if (has(name) && has(other)) bad_input("--{} and --{} cannot be used together", name, other);
  }
}

void Arguments::require_for(const std::string& name,
                            const std::vector<std::string>& dependents) const {
  for (const std::string& dependent : dependents) {
    if (has(dependent) && !has(name)) bad_input("--{} has no effect without --{}", dependent, name);
  }
}

std::vector<Option> operator+(std::vector<Option> left, const std::vector<Option>& right) {
  left.insert(left.end(), right.begin(), right.end());
  return left;
}

bool Command::takes_a_plugin() const {
  return std::ranges::count(options, "decoder-options", &Option::name) > 0;
}

bool Command::names_a_plugin(const Arguments& arguments) const {
  return takes_a_plugin() && (is_a_path(arguments.text("decoder").value_or("")) ||
                              is_a_path(arguments.text("decoders").value_or("")));
}

Arguments Command::with_plugins(Arguments arguments) const {
  if (arguments.plugin && (!takes_a_plugin() || arguments.has("decoder")))
    bad_input("a plug-in takes the place of --decoder, and only where that is measured");
  if (!arguments.decoders.empty() &&
      (std::ranges::count(options, "decoders", &Option::name) == 0 || arguments.has("decoders")))
    bad_input("a list of decoders takes the place of --decoders, and only where that is a flag");
  const std::string path = arguments.text("decoder").value_or("");
  const auto text = arguments.text("decoder-options");
  if (takes_a_plugin() && is_a_path(path)) {
    arguments.plugin = load_plugin(path, text.value_or(""));
  } else if (text) {
    bad_input("--decoder-options needs the path of a plug-in as --decoder, such as ./mine.so");
  }
  if (const auto list = arguments.text("decoders")) arguments.decoders = split_decoders(*list);
  for (NamedDecoder& decoder : arguments.decoders) {
    decoder = with_its_flags(std::move(decoder));
    decoder.plugin = at_place(quote(decoder.label), [&] {
      return with_plugins({decoder.flags, {}, decoder.plugin}).plugin;
    });
  }
  return arguments;
}

Exit Command::start(const Arguments& arguments, Session& session) const {
  return run(with_plugins(arguments), session);
}

std::vector<Command> all_commands() {
  return {design_command(),  dfr_command(),    security_command(),
          compare_command(), check_command(),  simulate_command(),
          merge_command(),   decode_command(), export_command()};
}

std::vector<Option> global_options() {
  return {choice_option<Format>("format", "Format of the results (default table)"),
          {"threads", "N", "Threads to use (default: every core); results do not depend on it"},
          {"quiet", "", "Print no progress, notes or warnings"},
          {"verbose", "", "Also name the vector back end and the threads"},
          {"no-mpi", "", "Run alone, even under mpirun or srun; BFMAX_NO_MPI=1 does the same"}};
}

}  // namespace bfmax::commands
