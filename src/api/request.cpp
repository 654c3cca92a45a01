#include "bfmax/request.hpp"

#include "command/command.hpp"
#include "command/session.hpp"
#include "report/terminal.hpp"
#include "support/parallel.hpp"

namespace bfmax {
namespace {

constexpr int reply_width = 80;

class Collector final : public commands::Outlet {
 public:
  Collector(const Request& request, const Execution& execution, Reply& reply)
      : request_(&request), execution_(&execution), reply_(&reply) {}

  void print(const commands::Results& results) override {
    const Table& table = results.table;
    for (std::size_t i = 0; i < table.columns().size(); ++i)
      reply_->columns.push_back({table.columns()[i].name, !table.shows(i)});
    reply_->rows = table.rows();
    reply_->answers = results.answers;
    reply_->text = fitted(results.answers, table, reply_width);
  }

  void say(commands::Severity severity, const std::string& text) override {
    const bool is_note = severity == commands::Severity::note;
    (is_note ? reply_->notes : reply_->warnings).push_back(text);
    if (is_note && request_->on_note) request_->on_note(text);
  }

  bool proceed(const Progress& progress) override {
    return !execution_->progress || execution_->progress(progress);
  }

  std::string read(const std::string& path, std::size_t most_bytes) override {
    const auto found = request_->files.find(path);
    if (found == request_->files.end()) return read_file(path, most_bytes);
    require_range("the bytes of " + path, found->second.size(), 0, most_bytes);
    return found->second;
  }

  [[nodiscard]] bool shows_plots() const override { return request_->wants_plots; }

  void show(std::span<const OutputFile> report) override {
    for (const auto& [name, content] : report) {
      if (name.ends_with(".svg")) reply_->plots[name] = content;
    }
  }

 private:
  const Request* request_;
  const Execution* execution_;
  Reply* reply_;
};

commands::Command command_of(const Request& request) {
  std::vector<commands::Command> all = commands::all_commands();
  std::vector<std::string> names;
  for (const commands::Command& command : all) names.push_back(command.name);
  commands::Command& command = all[find_name("command", request.command, names)];
  for (const auto& [flag, value] : request.flags) {
    const auto option = std::ranges::find(command.options, flag, &commands::Option::name);
    if (option == command.options.end())
      bad_input("{} is not a flag of {}", quote(flag), command.name);
    if (option->value.empty() && !value.empty())
      bad_input("--{} is a switch, and takes no value", flag);
  }
  if (command.operand.empty() && !request.operands.empty())
    bad_input("{} takes no operand such as {}", command.name, quote(request.operands[0]));
  return std::move(command);
}

}  // namespace

Reply run_request(const Request& request, const Execution& execution) {
  const commands::Command command = command_of(request);
  if (!execution.journal.empty() || !execution.report.empty())
    bad_input("a request takes its journal and its report as the flags journal and out");
  Reply reply;
  Collector collector(request, execution, reply);
  commands::Session session(collector, nullptr);
  with_threads(execution.threads, [&] {
    const commands::Exit status =
        command.start({request.flags, request.operands, request.plugin, request.decoders}, session);
    if (status == commands::Exit::interrupted) throw Error(Error::Kind::cancelled, "interrupted");
    reply.is_yes = status == commands::Exit::done;
  });
  return reply;
}

}  // namespace bfmax
