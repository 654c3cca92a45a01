#include "input/keys/known_answers.hpp"

#include <charconv>
#include <cstdint>

#include "numeric/primes.hpp"
#include "support/bytes.hpp"
#include "support/limits.hpp"
#include "support/monitor.hpp"

namespace bfmax {
namespace {

using View = std::span<const std::uint8_t>;
using Support = std::vector<int>;

constexpr std::size_t seed_bytes = 32;
constexpr std::size_t most_seeds = 2;
constexpr std::size_t most_vectors = 6;    // two blocks, two of a public key and two random ones
constexpr std::size_t bytes_per_pair = 8;  // a position in each block
constexpr std::size_t most_key_bytes = 1 << 20;

struct Entry {
  std::size_t line = 0;
  std::size_t record = 0;  // the lines "count = " above it
  std::string_view digits;
};

std::vector<Entry> entries_named(std::string_view wanted, std::string_view text) {
  std::vector<Entry> entries;
  for (std::size_t number = 1, record = 0; !text.empty(); ++number) {
    const std::string_view line = take_line(text);
    const std::size_t equals = line.find('=');
    if (equals == npos) continue;
    const std::string name = lower_case(trim(line.substr(0, equals)));
    const std::string_view digits = trim(line.substr(equals + 1));
    if (name == "count") ++record;
    if (name == wanted && digits.find_first_of(" ,[({") == npos)
      entries.push_back({number, record, digits});
  }
  return entries;
}

Bytes from_hexadecimal(std::string_view name, std::string_view digits) {
  if (digits.size() % 2 == 1)
    bad_input("{} has an odd number of digits: it may be cut short", name);
  require_range(fmt::format("the bytes of {}", name), digits.size() / 2, 0, most_key_bytes);
  Bytes bytes(digits.size() / 2);
  for (std::size_t i = 0; i < bytes.size(); ++i) {
    const char* pair = &digits[2 * i];
    if (std::from_chars(pair, pair + 2, bytes[i], 16).ptr != pair + 2)
      bad_input("{} holds {}: allowed are hexadecimal digits", name,
                quote(digits.substr(2 * i, 2)));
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

struct Reading {
  std::array<Support, 2> blocks;
  int r = 0;

  View rest;  // what follows the blocks and the supports
};

// A random vector has ones in about half its places, and a piece of a block in far fewer.
bool may_be_random(View bytes) {
  return bytes.empty() || ones_of(bytes, bytes.size()).size() > bytes.size();
}

// `v` is the length of the supports, which may be 0.
std::optional<Reading> try_layout(View bytes, std::size_t block_bytes, std::size_t v,
                                  bool supports_lead) {
  const View supports = bytes.subspan(supports_lead ? 0 : 2 * block_bytes, bytes_per_pair * v);
  const View bits = bytes.subspan(supports_lead ? supports.size() : 0, 2 * block_bytes);
  // A quick refusal, since most lengths are wrong.
  const int first = v > 0 ? listed(supports.first(4))[0] : 0;
  if (v > 0 && (first < 0 || std::cmp_greater_equal(first / 8, block_bytes) ||
                (bits[first / 8] >> (first % 8) & 1) == 0))
    return std::nullopt;
  checkpoint();
  Reading reading{.rest = bytes.subspan(supports.size() + bits.size())};
  const std::size_t most =
      v > 0 ? v : std::min<std::size_t>(limits::v, block_bytes / 2);  // bits alone must be sparse
  for (std::size_t b = 0; b < 2; ++b) {
    reading.blocks.at(b) = ones_of(bits.subspan(b * block_bytes, block_bytes), most);
    if (v > 0 && reading.blocks.at(b) != listed(supports.subspan(4 * v * b, 4 * v)))
      return std::nullopt;
  }
  const std::size_t weight = reading.blocks[0].size();
  if (weight == 0 || weight > most || reading.blocks[1].size() != weight) return std::nullopt;
  return reading;
}

// The length of a block leaves up to eight values of r.
void add_sizes(Reading reading, int high, std::vector<Reading>& readings) {
  const int low = std::max({high - 7, reading.blocks[0].back() + 1, reading.blocks[1].back() + 1});
  for (reading.r = low; reading.r <= high; ++reading.r) {
    const auto is_same = [&](const Reading& other) {
      return other.r == reading.r && other.blocks == reading.blocks;
    };
    if (std::ranges::none_of(readings, is_same)) readings.push_back(reading);
  }
}

std::vector<Reading> all_readings(View bytes) {
  std::vector<Reading> readings;
  for (std::size_t v = std::min<std::size_t>(limits::v, bytes.size() / bytes_per_pair) + 1;
       v-- > 0;) {
    for (std::size_t fixed = bytes_per_pair * v;
         fixed <= bytes_per_pair * v + most_seeds * seed_bytes && fixed < bytes.size();
         fixed += seed_bytes) {
      for (std::size_t vectors = 2; vectors <= most_vectors; ++vectors) {
        if ((bytes.size() - fixed) % vectors != 0) continue;
        const std::size_t block_bytes = (bytes.size() - fixed) / vectors;
        for (const bool supports_lead : {true, false}) {
          const auto reading = try_layout(bytes, block_bytes, v, supports_lead);
          if (reading && (v > 0 || may_be_random(reading->rest)))
            add_sizes(*reading, static_cast<int>(8 * block_bytes), readings);
        }
      }
    }
    if (!readings.empty()) break;  // supports that match the bits leave no doubt of the blocks
  }
  return readings;
}

std::vector<bool> product(const Support& a, const Support& b, int r) {
  std::vector<bool> sum(r);
  for (const int one : a) {
    checkpoint();
    for (const int h : b) sum[(one + h) % r].flip();
  }
  return sum;
}

// One vector is h1 / h0. Two are a multiple of (h1, h0) in BIKE-1 and of (h0, h1) in BIKE-2, and
// (h1 + g * h0, g) in BIKE-3.
bool fits_public_key(const Reading& key, View public_key) {
  const auto& [h0, h1] = key.blocks;
  const std::size_t bytes = (key.r + 7) / 8;
  if (public_key.size() != bytes && public_key.size() != 2 * bytes) return false;
  const Support f0 = ones_of(public_key.first(bytes), key.r);
  if (f0.empty()) return false;
  if (public_key.size() == bytes) return product(f0, h0, key.r) == product({0}, h1, key.r);
  const Support f1 = ones_of(public_key.last(bytes), key.r);
  std::vector<bool> sum = product(f1, h0, key.r);
  if (product(f0, h0, key.r) == product(f1, h1, key.r) || sum == product(f0, h1, key.r))
    return true;
  for (const int h : h1) sum[h].flip();
  return sum == product({0}, f0, key.r);
}

// Keeps those that pass, unless none does.
template <typename Test>
bool narrow(std::vector<Reading>& readings, const Test& passes) {
  std::vector<Reading> kept;
  std::ranges::copy_if(readings, std::back_inserter(kept), passes);
  if (!kept.empty()) readings = kept;
  return !kept.empty();
}

std::string sizes_text(std::span<const Reading> readings) {
  std::vector<int> sizes;
  for (const Reading& reading : readings) sizes.push_back(reading.r);
  const auto [low, high] = std::ranges::minmax(sizes);
  return high - low + 1 == std::ssize(sizes) && high > low ? fmt::format("from {} to {}", low, high)
                                                           : join(sizes, " or ");
}

Reading only_reading(View secret_key, View public_key, std::optional<int> r, Remarks& remarks) {
  std::vector<Reading> readings = all_readings(secret_key);
  if (readings.empty()) {
    bad_input(
        "these {} bytes are no BIKE secret key: they hold no two sparse blocks of equal weight "
        "that agree with any supports beside them",
        secret_key.size());
  }
  const auto public_key_of = [&](const Reading& key) {
    const std::size_t bytes = (key.r + 7) / 8;
    return public_key.empty() && key.rest.size() == bytes + seed_bytes ? key.rest.first(bytes)
                                                                       : public_key;
  };
  const bool is_confirmed = narrow(
      readings, [&](const Reading& key) { return fits_public_key(key, public_key_of(key)); });
  if (r && !narrow(readings, [&](const Reading& key) { return key.r == *r; }))
    bad_input("--r = {} disagrees with the key, whose block size is {}", *r, sizes_text(readings));
  narrow(readings, [](const Reading& key) { return is_admissible(key.r); });
  if (readings.size() > 1) bad_input("the block size may be {}: give --r", sizes_text(readings));
  if (!is_confirmed && !public_key_of(readings[0]).empty())
    remarks.push_back(
        fmt::format("the public key does not belong to these blocks, with r = {}", readings[0].r));
  return readings[0];
}

}  // namespace

bool is_known_answers(std::string_view text) {
  return !entries_named("sk", text).empty();
}

KeyDraft read_known_answers(std::string_view text, std::optional<int> r, Remarks& remarks) {
  const std::vector<Entry> secrets = entries_named("sk", text);
  if (secrets.size() > 1)
    remarks.push_back(fmt::format("the file holds {} keys: the first is used", secrets.size()));
  const std::vector<Entry> publics = entries_named("pk", text);
  const auto own = std::ranges::find(publics, secrets[0].record, &Entry::record);
  const std::string place = fmt::format("line {}", secrets[0].line);
  return at_place(place, [&] {
    if (secrets[0].digits.empty())
      bad_input("sk is empty: this is a request file, and the keys are in the response");
    const Bytes secret_key = from_hexadecimal("sk", secrets[0].digits);
    const Reading key = only_reading(
        secret_key, from_hexadecimal("pk", own == publics.end() ? "" : own->digits), r, remarks);
    KeyDraft draft{.blocks = {{key.blocks[0], place}, {key.blocks[1], place}}, .end = place};
    draft.state(Quantity::r, key.r, place);
    return draft;
  });
}

}  // namespace bfmax
