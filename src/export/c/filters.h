/* For each path: whether a key passes the filters. How often each distance occurs in a block is the
 * sum of its rotations by its own positions, and likewise for the shifts between two blocks. */
#define Census OWN(Census)
#define CensusFits OWN(CensusFits)
#define is_too_often OWN(is_too_often)
#define count_cycles OWN(count_cycles)
#define fails_a_filter OWN(fails_a_filter)

typedef struct {
  Counters counts[2];
  Block own_bits, eight[8];
  Ring ring, scratch;
} Census;

ASSERT(CensusFits, sizeof(Census) <= sizeof(((Keys*)0)->by_turns.filter));

/* Not 0 if a count reaches the key filter. */
FUNCTION uint64_t is_too_often(Counters counts, Row* own_bits) {
  lanes any = all(0);
  for (size_t i = 0; BFMAX_KEY_FILTER <= BFMAX_V && i < ROWS; ++i) {
    lanes reaches = load(own_bits[i]);
    UNROLLED
    for (size_t slice = 0; slice < SLICES; ++slice) {
      const lanes own = load(counts[i][slice]);
      reaches = BFMAX_KEY_FILTER >> slice & 1 ? both(reaches, own) : either(reaches, own);
    }
    any = either(any, both(reaches, load(own_bits[i])));
  }
  return sum_of(ones_by_lane(any));
}

/* The sum of C(m, 2) over the distances d, where m is both blocks' counts together. The counts have
 * each d twice. With the bits m_a, C(m, 2) is the sum of m_a m_b 2^(a+b) over b < a, and of m_a
 * C(2^a, 2). */
FUNCTION uint64_t count_cycles(Census* census) {
  lanes sums[2 * SLICES];
  for (size_t i = 0; i < (size_t)2 * SLICES; ++i) sums[i] = all(0);
  for (size_t i = 0; i < ROWS; ++i) {
    lanes m[SLICES + 1], carry = all(0);
    UNROLLED
    for (size_t a = 0; a < SLICES; ++a) {
      const lanes next =
          add_two(&carry, load(census->counts[0][i][a]), load(census->counts[1][i][a]));
      m[a] = both(carry, load(census->own_bits[i]));
      carry = next;
    }
    m[SLICES] = both(carry, load(census->own_bits[i]));
    UNROLLED
    for (size_t a = 1; a <= SLICES; ++a) {
      const lanes ones = ones_by_lane(m[a]);
      sums[2 * a - 1] = plus(sums[2 * a - 1], ones);
      sums[a - 1] = minus(sums[a - 1], ones);
      for (size_t b = 0; b < a; ++b)
        sums[a + b] = plus(sums[a + b], ones_by_lane(both(m[a], m[b])));
    }
  }
  uint64_t total = 0;
  for (size_t i = (size_t)2 * SLICES; i-- > 0;) total = 2 * total + sum_of(sums[i]);
  return total / 2;
}

/* The answer may show, and nothing else. */
FUNCTION int fails_a_filter(Keys* keys) {
  Census* census = (Census*)keys->by_turns.filter;
  const uint32_t* positions = keys->sampler.positions;
  uint64_t faults = 0;
  clear_rows(census->scratch, RING_ROWS);
  for (size_t b = 0; b < 2; ++b) {
    spread(census->ring, keys->h[b]);
    extend(census->ring);
    mark_own_bits(census->own_bits);
    if (b == 1 && BFMAX_KEY_FILTER <= BFMAX_V) {
      sum_rotations(census->counts[1], census->ring, positions, census->eight, census->scratch);
      faults |= is_too_often(census->counts[1], census->own_bits);
    }
    /* The distance 0 is none. */
    census->own_bits[0][0] &= ~(uint64_t)1;
    sum_rotations(census->counts[b], census->ring, positions + b * BFMAX_V, census->eight,
                  census->scratch);
    faults |= is_too_often(census->counts[b], census->own_bits);
  }
  if (BFMAX_CYCLE_FILTER >= 0)
    faults |= is_less((uint64_t)BFMAX_CYCLE_FILTER, count_cycles(census));
  faults = is_set(faults);
  BFMAX_DECLASSIFY(&faults, sizeof faults);
  return faults != 0;
}
