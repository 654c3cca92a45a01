/* For each path: BIKE's construction. README.md states it, and what BFMAX_AS_BIKE leaves out. */
#include "rows.h"

#include "rotations.h"

#include "filters.h"
#include "polynomials.h"

#define sample OWN(sample)
#define make_error OWN(make_error)
#define mask_with_error OWN(mask_with_error)
#define make_secret OWN(make_secret)
#define make_keys OWN(make_keys)
#define encapsulate OWN(encapsulate)
#define decapsulate OWN(decapsulate)

/* So many distinct positions under n, from 4 bytes of the stream each. It rejects no draw, which
 * would show in its time (Sendrier, ePrint 2021/1631). */
FUNCTION void sample(uint32_t* positions, uint32_t weight, uint32_t n, const uint8_t* stream,
                     uint64_t* taken) {
  for (size_t i = 0; i < (size_t)weight + LANES; ++i) taken[i] = hidden(n);
  for (uint32_t i = weight; i-- > 0; stream += 4) {
    const uint64_t drawn = i + ((uint64_t)read_32(stream) * (n - i) >> 32);
    const lanes wanted = all(drawn);
    lanes clash = all(0);
    for (size_t j = (size_t)(i + 1) / LANES * LANES; j < weight; j += LANES)
      clash = either(clash, equal(load(taken + j), wanted));
    taken[i] = one_of(drawn, i, is_set(sum_of(clash)));
    positions[i] = (uint32_t)taken[i];
  }
}

/* H: the error of m. */
FUNCTION void make_error(Message* message, const uint8_t* pk) {
  Sampler* sampler = &message->sampler;
  if (!BFMAX_AS_BIKE) {
    copy_bytes(message->input, pk, block_bytes);
    copy_bytes(message->input + block_bytes, message->m, secret_bytes);
    sha3_384(message->digest, message->input, block_bytes + secret_bytes);
  }
  shake256(sampler->stream, (size_t)4 * BFMAX_T, BFMAX_AS_BIKE ? message->m : message->digest,
           secret_bytes);
  sample(sampler->positions, BFMAX_T, 2 * BFMAX_R, sampler->stream, sampler->taken);
  for (size_t i = 0; i < BFMAX_T; ++i) {
    const uint64_t is_in_e1 = is_less(BFMAX_R - 1, sampler->positions[i]);
    sampler->positions[i] += (uint32_t)((64 * polynomial_words - BFMAX_R) & is_in_e1);
  }
  set_positions((uint64_t*)message->error, (size_t)2 * polynomial_words, sampler->positions,
                BFMAX_T);
  for (size_t b = 0; b < 2; ++b)
    to_bytes(message->error_bytes + b * block_bytes, message->error[b], block_bytes);
}

/* Adds L of the error. */
INLINE void mask_with_error(Message* message, uint8_t* to, const uint8_t* from,
                            const uint8_t* error) {
  sha3_384(message->digest, error, (size_t)2 * block_bytes);
  for (size_t i = 0; i < secret_bytes; i += 8)
    write_64(to + i, read_64(from + i) ^ read_64(message->digest + i));
}

/* K, of m and the ciphertext. */
INLINE void make_secret(Message* message, uint8_t* ss, const uint8_t* ct) {
  copy_bytes(message->input, message->m, secret_bytes);
  copy_bytes(message->input + secret_bytes, ct, CRYPTO_CIPHERTEXTBYTES);
  sha3_384(message->digest, message->input, sizeof message->input);
  copy_bytes(ss, message->digest, secret_bytes);
}

FUNCTION void make_keys(Keys* keys, uint8_t* pk, uint8_t* sk, const uint8_t* coins) {
  Sampler* sampler = &keys->sampler;
  copy_bytes(keys->seed, coins, secret_bytes);
  do {
    shake256(sampler->stream, 4 * key_weight + secret_bytes, keys->seed, secret_bytes);
    copy_bytes(keys->seed, sampler->stream + (size_t)4 * key_weight, secret_bytes);
    for (size_t b = 0; b < 2; ++b) {
      uint32_t* positions = sampler->positions + b * BFMAX_V;
      sample(positions, BFMAX_V, BFMAX_R, sampler->stream + b * 4 * BFMAX_V, sampler->taken);
      set_positions(keys->h[b], polynomial_words, positions, BFMAX_V);
    }
  } while ((BFMAX_KEY_FILTER <= BFMAX_V || BFMAX_CYCLE_FILTER >= 0) && fails_a_filter(keys));
  invert(keys);
  multiply(keys->inverse, keys->inverse, keys->h[1], &keys->by_turns.product);

  copy_bytes(sk + sigma_at, coins + secret_bytes, secret_bytes);
  for (size_t i = 0; i < key_weight; ++i)
    write_32(sk + 4 * i, (uint32_t)hidden(sampler->positions[i]));
  for (size_t b = 0; b < 2; ++b) to_bytes(sk + h0_at + b * block_bytes, keys->h[b], block_bytes);
  to_bytes(sk + pk_at, keys->inverse, block_bytes);
  to_bytes(pk, keys->inverse, block_bytes);
  clear_registers();
}

FUNCTION void encapsulate(Encapsulation* own, uint8_t* ct, uint8_t* ss, const uint8_t* pk,
                          const uint8_t* coins) {
  Message* message = &own->message;
  uint64_t* c0 = message->factor;
  copy_bytes(message->m, coins, secret_bytes);
  make_error(message, pk);
  read_polynomial(c0, pk);
  multiply(c0, c0, message->error[1], &own->product);
  for (size_t i = 0; i < polynomial_words; i += LANES)
    store(c0 + i, differ(load(c0 + i), load(message->error[0] + i)));
  to_bytes(ct, c0, block_bytes);
  mask_with_error(message, ct + block_bytes, message->m, message->error_bytes);
  make_secret(message, ss, ct);
  clear_registers();
}

FUNCTION void decapsulate(Decapsulation* own, uint8_t* ss, const uint8_t* ct, const uint8_t* sk) {
  Message* message = &own->message;
  uint32_t* key = message->sampler.positions;
  read_polynomial(message->factor, ct);
  read_polynomial(message->error[0], sk + h0_at);
  multiply(message->factor, message->factor, message->error[0], &own->by_turns.product);
  to_bytes(message->input, message->factor, block_bytes);
  for (size_t i = 0; i < key_weight; ++i) key[i] = (uint32_t)hidden(read_32(sk + 4 * i));
  const uint32_t has_succeeded =
      bfmax_ct_decode(own->estimate, message->input, key, &own->by_turns.workspace);

  mask_with_error(message, message->m, ct + block_bytes, own->estimate);
  make_error(message, sk + pk_at);
  uint64_t faults = BFMAX_AS_BIKE ? 0 : (has_succeeded ^ 1) | (uint32_t)has_unused_bits(ct);
  for (size_t i = 0; i < (size_t)2 * block_bytes; i += 8) {
    const size_t left = (size_t)2 * block_bytes - i;
    faults |= left >= 8
                  ? read_64(own->estimate + i) ^ read_64(message->error_bytes + i)
                  : read_part(own->estimate + i, left) ^ read_part(message->error_bytes + i, left);
  }
  const uint64_t rejects = is_set(faults);
  for (size_t i = 0; i < secret_bytes; i += 8)
    write_64(message->m + i, one_of(read_64(message->m + i), read_64(sk + sigma_at + i), rejects));
  make_secret(message, ss, ct);
  clear_registers();
}
