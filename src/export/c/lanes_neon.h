/* Two lanes, with the NEON that every AArch64 processor has. */
#define PATH neon
#define LOG2_LANES 1

typedef uint64x2_t lanes;

INLINE lanes load(const uint64_t* words) {
  return vld1q_u64(words);
}
INLINE void store(uint64_t* words, lanes a) {
  vst1q_u64(words, a);
}
INLINE lanes load_bytes(const uint8_t* bytes) {
  return vreinterpretq_u64_u8(vld1q_u8(bytes));
}
INLINE void store_bytes(uint8_t* bytes, lanes a) {
  vst1q_u8(bytes, vreinterpretq_u8_u64(a));
}
INLINE lanes all(uint64_t value) {
  return vdupq_n_u64(hidden(value));
}

INLINE lanes both(lanes a, lanes b) {
  return vandq_u64(a, b);
}
INLINE lanes either(lanes a, lanes b) {
  return vorrq_u64(a, b);
}
INLINE lanes differ(lanes a, lanes b) {
  return veorq_u64(a, b);
}
INLINE lanes plus(lanes a, lanes b) {
  return vaddq_u64(a, b);
}
INLINE lanes minus(lanes a, lanes b) {
  return vsubq_u64(a, b);
}
INLINE lanes less(lanes a, lanes b) {
  return vcltq_u64(a, b);
}
INLINE lanes equal(lanes a, lanes b) {
  return vceqq_u64(a, b);
}
INLINE lanes choice(lanes a, lanes b, lanes mask) {
  return vbslq_u64(mask, b, a);
}

INLINE lanes add_two(lanes* sum, lanes a, lanes b) {
  const lanes odd = differ(a, b);
  const lanes carry = vbslq_u64(odd, *sum, a);
  *sum = differ(*sum, odd);
  return carry;
}

INLINE lanes shifted_down(lanes a, lanes bits) {
  return vshlq_u64(a, vnegq_s64(vreinterpretq_s64_u64(bits)));
}
INLINE lanes funnel(lanes low, lanes high, lanes bit) {
  return either(shifted_down(low, bit),
                vshlq_u64(high, vreinterpretq_s64_u64(minus(vdupq_n_u64(64), bit))));
}

INLINE lanes turn_by(uint64_t places) {
  return all(0 - places);
}
INLINE lanes turned(lanes a, lanes turn) {
  return choice(a, vextq_u64(a, a, 1), turn);
}

INLINE uint64_t ones_in(uint64_t word) {
  return vaddv_u8(vcnt_u8(vcreate_u8(word)));
}
INLINE lanes ones_by_lane(lanes a) {
  return vpaddlq_u32(vpaddlq_u16(vpaddlq_u8(vcntq_u8(vreinterpretq_u8_u64(a)))));
}
INLINE uint64_t sum_of(lanes a) {
  return vaddvq_u64(a);
}

/* The instruction for products of polynomials is optional, and is not used. */
INLINE lanes multiply_lanes(lanes a, lanes b, lanes* high) {
  const uint64_t a0 = vgetq_lane_u64(a, 0), a1 = vgetq_lane_u64(a, 1);
  const uint64_t b0 = vgetq_lane_u64(b, 0), b1 = vgetq_lane_u64(b, 1);
  uint64_t second, fourth, upper;
  const uint64_t first = multiply_words(a0, b0, &second), third = multiply_words(a1, b1, &fourth);
  const uint64_t lower = multiply_words(a0 ^ a1, b0 ^ b1, &upper);
  *high = vcombine_u64(vcreate_u64(second ^ third ^ fourth ^ upper), vcreate_u64(fourth));
  return vcombine_u64(vcreate_u64(first), vcreate_u64(second ^ third ^ first ^ lower));
}

INLINE void clear_registers(void) {}
