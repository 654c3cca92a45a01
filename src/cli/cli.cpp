#include "cli/cli.hpp"

#include "cli/console.hpp"
#include "cli/parser.hpp"
#include "cli/signals.hpp"
#include "command/session.hpp"
#include "report/terminal.hpp"
#include "support/limits.hpp"
#include "support/machine.hpp"
#include "support/parallel.hpp"

namespace bfmax::cli {
namespace {

Exit exit_for(Error::Kind kind) {
  switch (kind) {
    case Error::Kind::bad_input: return Exit::bad_input;
    case Error::Kind::no_solution: return Exit::answer_is_no;
    case Error::Kind::cancelled: return Exit::interrupted;
    case Error::Kind::failure: break;
  }
  return Exit::failure;
}

// Without what may differ from rank to rank.
std::string shared_part(const Invocation& call) {
  std::string text = fmt::format("{} {}", version(), call.command->name);
  for (const auto& [option, value] : call.arguments.options) {
    if (option != "threads" && option != "quiet" && option != "verbose")
      text += fmt::format("\n--{}\n{}", option, value);
  }
  return text + "\n" + join(call.arguments.operands, "\n");
}

// Rank 0 runs the command, and the others serve it.
Exit run_on_ranks(const Invocation& call, Session& session, Cluster& cluster) {
  if (!all_ranks_agree(cluster, shared_part(call))) {
    if (cluster.rank() != 0) return Exit::done;
    bad_input(
        "the ranks were started with different arguments: give them all the same, or add --no-mpi "
        "to run each on its own");
  }
  if (cluster.rank() != 0) {
    const DeferInterrupts rank_0_decides;
    serve(cluster, [&] {
      const Arguments loaded = call.command->with_plugins(call.arguments);
      std::vector plugins = {loaded.plugin};
      for (const NamedDecoder& decoder : loaded.decoders) plugins.push_back(decoder.plugin);
      std::erase(plugins, nullptr);
      return plugins;
    });
    return Exit::done;
  }
  const std::unique_ptr<Cluster, void (*)(Cluster*)> in_any_case(
      &cluster, [](Cluster* ranks) { dismiss(*ranks); });
  return call.command->start(call.arguments, session);
}

Exit run_command(const Invocation& call, const Surroundings& surroundings, Launch& launch) {
  const Arguments& arguments = call.arguments;
  int threads = arguments.integer("threads", 1, limits::threads).value_or(0);
  const Format format = arguments.choice("format", Format::table);
  if (surroundings.join_launch && !arguments.has("no-mpi") && call.command->simulates &&
      call.command->simulates(arguments)) {
    launch = surroundings.join_launch();
  }
  if (launch.forbids_threads) threads = 1;
  Console console(surroundings, format, arguments.has("quiet"));
  Session session(console, launch.cluster.get());
  if (!launch.warning.empty()) session.warn(launch.warning);
  const std::optional<double> seconds = arguments.real("seconds");
  const std::jthread watch = seconds > 0 && call.command->names_a_plugin(arguments)
                                 ? limit_plugin_calls(seconds.value())
                                 : std::jthread();
  Exit status = Exit::done;
  with_threads(threads, [&] {
    if (thread_count() < threads) {
      session.warn(fmt::format("using {} threads, not {}: the limits of this process allow no more",
                               thread_count(), threads));
    }
    if (arguments.has("verbose")) session.note(machine_text());
    status = launch.cluster ? run_on_ranks(call, session, *launch.cluster)
                            : call.command->start(arguments, session);
  });
  return status;
}

Exit execute(const std::vector<std::string>& words, const Surroundings& surroundings,
             Launch& launch) {
  const std::vector<Command> commands = all_commands();
  const Invocation call = parse_command_line(words, commands);
  const Exit status =
      call.command != nullptr ? run_command(call, surroundings, launch) : Exit::done;
  std::string reply = call.is_help ? wrapped_help(call.reply, surroundings.out_width) : call.reply;
  if (call.wants_machine) with_threads(0, [&] { reply += machine_text() + "\n"; });
  if (!(*surroundings.out << reply).flush() && !output_reader_has_left())
    fail("cannot write to the standard output");
  return status;
}

}  // namespace

int run(const std::vector<std::string>& arguments, const Surroundings& surroundings) {
  const auto complain = [&](std::string_view message, Exit status) {
    *surroundings.err << wrapped("bfmax: " + one_line(message), surroundings.err_width);
    return static_cast<int>(status);
  };
  Launch launch;  // no rank ends before rank 0 has had its say
  try {
    return static_cast<int>(execute(arguments, surroundings, launch));
  } catch (const Error& error) {
    return complain(error.what(), exit_for(error.kind()));
  } catch (const std::bad_alloc&) {
    return complain("out of memory; fewer --threads or a smaller code need less", Exit::failure);
  } catch (const std::exception& error) {
    return complain(error.what(), Exit::failure);
  }
}

}  // namespace bfmax::cli
