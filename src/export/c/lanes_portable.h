/* One lane, in plain C. */
#define PATH portable
#define LOG2_LANES 0

typedef uint64_t lanes;

INLINE lanes load(const uint64_t* words) {
  return *words;
}
INLINE void store(uint64_t* words, lanes a) {
  *words = a;
}
INLINE lanes load_bytes(const uint8_t* bytes) {
  return read_64(bytes);
}
INLINE void store_bytes(uint8_t* bytes, lanes a) {
  write_64(bytes, a);
}
INLINE lanes all(uint64_t value) {
  return hidden(value);
}

INLINE lanes both(lanes a, lanes b) {
  return a & b;
}
INLINE lanes either(lanes a, lanes b) {
  return a | b;
}
INLINE lanes differ(lanes a, lanes b) {
  return a ^ b;
}
INLINE lanes plus(lanes a, lanes b) {
  return a + b;
}
INLINE lanes minus(lanes a, lanes b) {
  return a - b;
}

/* Masks of whole lanes, from values under 2^63. */
INLINE lanes less(lanes a, lanes b) {
  return is_less(a, b);
}
INLINE lanes equal(lanes a, lanes b) {
  return is_less(a ^ b, 1);
}

/* b in the lanes of the mask, and a in the others. */
INLINE lanes choice(lanes a, lanes b, lanes mask) {
  return one_of(a, b, mask);
}

/* Adds the bits of a and b to those of the sum, and returns the carries. */
INLINE lanes add_two(lanes* sum, lanes a, lanes b) {
  const lanes carry = (a & b) | (*sum & (a ^ b));
  *sum ^= a ^ b;
  return carry;
}

/* Each lane has its own count, under 64. */
INLINE lanes shifted_down(lanes a, lanes bits) {
  return down_by(a, bits);
}
INLINE lanes funnel(lanes low, lanes high, lanes bit) {
  return joined(low, high, bit);
}

/* Lane i of turned(a, turn_by(k)) is lane i + k of a, cyclically. */
INLINE lanes turn_by(uint64_t places) {
  return places;
}
INLINE lanes turned(lanes a, lanes turn) {
  (void)turn;
  return a;
}

INLINE uint64_t ones_in(uint64_t word) {
  return ones_by_sums(word);
}
INLINE lanes ones_by_lane(lanes a) {
  return ones_by_sums(a);
}
INLINE uint64_t sum_of(lanes a) {
  return a;
}

/* Of two binary polynomials of all lanes. Returns the low half. */
INLINE lanes multiply_lanes(lanes a, lanes b, lanes* high) {
  return multiply_words(a, b, high);
}

/* Those that only this path uses. */
INLINE void clear_registers(void) {}
