/* BF-Max in passes. Each pass takes all counters, and flips the bits with the largest, the lowest
 * indices first among equals. No branch and no address depends on the key, the syndrome or the
 * error, and every decoding runs every pass.
 *
 * A block of r bits is cut into LANES stretches of ROWS words, and row i holds word i of each. So
 * no step moves bits between lanes. Counters are bit-sliced, as in Chou's QcBits (CHES 2016). */
#include "decoder.h"

#include <stddef.h>

#include "lanes.h"

enum {
  blocks = BFMAX_N0,
  slices = BFMAX_COUNTER_BITS, /* at least 3 */
  rows = (BFMAX_R + 64 * LANES - 1) / (64 * LANES),
  block_words = rows * LANES,

  /* A ring holds a block twice over, so that each rotation of it is a run of rows. */
  starts = BFMAX_R / 64 + 1, /* the rows at which one may start */
  ring_rows = starts + rows + 4,
  most_rounds = 13, /* of a rotation */
  scratch_rows = blocks * ring_rows / 2 + rows + 8,

  stack_bytes = 4096 /* more than the functions here take, with any usual compiler */
};

typedef uint64_t Row[LANES];
typedef Row Block[rows];

/* A set of bits, in which the j-th can be found. */
typedef struct {
  Block bits[blocks];
  Row before[blocks][rows + 1]; /* the bits of the set that come before each word */
} Set;

typedef struct {
  Block valid; /* the first r bits */
  Block syndrome;
  Block estimate[blocks];
  Row counters[blocks][rows][slices];
  Block eligible[blocks]; /* the bits that may be chosen */
  Block above[blocks];
  Set chosen;
  Block rotated[8];
  Row syndrome_ring[ring_rows + starts / 4 + 1];
  Row key_rings[blocks * ring_rows + blocks * ring_rows / 4 + rows + 8];
  Row scratch[scratch_rows];
  uint64_t in_order[block_words + starts + 4];
} Work;

typedef char WorkspaceIsLargeEnough[sizeof(Work) + 64 <= sizeof(bfmax_workspace) ? 1 : -1];

/* Word i of a block, in the order of its bits. */
INLINE uint64_t* word_of(Row* block, size_t i) {
  return &block[i % rows][i / rows];
}

/* The compiler cannot make a call of memset out of this, nor leave it out. */
static void wipe(uint64_t* words, size_t count) {
  for (size_t i = 0; i < count; i += LANES) {
    store(words + i, all(0));
#ifdef __GNUC__
    __asm__ volatile("" : : "r"(words) : "memory");
#else
    for (size_t lane = 0; lane < LANES; ++lane) ((volatile uint64_t*)words)[i + lane] = 0;
#endif
  }
}

INLINE uint64_t sum_of(lanes a) {
  Row words;
  store(words, a);
  uint64_t sum = 0;
  for (size_t lane = 0; lane < LANES; ++lane) sum += words[lane];
  return sum;
}

static void make_ring(Work* work, Row* ring, Row* block) {
  uint64_t* words = work->in_order;
  for (size_t lane = 0; lane < LANES; ++lane) {
    for (size_t i = 0; i < rows; ++i) words[lane * rows + i] = block[i][lane];
  }
  /* The second copy starts at bit r. From the top down, it overwrites no word that is still needed.
   */
  enum { whole = BFMAX_R / 64, spill = BFMAX_R % 64 };
  const uint64_t last = spill == 0 ? 0 : words[whole];
  words[whole] = last;
  for (size_t i = whole; i > 0; --i)
    words[whole + i] = words[i] << spill | words[i - 1] >> 1 >> (63 - spill);
  words[2 * whole + 1] = last >> 1 >> (63 - spill);
  words[whole] = last | words[0] << spill;
  for (size_t i = 0; i < ring_rows; ++i) {
    for (size_t lane = 0; lane < LANES; ++lane) ring[i][lane] = words[lane * rows + i];
  }
}

/* Picks from each four neighbours in a sequence of rows. Each new row is loaded once, and needs two
 * choices. */
typedef struct {
  lanes is_odd, is_high;
  lanes last, newer, older;
} Picker;

