/* For each path: the bits with the largest counters, the lowest indices first among equals, and
 * how to find the j-th of them. A bit's place is its block times 2^BLOCK_SHIFT, plus its index. */
#define BLOCK_SHIFT 27

#define Set OWN(Set)
#define index_set OWN(index_set)
#define place_in_word OWN(place_in_word)
#define find_bit OWN(find_bit)
#define find_place OWN(find_place)
#define find_place_and_counter OWN(find_place_and_counter)
#define find_cut OWN(find_cut)
#define choose OWN(choose)

typedef struct {
  Block bits[BFMAX_N0];
  Block tags[BFMAX_N0]; /* of each word: 2^32 times the set's bits before it, plus its place */
  Block above[BFMAX_N0];
} Set;

FUNCTION void index_set(Set* set) {
  const lanes thirty_two = all(32), none = all(0), next_word = all(64);
  uint64_t total = 0;
  for (size_t b = 0; b < BFMAX_N0; ++b) {
    lanes tag = none;
    for (size_t i = 0; i < ROWS; ++i) {
      store(set->tags[b][i], tag);
      const lanes ones = funnel(none, ones_by_lane(load(set->bits[b][i])), thirty_two);
      tag = plus(tag, plus(ones, next_word));
    }
    Row starts;
    store(starts, tag);
    for (size_t lane = 0; lane < LANES; ++lane) {
      const uint64_t ones = starts[lane] >> 32;
      starts[lane] = total << 32 | b << BLOCK_SHIFT | START_OF(lane);
      total += ones;
    }
    for (size_t i = 0; i < ROWS; ++i)
      store(set->tags[b][i], plus(load(set->tags[b][i]), load(starts)));
  }
}

/* Of the one in `word` that has `rank` ones under it. */
INLINE uint64_t place_in_word(uint64_t word, uint64_t rank) {
  uint64_t place = 0;
  UNROLLED
  for (unsigned half = 32; half > 0; half >>= 1) {
    const uint64_t low = ones_in(word & (up_by(1, half) - 1));
    const uint64_t skipped = half & is_less(low, rank + 1);
    word = down_by(word, skipped);
    rank -= low & is_set(skipped);
    place += skipped;
  }
  return place;
}

/* The place of the bit that has `rank` of the set's bits before it. With counters, 2^32 times what
 * its counter lacks of all ones is added. Each lane keeps its last word that starts early enough.
 */
INLINE uint64_t find_bit(Set* set, uint64_t rank, Counters* counters, size_t slice_count,
                         uint64_t* in_word) {
  const lanes too_late = all((rank + 1) << 32), none = all(0);
  lanes word = none, tag = none, slices[SLICES];
  UNROLLED
  for (size_t slice = 0; slice < slice_count; ++slice) slices[slice] = none;
  for (size_t b = 0; b < BFMAX_N0; ++b) {
    UNROLLED
    for (size_t i = 0; i < ROWS; ++i) {
      const lanes own = load(set->tags[b][i]), is_early = less(own, too_late);
      tag = choice(tag, own, is_early);
      word = choice(word, load(set->bits[b][i]), is_early);
      UNROLLED
      for (size_t slice = 0; slice < slice_count; ++slice)
        slices[slice] = choice(slices[slice], load(counters[b][i][slice]), is_early);
    }
  }
  const lanes holds = less(all(rank), plus(shifted_down(tag, all(32)), ones_by_lane(word)));
  const uint64_t found = sum_of(both(tag, holds));
  *in_word = place_in_word(sum_of(both(word, holds)), (uint32_t)(rank - (found >> 32)));
  const uint64_t place = (uint32_t)found + *in_word;
  if (slice_count == 0) return place;
  lanes lack = none;
  UNROLLED
  for (size_t slice = slice_count; slice-- > 0;) {
    const lanes is_one = both(shifted_down(slices[slice], all(*in_word)), all(1));
    lack = plus(plus(lack, lack), differ(is_one, all(1)));
  }
  return sum_of(both(lack, holds)) << 32 | place;
}

FUNCTION uint64_t find_place(Set* set, uint64_t rank, uint64_t* in_word) {
  return find_bit(set, rank, NULL, 0, in_word);
}

FUNCTION uint64_t find_place_and_counter(Set* set, uint64_t rank, Counters* counters) {
  uint64_t in_word;
  return find_bit(set, rank, counters, SLICES, &in_word);
}

/* Finds the counter at the cut, from its highest bit down. Leaves the bits over it in `above`, and
 * those at it in `bits`. Returns how many of these are needed, which is at least 1. */
FUNCTION uint64_t find_cut(Set* set, Counters* counters, uint64_t needed) {
  clear_rows((Row*)set->above, (size_t)BFMAX_N0 * ROWS);
  for (size_t slice = SLICES; slice-- > 0;) {
    lanes ones = all(0);
    for (size_t b = 0; b < BFMAX_N0; ++b) {
      for (size_t i = 0; i < ROWS; ++i)
        ones = plus(ones, ones_by_lane(both(load(set->bits[b][i]), load(counters[b][i][slice]))));
    }
    const uint64_t higher = sum_of(ones), too_few = is_less(higher, needed);
    const lanes takes_them = all(too_few);
    needed -= higher & too_few;
    for (size_t b = 0; b < BFMAX_N0; ++b) {
      for (size_t i = 0; i < ROWS; ++i) {
        const lanes tied = load(set->bits[b][i]), high = both(tied, load(counters[b][i][slice]));
        store(set->above[b][i], either(load(set->above[b][i]), both(high, takes_them)));
        store(set->bits[b][i], differ(high, both(tied, takes_them)));
      }
    }
  }
  return needed;
}

/* Of the set's bits, keeps so many, which may be secret and is at least 1. */
FUNCTION void choose(Set* set, Counters* counters, uint64_t size) {
  const uint64_t needed = find_cut(set, counters, size);
  index_set(set);
  /* A word of ties is kept whole, or up to the last tie that is needed, or not at all. */
  uint64_t in_word;
  const uint64_t place = find_place(set, needed - 1, &in_word);
  const lanes last = all(place - in_word), part = all(up_by(2, in_word) - 1);
  const lanes low_half = all(0xFFFFFFFFU);
  for (size_t b = 0; b < BFMAX_N0; ++b) {
    for (size_t i = 0; i < ROWS; ++i) {
      const lanes own = both(load(set->tags[b][i]), low_half);
      const lanes kept = either(less(own, last), both(equal(own, last), part));
      store(set->bits[b][i], either(load(set->above[b][i]), both(load(set->bits[b][i]), kept)));
    }
  }
}
