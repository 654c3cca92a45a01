// Reading files, and writing them so that none is ever seen half-written.
#pragma once

#include <filesystem>
#include <span>
#include <string>
#include <string_view>
#include <utility>

namespace bfmax {

/// Owns a file descriptor.
class Descriptor {
 public:
  explicit Descriptor(int descriptor) : descriptor_(descriptor) {}
  Descriptor(const Descriptor&) = delete;
  Descriptor& operator=(const Descriptor&) = delete;
  ~Descriptor();

  [[nodiscard]] int get() const { return descriptor_; }
  [[nodiscard]] bool is_open() const { return descriptor_ >= 0; }

  /// Writes all of it and waits for the disk. On failure errno holds the cause.
  [[nodiscard]] bool write_durably(std::string_view bytes) const;

 private:
  int descriptor_;
};

/// The text for the present errno.
std::string system_error_text();

/// Throws bad input if the file cannot be read or is larger than `most_bytes`.
std::string read_file(const std::filesystem::path& path, std::size_t most_bytes);

struct OutputFile {
  std::string name;  // without a folder
  std::string content;
};

/// Creates the folder if need be, and throws unless files can be written in it.
void require_writable_folder(const std::filesystem::path& folder);

/// Writes every file under a temporary name, and only then renames them all. If any write fails,
/// the folder stays as it was.
void publish(const std::filesystem::path& folder, std::span<const OutputFile> files);

}  // namespace bfmax