/* Takes the quarter of `step` rows that holds *row, and leaves in *row its place there. */
INLINE Picker picker_for(uint64_t* row, size_t step) {
  const uint64_t is_high = ~is_less(*row, 2 * step);
  *row -= 2 * step & is_high;
  const uint64_t is_odd = ~is_less(*row, step);
  *row -= step & is_odd;
  const Picker picker = {all(is_odd), all(is_high), all(0), all(0), all(0)};
  return picker;
}

INLINE void start_picking(Picker* picker, Row* from, size_t step) {
  picker->last = load(from[2 * step]);
  picker->older = choice(load(from[0]), load(from[step]), picker->is_odd);
  picker->newer = choice(load(from[step]), picker->last, picker->is_odd);
}

/* One of this row and the three before it. */
INLINE lanes pick(Picker* picker, const uint64_t* row) {
  const lanes next = load(row);
  const lanes newest = choice(picker->last, next, picker->is_odd);
  const lanes picked = choice(picker->older, newest, picker->is_high);
  picker->last = next;
  picker->older = picker->newer;
  picker->newer = newest;
  return picked;
}

/* The block that starts at this secret bit, in one of the first `range` rows. Each round reads all
 * four quarters of the range and keeps one, so no size is a special case. The bits past r are junk.
 */
INLINE void rotate(Work* work, Row* rotated, Row* ring, size_t range, uint64_t bit) {
  uint64_t row = bit >> 6;
  UNROLLED
  for (int round = 0; round < most_rounds; ++round) {
    if (range <= 4) continue;
    const size_t step = range = (range + 3) / 4;
    Picker picker = picker_for(&row, step);
    for (size_t first = 0; first < step; ++first) {
      start_picking(&picker, ring + first, step);
      UNROLLED
      for (size_t i = 0; i < rows + step; i += step)
        store(work->scratch[first + i], pick(&picker, ring[first + i + 3 * step]));
    }
    ring = work->scratch;
  }
  Picker picker = picker_for(&row, 1);
  const lanes down = all(bit & 63);
  const lanes up = all(~bit & 63);
  start_picking(&picker, ring, 1);
  lanes low = pick(&picker, ring[3]);
  UNROLLED
  for (size_t i = 0; i < rows; ++i) {
    const lanes high = pick(&picker, ring[i + 4]);
    store(rotated[i], either(shifted_down(low, down), shifted_up(plus(high, high), up)));
    low = high;
  }
}

/* Adds a and b to the sum, and returns the carry. */
INLINE lanes add_two(lanes* sum, lanes a, lanes b) {
  const lanes odd = differ(a, b);
  const lanes carry = either(both(a, b), both(*sum, odd));
  *sum = differ(*sum, odd);
  return carry;
}

/* Adds eight rotations to the counters, by carry-save adders. */
INLINE void add_rotations(Work* work, size_t block) {
  for (size_t i = 0; i < rows; ++i) {
    Row* counter = work->counters[block][i];
    lanes low[3] = {load(counter[0]), load(counter[1]), load(counter[2])};
    lanes fours[2];
    UNROLLED
    for (size_t half = 0; half < 2; ++half) {
      Block* four = work->rotated + 4 * half;
      const lanes twos = add_two(&low[0], load(four[0][i]), load(four[1][i]));
      fours[half] = add_two(&low[1], twos, add_two(&low[0], load(four[2][i]), load(four[3][i])));
    }
    lanes carry = add_two(&low[2], fours[0], fours[1]);
    UNROLLED
    for (size_t slice = 0; slice < slices; ++slice) {
      const lanes old = slice < 3 ? low[slice] : load(counter[slice]);
      store(counter[slice], slice < 3 ? old : differ(old, carry));
      if (slice >= 3) carry = both(old, carry);
    }
  }
}

