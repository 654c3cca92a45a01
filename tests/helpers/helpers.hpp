#pragma once

#include <doctest/doctest.h>

#include <filesystem>
#include <functional>
#include <map>
#include <ostream>
#include <string>
#include <vector>

#include "bfmax/code.hpp"
#include "bfmax/common.hpp"

namespace bfmax::test {

struct CsvRow {
  std::map<std::string, std::string> cells;

  [[nodiscard]] const std::string& operator[](const std::string& column) const {
    return cells.at(column);
  }
  [[nodiscard]] double real(const std::string& column) const { return std::stod(cells.at(column)); }
  [[nodiscard]] int whole(const std::string& column) const { return std::stoi(cells.at(column)); }
  [[nodiscard]] CodeParameters code() const {
    return {whole("n0"), whole("r"), whole("v"), whole("t")};
  }
};

/// Throws if there are no rows, so that a loop over them cannot pass by doing nothing.
std::vector<CsvRow> parse_csv(const std::string& text);

/// From the top of the source tree, and from tests/data.
std::string source_path(const std::string& relative);
std::string data_text(const std::string& name);
std::vector<CsvRow> data_rows(const std::string& name);

std::string read_text(const std::filesystem::path& path);
void write_text(const std::filesystem::path& path, const std::string& text);

class TemporaryFolder {
 public:
  TemporaryFolder();
  TemporaryFolder(const TemporaryFolder&) = delete;
  TemporaryFolder& operator=(const TemporaryFolder&) = delete;
  ~TemporaryFolder();

  [[nodiscard]] std::string operator/(const std::string& name) const { return path_ / name; }

 private:
  std::filesystem::path path_;
};

/// The message of the error that `action` throws; empty if it throws none of this kind.
std::string refusal(const std::function<void()>& action, Error::Kind kind = Error::Kind::bad_input);

inline bool mentions(const std::string& text, const std::string& part) {
  return text.find(part) != std::string::npos;
}

/// Each input, with a part of the message that must refuse it.
using Refusals = std::vector<std::pair<std::string, std::string>>;

template <typename Reader>
void check_refusals(const Reader& reader, const Refusals& cases) {
  for (const auto& entry : cases) {
    const std::string message = refusal([&] { reader(entry.first); });
    CHECK_MESSAGE(mentions(message, entry.second), entry.first.substr(0, 200), " gave: ", message);
  }
}

struct Outcome {
  int status = 0;
  std::string out;
  std::string err;
};

/// Runs the command line in this process. The words are split at spaces.
Outcome run_command(const std::string& words);

/// Its rows as CSV. The exit status must be 0.
std::vector<CsvRow> command_rows(const std::string& words);

/// Of the failure classes in a row of `simulate`, which a count does not overrule.
double log2_sum_of_parts(const CsvRow& row);

/// Calls to operator new on this thread so far.
std::size_t allocations();

}  // namespace bfmax::test
