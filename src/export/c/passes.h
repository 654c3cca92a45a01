/* For each path: BF-Max in passes. Each takes all counters, and flips the bits with the largest. */
#include "rows.h"

#include "rotations.h"
#include "selection.h"

#define Work OWN(Work)
#define WorkFits OWN(WorkFits)
#define is_open OWN(is_open)
#define take_counters OWN(take_counters)
#define choose_bits OWN(choose_bits)
#define flip OWN(flip)
#define keep_flips OWN(keep_flips)
#define run_pass OWN(run_pass)
#define run_closing_pass OWN(run_closing_pass)
#define run_passes OWN(run_passes)
#define decode OWN(decode)

typedef struct {
  Block own_bits;
  Ring syndrome;
  Ring key[BFMAX_N0];
  Ring scratch;
  Block estimate[BFMAX_N0];
  Counters counters[BFMAX_N0];
  union {
    Block eight[8];
    Set chosen;
  } by_turns;
  uint64_t queue[BFMAX_CLOSING * BFMAX_SPARE_FLIPS + 1]; /* the closing pass's bits */
} Work;

ASSERT(WorkFits, sizeof(Work) + 64 <= sizeof(bfmax_workspace));

/* All ones unless the syndrome is zero. */
INLINE uint64_t is_open(Work* work) {
  lanes any = all(0);
  for (size_t i = 0; i < ROWS; ++i) any = either(any, load(work->syndrome[i]));
  return is_set(sum_of(ones_by_lane(any)));
}

/* A bit's counter is the sum of the syndrome's rotations by its block's positions. */
FUNCTION void take_counters(Work* work, const uint32_t* key) {
  extend(work->syndrome);
  for (size_t b = 0; b < BFMAX_N0; ++b)
    sum_rotations(work->counters[b], work->syndrome, key + b * BFMAX_V, work->by_turns.eight,
                  work->scratch);
}

/* Among all bits, or those that are not flipped. */
FUNCTION void choose_bits(Work* work, uint64_t size, int spares_the_flipped) {
  const lanes spared = all(spares_the_flipped ? ~(uint64_t)0 : 0);
  for (size_t b = 0; b < BFMAX_N0; ++b) {
    for (size_t i = 0; i < ROWS; ++i)
      store(work->by_turns.chosen.bits[b][i],
            differ(load(work->own_bits[i]), both(load(work->estimate[b][i]), spared)));
  }
  choose(&work->by_turns.chosen, work->counters, size);
}

/* Adds the column at this place to the syndrome, if the mask is set. That of bit s of a block is
 * its ring from bit r - s on. The rest of the syndrome's ring is then stale. */
FUNCTION void flip(Work* work, uint64_t place, uint64_t mask) {
  for (size_t b = 1; b < BFMAX_N0; ++b) {
    Row* so_far = b == 1 ? work->key[0] : work->scratch;
    const lanes is_reached = all(is_less(b - 1, (uint32_t)place >> BLOCK_SHIFT));
    UNROLLED
    for (size_t i = 0; i <= ROWS + STARTS; ++i)
      store(work->scratch[i], choice(load(so_far[i]), load(work->key[b][i]), is_reached));
  }
  Row* column = work->by_turns.chosen.above[0];
  rotate(column, work->scratch, BFMAX_R - (place & ((1U << BLOCK_SHIFT) - 1)), work->scratch);
  const lanes counts = all(mask);
  UNROLLED
  for (size_t i = 0; i < ROWS; ++i)
    store(work->syndrome[i], differ(load(work->syndrome[i]), both(load(column[i]), counts)));
}

FUNCTION void keep_flips(Work* work, uint64_t mask) {
  const lanes counts = all(mask);
  for (size_t b = 0; b < BFMAX_N0; ++b) {
    for (size_t i = 0; i < ROWS; ++i)
      store(work->estimate[b][i], differ(load(work->estimate[b][i]),
                                         both(load(work->by_turns.chosen.bits[b][i]), counts)));
  }
}

