#include "export/hashes.hpp"

#include <fmt/ranges.h>
#include <openssl/evp.h>

#include <algorithm>
#include <functional>
#include <memory>

#include "support/errors.hpp"

namespace bfmax::kem {
namespace {

constexpr std::size_t aes_key_bytes = 32;
constexpr std::size_t aes_block_bytes = 16;

Bytes hash_by(const EVP_MD* kind, const Bytes& input, std::size_t size) {
  const std::unique_ptr<EVP_MD_CTX, decltype(&EVP_MD_CTX_free)> state(EVP_MD_CTX_new(),
                                                                      EVP_MD_CTX_free);
  Bytes output(std::max<std::size_t>(size, EVP_MAX_MD_SIZE));
  if (!state || EVP_DigestInit(state.get(), kind) != 1 ||
      EVP_DigestUpdate(state.get(), input.data(), input.size()) != 1 ||
      (kind == EVP_shake256() ? EVP_DigestFinalXOF(state.get(), output.data(), size)
                              : EVP_DigestFinal(state.get(), output.data(), nullptr)) != 1)
    fail("OpenSSL cannot compute {}", EVP_MD_name(kind));
  output.resize(size);
  return output;
}

}  // namespace

Bytes short_hash(const Bytes& input) {
  return hash_by(EVP_sha3_384(), input, 32);
}

Bytes shake256(const Bytes& input, std::size_t size) {
  return hash_by(EVP_shake256(), input, size);
}

Bytes sha256(const Bytes& input) {
  return hash_by(EVP_sha256(), input, 32);
}

std::string hex(const Bytes& bytes) {
  return fmt::format("{:02X}", fmt::join(bytes, ""));
}

NistGenerator::NistGenerator(const Bytes& seed) {
  std::ranges::transform(blocks(state_.size()), seed, state_.begin(), std::bit_xor());
}

Bytes NistGenerator::draw(std::size_t size) {
  Bytes drawn = blocks(size);
  state_ = blocks(state_.size());
  return drawn;
}

Bytes NistGenerator::blocks(std::size_t size) {
  Bytes text;
  while (text.size() < size) {
    for (std::size_t i = state_.size(); i > aes_key_bytes && ++state_[i - 1] == 0;) --i;
    text.insert(text.end(), state_.end() - aes_block_bytes, state_.end());
  }
  const std::unique_ptr<EVP_CIPHER_CTX, decltype(&EVP_CIPHER_CTX_free)> cipher(EVP_CIPHER_CTX_new(),
                                                                               EVP_CIPHER_CTX_free);
  int length = static_cast<int>(text.size());
  if (!cipher || EVP_EncryptInit(cipher.get(), EVP_aes_256_ecb(), state_.data(), nullptr) != 1 ||
      EVP_EncryptUpdate(cipher.get(), text.data(), &length, text.data(), length) != 1)
    fail("OpenSSL cannot compute AES-256");
  text.resize(size);
  return text;
}

}  // namespace bfmax::kem
