#include "input/code_file.hpp"

#include "input/decoding.hpp"
#include "input/keys/known_answers.hpp"
#include "input/keys/records.hpp"
#include "input/keys/text.hpp"
#include "input/matrices/alist.hpp"
#include "input/matrices/base_matrix.hpp"
#include "input/matrices/matrix_market.hpp"

namespace bfmax {
namespace {

FixedCode simplest(SparseMatrix matrix) {
  if (auto key = as_key(matrix)) return std::move(*key);
  return matrix;
}

CodeFormat detect(std::string_view text, const KeyShape& given) {
  if (is_matrix_market(text)) return CodeFormat::matrix_market;
  if (is_json_key(text)) return CodeFormat::json;
  if (is_known_answers(text)) return CodeFormat::known_answers;
  if (is_saved_trials(text)) return CodeFormat::saved_trials;
  // Matrices are bare numbers under a title, if that. Anything more makes a key.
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
    case CodeFormat::key: break;
  }
  return assemble(read_key_text(text, given, remarks), given, remarks);
}

std::string weight_text(int common_weight) {
  return common_weight > 0 ? fmt::format("of weight {}", common_weight) : "of unequal weights";
}

}  // namespace

CodeFile parse_code_file(std::string_view bytes, const KeyShape& given) {
  const std::string text = decode_text(bytes);
  CodeFile file{.format = detect(text, given)};
  file.code = read_as(file.format, text, given, file.remarks);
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
