// The commands of the program, for bindings to other languages. A request runs the very code that
// the command line does, so the two cannot disagree. docs/commands.md has the flags and columns.
#pragma once

#include <functional>
#include <map>
#include <string>
#include <vector>

#include "bfmax/common.hpp"
#include "bfmax/plugin.hpp"

namespace bfmax {

/// One entry of `compare --decoders`.
struct NamedDecoder {
  std::string label;                         ///< empty for one that follows from the text
  std::string text;                          ///< as in the flag; empty for `plugin`
  std::map<std::string, std::string> flags;  ///< more of its settings, as in a Request
  std::shared_ptr<const Plugin> plugin{};
};

struct Request {
  std::string command;
  std::map<std::string, std::string> flags;  ///< without their dashes; a switch has an empty value
  std::vector<std::string> operands;
  std::map<std::string, std::string>
      files;  ///< contents that stand in for the input files of these names
  std::function<void(const std::string&)> on_note;  ///< called as each note is made
  std::shared_ptr<const Plugin> plugin{};           ///< in place of the flag `decoder`
  std::vector<NamedDecoder> decoders{};             ///< in place of the flag `decoders`
  bool wants_plots = true;  ///< those of a design can take ten times as long as its search
};

struct ReplyCell {
  enum class Kind {
    text,
    number,
    long_number,  ///< may have more digits or a wider range than a double
    yes_no,
  };

  std::string text;  ///< as in CSV; empty for no value
  Kind kind = Kind::text;
};

struct ReplyColumn {
  std::string name;
  bool is_detail = false;  ///< left out of tables for people
};

struct Reply {
  bool is_yes = true;  ///< false where the command exits with status 1
  std::vector<ReplyColumn> columns;
  std::vector<std::vector<ReplyCell>> rows;
  std::vector<std::string> answers;  ///< the result in a sentence or a few
  std::string text;                  ///< what a terminal of 80 columns shows
  std::vector<std::string> notes;
  std::vector<std::string> warnings;
  std::map<std::string, std::string>
      plots;  ///< SVG images, by the names of their files in a report
};

/// The flags that every command takes are not among those of a request. Its journal and its report
/// are flags, and not those of `execution`.
BFMAX_API Reply run_request(const Request& request, const Execution& execution = {});

}  // namespace bfmax
