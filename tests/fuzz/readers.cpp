#include "fuzz/readers.hpp"

#include <boost/crc.hpp>
#include <sstream>

#include "code/parameters.hpp"
#include "input/code_file.hpp"
#include "input/numbers.hpp"
#include "input/spec_file.hpp"
#include "input/tables/points.hpp"
#include "report/spec_text.hpp"
#include "run/merge.hpp"

namespace bfmax::test {
namespace {

template <typename Read>
auto unless_refused(const Read& read) -> std::optional<decltype(read())> {
  try {
    return read();
  } catch (const Error& error) {
    if (error.kind() != Error::Kind::bad_input) throw;
    return std::nullopt;
  }
}

void exercise_spec(std::string_view bytes) {
  const auto rewrite = [](std::string_view text) { return spec_text(resolve(parse_spec(text))); };
  const auto written = unless_refused([&] { return rewrite(bytes); });
  if (written && rewrite(*written) != *written) fail("a spec changed on its round trip");
}

JournalContents journal_from(const std::string& text) {
  std::istringstream stream(text);
  return parse_journal(stream);
}

// A fuzzer cannot guess checksums, so each line is also tried with the right one.
void exercise_journal(std::string_view bytes) {
  unless_refused([&] { return journal_from(std::string(bytes)); });
  std::string sealed = journal_header();
  for (const std::string_view line : split(bytes, '\n')) {
    const std::string body(trim(line.substr(0, line.rfind(','))));
    boost::crc_32_type crc;
    crc.process_bytes(body.data(), body.size());
    if (body.find_first_of("1234") == 0) sealed += fmt::format("{},{:08x}\n", body, crc.checksum());
  }
  const auto contents = unless_refused([&] { return journal_from(sealed); });
  if (!contents) return;
  for (const JournalRow& row : contents->rows) {
    if (journal_from(journal_header() + journal_line(row)).rows != std::vector{row})
      fail("a journal row changed on its round trip");
  }
  unless_refused([&] { return merge_rows(contents->rows); });
}

}  // namespace

void exercise_readers(std::string_view bytes) {
  exercise_spec(bytes);
  exercise_journal(bytes);
  if (const auto rows =
          unless_refused([&] { return parse_points_table(bytes, Columns::and_decoder); })) {
    for (const PointRow& row : rows->rows) validate(row.code);
  }
  unless_refused([&] { return parse_code_file(bytes); });
  unless_refused([&] { return parse_code_file(bytes, {.r = 101}); });
  unless_refused([&] { return parse_code_file(bytes, {.r = 101, .v = 5, .n0 = 2}); });
  unless_refused([&] { return parse_list("list", bytes, 1, 1000); });
}

}  // namespace bfmax::test
