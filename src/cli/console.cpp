#include "cli/console.hpp"

#include "cli/signals.hpp"
#include "report/terminal.hpp"

namespace bfmax::cli {

Console::Console(const Surroundings& surroundings, Format format, bool quiet)
    : surroundings_(surroundings),
      format_(format),
      quiet_(quiet),
      progress_(*surroundings.err, surroundings.err_width) {}

void Console::print(const commands::Results& results) {
  progress_.clear();
  std::ostream& out = *surroundings_.out;
  if (std::exchange(printed_, true)) out << '\n';
  if (is_for_a_person()) {
    out << fitted(results.answers, results.table, surroundings_.out_width);
  } else if (format_ == Format::latex && !results.latex.empty()) {
    out << results.latex;
  } else {
    out << render(results.table, format_);
  }
  out.flush();
}

// A person gets the final answer first, and a script one table.
void Console::preview(const commands::Results& results) {
  if (format_ == Format::table && !is_for_a_person()) return print(results);
  if (surroundings_.err_width == 0) return tell(render(results.table, Format::table));
  for (const std::string& answer : results.answers) say(commands::Severity::note, answer);
}

void Console::tell(const std::string& text) {
  if (quiet_) return;
  progress_.clear();
  *surroundings_.err << text << std::flush;
}

void Console::say(commands::Severity severity, const std::string& text) {
  tell(wrapped((severity == commands::Severity::note ? "note: " : "warning: ") + text,
               surroundings_.err_width));
}

bool Console::proceed(const Progress& progress) {
  if (!quiet_) progress_.show(progress);
  return !interrupted();
}

std::shared_ptr<void> Console::defer_interrupts() {
  return std::make_shared<DeferInterrupts>();
}

}  // namespace bfmax::cli
