// Where a command's results and notes go: a console, or a reply to a program.
#pragma once

#include <memory>
#include <span>

#include "bfmax/common.hpp"
#include "report/table.hpp"
#include "support/output_files.hpp"

namespace bfmax::commands {

enum class Severity { note, warning };

/// The rows of a command, and for people its answer, a sentence for each case.
struct Results {
  Table table;
  std::vector<std::string> answers;
  std::string latex{};  // in place of the table's own
};

class Outlet {
 public:
  virtual ~Outlet() = default;

  virtual void print(const Results& results) = 0;
  virtual void say(Severity severity, const std::string& text) = 0;

  /// If not, a note that takes work need not be made.
  [[nodiscard]] virtual bool wants_notes() const { return true; }

  /// False to cancel.
  virtual bool proceed(const Progress& progress) = 0;

  /// What is known before a long run.
  virtual void preview(const Results& /*results*/) {}

  /// While the result lives, an interruption cancels the work through `proceed`, and no other way.
  virtual std::shared_ptr<void> defer_interrupts() { return {}; }

  virtual std::string read(const std::string& path, std::size_t most_bytes) {
    return read_input(path, most_bytes);
  }

  /// If so, it is shown a report even where none is written.
  [[nodiscard]] virtual bool shows_plots() const { return false; }
  virtual void show(std::span<const OutputFile> /*report*/) {}
};

}  // namespace bfmax::commands
