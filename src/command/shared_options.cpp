#include "command/shared_options.hpp"

#include <set>

#include "command/session.hpp"
#include "design/spec.hpp"
#include "input/code_file.hpp"
#include "input/numbers.hpp"
#include "report/escape.hpp"
#include "support/limits.hpp"
#include "support/output_files.hpp"

namespace bfmax::commands {
namespace {

// Every combination of the flags that are given.
std::vector<GivenValues> values_beside_a_table(const Arguments& arguments) {
  std::vector<GivenValues> all(1);
  for (const Quantity quantity : {Quantity::n0, Quantity::r, Quantity::v, Quantity::t}) {
    const std::vector<int> values = arguments.list(name_of(quantity), 1, limits::r);
    if (values.empty()) continue;
    require_range("the number of points", all.size() * values.size(), 1, limits::points);
    for (GivenValues& one : std::exchange(all, {})) {
      for (const int value : values) {
        one[quantity] = value;
        all.push_back(one);
      }
    }
  }
  return all;
}

}  // namespace

std::vector<Option> point_options() {
  return {{"r", "LIST", "Block sizes: a number, a list 9,13,17 or a range LOW:HIGH[:STEP]"},
          {"v", "LIST", "Column weights"},
          {"t", "LIST", "Error weights"},
          {"n0", "LIST", "Numbers of blocks (default 2)"},
          {"points", "FILE",
           "A table with a column for each of those that has no flag; - is standard input"}};
}

void warn_of_thousands(const Arguments& arguments, Session& session) {
  const std::string list = arguments.text("r").value_or("");
  if (!may_be_one_number(list)) return;
  session.warn(fmt::format("--r {} is read as a list of block sizes; for one number, write {}",
                           list, replace_all(list, ",", "")));
}

std::string input_name(const std::string& path) {
  return path == "-" ? "the standard input" : path;
}

std::vector<PointRow> read_points(const Arguments& arguments, Columns columns, Session& session) {
  warn_of_thousands(arguments, session);
  if (const auto path = arguments.text("points")) {
    const std::string bytes = session.read(*path, limits::table_bytes);
    std::vector<PointRow> rows;
    for (const GivenValues& given : values_beside_a_table(arguments)) {
      PointsTable table =
          at_place(input_name(*path), [&] { return parse_points_table(bytes, columns, given); });
      if (rows.empty()) session.tell_what_was_read(input_name(*path), table.summary, table.remarks);
      std::ranges::move(table.rows, std::back_inserter(rows));
      require_range("the number of points", rows.size(), 1, limits::points);
    }
    return rows;
  }
  const std::vector<int> n0 =
      arguments.has("n0") ? arguments.list("n0", 2, limits::n0) : std::vector{2};
  const std::vector<int> r = arguments.list("r", 1, limits::r);
  const std::vector<int> v = arguments.list("v", 1, limits::v);
  const std::vector<int> t = arguments.list("t", 1, limits::t);
  for (const char* name : {"r", "v", "t"}) {
    if (!arguments.has(name))
      bad_input("--{} is missing: give --r, --v and --t, or --points FILE", name);
  }
  return combine_points(n0, r, v, t);
}

std::vector<CodeParameters> read_codes(const Arguments& arguments, Session& session) {
  std::vector<CodeParameters> codes;
  for (const PointRow& row : read_points(arguments, Columns::code, session))
    codes.push_back(row.code);
  return codes;
}

Option code_option() {
  return {"code", "FILE",
          "One fixed code, as a key or a matrix, in place of --r and --v. - is standard input"};
}

std::shared_ptr<const FixedCode> read_fixed_code(const Arguments& arguments, Session& session) {
  const std::string path = arguments.text("code").value();
  const KeyShape shape{arguments.integer("r", 1, limits::r), arguments.integer("v", 1, limits::r),
                       arguments.integer("n0", 1, limits::r)};
  const std::string bytes = session.read(path, limits::code_bytes);
  CodeFile file = at_place(input_name(path), [&] { return parse_code_file(bytes, shape); });
  session.tell_what_was_read(input_name(path), name_of(file.format) + ": " + describe(file.code),
                             file.remarks);
  const CodeParameters found = shape_of(file.code, 1).code;
  for (const auto& [name, value] : {std::pair{"n0", found.n0}, {"r", found.r}, {"v", found.v}}) {
    const auto given = arguments.integer(name, 1, limits::r);
    if (given && *given != value)
      bad_input("--{} = {} disagrees with {}, which reads as {}: correct the flag or the file",
                name, *given, path, describe(file.code));
  }
  return std::make_shared<const FixedCode>(std::move(file.code));
}

Option seed_option() {
  return {"seed", "X", "Seed of the random streams, from 0 to 2^64 - 1 (default 1)"};
}

std::optional<std::uint64_t> read_seed(const Arguments& arguments) {
  return arguments.count("seed", 0, ~std::uint64_t{0});
}

std::vector<Option> attacker_options() {
  return {choice_option<MemoryAccess>("memory-access",
                                      "The attacker's cost of a memory access (default constant)"),
          {"log2-ciphertexts", "M",
           "The attacker need decode only one of 2^M ciphertexts under one key (default 0)"}};
}

std::optional<double> read_log2_ciphertexts(const Arguments& arguments) {
  const std::optional<double> value = arguments.real("log2-ciphertexts");
  if (value) require_range("--log2-ciphertexts", *value, 0, limits::log2_ciphertexts);
  return value;
}

Option journal_option() {
  return {"journal", "FILE", "Append raw counts to FILE, and resume from it"};
}

std::vector<Option> target_options() {
  return std::vector<Option>{
             {"log2-dfr", "X", "log2 of the DFR target (default -lambda)"},
             {"attack-bits", "B",
              "log2 of the least attack cost (default 272 for lambda 256, otherwise lambda + 15)"},
             choice_option<SecurityRule>(
                 "rule",
                 "Bound the attack costs (default), or hold BIKE's rule of thumb against lambda")} +
         attacker_options();
}

std::optional<std::filesystem::path> prepare_output(const Arguments& arguments) {
  const auto folder = arguments.text("out");
  if (folder) require_writable_folder(*folder);
  return folder;
}

std::string reproducing_command(const std::string& name, const Arguments& arguments) {
  static const std::set<std::string> incidental = {"out",     "format", "threads", "quiet",
                                                   "verbose", "no-mpi", "journal", "save-failures"};
  const auto file_name = [](const std::string& path) {
    return std::filesystem::path(path).filename().string();
  };
  if (arguments.plugin && !arguments.has("decoder")) return {};
  if (!arguments.decoders.empty() && !arguments.has("decoders")) return {};
  std::string command = "bfmax " + name;
  for (const std::string& operand : arguments.operands)
    command += " " + shell_word(file_name(operand));
  for (const auto& [option, value] : arguments.options) {
    if (incidental.contains(option)) continue;
    command += " --" + option;
    if (!value.empty())
      command +=
          " " + shell_word(option == "points" || option == "code" ? file_name(value) : value);
  }
  return command + " --out .";
}

}  // namespace bfmax::commands
