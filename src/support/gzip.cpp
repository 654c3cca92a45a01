#include "support/gzip.hpp"

#define ZLIB_CONST
#include <zlib.h>

#include <array>
#include <memory>

#include "support/errors.hpp"
#include "support/files.hpp"

namespace bfmax {

std::string gzipped(std::string_view text) {
  constexpr int with_a_gzip_header = 16;
  z_stream stream{};
  if (deflateInit2(&stream, Z_BEST_COMPRESSION, Z_DEFLATED, MAX_WBITS + with_a_gzip_header,
                   MAX_MEM_LEVEL, Z_DEFAULT_STRATEGY) != Z_OK)
    throw std::bad_alloc();
  const std::unique_ptr<z_stream, decltype(&deflateEnd)> owner(&stream, deflateEnd);
  std::string bytes(deflateBound(&stream, text.size()), 0);
  stream.next_in = reinterpret_cast<const Bytef*>(text.data());
  stream.avail_in = static_cast<uInt>(text.size());
  stream.next_out = reinterpret_cast<Bytef*>(bytes.data());
  stream.avail_out = static_cast<uInt>(bytes.size());
  if (deflate(&stream, Z_FINISH) != Z_STREAM_END || stream.total_in != text.size())
    fail("cannot compress {} bytes", text.size());
  bytes.resize(stream.total_out);
  return bytes;
}

std::string read_gzipped(const std::filesystem::path& path, std::size_t most_bytes) {
  const std::unique_ptr<gzFile_s, decltype(&gzclose)> file(gzopen(path.c_str(), "rbe"), gzclose);
  if (!file) bad_input("cannot read {}: {}", path.string(), system_error_text());
  std::string text;
  std::array<char, 1 << 16> buffer{};
  for (int count = 0; (count = gzread(file.get(), buffer.data(), buffer.size())) != 0;) {
    if (count < 0)
      bad_input("cannot read {}; zcat gives what lies before the damage",
                gzerror(file.get(), &count));
    if (text.size() + count > most_bytes)
      bad_input("{} is too large: allowed are {} MiB", path.string(), most_bytes >> 20);
    text.append(buffer.data(), count);
  }
  return text;
}

}  // namespace bfmax