/* A bit's counter is the sum of the syndrome's rotations by its block's positions. */
NEVER_INLINE void count(Work* work, size_t block, const uint32_t* positions) {
  wipe((uint64_t*)work->counters[block], sizeof work->counters[block] / 8);
  for (size_t j = 0; j < (size_t)(BFMAX_V + 7) / 8 * 8; ++j) {
    if (j < BFMAX_V) {
      rotate(work, work->rotated[j % 8], work->syndrome_ring, starts, positions[j]);
    } else {
      wipe((uint64_t*)work->rotated[j % 8], block_words);
    }
    if (j % 8 == 7) add_rotations(work, block);
  }
}

static void index_set(Set* set) {
  uint64_t total = 0;
  for (size_t b = 0; b < blocks; ++b) {
    lanes ones = all(0);
    for (size_t i = 0; i <= rows; ++i) {
      store(set->before[b][i], ones);
      if (i < rows) ones = plus(ones, ones_by_lane(load(set->bits[b][i])));
    }
    Row in_lanes_before;
    for (size_t lane = 0; lane < LANES; ++lane) {
      in_lanes_before[lane] = total;
      total += set->before[b][rows][lane];
    }
    for (size_t i = 0; i <= rows; ++i)
      store(set->before[b][i], plus(load(set->before[b][i]), load(in_lanes_before)));
  }
}

/* The place of the one in `word` that has `rank` ones under it. */
static uint64_t place_in_word(uint64_t word, uint64_t rank) {
  uint64_t place = 0;
  for (unsigned half = 32; half > 0; half /= 2) {
    const uint64_t low = ones_in(word & (((uint64_t)1 << half) - 1));
    const uint64_t is_high = ~is_less(rank, low);
    word ^= (word ^ word >> half) & is_high;
    rank -= low & is_high;
    place += half & is_high;
  }
  return place;
}

/* The bit of the set that has `rank` of its bits before it. Each block counts 64 * block_words. */
static uint64_t find_bit(const Set* set, uint64_t rank) {
  const lanes wanted = all(rank);
  lanes word = all(0);
  lanes before = all(0);
  lanes words_from_it = all(0); /* negated */
  for (size_t b = 0; b < blocks; ++b) {
    lanes starts_past = less(wanted, load(set->before[b][0]));
    for (size_t i = 0; i < rows; ++i) {
      const lanes ends_past = less(wanted, load(set->before[b][i + 1]));
      const lanes holds = differ(starts_past, ends_past);
      word = either(word, both(holds, load(set->bits[b][i])));
      before = either(before, both(holds, load(set->before[b][i])));
      words_from_it = plus(words_from_it, ends_past);
      starts_past = ends_past;
    }
  }
  return (((uint64_t)blocks * block_words + sum_of(words_from_it)) << 6) +
         place_in_word(sum_of(word), rank - sum_of(before));
}

/* Finds the counter at the cut, from its highest bit down. Leaves the bits over it in `above`, and
 * those at it in `chosen`. Returns how many of these are needed, which is at least 1. */
static uint64_t find_cut(Work* work, uint64_t needed) {
  for (size_t b = 0; b < blocks; ++b) {
    for (size_t i = 0; i < rows; ++i) {
      store(work->above[b][i], all(0));
      store(work->chosen.bits[b][i], load(work->eligible[b][i]));
    }
  }
  for (size_t slice = slices; slice-- > 0;) {
    lanes ones = all(0);
    for (size_t b = 0; b < blocks; ++b) {
      for (size_t i = 0; i < rows; ++i)
        ones = plus(ones, ones_by_lane(both(load(work->chosen.bits[b][i]),
                                            load(work->counters[b][i][slice]))));
    }
    const uint64_t higher = sum_of(ones);
    const uint64_t too_few = is_less(higher, needed);
    const lanes takes_them = all(too_few);
    needed -= higher & too_few;
    for (size_t b = 0; b < blocks; ++b) {
      for (size_t i = 0; i < rows; ++i) {
        const lanes tied = load(work->chosen.bits[b][i]);
        const lanes high = both(tied, load(work->counters[b][i][slice]));
        store(work->above[b][i], either(load(work->above[b][i]), both(high, takes_them)));
        store(work->chosen.bits[b][i], differ(high, both(tied, takes_them)));
      }
    }
  }
  return needed;
}

