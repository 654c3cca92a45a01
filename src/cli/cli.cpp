#include "cli/cli.hpp"

#include "cli/parser.hpp"
#include "cli/session.hpp"
#include "support/limits.hpp"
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

Exit execute(const std::vector<std::string>& arguments, const Surroundings& surroundings) {
  const std::vector<Command> commands = all_commands();
  const Invocation call = parse_command_line(arguments, commands);
  Exit status = Exit::done;
  if (call.command == nullptr) {
    *surroundings.out << call.reply;
  } else {
    const int threads = call.arguments.integer("threads", 1, limits::threads).value_or(0);
    Session session(surroundings, call.arguments.choice("format", Format::table),
                    call.arguments.has("quiet"), threads);
    with_threads(threads, [&] { status = call.command->run(call.arguments, session); });
  }
  if (!surroundings.out->flush()) fail("cannot write to the standard output");
  return status;
}

}  // namespace

int run(const std::vector<std::string>& arguments, const Surroundings& surroundings) {
  const auto complain = [&](std::string_view message, Exit status) {
    *surroundings.err << "bfmax: " << one_line(message) << '\n';
    return static_cast<int>(status);
  };
  try {
    return static_cast<int>(execute(arguments, surroundings));
  } catch (const Error& error) {
    return complain(error.what(), exit_for(error.kind()));
  } catch (const std::bad_alloc&) {
    return complain("out of memory; fewer --threads or a smaller code need less", Exit::failure);
  } catch (const std::exception& error) {
    return complain(error.what(), Exit::failure);
  }
}

}  // namespace bfmax::cli
