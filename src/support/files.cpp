#include "support/files.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <vector>

#include "support/errors.hpp"

namespace bfmax {
namespace {

namespace fs = std::filesystem;

// Files that are removed again unless they have been renamed.
class Staging {
 public:
  explicit Staging(fs::path folder) : folder_(std::move(folder)) {}
  Staging(const Staging&) = delete;
  Staging& operator=(const Staging&) = delete;
  ~Staging() {
    for (const fs::path& path : staged_) ::unlink(path.c_str());
  }

  [[nodiscard]] bool add(std::string_view content) {
    staged_.push_back(folder_ / fmt::format(".bfmax-{}-{}.tmp", ::getpid(), staged_.size()));
    ::unlink(staged_.back().c_str());
    const Descriptor file(
        ::open(staged_.back().c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666));
    return file.is_open() && file.write_durably(content);
  }

  [[nodiscard]] const fs::path& operator[](std::size_t index) const { return staged_[index]; }

 private:
  fs::path folder_;
  std::vector<fs::path> staged_;
};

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
  return ::fsync(descriptor_) == 0;
}

std::string system_error_text() {
  return std::generic_category().message(errno);
}

std::string read_file(const fs::path& path, std::size_t most_bytes) {
  const auto refuse_size = [&] {
    bad_input("{} is too large: allowed are {} MiB", path.string(), most_bytes >> 20);
  };
  const Descriptor file(::open(path.c_str(), O_RDONLY | O_CLOEXEC));
  if (!file.is_open()) bad_input("cannot read {}: {}", path.string(), system_error_text());
  std::error_code no_size;
  if (fs::file_size(path, no_size) > most_bytes && !no_size) refuse_size();
  std::string bytes;
  std::array<char, 1 << 16> buffer{};
  for (;;) {
    const ssize_t count = ::read(file.get(), buffer.data(), buffer.size());
    if (count == 0) return bytes;
    if (count < 0 && errno == EINTR) continue;
    if (count < 0) bad_input("cannot read {}: {}", path.string(), system_error_text());
    if (bytes.size() + count > most_bytes) refuse_size();
    bytes.append(buffer.data(), count);
  }
}

void require_writable_folder(const fs::path& folder) {
  std::error_code error;
  fs::create_directories(folder, error);
  if (error) fail("cannot create the folder {}: {}", folder.string(), error.message());
  Staging probe(folder);
  if (!probe.add("probe"))
    fail("cannot write in the folder {}: {}", folder.string(), system_error_text());
}

void publish(const fs::path& folder, std::span<const OutputFile> files) {
  Staging staging(folder);
  for (const OutputFile& file : files) {
    const fs::path target = folder / file.name;
    std::error_code absent;
    if (fs::is_directory(fs::symlink_status(target, absent))) {
      fail("cannot write {}: it is a folder", target.string());
    }
    if (!staging.add(file.content))
      fail("cannot write {}: {}", target.string(), system_error_text());
  }
  for (std::size_t i = 0; i < files.size(); ++i) {
    std::error_code error;
    fs::rename(staging[i], folder / files[i].name, error);
    if (error) fail("cannot replace {}: {}", (folder / files[i].name).string(), error.message());
  }
}

}  // namespace bfmax
