// The reports, as files in memory. None depends on the clock or the threads.
#pragma once

#include <span>
#include <string_view>
#include <vector>

#include "compare/result.hpp"
#include "compare/sweep.hpp"
#include "design/audit.hpp"
#include "support/output_files.hpp"

namespace bfmax {

/// That of a compact design says where its journal lies, as seen from its folder. Both may be
/// empty.
std::vector<OutputFile> design_report(const Spec& spec, std::span<const DesignResult> designs,
                                      const std::filesystem::path& folder = {},
                                      const std::filesystem::path& journal = {});

/// `command` is what writes the report again.
std::vector<OutputFile> sweep_report(const Sweep& sweep, std::string_view command);
std::vector<OutputFile> audit_report(std::span<const Audit> audits, std::string_view command);

/// One sentence for each crossing, in plain text.
std::vector<std::string> crossing_texts(const Sweep& sweep);

/// Those of the models that are lowest somewhere.
std::vector<std::string> ranking_warnings(const Sweep& sweep);

/// The decoder and the keys, if all sets have the same.
std::string scope_text(std::span<const Audit> audits);

/// What a verdict is and is not about.
inline constexpr std::string_view audit_scope =
    "The verdicts are about these decoders and models, not about any scheme. BIKE and LEDAcrypt "
    "have their own decoders and their own analyses of the failure rate, so a set that fails here "
    "is not thereby broken in its scheme.";

}  // namespace bfmax
