#include "helpers/helpers.hpp"

#include <cmath>
#include <fstream>
#include <sstream>

#include "cli/cli.hpp"
#include "input/delimited.hpp"
#include "support/files.hpp"

namespace bfmax::test {

std::vector<CsvRow> parse_csv(const std::string& text) {
  RecordReader reader(text, ',');
  const TextRecord header = reader.next().value();
  std::vector<CsvRow> rows;
  while (const auto record = reader.next()) {
    if (record->fields.size() != header.fields.size()) fail("line {} is ragged", record->line);
    CsvRow& row = rows.emplace_back();
    for (std::size_t i = 0; i < header.fields.size(); ++i)
      row.cells[header.fields[i]] = record->fields[i];
  }
  if (rows.empty()) fail("no rows");
  return rows;
}

std::string source_path(const std::string& relative) {
  return BFMAX_SOURCE_DIR "/" + relative;
}

std::string data_text(const std::string& name) {
  return read_text(source_path("tests/data/" + name));
}

std::vector<CsvRow> data_rows(const std::string& name) {
  return parse_csv(data_text(name));
}

std::string read_text(const std::filesystem::path& path) {
  return read_file(path, std::size_t{1} << 26);
}

void write_text(const std::filesystem::path& path, const std::string& text) {
  std::ofstream(path, std::ios::binary) << text;
}

TemporaryFolder::TemporaryFolder() {
  std::string pattern = std::filesystem::temp_directory_path() / "bfmax-test-XXXXXX";
  if (::mkdtemp(pattern.data()) == nullptr) fail("no temporary folder");
  path_ = pattern;
}

TemporaryFolder::~TemporaryFolder() {
  std::error_code ignored;
  std::filesystem::remove_all(path_, ignored);
}

std::string refusal(const std::function<void()>& action, Error::Kind kind) {
  try {
    action();
  } catch (const Error& error) {
    if (error.kind() == kind) return error.what();
  }
  return {};
}

Outcome run_command(const std::string& words) {
  std::vector<std::string> arguments;
  for (const std::string_view word : split(words, ' ')) {
    if (!word.empty()) arguments.emplace_back(word);
  }
  std::ostringstream out;
  std::ostringstream err;
  const int status = cli::run(arguments, {&out, &err});
  return {status, out.str(), err.str()};
}

double log2_sum_of_parts(const CsvRow& row) {
  double sum = 0;
  for (const std::string name : {"ordinary", "near_codeword", "half_codeword", "weak_key"})
    sum += row[name + "_log2_dfr"].empty() ? 0 : std::exp2(row.real(name + "_log2_dfr"));
  return std::log2(sum);
}

std::vector<CsvRow> command_rows(const std::string& words) {
  const Outcome outcome = run_command(words + " --format csv");
  if (outcome.status != 0) fail("'{}' gave status {}: {}", words, outcome.status, outcome.err);
  return parse_csv(outcome.out);
}

}  // namespace bfmax::test
