/* For each path: blocks of r bits, their rotations by secret amounts, and sums of those.
 *
 * Each lane holds its own stretch of the block, and row i has word i of each stretch. A stretch
 * runs on into the next, cyclically. So a rotation is a turn of the lanes, a choice of the first
 * row and a shift within words. Sums are bit-sliced, as in Chou's QcBits (CHES 2016). */

/* A short block is repeated, until each lane has more than a word. */
#define PERIOD ((64 * LANES / BFMAX_R + 1) * BFMAX_R)
#define STRETCH ((PERIOD + LANES - 1) / LANES) /* the longest */
#define START_OF(lane) ((lane) * (size_t)PERIOD >> LOG2_LANES)
#define ROWS ((STRETCH + 63) / 64)
#define STARTS (STRETCH / 64 + 1) /* the rows at which a rotation may start */

/* A ring is a block whose stretches go on for as long as a rotation reads. */
#define RING_ROWS (ROWS + 9 * ((STARTS + 7) / 8) + 8)
#define SLICES BFMAX_COUNTER_BITS /* at least 3 */

#define Block OWN(Block)
#define Ring OWN(Ring)
#define Counters OWN(Counters)
#define Picker OWN(Picker)
#define word_at OWN(word_at)
#define spread OWN(spread)
#define collect OWN(collect)
#define mark_own_bits OWN(mark_own_bits)
#define extend OWN(extend)
#define picker_for OWN(picker_for)
#define pick OWN(pick)
#define rotate OWN(rotate)
#define add_eight OWN(add_eight)
#define sum_rotations OWN(sum_rotations)

typedef Row Block[ROWS];
typedef Row Ring[RING_ROWS];
typedef Row Counters[ROWS][SLICES];

/* Of a block whose words are in order: the 64 bits from this one on, cyclically. */
INLINE uint64_t word_at(const uint64_t* words, size_t bit) {
  while (bit >= BFMAX_R) bit = (size_t)hidden(bit - BFMAX_R);
  if (bit + 64 < BFMAX_R) return joined(words[bit / 64], words[bit / 64 + 1], bit % 64);
  uint64_t word = 0;
  for (int i = 0; i < 64; ++i, bit = bit + 1 == BFMAX_R ? 0 : bit + 1)
    word = word >> 1 | down_by(words[bit / 64], bit % 64) << 63;
  return word;
}

FUNCTION void spread(Row* block, const uint64_t* words) {
  for (size_t lane = 0; lane < LANES; ++lane) {
    for (size_t i = 0; i < ROWS; ++i) block[i][lane] = word_at(words, START_OF(lane) + 64 * i);
  }
}

/* Each of the r bits once. */
FUNCTION void mark_own_bits(Row* block) {
  for (size_t lane = 0; lane < LANES; ++lane) {
    const size_t end = START_OF(lane + 1) < BFMAX_R ? START_OF(lane + 1) : BFMAX_R;
    for (size_t i = 0, bit = START_OF(lane); i < ROWS; ++i, bit += 64)
      block[i][lane] = bit >= end ? 0 : end - bit >= 64 ? ~(uint64_t)0 : up_by(1, end - bit) - 1;
  }
}

/* Puts a block with no ones but among those back in order, in the room of a ring. */
FUNCTION void collect(uint64_t* words, Row* block) {
  clear_rows((Row*)words, ROWS + 1);
  for (size_t lane = 0; lane < LANES; ++lane) {
    const size_t shift = START_OF(lane) % 64;
    uint64_t* own = words + START_OF(lane) / 64;
    for (size_t i = 0; i < ROWS; ++i) {
      own[i] |= up_by(block[i][lane], shift);
      own[i + 1] |= down_by(block[i][lane] >> 1, 63 - shift);
    }
  }
}

/* Makes a ring of the block in its first rows. Each stretch goes on as the next lane does, after
 * their overlap of 0 to 64 bits. */
FUNCTION void extend(Row* ring) {
  Row overlaps;
  for (size_t lane = 0; lane < LANES; ++lane)
    overlaps[(lane + 1) % LANES] = 64 * (size_t)ROWS - (START_OF(lane + 1) - START_OF(lane));
  const lanes bit = both(load(overlaps), all(63)), is_whole = equal(load(overlaps), all(64));
  const lanes turn = turn_by(1);
  for (size_t i = 0; i < RING_ROWS - ROWS; ++i) {
    const lanes high = load(ring[i + 1]);
    store(ring[ROWS + i], turned(choice(funnel(load(ring[i]), high, bit), high, is_whole), turn));
  }
}

/* Picks among 4 or 8 neighbours in a sequence of rows, by two or three choices for each row. */
typedef struct {
  lanes is_far, is_middle, is_near;
  lanes older, newer, last;
} Picker;