FUNCTION void run_pass(Work* work, const uint32_t* key, uint32_t group) {
  if (group == 0) return;
  const uint64_t open = is_open(work);
  take_counters(work, key);
  choose_bits(work, group, BFMAX_CLOSING);
  index_set(&work->by_turns.chosen);
  for (uint32_t j = 0; j < group; ++j) {
    uint64_t in_word;
    flip(work, find_place(&work->by_turns.chosen, j, &in_word), open);
  }
  keep_flips(work, open);
}

/* Sorts the best bits, and flips them in turn until the syndrome is zero. */
FUNCTION void run_closing_pass(Work* work, const uint32_t* key, uint32_t size) {
  take_counters(work, key);
  choose_bits(work, size, 0);
  index_set(&work->by_turns.chosen);
  for (uint32_t j = 0; j < size; ++j) {
    uint64_t entry = find_place_and_counter(&work->by_turns.chosen, j, work->counters);
    for (uint32_t i = 0; i < j; ++i) {
      const uint64_t swap = (entry ^ work->queue[i]) & is_less(entry, work->queue[i]);
      work->queue[i] ^= swap;
      entry ^= swap;
    }
    work->queue[j] = entry;
  }
  uint64_t flips = 0;
  for (uint32_t j = 0; j < size; ++j) {
    const uint64_t open = is_open(work);
    flip(work, work->queue[j], open);
    flips -= open;
  }
  choose_bits(work, flips - ~is_set(flips), 0);
  keep_flips(work, is_set(flips));
}

/* For another t, the flips so far are rounded in proportion. A division might call a library. */
FUNCTION void run_passes(Work* work, const uint32_t* key, uint32_t t) {
  static const uint32_t groups[] = BFMAX_GROUPS;
  uint64_t due = BFMAX_T / 2;
  for (size_t i = 0; i < (BFMAX_SINGLE_FLIPS ? t : sizeof groups / sizeof *groups); ++i) {
    uint32_t group = BFMAX_SINGLE_FLIPS;
    for (uint32_t j = 0; !BFMAX_SINGLE_FLIPS && j < groups[i]; ++j) {
      for (due += t; due >= BFMAX_T; due = hidden(due - BFMAX_T)) ++group;
    }
    run_pass(work, key, group);
  }
  if (BFMAX_CLOSING) run_closing_pass(work, key, BFMAX_SPARE_FLIPS);
  for (int left = BFMAX_SPARE_FLIPS; !BFMAX_CLOSING && left > 0; left -= 2 - BFMAX_SINGLE_FLIPS)
    run_pass(work, key, BFMAX_SINGLE_FLIPS || left == 1 ? 1 : 2);
}

FUNCTION uint32_t decode(uint64_t* room, uint8_t* estimate, const uint8_t* syndrome,
                         const uint32_t* key, uint32_t t) {
  Work* work = (Work*)room;
  uint64_t* in_order = (uint64_t*)work->scratch;
  clear_rows(work->scratch, RING_ROWS);
  clear_rows((Row*)work->estimate, (size_t)BFMAX_N0 * ROWS);
  mark_own_bits(work->own_bits);
  to_words(in_order, syndrome, BFMAX_R_BYTES);
  spread(work->syndrome, in_order);
  for (size_t b = 0; b < BFMAX_N0; ++b) {
    set_positions(in_order, (size_t)ROWS * LANES, key + b * BFMAX_V, BFMAX_V);
    spread(work->key[b], in_order);
    extend(work->key[b]);
  }
  run_passes(work, key, t);
  for (size_t b = 0; b < BFMAX_N0; ++b) {
    collect(in_order, work->estimate[b]);
    to_bytes(estimate + b * BFMAX_R_BYTES, in_order, BFMAX_R_BYTES);
  }
  const uint32_t has_succeeded = (uint32_t)(~is_open(work) & 1);
  clear_registers();
  return has_succeeded;
}
