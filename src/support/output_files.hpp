// Writing files so that none is ever seen half-written, and nothing else is harmed.
#pragma once

#include <filesystem>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "support/files.hpp"

namespace bfmax {

struct OutputFile {
  std::string name;  // without a folder
  std::string content;
};

/// Creates the folder if need be, and throws unless files can be written in it.
void require_writable_folder(const std::filesystem::path& folder);

/// A place for one file. A link is followed. A pipe, a character device or the file behind a
/// standard stream is written through. A plain file is replaced whole, and keeps its mode and
/// owner.
class Destination {
 public:
  /// Throws if it cannot be written, and changes nothing yet.
  explicit Destination(const std::filesystem::path& path);
  Destination(const Destination&) = delete;
  Destination& operator=(const Destination&) = delete;
  ~Destination();

  /// Writes the content under a temporary name. It must stay alive until `commit`.
  void stage(std::string_view content);

  /// Removes the file that it is to replace.
  void withdraw() const;

  /// Puts it in place. `sync` then waits for the disk.
  void commit();
  void sync() const;

  void write(std::string_view content);

  /// Where a plain file is to be; empty for a stream.
  [[nodiscard]] const std::filesystem::path& file() const { return file_; }

 private:
  [[noreturn]] void give_up() const;

  std::filesystem::path name_;  // as the user gave it
  std::filesystem::path file_;
  std::filesystem::path staged_;
  std::optional<Descriptor> stream_;
  std::string_view content_;
};

/// Stages every file, and only then commits them all. If any write fails, the folder stays as it
/// was. When it returns, they are on the disk. The last file is the page that speaks for the
/// others: it is absent while they change, so that a kill leaves none beside another run's files.
void publish(const std::filesystem::path& folder, std::span<const OutputFile> files);

}  // namespace bfmax
