// The exported KEM once more, literally and with no care for secrets, to make its known answers.
#pragma once

#include "code/parameters.hpp"
#include "export/export.hpp"
#include "export/hashes.hpp"

namespace bfmax::kem {

inline constexpr int secret_bytes = 32;

struct Sizes {
  explicit Sizes(const CodeParameters& code)
      : public_key(public_key_bytes(code)),
        secret_key(4 * code.w() + 3 * public_key + secret_bytes),
        ciphertext(public_key + secret_bytes) {}

  int public_key;
  int secret_key;
  int ciphertext;
};

struct KeyPair {
  Key key;
  Bytes pk;
  Bytes sk;
};

struct Encapsulated {
  std::vector<int> error;
  Bytes ct;
  Bytes ss;
};

/// The first key of these coins, whether or not it passes the filters.
Key first_key(const CodeParameters& code, const Bytes& coins);

KeyPair make_keys(const Export& exported, const Bytes& coins);
Encapsulated encapsulate(const Export& exported, const Bytes& pk, const Bytes& coins);

/// Of that ciphertext, or of the one in which this bit is changed.
Bytes decapsulate(const Export& exported, const KeyPair& keys, Encapsulated sent,
                  std::optional<int> changed_bit);

}  // namespace bfmax::kem
