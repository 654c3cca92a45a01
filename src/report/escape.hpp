// Keeps a user's text from being read as anything but text.
#pragma once

#include <string>
#include <string_view>

namespace bfmax {

std::string escape_markdown(std::string_view text);
std::string escape_latex(std::string_view text);
std::string escape_xml(std::string_view text);

/// Quoted if need be. Text that a spreadsheet would run as a formula gets a leading apostrophe.
std::string csv_text(std::string_view text);

/// With its quotes. It is a valid TOML string too.
std::string json_string(std::string_view text);

/// One word for a POSIX shell.
std::string shell_word(std::string_view text);

/// A few lower-case letters, digits and dashes: safe as part of a file name.
std::string slug(std::string_view text);

}  // namespace bfmax
