// An append-only file of raw counts. One whose name ends in .gz is compressed: each line on its own
// while a run goes on, and then all at once.
#pragma once

#include <filesystem>
#include <memory>
#include <mutex>
#include <vector>

#include "run/journal/format.hpp"
#include "support/files.hpp"

namespace bfmax {

/// Reads a journal that may be in use.
JournalContents read_journal(const std::filesystem::path& path);

class Journal {
 public:
  /// Opens or creates the file, and holds it against other writers. Cuts off a torn last line.
  explicit Journal(std::filesystem::path path);
  Journal(const Journal&) = delete;
  Journal& operator=(const Journal&) = delete;
  ~Journal();

  /// Returns once the row is on the disk. On failure the file is left as it was.
  void append(const JournalRow& row);

  /// The result of a step, if it is stored. Any thread may call these two while no run goes on.
  [[nodiscard]] std::optional<std::string> result_of(const std::string& step) const;
  void append(const Step& step);

  [[nodiscard]] const JournalContents& contents() const { return contents_; }

 private:
  void hold();
  void compress_anew() const;
  void write(const std::string& text);

  std::filesystem::path path_;
  std::unique_ptr<Descriptor> file_;
  std::string text_;  // if it is compressed
  bool has_added_members_ = false;
  JournalContents contents_;
  mutable std::mutex mutex_;  // of the steps
};

}  // namespace bfmax
