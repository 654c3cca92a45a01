/* Words that hold secrets: how to work on them with no branch, and how to be rid of them. */
#ifndef BFMAX_SECRET_H
#define BFMAX_SECRET_H

#include <stddef.h>
#include <stdint.h>

/* TARGET names the instructions that a function may use. Each path sets its own. */
#define TARGET
#ifdef __GNUC__
#define FUNCTION static __attribute__((noinline, unused)) TARGET
#define UNROLLED _Pragma("GCC unroll 16")
#define ALIGNED __attribute__((aligned(64)))
#else
#define FUNCTION static inline
#define UNROLLED
#define ALIGNED
#endif

/* STACK_WORDS is more than the frames under a public function take, with any usual compiler. */
#if defined(__GNUC__) && defined(__OPTIMIZE__)
#define INLINE static inline __attribute__((always_inline)) TARGET
#define STACK_WORDS 768
#else
#define INLINE static inline TARGET
#define STACK_WORDS 3072
#endif

/* MemorySanitizer can follow a secret through a volatile copy, but not through assembly. */
#ifdef __has_feature
#if __has_feature(memory_sanitizer)
#define IS_SANITIZED
#endif
#endif

#define ASSERT(name, condition) enum { name = sizeof(char[(condition) ? 1 : -1]) }

/* The same value, of which the compiler then knows nothing. So it cannot turn a mask into a branch,
 * or a loop into a call of the C library. */
INLINE uint64_t hidden(uint64_t value) {
#if defined(__GNUC__) && !defined(IS_SANITIZED)
  __asm__("" : "+r"(value));
  return value;
#else
  const volatile uint64_t copy = value;
  return copy;
#endif
}

/* All ones if a < b, and otherwise 0. Both are under 2^63. */
INLINE uint64_t is_less(uint64_t a, uint64_t b) {
  return hidden(0 - (hidden(a - b) >> 63));
}

/* All ones unless the word is 0. */
INLINE uint64_t is_set(uint64_t word) {
  return hidden(0 - (hidden(word | (0 - word)) >> 63));
}

/* b where the mask is set, and a elsewhere. */
INLINE uint64_t one_of(uint64_t a, uint64_t b, uint64_t mask) {
  return a ^ ((a ^ b) & mask);
}

/* Shifts by a count under 64. With narrower registers, a compiler's own would branch on the count
 * or call its library. */
#if UINTPTR_MAX > 0xFFFFFFFFU
/* Hiding keeps them scalar: Valgrind reports a secret count in a shift of SSE2. */
INLINE uint64_t down_by(uint64_t word, uint64_t count) {
  return hidden(hidden(word) >> count);
}
INLINE uint64_t up_by(uint64_t word, uint64_t count) {
  return hidden(hidden(word) << count);
}
#else
INLINE uint64_t down_by(uint64_t word, uint64_t count) {
  word = hidden(one_of(word, word >> 32, is_less(31, count)));
  const uint32_t low = (uint32_t)word, high = (uint32_t)(word >> 32), rest = count & 31;
  return hidden((uint64_t)(high >> rest) << 32 | (low >> rest | high << 1 << (31 - rest)));
}
INLINE uint64_t up_by(uint64_t word, uint64_t count) {
  word = hidden(one_of(word, word << 32, is_less(31, count)));
  const uint32_t low = (uint32_t)word, high = (uint32_t)(word >> 32), rest = count & 31;
  return hidden((uint64_t)(high << rest | low >> 1 >> (31 - rest)) << 32 | low << rest);
}
#endif

/* The 64 bits of high and low that start at this bit of low. */
INLINE uint64_t joined(uint64_t low, uint64_t high, uint64_t bit) {
  return down_by(low, bit) | up_by(high + high, 63 - bit);
}

/* It takes no product, whose time depends on the factors on some processors. */
INLINE uint64_t ones_by_sums(uint64_t bits) {
  bits -= bits >> 1 & 0x5555555555555555U;
  bits = (bits & 0x3333333333333333U) + (bits >> 2 & 0x3333333333333333U);
  bits = (bits + (bits >> 4)) & 0x0F0F0F0F0F0F0F0FU;
  bits += hidden(bits >> 8);
  bits += hidden(bits >> 16);
  return (bits + (bits >> 32)) & 127;
}

/* Bytes are in little-endian order, on any processor. */
INLINE uint32_t read_32(const uint8_t* bytes) {
  return bytes[0] | (uint32_t)bytes[1] << 8 | (uint32_t)bytes[2] << 16 | (uint32_t)bytes[3] << 24;
}
INLINE uint64_t read_64(const uint8_t* bytes) {
  return hidden(read_32(bytes) | (uint64_t)read_32(bytes + 4) << 32);
}
INLINE void write_32(uint8_t* bytes, uint32_t word) {
  bytes[0] = (uint8_t)word;
  bytes[1] = (uint8_t)(word >> 8);
  bytes[2] = (uint8_t)(word >> 16);
  bytes[3] = (uint8_t)(word >> 24);
}
INLINE void write_64(uint8_t* bytes, uint64_t word) {
  word = hidden(word);
  write_32(bytes, (uint32_t)word);
  write_32(bytes + 4, (uint32_t)(word >> 32));
}

/* The word of fewer than 8 bytes. */
INLINE uint64_t read_part(const uint8_t* bytes, size_t count) {
  uint64_t word = 0;
  while (count-- > 0) word = hidden(word << 8 | bytes[count]);
  return word;
}

FUNCTION void to_words(uint64_t* words, const uint8_t* bytes, size_t byte_count) {
  for (; byte_count >= 8; byte_count -= 8, bytes += 8) *words++ = read_64(bytes);
  if (byte_count > 0) *words = read_part(bytes, byte_count);
}

FUNCTION void to_bytes(uint8_t* bytes, const uint64_t* words, size_t byte_count) {
  for (; byte_count >= 8; byte_count -= 8, bytes += 8) write_64(bytes, *words++);
  for (size_t i = 0; i < byte_count; ++i) bytes[i] = (uint8_t)down_by(*words, 8 * i);
}

FUNCTION void copy_bytes(uint8_t* to, const uint8_t* from, size_t byte_count) {
  for (; byte_count >= 8; byte_count -= 8, to += 8, from += 8) write_64(to, read_64(from));
  for (size_t i = 0; i < byte_count; ++i) to[i] = (uint8_t)hidden(from[i]);
}

FUNCTION void wipe(volatile uint64_t* words, size_t word_count) {
  UNROLLED
  for (size_t i = 0; i < word_count; ++i) words[i] = 0;
}

#if defined(__has_attribute) && (defined(__x86_64__) || defined(__aarch64__))
#if __has_attribute(zero_call_used_regs)
#define CLEARS_REGISTERS __attribute__((zero_call_used_regs("all")))
#endif
#endif
#ifndef CLEARS_REGISTERS
#define CLEARS_REGISTERS
#endif

CLEARS_REGISTERS FUNCTION void wipe_own_frame(void) {
  uint64_t words[STACK_WORDS];
  wipe(words, STACK_WORDS);
}

/* Overwrites what the caller's last calls have left on the stack. Those too must go through a
 * volatile pointer, which no compiler can inline. */
INLINE void wipe_stack(void) {
  void (*volatile const call)(void) = wipe_own_frame;
  call();
}

#endif
