#include "input/keys/known_answers.hpp"

#include <charconv>
#include <cstdint>

#include "numeric/primes.hpp"
#include "support/limits.hpp"
#include "support/monitor.hpp"

namespace bfmax {
namespace {

using Bytes = std::vector<std::uint8_t>;
using Support = std::vector<int>;

constexpr std::size_t sigma_bytes = 32;
constexpr std::size_t bytes_per_pair = 8;  // a position in each block

struct Entry {
  std::size_t line = 0;
  std::string_view digits;
};

std::vector<Entry> secret_keys(std::string_view text) {
  std::vector<Entry> entries;
  for (std::size_t number = 1; !text.empty(); ++number) {
    const std::string_view line = text.substr(0, text.find('\n'));
    text.remove_prefix(std::min(text.size(), line.size() + 1));
    const std::size_t equals = line.find('=');
    if (equals == std::string_view::npos || lower_case(trim(line.substr(0, equals))) != "sk")
      continue;
    const std::string_view digits = trim(line.substr(equals + 1));
    if (digits.find_first_of(" ,[({") == std::string_view::npos)
      entries.push_back({number, digits});
  }
  return entries;
}

Bytes from_hexadecimal(std::string_view digits) {
  if (digits.empty())
    bad_input("sk is empty: this is a request file, and the keys are in the response");
  if (digits.size() % 2 == 1) bad_input("sk has an odd number of digits: it may be cut short");
  Bytes bytes(digits.size() / 2);
  for (std::size_t i = 0; i < bytes.size(); ++i) {
    const char* pair = &digits[2 * i];
    if (std::from_chars(pair, pair + 2, bytes[i], 16).ptr != pair + 2)
      bad_input("sk holds {}: allowed are hexadecimal digits", quote(digits.substr(2 * i, 2)));
  }
  return bytes;
}

// Stops after `most` of them.
Support ones_of(std::span<const std::uint8_t> bits, std::size_t most) {
  Support ones;
  for (std::size_t i = 0; i < 8 * bits.size() && ones.size() <= most; ++i) {
    if ((bits[i / 8] >> (i % 8) & 1) != 0) ones.push_back(static_cast<int>(i));
  }
  return ones;
}

Support listed(std::span<const std::uint8_t> bytes) {
  Support support;
  for (std::size_t i = 0; i < bytes.size(); i += 4) {
    support.push_back(static_cast<int>(std::uint32_t{bytes[i + 3]} << 24 | bytes[i + 2] << 16 |
                                       bytes[i + 1] << 8 | bytes[i]));
  }
  std::ranges::sort(support);
  return support;
}

struct SecretKey {
  std::array<Support, 2> blocks;
  std::size_t block_bytes = 0;
  std::span<const std::uint8_t> public_key;  // empty if it has none
};

// `v` is the length of the supports in front, which may be 0.
std::optional<SecretKey> try_layout(std::span<const std::uint8_t> bytes, std::size_t v,
                                    std::size_t vectors, std::size_t tail) {
  const std::size_t fixed = bytes_per_pair * v + tail;
  if (bytes.size() <= fixed || (bytes.size() - fixed) % vectors != 0) return std::nullopt;
  SecretKey key{.block_bytes = (bytes.size() - fixed) / vectors};
  if (8 * key.block_bytes > limits::r) return std::nullopt;
  const auto vector = [&](std::size_t i) {
    return bytes.subspan(bytes_per_pair * v + i * key.block_bytes, key.block_bytes);
  };
  // A quick refusal, since most lengths are wrong.
  const int first = v > 0 ? listed(bytes.first(4))[0] : 0;
  if (v > 0 && (first < 0 || std::cmp_greater_equal(first / 8, key.block_bytes) ||
                (vector(0)[first / 8] >> (first % 8) & 1) == 0)) {
    return std::nullopt;
  }
  const std::size_t most = v > 0 ? v : key.block_bytes / 4;  // bits alone must be sparse
  for (std::size_t b = 0; b < 2; ++b) {
    key.blocks.at(b) = ones_of(vector(b), most);
    if (v > 0 && key.blocks.at(b) != listed(bytes.subspan(4 * v * b, 4 * v))) return std::nullopt;
  }
  const std::size_t weight = key.blocks[0].size();
  if (weight == 0 || weight > most || key.blocks[1].size() != weight) return std::nullopt;
  if (vectors == 3) key.public_key = vector(2);
  return key;
}

SecretKey find_layout(const Bytes& bytes) {
  for (std::size_t v = std::min<std::size_t>(limits::v, bytes.size() / bytes_per_pair) + 1;
       v-- > 0;) {
    for (const std::size_t vectors : {3, 2}) {
      for (const std::size_t tail : {sigma_bytes, std::size_t{0}}) {
        if (auto key = try_layout(bytes, v, vectors, tail)) return std::move(*key);
      }
    }
  }
  bad_input(
      "these {} bytes are no BIKE secret key: they hold no two sparse blocks that agree with the "
      "supports in front of them",
      bytes.size());
}

int block_size(const SecretKey& key, std::optional<int> given) {
  const int high = static_cast<int>(8 * key.block_bytes);
  const int low = std::max({high - 7, key.blocks[0].back() + 1, key.blocks[1].back() + 1});
  if (given && (*given < low || *given > high)) {
    bad_input("--r = {} disagrees with the key, whose block size is from {} to {}", *given, low,
              high);
  }
  const std::vector<int> sizes = given ? std::vector{*given} : admissible_between(low, high);
  if (sizes.size() != 1) bad_input("the block size may be any of {} to {}: give --r", low, high);
  return sizes[0];
}

// The public key is h1 / h0.
bool fits_public_key(const SecretKey& key, int r) {
  std::vector<bool> sum(r);
  for (const int one : ones_of(key.public_key, r)) {
    checkpoint();
    for (const int h : key.blocks[0]) sum[(one + h) % r].flip();
  }
  for (const int h : key.blocks[1]) sum[h].flip();
  return std::ranges::count(sum, true) == 0;
}

}  // namespace

bool is_known_answers(std::string_view text) {
  return !secret_keys(text).empty();
}

KeyDraft read_known_answers(std::string_view text, std::optional<int> r, Remarks& remarks) {
  const std::vector<Entry> entries = secret_keys(text);
  if (entries.size() > 1)
    remarks.push_back(fmt::format("the file holds {} keys: the first is used", entries.size()));
  const std::string place = fmt::format("line {}", entries[0].line);
  return at_place(place, [&] {
    const Bytes bytes = from_hexadecimal(entries[0].digits);
    const SecretKey key = find_layout(bytes);
    const int size = block_size(key, r);
    if (!key.public_key.empty() && !fits_public_key(key, size))
      remarks.push_back(fmt::format("the public key inside sk is not h1 / h0 for r = {}", size));
    KeyDraft draft{.blocks = {{key.blocks[0], place}, {key.blocks[1], place}}, .end = place};
    draft.state(Quantity::r, size, place);
    return draft;
  });
}

}  // namespace bfmax
