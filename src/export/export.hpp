// A decoder, or a KEM around it, as a folder of C. docs/export.md describes it.
#pragma once

#include <vector>

#include "design/design_file.hpp"
#include "support/output_files.hpp"

namespace bfmax {

enum class Profile { bfmax, bike };

template <>
struct Names<Profile> {
  static constexpr std::array values = {"bfmax", "bike"};
};

struct Export {
  Experiment experiment;
  KeyFilter filter;  // which a KEM applies, and the user of a decoder must
  Standing standing = Standing::modelled;
  std::optional<ReportedRate> measured;  // of this very decoder, over the keys that pass
  std::optional<Profile> kem;
  std::string prefix;  // of its symbols
};

/// With ties to the lowest index. Without a prefix, one follows from all else. Throws if the design
/// cannot be exported so.
Export export_of(const ReportedDesign& design, std::optional<Profile> kem,
                 const std::optional<std::string>& prefix);

/// parameters.h comes first, since it marks the folder as an export, and README.md last.
std::vector<OutputFile> export_files(const Export& exported);

/// Throws if they would replace other files than an export's, or leave a KEM with another decoder.
void require_own_folder(const std::filesystem::path& folder, std::span<const OutputFile> files);

}  // namespace bfmax
