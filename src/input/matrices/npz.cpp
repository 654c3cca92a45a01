#include "input/matrices/npz.hpp"

#include <zip.h>

#include <cmath>
#include <memory>
#include <variant>

#include "input/matrices/dense.hpp"
#include "input/matrices/npy.hpp"
#include "input/matrices/ones.hpp"
#include "support/limits.hpp"

namespace bfmax {
namespace {

// An array that cannot be read is a fault only if it is needed.
using Arrays = std::map<std::string, std::variant<Error, NpyArray>>;

constexpr std::size_t most_unpacked_bytes = 4 * limits::code_bytes;
constexpr long most_bits_without_a_one = 1 << 16;  // a few bytes must not claim gigabytes

Arrays unpack(std::string_view bytes) {
  zip_source_t* source = zip_source_buffer_create(bytes.data(), bytes.size(), 0, nullptr);
  const std::unique_ptr<zip_t, decltype(&zip_discard)> archive(
      zip_open_from_source(source, ZIP_RDONLY, nullptr), zip_discard);
  if (!archive) {
    zip_source_free(source);
    bad_input("this zip archive is damaged or cut short");
  }
  Arrays arrays;
  std::size_t unpacked = 0;
  for (zip_int64_t i = 0; i < zip_get_num_entries(archive.get(), 0); ++i) {
    const char* name = zip_get_name(archive.get(), i, 0);
    if (name == nullptr || !std::string_view(name).ends_with(".npy")) continue;
    const std::unique_ptr<zip_file_t, decltype(&zip_fclose)> file(
        zip_fopen_index(archive.get(), i, 0), zip_fclose);
    std::string content;
    std::array<char, 1 << 16> buffer{};
    for (zip_int64_t count = 1; count > 0;) {
      count = file ? zip_fread(file.get(), buffer.data(), buffer.size()) : -1;
      if (count < 0) bad_input("{} in the archive is damaged", quote(name));
      require_range("the unpacked bytes", unpacked += count, 0, most_unpacked_bytes);
      content.append(buffer.data(), count);
    }
    const std::string_view stem(name, std::string_view(name).size() - 4);
    try {
      arrays.emplace(stem, at_place(quote(name), [&] { return NpyArray(std::move(content)); }));
    } catch (const Error& error) {
      arrays.emplace(stem, error);
    }
  }
  return arrays;
}

const NpyArray& array_named(const Arrays& arrays, const std::string& name) {
  if (!arrays.contains(name)) bad_input("the sparse matrix lacks its array {}", quote(name));
  if (const auto* fault = std::get_if<Error>(&arrays.at(name))) throw Error(*fault);
  return std::get<NpyArray>(arrays.at(name));
}

SparseMatrix read_sparse(const Arrays& arrays, Remarks& remarks) {
  const std::string format = array_named(arrays, "format").text();
  if (format != "csr" && format != "csc" && format != "coo")
    bad_input("scipy's format {} is not read: allowed are csr, csc and coo; save matrix.tocsr()",
              quote(format));
  const NpyArray& values = array_named(arrays, "data");
  const NpyArray& shape = array_named(arrays, "shape");
  const long rows = shape.whole(0, limits::r);
  const long columns = shape.whole(1, limits::r);
  if (std::min(rows, columns) == 0 ||
      std::max(rows, columns) > values.size() + most_bits_without_a_one)
    bad_input("a matrix of {} by {} with {} entries is no code", rows, columns, values.size());
  require_range("the number of entries", static_cast<double>(values.size()), 1,
                limits::expanded_entries);
  Ones ones(static_cast<int>(rows), static_cast<int>(columns), remarks);
  if (format == "coo") {
    const bool is_joint = arrays.contains("coords");
    const NpyArray& in_row = array_named(arrays, is_joint ? "coords" : "row");
    const NpyArray& in_column = array_named(arrays, is_joint ? "coords" : "col");
    for (long i = 0; i < values.size(); ++i)
      ones.add(in_row.whole(i, rows - 1),
               in_column.whole(is_joint ? values.size() + i : i, columns - 1), values.number(i));
    return std::move(ones).matrix();
  }
  const bool by_rows = format == "csr";
  const NpyArray& ends = array_named(arrays, "indptr");
  const NpyArray& indices = array_named(arrays, "indices");
  for (long line = 0, i = ends.whole(0, 0); line < (by_rows ? rows : columns); ++line) {
    const long end = ends.whole(line + 1, values.size());
    if (end < i) bad_input("the array 'indptr' does not ascend");
    for (; i < end; ++i) {
      const long other = indices.whole(i, (by_rows ? columns : rows) - 1);
      ones.add(by_rows ? line : other, by_rows ? other : line, values.number(i));
    }
  }
  return std::move(ones).matrix();
}

FixedCode read_array(const NpyArray& array, KeyDraft draft, const KeyShape& given,
                     Remarks& remarks) {
  if (array.shape().size() != 2 || array.size() == 0)
    bad_input("the array needs two dimensions, and entries");
  const long rows = array.shape()[0];
  const long columns = array.shape()[1];
  bool holds_positions = false;
  for (long i = 0; i < array.size() && std::min(rows, columns) <= limits::n0; ++i)
    holds_positions = holds_positions || array.number(i) > 1;
  if (!holds_positions) {
    require_range("the longer side of the matrix", std::max(rows, columns), 1,
                  static_cast<long>(limits::expanded_entries));
    Ones ones(static_cast<int>(rows), static_cast<int>(columns), remarks);
    for (long i = 0; i < array.size(); ++i) ones.add(i / columns, i % columns, array.number(i));
    SparseMatrix matrix = std::move(ones).matrix();
    refuse_bits_of_blocks(matrix);
    for (const auto& entry : draft.stated) remarks.push_back(entry.second.place + " is not used");
    return matrix;
  }
  if (rows > columns && given.n0 != rows)
    bad_input("an array of positions needs a row for each block, and this one has {} rows of {}",
              rows, columns);
  require_range("the number of blocks", rows, 1, limits::n0);
  draft.blocks.resize(rows, {.place = "the array"});
  for (long i = 0; i < array.size(); ++i)
    draft.blocks[i / columns].support.push_back(static_cast<int>(array.whole(i, limits::r)));
  return assemble(draft, given, remarks);
}

}  // namespace

bool is_numpy_file(std::string_view bytes) {
  return is_npy(bytes) || (bytes.starts_with("PK\x03\x04") && bytes.find(".npy") != npos);
}

FixedCode read_numpy_file(std::string_view bytes, const KeyShape& given, Remarks& remarks) {
  KeyDraft draft{.end = "the array"};
  if (is_npy(bytes)) return read_array(NpyArray(std::string(bytes)), draft, given, remarks);
  const Arrays arrays = unpack(bytes);
  if (arrays.contains("format") && (arrays.contains("shape") || arrays.contains("data")))
    return read_sparse(arrays, remarks);
  std::vector<const NpyArray*> matrices;
  const Error* fault = nullptr;
  for (const auto& [name, entry] : arrays) {
    const auto* array = std::get_if<NpyArray>(&entry);
    const bool has_numbers = array != nullptr && !array->is_text();
    const auto quantity = quantity_named(name);
    if (array == nullptr) fault = &std::get<Error>(entry);
    if (has_numbers && array->shape().size() == 2) {
      matrices.push_back(array);
    } else if (has_numbers && quantity && array->size() == 1 &&
               array->number(0) == std::floor(array->number(0))) {
      draft.state(*quantity, static_cast<int>(array->whole(0, limits::r)),
                  "the array " + quote(name));
    } else {
      remarks.push_back(fmt::format("the array {} is not used", quote(name)));
    }
  }
  if (matrices.empty() && fault != nullptr) throw Error(*fault);
  if (matrices.size() != 1)
    bad_input("the archive has {} arrays of two dimensions: allowed is one", matrices.size());
  return read_array(*matrices[0], draft, given, remarks);
}

}  // namespace bfmax
