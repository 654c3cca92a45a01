#include "input/matrices/npy.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstdint>

#include "support/errors.hpp"
#include "support/text.hpp"

namespace bfmax {
namespace {

constexpr std::string_view npy_magic = "\x93NUMPY";

// The header is a Python dict. This is what stands between `open` and `close` after a key.
std::string_view header_value(std::string_view header, std::string_view key, char open,
                              char close) {
  const std::size_t name = header.find(key);
  const std::size_t start = name == npos ? npos : header.find(open, name + key.size());
  const std::size_t end = start == npos ? npos : header.find(close, start + 1);
  if (end == npos) bad_input("the header of a numpy array lacks {}", key);
  return header.substr(start + 1, end - start - 1);
}

std::uint64_t unsigned_of(std::string_view bytes, bool is_big_endian) {
  std::uint64_t value = 0;
  for (std::size_t i = 0; i < bytes.size(); ++i)
    value = value << 8 | static_cast<std::uint8_t>(bytes[is_big_endian ? i : bytes.size() - 1 - i]);
  return value;
}

}  // namespace

bool is_npy(std::string_view bytes) {
  return bytes.starts_with(npy_magic);
}

NpyArray::NpyArray(std::string bytes) : data_(std::move(bytes)) {
  if (!is_npy(data_) || data_.size() < 12) bad_input("this is not a numpy array");
  const std::size_t start = data_[6] == 1 ? 10 : 12;
  const std::string header =
      data_.substr(start, unsigned_of(std::string_view(data_).substr(8, start - 8), false));
  data_.erase(0, start + header.size());

  if (trim(header_value(header, "'descr'", ':', '\'')).starts_with('['))
    bad_input("a structured numpy array is not allowed: save one of its fields");
  const std::string type(header_value(header, "'descr'", '\'', '\''));
  kind_ = type.size() > 2 ? type[1] : ' ';
  entry_bytes_ = type.size() > 2 ? parse_exact<short>(type.substr(2)).value_or(0) : 0;
  const bool is_whole = (kind_ == 'b' || kind_ == 'i' || kind_ == 'u') && entry_bytes_ <= 8;
  const bool is_real = kind_ == 'f' && (entry_bytes_ == 4 || entry_bytes_ == 8);
  if (entry_bytes_ < 1 || !(is_whole || is_real || is_text()))
    bad_input(
        "the numpy type {} is not allowed: allowed are booleans, integers, float32 and float64",
        quote(type));
  is_big_endian_ = type[0] == '>';
  is_in_columns_ = header.find("True") != npos;
  for (const std::string_view word : split(header_value(header, "'shape'", '(', ')'), ',')) {
    if (trim(word).empty()) continue;
    shape_.push_back(parse_exact<int>(trim(word)).value_or(-1));
    if (shape_.back() < 0 || shape_.size() > 2)
      bad_input("a numpy array needs a shape of one or two whole numbers");
    size_ *= shape_.back();
  }
  if (size_ > std::ssize(data_) / entry_bytes_) bad_input("a numpy array is cut short");
}

double NpyArray::number(long index) const {
  if (is_text()) bad_input("an array holds text in place of numbers");
  if (index >= size_) bad_input("an array has only {} entries", size_);
  if (is_in_columns_ && shape_.size() == 2)
    index = index % shape_[1] * shape_[0] + index / shape_[1];
  const std::uint64_t bits = unsigned_of(
      std::string_view(data_).substr(index * entry_bytes_, entry_bytes_), is_big_endian_);
  if (kind_ == 'f')
    return entry_bytes_ == 8 ? std::bit_cast<double>(bits)
                             : std::bit_cast<float>(static_cast<std::uint32_t>(bits));
  const long spare_bits = kind_ == 'i' ? 64 - 8 * entry_bytes_ : 0;
  return static_cast<double>(static_cast<std::int64_t>(bits << spare_bits) >> spare_bits);
}

long NpyArray::whole(long index, long most) const {
  const double value = number(index);
  if (value != std::floor(value) || value < 0 || value > static_cast<double>(most))
    bad_input("an array holds {}: allowed are whole numbers from 0 to {}", value, most);
  return static_cast<long>(value);
}

std::string NpyArray::text() const {
  std::string letters = data_;
  std::erase(letters, '\0');
  return letters;
}

}  // namespace bfmax
