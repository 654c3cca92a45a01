// A command's way to the user: results, notes, progress, its journal and its report.
#pragma once

#include <filesystem>
#include <optional>
#include <set>

#include "command/outlet.hpp"
#include "input/remarks.hpp"
#include "run/run.hpp"

namespace bfmax::commands {

class Session {
 public:
  /// `cluster` may be null.
  Session(Outlet& outlet, Cluster* cluster);

  [[nodiscard]] Monitor& monitor() { return monitor_; }

  void print(const Results& results) { outlet_->print(results); }
  void preview(const Results& results) { outlet_->preview(results); }

  [[nodiscard]] bool wants_notes() const { return outlet_->wants_notes(); }

  /// The same line is said only once.
  void note(std::string_view text) { say(Severity::note, text); }
  void warn(std::string_view text) { say(Severity::warning, text); }

  [[nodiscard]] std::string read(const std::string& path, std::size_t most_bytes) {
    return outlet_->read(path, most_bytes);
  }
  void tell_what_was_read(std::string_view file, std::string_view summary, const Remarks& remarks);

  [[nodiscard]] std::shared_ptr<void> defer_interrupts() { return outlet_->defer_interrupts(); }

  /// Simulations from now on are kept in this journal.
  void open_journal(const std::filesystem::path& path);
  void warn_of_damage(const std::filesystem::path& path, const JournalContents& contents);
  [[nodiscard]] Workplace workplace();

  /// Prints their rows, and explains each.
  void present(std::span<const FullMeasurement> measurements);

  /// Says what a reader of a measurement must know.
  void explain(const FullMeasurement& measurement);
  void explain_settings(const FullMeasurement& measurement);
  void explain_coefficients(const Experiment& experiment);

  using Folder = std::optional<std::filesystem::path>;
  [[nodiscard]] bool wants_report(const Folder& folder) const {
    return folder || outlet_->shows_plots();
  }

  /// Makes the report if it is wanted. Its files are replaced together, whatever signal comes.
  void offer_report(const Folder& folder, const std::function<std::vector<OutputFile>()>& make);

 private:
  void say(Severity severity, std::string_view text);

  Outlet* outlet_;
  Cluster* cluster_;
  Monitor monitor_;
  std::optional<Journal> journal_;
  std::set<std::string> said_;
};

}  // namespace bfmax::commands
