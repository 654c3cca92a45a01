// A Markdown report and the files that go with it.
#pragma once

#include <algorithm>
#include <string>
#include <string_view>
#include <vector>

#include "report/plot.hpp"
#include "support/output_files.hpp"

namespace bfmax {

inline void add_once(std::vector<std::string>& bullets, std::string_view item) {
  if (std::ranges::count(bullets, item) == 0) bullets.emplace_back(item);
}

/// Headings and tables are escaped here. Paragraphs and bullets are taken as Markdown.
class Document {
 public:
  void heading(int level, std::string_view text);
  void paragraph(std::string_view markdown);
  void bullets(const std::vector<std::string>& items);
  void table(const Table& table);

  /// Shows the plot, and attaches it as STEM.svg with its data as STEM.csv.
  void figure(const std::string& stem, const Plot& plot);
  void figure(const std::string& stem, const Plot& plot, const Table& data);
  void attach(std::string name, std::string content);

  /// The last section. `details` follows the version in its first sentence. A report that no
  /// command wrote has an empty one.
  void reproduction(std::string_view details, std::string_view command);

  /// report.md comes last, so that it never refers to a file that is not there yet.
  [[nodiscard]] std::vector<OutputFile> files() const;

 private:
  void block(std::string_view text);

  std::string markdown_;
  std::vector<OutputFile> attachments_;
};

}  // namespace bfmax
