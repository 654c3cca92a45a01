// Options that several commands take.
#pragma once

#include <filesystem>

#include <memory>
#include "code/fixed_code.hpp"
#include "command/command.hpp"
#include "input/tables/points.hpp"

namespace bfmax::commands {

std::vector<Option> point_options();
std::vector<PointRow> read_points(const Arguments& arguments, Columns columns, Session& session);
std::vector<CodeParameters> read_codes(const Arguments& arguments, Session& session);

/// Warns where --r could be one number or several.
void warn_of_thousands(const Arguments& arguments, Session& session);

/// What messages call a file that `read_input` reads.
std::string input_name(const std::string& path);

/// The code of --code, which must be given. --n0, --r and --v may help to read it.
Option code_option();
std::shared_ptr<const FixedCode> read_fixed_code(const Arguments& arguments, Session& session);

Option seed_option();
std::optional<std::uint64_t> read_seed(const Arguments& arguments);

std::vector<Option> attacker_options();
std::optional<double> read_log2_ciphertexts(const Arguments& arguments);

Option journal_option();

/// The DFR target, the attack bound and how attacks are counted.
std::vector<Option> target_options();

/// The folder of --out, made ready for writing.
std::optional<std::filesystem::path> prepare_output(const Arguments& arguments);

/// The command again, without what has no bearing on its report.
std::string reproducing_command(const std::string& name, const Arguments& arguments);

}  // namespace bfmax::commands