/* Leaves in `chosen` the `group` bits with the largest counters. */
NEVER_INLINE void choose(Work* work, uint64_t group) {
  Set* set = &work->chosen;
  const uint64_t needed = find_cut(work, group);
  index_set(set);
  /* A word of ties is kept whole, or up to the last tie that is needed, or not at all. */
  const lanes part = all(hidden((uint64_t)2 << (find_bit(set, needed - 1) & 63)) - 1);
  const lanes limit = all(needed);
  for (size_t b = 0; b < blocks; ++b) {
    for (size_t i = 0; i < rows; ++i) {
      const lanes kept = either(less(load(set->before[b][i + 1]), limit),
                                both(less(load(set->before[b][i]), limit), part));
      store(set->bits[b][i], either(load(work->above[b][i]), both(load(set->bits[b][i]), kept)));
    }
  }
  index_set(set);
}

/* All ones unless the syndrome is zero. */
static uint64_t is_open(const Work* work) {
  lanes any = all(0);
  for (size_t i = 0; i < rows; ++i) any = either(any, load(work->syndrome[i]));
  return is_less(0, sum_of(ones_by_lane(any)));
}

/* The column of bit s of a block is that block's ring from bit r - s on. */
NEVER_INLINE void flip(Work* work, uint64_t group) {
  const lanes open = all(is_open(work));
  for (uint64_t j = 0; j < group; ++j) {
    const uint64_t bit = find_bit(&work->chosen, j);
    uint64_t start = BFMAX_R - bit;
    for (uint64_t b = 1; b < blocks; ++b)
      start += 64 * ((uint64_t)ring_rows + block_words) & ~is_less(bit, b * 64 * block_words);
    rotate(work, work->rotated[0], work->key_rings, (size_t)blocks * ring_rows, start);
    for (size_t i = 0; i < rows; ++i) {
      const lanes column = both(load(work->rotated[0][i]), load(work->valid[i]));
      store(work->syndrome[i], differ(load(work->syndrome[i]), both(column, open)));
    }
  }
  for (size_t b = 0; b < blocks; ++b) {
    for (size_t i = 0; i < rows; ++i)
      store(work->estimate[b][i],
            differ(load(work->estimate[b][i]), both(load(work->chosen.bits[b][i]), open)));
  }
}

static void make_all_eligible(Work* work) {
  for (size_t b = 0; b < blocks; ++b) {
    for (size_t i = 0; i < rows; ++i)
      store(work->eligible[b][i], either(load(work->valid[i]), all(0)));
  }
}

/* Takes all counters, and then flips the best `group` bits so many times. */
static void run_pass(Work* work, const uint32_t* key, uint64_t group, int times) {
  if (group == 0) return;
  make_ring(work, work->syndrome_ring, work->syndrome);
  for (size_t b = 0; b < blocks; ++b) count(work, b, key + b * BFMAX_V);
  for (; times > 0; --times) {
    choose(work, group);
    flip(work, group);
    for (size_t b = 0; BFMAX_CLOSING && b < blocks; ++b) {
      for (size_t i = 0; i < rows; ++i)
        store(work->eligible[b][i],
              differ(load(work->eligible[b][i]), load(work->chosen.bits[b][i])));
    }
  }
}

static void run_spare_passes(Work* work, const uint32_t* key) {
  if (BFMAX_CLOSING) {
    make_all_eligible(work);
    run_pass(work, key, 1, BFMAX_SPARE_FLIPS);
    return;
  }
  for (int left = BFMAX_SPARE_FLIPS; left > 0; left -= 2 - BFMAX_SINGLE_FLIPS)
    run_pass(work, key, BFMAX_SINGLE_FLIPS || left == 1 ? 1 : 2, 1);
}

/* Every word of the block is offered every position. */
static void set_positions(Row* block, const uint32_t* positions) {
  Row first_words;
  for (size_t lane = 0; lane < LANES; ++lane) first_words[lane] = lane * rows;
  wipe((uint64_t*)block, block_words);
  for (size_t j = 0; j < BFMAX_V; ++j) {
    const lanes word = all(positions[j] >> 6);
    const lanes bit = all((uint64_t)1 << hidden(positions[j] & 63));
    lanes index = load(first_words);
    for (size_t i = 0; i < rows; ++i) {
      const lanes next = plus(index, all(1));
      const lanes is_it = differ(less(word, index), less(word, next));
      store(block[i], either(load(block[i]), both(bit, is_it)));
      index = next;
    }
  }
}

