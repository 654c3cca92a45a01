#include "input/code_file.hpp"

#include "input/decoding.hpp"
#include "input/keys/known_answers.hpp"
#include "input/keys/records.hpp"
#include "input/keys/text.hpp"
#include "input/matrices/alist.hpp"
#include "input/matrices/base_matrix.hpp"
#include "input/matrices/dense.hpp"
#include "input/matrices/matrix_market.hpp"
#include "input/matrices/npz.hpp"
#include "input/statements.hpp"

namespace bfmax {
namespace {

constexpr std::size_t most_remarks_on_comments = 10;

FixedCode simplest(FixedCode code) {
  const auto* matrix = std::get_if<SparseMatrix>(&code);
  if (auto key = matrix != nullptr ? as_key(*matrix) : std::nullopt) return std::move(*key);
  return code;
}

CodeFormat detect(std::string_view text, const KeyShape& given) {
  if (is_matrix_market(text)) return CodeFormat::matrix_market;
  if (is_json_key(text)) return CodeFormat::json;
  if (is_known_answers(text)) return CodeFormat::known_answers;
  if (is_saved_trials(text)) return CodeFormat::saved_trials;
  if (is_dense_matrix(text)) return CodeFormat::dense;
  // Other matrices are bare numbers under a title, if that. Anything more makes a key.
  if (!is_bare_numbers(text)) return CodeFormat::key;
  if (is_base_matrix(NumberLines(text), given.r)) return CodeFormat::base_matrix;
  return is_alist(NumberLines(text), given.r.has_value()) ? CodeFormat::alist : CodeFormat::key;
}

FixedCode read_as(CodeFormat format, std::string_view text, const KeyShape& given,
                  Remarks& remarks) {
  switch (format) {
    case CodeFormat::matrix_market: return simplest(read_matrix_market(text, remarks));
    case CodeFormat::base_matrix: return simplest(read_base_matrix(NumberLines(text), remarks));
    case CodeFormat::alist: return simplest(read_alist(NumberLines(text), remarks));
    case CodeFormat::json: return assemble(read_json_key(text, remarks), given, remarks);
    case CodeFormat::saved_trials:
      return assemble(read_saved_trials(text, remarks), given, remarks);
    case CodeFormat::known_answers:
      return assemble(read_known_answers(text, given.r, remarks), given, remarks);
    case CodeFormat::dense: return simplest(read_dense_matrix(text, remarks));
    case CodeFormat::numpy: return simplest(read_numpy_file(text, given, remarks));
    case CodeFormat::key: break;
  }
  return assemble(read_key_text(text, given, remarks), given, remarks);
}

// The readers pass over comments, and those of matrices and known answers over titles too.
void check_comments(std::string_view text, CodeFile& file) {
  if (file.format == CodeFormat::json || file.format == CodeFormat::saved_trials) return;
  const CodeShape shape = shape_of(file.code, 1);
  const std::map<std::string, int> found = {{"n0", shape.code.n0},
                                            {"r", shape.code.r},
                                            {"v", shape.code.v},
                                            {"w", shape.row_weight},
                                            {"n", shape.length}};
  std::size_t told = 0;
  for (std::size_t number = 1; !text.empty() && told < most_remarks_on_comments; ++number) {
    std::string_view line = take_line(text);
    const std::size_t comment =
        std::min({line.size(), line.find_first_of("#%"), line.find("//"), line.find("/*")});
    if (file.format == CodeFormat::key) line.remove_prefix(comment);
    if (line.find_first_not_of("0123456789 \t,;.+-e[]") == npos) continue;
    for (const auto& [name, value] : statements_in(line)) {
      const bool is_of_code = found.contains(name);
      if (is_of_code && std::to_string(found.at(name)) == value) continue;
      ++told;
      file.remarks.push_back(fmt::format(
          "line {}: the text states {} = {}, {}", number, name, value,
          is_of_code ? "but the code has " + describe(file.code) : "which is not used"));
    }
  }
}

std::string weight_text(int common_weight) {
  return common_weight > 0 ? fmt::format("of weight {}", common_weight) : "of unequal weights";
}

}  // namespace

CodeFile parse_code_file(std::string_view bytes, const KeyShape& given) {
  const bool is_text = !is_numpy_file(bytes);
  const std::string text = is_text ? decode_text(bytes) : "";
  CodeFile file{.format = is_text ? detect(text, given) : CodeFormat::numpy};
  file.code = read_as(file.format, is_text ? text : bytes, given, file.remarks);
  check_comments(text, file);
  return file;
}

std::string describe(const FixedCode& code) {
  if (const Key* key = std::get_if<Key>(&code))
    return fmt::format("n0 = {}, r = {}, v = {}", key->n0, key->r, key->v);
  const auto& matrix = std::get<SparseMatrix>(code);
  return fmt::format("r = {} rows {}, and n = {} columns {}", matrix.rows(),
                     weight_text(common_row_weight(matrix)), matrix.columns(),
                     weight_text(common_column_weight(matrix)));
}

}  // namespace bfmax
