#include "run/journal/format.hpp"

#include <boost/crc.hpp>

#include "run/journal/experiment_text.hpp"
#include "run/journal/upgrade.hpp"
#include "run/methods.hpp"
#include "support/limits.hpp"

namespace bfmax {
namespace {

constexpr std::string_view header =
    "version,n0,r,v,t,length,row_weight,code,decoder,method,iterations,thresholds,seed,"
    "first_trial,trials,failures,last_failure,weights,crc32";

constexpr std::string_view start_of_a_step =
    ",0,0,0,0,0,0,,,step,0,,0,0,0,0,,";  // after the version
constexpr std::string_view attempt_word = "attempt";

std::string checksum(std::string_view text) {
  boost::crc_32_type crc;
  crc.process_bytes(text.data(), text.size());
  return fmt::format("{:08x}", crc.checksum());
}

// Nothing for a line that holds no finished work.
std::optional<JournalRow> parse_row(std::string_view body) {
  Fields fields(body, ',');
  const int version = read_version(fields.text());
  JournalRow row{.experiment = read_experiment(fields)};
  row.seed = fields.number<std::uint64_t>("seed", 0, ~std::uint64_t{0});
  Record& record = row.record;
  record.first_trial = fields.number<std::uint64_t>("first_trial", 0, limits::trials);
  record.trials = fields.number<std::uint64_t>("trials", 0, limits::trials - record.first_trial);
  record.failures = fields.number<std::uint64_t>("failures", 0, record.trials);
  Fields last(fields.text(), ' ');
  if (!last.done() && record.trials > 0)
    record.last_failure = last.number("last_failure", record.first_trial, record.end() - 1);
  const std::optional<std::string> state = upgraded_state(version, row.experiment, fields.text());
  if (!state) return std::nullopt;
  if (record.trials == 0) {
    Fields words(*state, ' ');
    if (words.text() != attempt_word) bad_input("a line without trials must note an attempt");
    row.attempt = words.number("the attempt", 1, 1 << 20);
    return row;
  }
  record.state = *state;
  row_of(row.experiment.method).check_record(row.experiment, record);
  return row;
}

// The text before the checksum, if that is right.
std::optional<std::string_view> verified(std::string_view line) {
  const std::size_t comma = line.rfind(',');
  if (comma == std::string_view::npos ||
      checksum(line.substr(0, comma)) != line.substr(comma + 1)) {
    return std::nullopt;
  }
  return line.substr(0, comma);
}

// False at the end of the stream, where `line` holds what was torn. Keeps only the start of a
// line that is too long, but counts all its bytes.
bool read_line(std::istream& stream, std::string& line, std::size_t& bytes) {
  line.clear();
  for (int c = 0; (c = stream.rdbuf()->sbumpc()) != std::char_traits<char>::eof();) {
    ++bytes;
    if (c == '\n') return true;
    if (line.size() < limits::journal_line_bytes) line += static_cast<char>(c);
  }
  return false;
}

}  // namespace

std::string journal_header() {
  return std::string(header) + "\n";
}

std::string journal_line(const JournalRow& row) {
  const Record& record = row.record;
  const std::string body =
      fmt::format("{},{},{},{},{},{},{},{}", journal_version, experiment_text(row.experiment),
                  row.seed, record.first_trial, record.trials, record.failures,
                  record.last_failure ? std::to_string(*record.last_failure) : "",
                  row.attempt > 0 ? fmt::format("{} {}", attempt_word, row.attempt) : record.state);
  return body + "," + checksum(body) + "\n";
}

std::string journal_line(const Step& step) {
  const std::string body =
      fmt::format("{}{}{} {}", journal_version, start_of_a_step, step.name, step.result);
  return body + "," + checksum(body) + "\n";
}

JournalContents parse_journal(std::istream& stream) {
  JournalContents contents;
  std::string line;
  std::size_t bytes = 0;
  const bool whole_header = read_line(stream, line, bytes);
  if (line.starts_with("\xEF\xBB\xBF")) line.erase(0, 3);
  if (!whole_header && header.starts_with(line)) return contents;
  if (!whole_header || trim(line) != header) {
    bad_input("line 1 is {}: this is not a bfmax journal, or one from a later release",
              quote(line));
  }
  contents.whole_bytes = bytes;
  for (std::size_t number = 2;; ++number) {
    const bool whole = read_line(stream, line, bytes);
    const std::string_view text = trim(line);
    const auto body = verified(text);
    if (!whole && !body) return contents;
    contents.whole_bytes = bytes;
    if (body && !body->empty() && body->substr(1).starts_with(start_of_a_step)) {
      const std::string_view step = body->substr(1 + start_of_a_step.size());
      const std::size_t space = std::min(step.find(' '), step.size());
      contents.steps.emplace(step.substr(0, space), trim(step.substr(space)));
    } else if (body) {
      if (auto row = at_place(fmt::format("line {}", number), [&] { return parse_row(*body); }))
        contents.rows.push_back(std::move(*row));
    } else if (!text.empty() && text != header) {  // journals may be concatenated
      contents.damaged_lines.push_back(number);
    }
  }
}

}  // namespace bfmax
