#include "support/output_files.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <atomic>
#include <cerrno>
#include <list>
#include <thread>
#include <vector>

#include "support/errors.hpp"
#include "support/stopwatch.hpp"

namespace bfmax {
namespace {

namespace fs = std::filesystem;

constexpr double seconds_for_a_reader = 2;
constexpr int most_links = 40;

fs::path temporary_name(const fs::path& folder) {
  static std::atomic<int> count = 0;
  return folder / fmt::format(".bfmax-{}-{}.tmp", ::getpid(), count++);
}

int create(const fs::path& path, mode_t mode) {
  ::unlink(path.c_str());
  return ::open(path.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, mode);
}

// The last link may lead to a file that is not there yet.
fs::path follow_links(fs::path path) {
  for (int links = 0; fs::is_symlink(path); ++links) {
    if (links == most_links) fail("cannot write {}: its links form a loop", path.string());
    path = path.parent_path() / fs::read_symlink(path);
  }
  return path;
}

// Opening a pipe in the usual way would hang for as long as nothing reads it.
int open_stream(const fs::path& path, bool is_pipe) {
  for (const Stopwatch watch;; std::this_thread::sleep_for(std::chrono::milliseconds(10))) {
    const int stream = ::open(path.c_str(), O_WRONLY | O_NONBLOCK | O_NOCTTY | O_CLOEXEC);
    if (stream >= 0) ::fcntl(stream, F_SETFL, 0);
    if (stream >= 0 || !is_pipe || errno != ENXIO) return stream;
    if (watch.seconds() > seconds_for_a_reader)
      fail("cannot write {}: it is a pipe that nothing reads; start its reader first",
           path.string());
  }
}

}  // namespace

void require_writable_folder(const fs::path& folder) {
  std::error_code error;
  std::vector<fs::path> missing;
  for (fs::path part = fs::absolute(folder); !fs::exists(part, error) && !error;
       part = part.parent_path()) {
    missing.push_back(part);
  }
  fs::create_directories(folder, error);
  if (error) fail("cannot create the folder {}: {}", folder.string(), error.message());
  for (const fs::path& created : missing) sync_name(created);
  const fs::path name = temporary_name(folder);
  const Descriptor probe(create(name, 0600));
  if (probe.is_open()) ::unlink(name.c_str());
  if (!probe.is_open() || !probe.write_durably("probe"))
    fail("cannot write in the folder {}: {}", folder.string(), system_error_text());
}

Destination::Destination(const fs::path& path) : name_(path) {
  std::error_code absent;
  const fs::file_status status = fs::status(path, absent);
  for (const int standard : {STDOUT_FILENO, STDERR_FILENO}) {
    if (!stream_ && is_open_as(path, standard)) stream_.emplace(::dup(standard));
  }
  if (!stream_ && (fs::is_fifo(status) || fs::is_character_file(status)))
    stream_.emplace(open_stream(path, fs::is_fifo(status)));
  if (stream_) {
    if (!stream_->is_open()) give_up();
    return;
  }
  if (fs::exists(status) && !fs::is_regular_file(status)) {
    fail("cannot write {}: it is {}", path.string(),
         fs::is_directory(status) ? "a folder" : "a disk or a socket");
  }
  if (fs::exists(status) && ::access(path.c_str(), W_OK) != 0) give_up();
  file_ = fs::absolute(follow_links(path));
}

Destination::~Destination() {
  if (!staged_.empty()) ::unlink(staged_.c_str());
}

void Destination::give_up() const {
  fail("cannot write {}: {}", name_.string(), system_error_text());
}

void Destination::stage(std::string_view content) {
  content_ = content;
  if (stream_) return;
  struct stat old{};
  const bool replaces = ::stat(file_.c_str(), &old) == 0;
  staged_ = temporary_name(file_.parent_path());
  const Descriptor staged(create(staged_, replaces ? 0600 : 0666));
  if (!staged.is_open()) give_up();
  if (replaces) {
    // Only root may give a file away, but its group can often be kept.
    const bool same_group = ::fchown(staged.get(), old.st_uid, old.st_gid) == 0 ||
                            ::fchown(staged.get(), static_cast<uid_t>(-1), old.st_gid) == 0;
    ::fchmod(staged.get(), old.st_mode & (same_group ? 0777 : 0707));
  }
  if (!staged.write_durably(content)) give_up();
}

void Destination::withdraw() const {
  if (stream_) return;
  if (::unlink(file_.c_str()) != 0 && errno != ENOENT) give_up();
  sync();
}

void Destination::commit() {
  if (stream_ ? !stream_->write_durably(content_) : ::rename(staged_.c_str(), file_.c_str()) != 0)
    give_up();
  staged_.clear();
}

void Destination::sync() const {
  if (!stream_) sync_name(file_);
}

void Destination::write(std::string_view content) {
  stage(content);
  commit();
  sync();
}

void publish(const fs::path& folder, std::span<const OutputFile> files) {
  require_writable_folder(folder);  // it may have been tidied away during a long run
  std::list<Destination> destinations;
  for (const OutputFile& file : files)
    destinations.emplace_back(folder / file.name).stage(file.content);
  if (destinations.size() > 1) destinations.back().withdraw();
  for (Destination& destination : destinations) destination.commit();
  for (const Destination& destination : destinations) destination.sync();
}

}  // namespace bfmax
