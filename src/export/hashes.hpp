// The hashes and the generator of a KEM's known answers, by OpenSSL.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <vector>

namespace bfmax::kem {

using Bytes = std::vector<std::uint8_t>;

/// The first 32 bytes of SHA3-384.
Bytes short_hash(const Bytes& input);
Bytes shake256(const Bytes& input, std::size_t size);
Bytes sha256(const Bytes& input);

/// In capitals, as NIST's files have it.
std::string hex(const Bytes& bytes);

/// AES-256 in counter mode with no derivation function, as in SP 800-90A and NIST's PQCgenKAT.
class NistGenerator {
 public:
  explicit NistGenerator(const Bytes& seed);  // of 48 bytes
  Bytes draw(std::size_t size);

 private:
  Bytes blocks(std::size_t size);

  Bytes state_ = Bytes(48);  // the key, and then the counter
};

}  // namespace bfmax::kem
