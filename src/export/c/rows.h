/* For each path: arrays of vectors. */
#define Row OWN(Row)
#define lane_numbers OWN(lane_numbers)
#define clear_rows OWN(clear_rows)
#define set_positions OWN(set_positions)

typedef uint64_t Row[LANES];

INLINE lanes lane_numbers(void) {
  static const uint64_t numbers[] = {0, 1, 2, 3, 4, 5, 6, 7};
  return load(numbers);
}

INLINE void clear_rows(Row* rows, size_t row_count) {
  const lanes none = all(0);
  for (size_t i = 0; i < row_count; ++i) store(rows[i], none);
}

/* Makes these words those with ones at the positions. Every word is offered every position. The
 * words are a multiple of LANES. */
FUNCTION void set_positions(uint64_t* words, size_t word_count, const uint32_t* positions,
                            size_t weight) {
  enum { batch = 4 };
  const lanes step = all(LANES);
  clear_rows((Row*)words, word_count >> LOG2_LANES);
  for (size_t first = 0; first < weight; first += batch) {
    lanes word[batch], bit[batch];
    UNROLLED
    for (size_t j = 0; j < batch; ++j) {
      const uint32_t position = positions[first + j < weight ? first + j : first];
      word[j] = all(position >> 6);
      bit[j] = all(up_by(1, position & 63));
    }
    lanes index = lane_numbers();
    for (size_t i = 0; i < word_count; i += LANES, index = plus(index, step)) {
      lanes row = load(words + i);
      UNROLLED
      for (size_t j = 0; j < batch; ++j) row = either(row, both(bit[j], equal(word[j], index)));
      store(words + i, row);
    }
  }
}
