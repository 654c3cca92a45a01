// Files in the format of gzip.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>

namespace bfmax {

/// One member. Members that follow each other are a file too.
std::string gzipped(std::string_view text);

/// Of a file that is cut short, the text so far. Throws bad input if it is damaged otherwise, or
/// holds more than `most_bytes`.
std::string read_gzipped(const std::filesystem::path& path, std::size_t most_bytes);

}  // namespace bfmax
