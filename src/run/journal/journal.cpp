#include "run/journal/journal.hpp"

#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>

#include <cerrno>
#include <fstream>
#include <sstream>

#include "support/gzip.hpp"
#include "support/limits.hpp"
#include "support/output_files.hpp"

namespace bfmax {
namespace {

bool is_compressed(const std::filesystem::path& path) {
  return path.extension() == ".gz";
}

JournalContents parse_text(const std::filesystem::path& path, const std::string& text) {
  std::istringstream stream(text);
  return at_place(path.string(), [&] { return parse_journal(stream); });
}

void require_a_small_file(const std::filesystem::path& path) {
  std::error_code error;
  const std::uintmax_t size = std::filesystem::file_size(path, error);
  if (error == std::errc::not_supported)
    bad_input("the journal {} is not a regular file", path.string());
  if (error) bad_input("cannot read the journal {}: {}", path.string(), error.message());
  if (size > limits::journal_bytes) {
    bad_input("the journal {} is too large: allowed are {} GiB", path.string(),
              limits::journal_bytes >> 30);
  }
}

}  // namespace

JournalContents read_journal(const std::filesystem::path& path) {
  require_a_small_file(path);
  if (is_compressed(path)) return parse_text(path, read_gzipped(path, limits::journal_bytes));
  std::ifstream stream(path, std::ios::binary);
  if (!stream) bad_input("cannot read the journal {}: {}", path.string(), system_error_text());
  return at_place(path.string(), [&] { return parse_journal(stream); });
}

Journal::Journal(std::filesystem::path path) : path_(std::move(path)) {
  hold();
  if (is_compressed(path_)) {
    require_a_small_file(path_);
    text_ = read_gzipped(path_, limits::journal_bytes);
    contents_ = parse_text(path_, text_);
    text_.resize(contents_.whole_bytes);
    if (text_.empty()) text_ = journal_header();
    if (!text_.ends_with('\n')) text_ += '\n';
    return;
  }
  contents_ = read_journal(path_);
  const auto size = static_cast<off_t>(contents_.whole_bytes);
  char last = '\n';
  if (::ftruncate(file_->get(), size) != 0 ||
      (size > 0 && ::pread(file_->get(), &last, 1, size - 1) != 1)) {
    fail("cannot mend the journal {}: {}", path_.string(), system_error_text());
  }
  if (size == 0) write(journal_header());
  sync_name(std::filesystem::canonical(path_));
  if (last != '\n') write("\n");
}

Journal::~Journal() {
  try {
    if (has_added_members_ && is_open_as(path_, file_->get())) compress_anew();
  } catch (const std::exception&) {  // NOLINT(bugprone-empty-catch): it is only larger than need be
  }
}

void Journal::hold() {
  file_ = std::make_unique<Descriptor>(
      ::open(path_.c_str(), O_RDWR | O_CREAT | O_APPEND | O_CLOEXEC, 0666));
  if (!file_->is_open())
    fail("cannot open the journal {}: {}", path_.string(), system_error_text());
  const bool is_locked = ::flock(file_->get(), LOCK_EX | LOCK_NB) == 0;
  if (!is_locked && errno != EWOULDBLOCK)
    fail("cannot lock the journal {}: {}", path_.string(), system_error_text());
  if (!is_locked || !is_open_as(path_, file_->get())) {
    fail(
        "the journal {} is in use by another run: wait for it, or use another journal and seed "
        "and merge the two",
        path_.string());
  }
}

void Journal::compress_anew() const {
  Destination(path_).write(gzipped(text_));
}

void Journal::write(const std::string& text) {
  if (is_compressed(path_) && !has_added_members_) {
    compress_anew();  // so that nothing follows a torn member
    hold();
    has_added_members_ = true;
  }
  const off_t size = ::lseek(file_->get(), 0, SEEK_END);
  if (file_->write_durably(has_added_members_ ? gzipped(text) : text)) {
    if (has_added_members_) text_ += text;
    return;
  }
  const std::string cause = system_error_text();
  // Should this fail too, the next run cuts the torn line off.
  [[maybe_unused]] const int ignored = ::ftruncate(file_->get(), size);
  fail(
      "cannot write the journal {}: {}; what it holds is safe, and the same command resumes from "
      "it",
      path_.string(), cause);
}

void Journal::append(const JournalRow& row) {
  write(journal_line(row));
  contents_.rows.push_back(row);
}

std::optional<std::string> Journal::result_of(const std::string& step) const {
  const std::scoped_lock lock(mutex_);
  const auto found = contents_.steps.find(step);
  return found == contents_.steps.end() ? std::nullopt : std::optional(found->second);
}

void Journal::append(const Step& step) {
  const std::scoped_lock lock(mutex_);
  if (contents_.steps.contains(step.name)) return;
  write(journal_line(step));
  contents_.steps.emplace(step.name, step.result);
}

}  // namespace bfmax