/* Takes the eighth of `step` rows that holds *row, and leaves in *row its place there. */
INLINE void picker_for(Picker* picker, lanes* row, size_t step) {
  lanes masks[3];
  UNROLLED
  for (size_t i = 0; i < 3; ++i) {
    const size_t distance = step << (2 - i);
    masks[i] = less(all(distance - 1), *row);
    *row = minus(*row, both(masks[i], all(distance)));
  }
  picker->is_far = picker->older = masks[0];
  picker->is_middle = picker->newer = masks[1];
  picker->is_near = picker->last = masks[2];
}

/* One of this row and the three before it, or of those `far` rows on if that is not 0. */
INLINE lanes pick(Picker* picker, Row* row, size_t far) {
  const lanes next = far == 0 ? load(*row) : choice(load(*row), load(row[far]), picker->is_far);
  const lanes middle = choice(picker->older, next, picker->is_middle);
  const lanes picked = choice(picker->last, middle, picker->is_near);
  picker->older = picker->newer;
  picker->newer = next;
  picker->last = middle;
  return picked;
}

/* The block that starts at this secret bit, from 0 to r. Each round reads all eight parts of a
 * range and keeps one, so no size is a special case. `scratch` has the size of a ring. */
FUNCTION void rotate(Row* rotated, Row* ring, uint64_t start, Row* scratch) {
  /* start * LANES = places * PERIOD + rest */
  uint64_t places = 0, rest = start << LOG2_LANES;
  UNROLLED
  for (size_t size = LANES / 2; size > 0; size >>= 1) {
    const uint64_t fits = is_less(size * PERIOD - 1, rest);
    places += size & fits;
    rest -= size * PERIOD & fits;
  }
  /* What START_OF rounds off in each lane. */
  static const uint64_t fractions[] = {0,
                                       PERIOD % LANES,
                                       2 * PERIOD % LANES,
                                       3 * PERIOD % LANES,
                                       4 * PERIOD % LANES,
                                       5 * PERIOD % LANES,
                                       6 * PERIOD % LANES,
                                       7 * PERIOD % LANES};
  const lanes offset = shifted_down(plus(load(fractions), all(rest)), all(LOG2_LANES));
  lanes row = shifted_down(offset, all(6));

  Picker picker;
  size_t range = STARTS;
  UNROLLED
  for (int round = 0; round < 7; ++round) {
    if (range <= 8) continue;
    const size_t step = range = (range + 7) >> 3;
    picker_for(&picker, &row, step);
    for (size_t first = 0; first < step; ++first) {
      Row* from = ring + first;
      UNROLLED
      for (size_t i = 0; i < 3; ++i, from += step) pick(&picker, from, 4 * step);
      UNROLLED
      for (size_t i = 0; i < ROWS + step; i += step)
        store(scratch[first + i], pick(&picker, from + i, 4 * step));
    }
    ring = scratch;
  }

  const size_t far = range > 4 ? 4 : 0;
  const lanes bit = both(offset, all(63)), turn = turn_by(places);
  lanes low = bit;
  picker_for(&picker, &row, 1);
  UNROLLED
  for (size_t i = 0; i < 4; ++i) low = pick(&picker, ring + i, far);
  for (size_t first = 0; first < ROWS; first += 8) {
    UNROLLED
    for (size_t k = 0; k < 8; ++k) {
      if (k == ROWS % 8 && first + k == ROWS) return;
      const lanes high = pick(&picker, ring + first + k + 4, far);
      store(rotated[first + k], turned(funnel(low, high, bit), turn));
      low = high;
    }
  }
}

/* By carry-save adders. */
FUNCTION void add_eight(Counters counters, Block* eight) {
  for (size_t i = 0; i < ROWS; ++i) {
    Row* counter = counters[i];
    lanes ones = load(counter[0]), twos = load(counter[1]), fours = load(counter[2]);
    lanes carries[2];
    UNROLLED
    for (size_t half = 0; half < 2; ++half) {
      Block* four = eight + 4 * half;
      const lanes first = add_two(&ones, load(four[0][i]), load(four[1][i]));
      carries[half] = add_two(&twos, first, add_two(&ones, load(four[2][i]), load(four[3][i])));
    }
    lanes carry = add_two(&fours, carries[0], carries[1]);
    store(counter[0], ones);
    store(counter[1], twos);
    store(counter[2], fours);
    UNROLLED
    for (size_t slice = 3; slice < SLICES; ++slice) {
      const lanes old = load(counter[slice]);
      store(counter[slice], differ(old, carry));
      carry = both(old, carry);
    }
  }
}

/* Of the ring's rotations by v positions. `eight` and `scratch` are room to work in. */
FUNCTION void sum_rotations(Counters counters, Row* ring, const uint32_t* positions, Block* eight,
                            Row* scratch) {
  clear_rows((Row*)counters, (size_t)ROWS * SLICES);
  for (size_t j = 0; j < (size_t)(BFMAX_V + 7) / 8 * 8; ++j) {
    if (j < BFMAX_V) {
      rotate(eight[j % 8], ring, positions[j], scratch);
    } else {
      clear_rows(eight[j % 8], ROWS);
    }
    if (j % 8 == 7) add_eight(counters, eight);
  }
}
