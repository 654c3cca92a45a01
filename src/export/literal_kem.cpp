#include "export/literal_kem.hpp"

#include <boost/dynamic_bitset.hpp>

namespace bfmax::kem {
namespace {

using Polynomial = boost::dynamic_bitset<std::uint64_t>;

Bytes operator+(Bytes left, const Bytes& right) {
  left.insert(left.end(), right.begin(), right.end());
  return left;
}

Bytes operator^(Bytes left, const Bytes& right) {
  std::ranges::transform(left, right, left.begin(), std::bit_xor());
  return left;
}

Bytes first_secret(const Bytes& bytes) {
  return {bytes.begin(), bytes.begin() + secret_bytes};
}

Bytes last_secret(const Bytes& bytes) {
  return {bytes.end() - secret_bytes, bytes.end()};
}

std::vector<int> sample(int weight, int n, std::span<const std::uint8_t> stream) {
  std::vector<int> positions(weight, -1);
  for (int i = weight - 1; i >= 0; --i, stream = stream.subspan(4)) {
    std::uint64_t number = 0;
    for (int k = 0; k < 4; ++k) number |= std::uint64_t{stream[k]} << 8 * k;
    const int drawn = i + static_cast<int>(number * (n - i) >> 32);
    positions[i] = std::ranges::count(positions, drawn) > 0 ? i : drawn;
  }
  return positions;
}

// Of the positions in this block.
Polynomial block_of(std::span<const int> positions, int r, int block = 0) {
  Polynomial bits(r);
  for (const int position : positions) {
    if (position / r == block) bits.set(position % r);
  }
  return bits;
}

void flip_bit(Bytes& bytes, std::size_t bit) {
  bytes[bit / 8] ^= static_cast<std::uint8_t>(1U << bit % 8);
}

Bytes bytes_of(const Polynomial& bits) {
  Bytes bytes((bits.size() + 7) / 8);
  for (std::size_t i = 0; i < bits.size(); ++i) {
    if (bits[i]) flip_bit(bytes, i);
  }
  return bytes;
}

Polynomial product(const Polynomial& sparse, const Polynomial& dense) {
  Polynomial sum(dense.size());
  for (auto i = sparse.find_first(); i != Polynomial::npos; i = sparse.find_next(i))
    sum ^= dense << i | dense >> (dense.size() - i);
  return sum;
}

// By Euclid's algorithm from the low end. It keeps a = f dividend / divisor, and b likewise with g.
Polynomial quotient(const Polynomial& dividend, Polynomial f) {
  const std::size_t r = f.size();
  f.resize(r + 1);
  Polynomial g(r + 1);
  g.set(0).set(r);
  Polynomial a = dividend;
  Polynomial b(r);
  for (;;) {
    const std::size_t zeros = f.find_first();
    f >>= zeros;
    a = a >> zeros | a << (r - zeros);
    if (f.find_next(0) == Polynomial::npos) return a;
    if (f < g) {
      f.swap(g);
      a.swap(b);
    }
    f ^= g;
    a ^= b;
  }
}

Bytes stream_of(const CodeParameters& code, const Bytes& seed) {
  return shake256(first_secret(seed), 4 * code.w() + secret_bytes);
}

std::vector<int> error_of(const Export& exported, const Bytes& pk, const Bytes& m) {
  const CodeParameters& code = exported.experiment.code;
  const Bytes seed = exported.kem == Profile::bike ? m : short_hash(pk + m);
  std::vector<int> error = sample(code.t, code.n(), shake256(seed, std::size_t{4} * code.t));
  std::ranges::sort(error);
  return error;
}

Bytes hash_of(std::span<const int> error, int r) {
  return short_hash(bytes_of(block_of(error, r, 0)) + bytes_of(block_of(error, r, 1)));
}

}  // namespace

Key first_key(const CodeParameters& code, const Bytes& coins) {
  const Bytes stream = stream_of(code, coins);
  Key key(code);
  for (const int b : {0, 1})
    std::ranges::copy(
        sample(code.v, code.r, std::span(stream).subspan(std::size_t{4} * b * code.v)),
        key.block(b).begin());
  return key;
}

KeyPair make_keys(const Export& exported, const Bytes& coins) {
  const CodeParameters& code = exported.experiment.code;
  Bytes seed = coins;
  while (!MultiplicityCounter(code.r).passes(first_key(code, seed), exported.filter))
    seed = last_secret(stream_of(code, seed));
  KeyPair keys{first_key(code, seed)};
  const Polynomial h0 = block_of(keys.key.block(0), code.r);
  const Polynomial h1 = block_of(keys.key.block(1), code.r);
  keys.pk = bytes_of(quotient(h1, h0));
  for (const int position : keys.key.supports) {
    for (int k = 0; k < 4; ++k) keys.sk.push_back(static_cast<std::uint8_t>(position >> 8 * k));
  }
  keys.sk = keys.sk + bytes_of(h0) + bytes_of(h1) + keys.pk + last_secret(coins);
  return keys;
}

Encapsulated encapsulate(const Export& exported, const Bytes& pk, const Bytes& coins) {
  const int r = exported.experiment.code.r;
  const Bytes m = first_secret(coins);
  const std::vector<int> error = error_of(exported, pk, m);
  Polynomial h(r);
  for (int i = 0; i < r; ++i) h[i] = (pk[i / 8] >> i % 8 & 1) == 1;
  const Bytes ct =
      bytes_of(block_of(error, r, 0) ^ product(block_of(error, r, 1), h)) + (m ^ hash_of(error, r));
  return {error, ct, short_hash(m + ct)};
}

Bytes decapsulate(const Export& exported, const KeyPair& keys, Encapsulated sent,
                  std::optional<int> changed_bit) {
  const int r = exported.experiment.code.r;
  bool is_well_formed = true;
  if (changed_bit) {
    flip_bit(sent.ct, *changed_bit);
    if (*changed_bit / 8 <= r / 8) {  // BIKE's product takes x^r for 1
      is_well_formed = *changed_bit < r;
      if (std::erase(sent.error, *changed_bit % r) == 0) sent.error.push_back(*changed_bit % r);
    }
  }
  Experiment experiment = exported.experiment;
  experiment.fixed_code = std::make_shared<const FixedCode>(keys.key);
  const Decoding decoding = decode_error(experiment, sent.error, 0);
  const Bytes m = last_secret(sent.ct) ^ hash_of(decoding.error, r);
  const bool is_valid =
      decoding.error == error_of(exported, keys.pk, m) &&
      (exported.kem == Profile::bike || (decoding.syndrome_cleared && is_well_formed));
  return short_hash((is_valid ? m : last_secret(keys.sk)) + sent.ct);
}

}  // namespace bfmax::kem