static void start(Work* work, const uint8_t* syndrome, const uint32_t* key) {
  for (size_t i = 0; i < (BFMAX_R + 63) / 64; ++i) {
    uint64_t word = 0;
    for (size_t k = 0; k < 8 && 8 * i + k < BFMAX_R_BYTES; ++k)
      word |= (uint64_t)syndrome[8 * i + k] << 8 * k;
    const uint64_t valid = i == BFMAX_R / 64 ? ((uint64_t)1 << BFMAX_R % 64) - 1 : ~(uint64_t)0;
    *word_of(work->valid, i) = valid;
    *word_of(work->syndrome, i) = word & valid;
  }
  for (size_t b = 0; b < blocks; ++b) {
    set_positions(work->rotated[0], key + b * BFMAX_V);
    make_ring(work, work->key_rings + b * ring_rows, work->rotated[0]);
  }
}

NEVER_INLINE uint32_t decode(Work* work, uint8_t* estimate, const uint8_t* syndrome,
                             const uint32_t* key, uint64_t t) {
  static const uint32_t groups[] = BFMAX_GROUPS;
  start(work, syndrome, key);
  make_all_eligible(work);
  uint64_t due = 0;
  uint64_t done = 0;
  for (size_t i = 0; i < (BFMAX_SINGLE_FLIPS ? t : sizeof groups / sizeof *groups); ++i) {
    due += groups[BFMAX_SINGLE_FLIPS ? 0 : i];
    const uint64_t reached =
        BFMAX_SINGLE_FLIPS || t == BFMAX_T ? due : (due * t + BFMAX_T / 2) / BFMAX_T;
    run_pass(work, key, reached - done, 1);
    done = reached;
  }
  run_spare_passes(work, key);
  for (size_t b = 0; b < blocks; ++b) {
    for (size_t i = 0; i < (BFMAX_R + 63) / 64; ++i) {
      const uint64_t word = *word_of(work->estimate[b], i);
      for (size_t k = 0; k < 8 && 8 * i + k < BFMAX_R_BYTES; ++k)
        estimate[b * BFMAX_R_BYTES + 8 * i + k] = (uint8_t)(word >> 8 * k);
    }
  }
  return (uint32_t)(~is_open(work) & 1);
}

/* Overwrites what `decode` and the functions under it may have left on the stack. */
NEVER_INLINE void wipe_stack(void) {
  volatile uint64_t words[stack_bytes / 8];
  for (size_t i = 0; i < stack_bytes / 8; ++i) words[i] = 0;
  (void)words[0];
}

uint32_t bfmax_ct_decode_weight(uint8_t estimate[BFMAX_N0 * BFMAX_R_BYTES],
                                const uint8_t syndrome[BFMAX_R_BYTES],
                                const uint32_t key[BFMAX_N0 * BFMAX_V], bfmax_workspace* workspace,
                                uint32_t t) {
  enum { words = sizeof workspace->words / 8 };
  uint64_t* on_a_cache_line = workspace->words + (0 - (uintptr_t)workspace->words) % 64 / 8;
  wipe(workspace->words, words);
  const uint32_t has_succeeded = decode((Work*)on_a_cache_line, estimate, syndrome, key, t);
  wipe(workspace->words, words);
  wipe_stack();
  clear_registers();
  return has_succeeded;
}

uint32_t bfmax_ct_decode(uint8_t estimate[BFMAX_N0 * BFMAX_R_BYTES],
                         const uint8_t syndrome[BFMAX_R_BYTES],
                         const uint32_t key[BFMAX_N0 * BFMAX_V], bfmax_workspace* workspace) {
  return bfmax_ct_decode_weight(estimate, syndrome, key, workspace, BFMAX_T);
}
