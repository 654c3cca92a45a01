#include "support/files.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <cerrno>

#include "support/errors.hpp"

namespace bfmax {
namespace {

namespace fs = std::filesystem;

std::string read_all(int descriptor, const std::string& name, std::size_t most_bytes) {
  const auto refuse_size = [&] {
    bad_input("{} is too large: allowed are {} MiB", name, most_bytes >> 20);
  };
  struct stat status{};
  if (::fstat(descriptor, &status) == 0 && std::cmp_greater(status.st_size, most_bytes))
    refuse_size();
  std::string bytes;
  std::array<char, 1 << 16> buffer{};
  for (;;) {
    const ssize_t count = ::read(descriptor, buffer.data(), buffer.size());
    if (count == 0) return bytes;
    if (count < 0 && errno == EINTR) continue;
    if (count < 0) bad_input("cannot read {}: {}", name, system_error_text());
    if (bytes.size() + count > most_bytes) refuse_size();
    bytes.append(buffer.data(), count);
  }
}

}  // namespace

Descriptor::~Descriptor() {
  const int cause = errno;
  if (is_open()) ::close(descriptor_);
  errno = cause;
}

bool Descriptor::write_durably(std::string_view bytes) const {
  while (!bytes.empty()) {
    const ssize_t written = ::write(descriptor_, bytes.data(), bytes.size());
    if (written < 0 && errno != EINTR) return false;
    if (written > 0) bytes.remove_prefix(written);
  }
  return ::fsync(descriptor_) == 0 || errno == EINVAL;
}

std::string system_error_text() {
  return std::generic_category().message(errno);
}

std::string read_file(const fs::path& path, std::size_t most_bytes) {
  const Descriptor file(::open(path.c_str(), O_RDONLY | O_CLOEXEC));
  if (!file.is_open()) bad_input("cannot read {}: {}", path.string(), system_error_text());
  return read_all(file.get(), path.string(), most_bytes);
}

std::string read_input(const std::string& path, std::size_t most_bytes) {
  return path == "-" ? read_all(STDIN_FILENO, "the standard input", most_bytes)
                     : read_file(path, most_bytes);
}

bool is_open_as(const fs::path& path, int descriptor) {
  struct stat named{};
  struct stat opened{};
  return ::stat(path.c_str(), &named) == 0 && ::fstat(descriptor, &opened) == 0 &&
         named.st_dev == opened.st_dev && named.st_ino == opened.st_ino;
}

void sync_name(const fs::path& file) {
  const fs::path folder = fs::absolute(file).parent_path();
  const Descriptor opened(::open(folder.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC));
  // A folder that may be written but not listed cannot be opened, and so cannot be synced.
  if (opened.is_open() && !opened.write_durably(""))
    fail("cannot write the folder {}: {}", folder.string(), system_error_text());
}

}  // namespace bfmax
