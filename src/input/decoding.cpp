#include "input/decoding.hpp"

#include <iconv.h>

#include <array>
#include <cstdint>
#include <memory>

#include "support/errors.hpp"
#include "support/text.hpp"

namespace bfmax {
namespace {

using namespace std::string_view_literals;

struct Signature {
  std::string_view start;
  const char* meaning;
};

constexpr std::array<Signature, 4> byte_order_marks = {{{"\xFF\xFE\0\0"sv, "UTF-32LE"},
                                                        {"\0\0\xFE\xFF"sv, "UTF-32BE"},
                                                        {"\xFF\xFE", "UTF-16LE"},
                                                        {"\xFE\xFF", "UTF-16BE"}}};

constexpr std::array<Signature, 3> binary_formats = {{{"PK\x03\x04", "a workbook or a zip archive"},
                                                      {"\xD0\xCF\x11\xE0", "an Excel workbook"},
                                                      {"\x1F\x8B", "a gzip archive"}}};

// Without a mark, a file that starts with ASCII shows its width by its zero bytes.
const char* wide_encoding(std::string_view bytes) {
  for (const Signature& mark : byte_order_marks) {
    if (bytes.starts_with(mark.start)) return mark.meaning;
  }
  if (bytes.size() < 4) return nullptr;
  std::string zeros;
  for (const char c : bytes.substr(0, 4)) zeros += c == 0 ? '0' : 'x';
  if (zeros == "x0x0") return "UTF-16LE";
  if (zeros == "0x0x") return "UTF-16BE";
  if (zeros == "x000") return "UTF-32LE";
  return zeros == "000x" ? "UTF-32BE" : nullptr;
}

std::string convert(std::string bytes, const char* encoding) {
  iconv_t opened = ::iconv_open("UTF-8", encoding);
  if (reinterpret_cast<std::intptr_t>(opened) == -1)
    fail("this system cannot convert from {}", encoding);
  const std::unique_ptr<void, decltype(&::iconv_close)> converter(opened, ::iconv_close);
  std::string text(2 * bytes.size(), '\0');
  char* in = bytes.data();
  char* out = text.data();
  std::size_t in_left = bytes.size();
  std::size_t out_left = text.size();
  ::iconv(converter.get(), &in, &in_left, &out, &out_left);
  if (in_left != 0) {
    bad_input("the file starts like {} text, but byte {} is not: save it as UTF-8", encoding,
              bytes.size() - in_left + 1);
  }
  text.resize(text.size() - out_left);
  return text;
}

}  // namespace

std::string decode_text(std::string_view bytes) {
  for (const Signature& format : binary_formats) {
    if (bytes.starts_with(format.start))
      bad_input("this is {}, not text: unpack it, or save it as text or CSV", format.meaning);
  }
  const char* encoding = wide_encoding(bytes);
  std::string text =
      repair_utf8(encoding != nullptr ? convert(std::string(bytes), encoding) : bytes);
  // DOS ends a file with Ctrl-Z, and some programs pad one with zeros.
  text.erase(text.find_last_not_of("\x1A\0"sv) + 1);
  if (text.find('\0') != std::string::npos) bad_input("this is not text: it holds zero bytes");
  for (const auto invisible : {"\uFEFF"sv, "\u200B"sv}) text = replace_all(text, invisible, "");
  for (const auto space : {"\u00A0"sv, "\u202F"sv, "\u2009"sv})
    text = replace_all(text, space, " ");
  for (const auto line_end : {"\r\r\n"sv, "\r\n"sv, "\r"sv})
    text = replace_all(text, line_end, "\n");
  return text;
}

}  // namespace bfmax
