// Descriptors, and reading whole files.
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

  /// Writes all of it and waits for the disk, if there is one. On failure errno holds the cause.
  [[nodiscard]] bool write_durably(std::string_view bytes) const;

 private:
  int descriptor_;
};

/// The text for the present errno.
std::string system_error_text();

/// Throws bad input if the file cannot be read or is larger than `most_bytes`.
std::string read_file(const std::filesystem::path& path, std::size_t most_bytes);

/// As `read_file`, but "-" stands for the standard input.
std::string read_input(const std::string& path, std::size_t most_bytes);

/// Whether the path leads to the file that this descriptor has open.
bool is_open_as(const std::filesystem::path& path, int descriptor);

/// Waits until the name of this file has reached the disk, as its content may have done already.
void sync_name(const std::filesystem::path& file);

}  // namespace bfmax
