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
  const bool has_own_text = format_ == Format::latex && !results.latex.empty();
  const std::string text = has_own_text ? results.latex : render(results.table, format_);
  *surroundings_.out << (std::exchange(printed_, true) ? "\n" : "")
                     << (is_for_a_person()
                             ? fitted(results.answers, results.table, surroundings_.out_width)
                             : text)
                     << std::flush;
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
