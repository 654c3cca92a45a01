/* For each path: products and inverses of binary polynomials modulo x^r - 1. */
#define POLYNOMIAL_ROWS ((BFMAX_R + 64 * LANES - 1) / (64 * LANES))

#define read_polynomial OWN(read_polynomial)
#define multiply_few OWN(multiply_few)
#define multiply_three OWN(multiply_three)
#define multiply_fewer OWN(multiply_fewer)
#define karatsuba OWN(karatsuba)
#define reduce OWN(reduce)
#define multiply OWN(multiply)
#define square OWN(square)
#define times OWN(times)
#define join_entries OWN(join_entries)
#define permute_bits OWN(permute_bits)
#define invert OWN(invert)

INLINE void read_polynomial(uint64_t* words, const uint8_t* bytes) {
  clear_rows((Row*)(words + polynomial_words - 8), 8 / LANES);
  to_words(words, bytes, block_bytes);
}

/* Of up to 3 rows, by a product for each row and for each pair. */
INLINE void multiply_few(Row* to, Row* a, Row* b, size_t n) {
  lanes low[3], high[3], sums[6];
  UNROLLED
  for (size_t i = 0; i < n; ++i) {
    sums[2 * i] = low[i] = multiply_lanes(load(a[i]), load(b[i]), &high[i]);
    sums[2 * i + 1] = high[i];
  }
  UNROLLED
  for (size_t pair = 0; pair < n * (n - 1) >> 1; ++pair) {
    const size_t i = pair >> 1, j = pair + 1 - i;
    lanes upper;
    const lanes lower =
        multiply_lanes(differ(load(a[i]), load(a[j])), differ(load(b[i]), load(b[j])), &upper);
    sums[i + j] = differ(sums[i + j], differ(lower, differ(low[i], low[j])));
    sums[i + j + 1] = differ(sums[i + j + 1], differ(upper, differ(high[i], high[j])));
  }
  UNROLLED
  for (size_t i = 0; i < 2 * n; ++i) store(to[i], differ(sums[i], all(0)));
}

FUNCTION void multiply_three(Row* to, Row* a, Row* b) {
  multiply_few(to, a, b, 3);
}
FUNCTION void multiply_fewer(Row* to, Row* a, Row* b) {
  multiply_few(to, a, b, POLYNOMIAL_ROWS == 1 ? 1 : 2);
}

/* Of n rows each. It pads nothing, so its time follows r smoothly. */
FUNCTION void karatsuba(Row* to, Row* a, Row* b, size_t n, Row* spare) {
  if (n <= 3) {
    (n == 3 ? multiply_three : multiply_fewer)(to, a, b);
    return;
  }
  const size_t half = (n + 1) / 2, rest = n - half;
  Row *a_sum = spare, *b_sum = spare + half, *middle = spare + 2 * half, *high = to + 2 * half;
  for (size_t i = 0; i < half; ++i) {
    store(a_sum[i], i < rest ? differ(load(a[i]), load(a[half + i])) : load(a[i]));
    store(b_sum[i], i < rest ? differ(load(b[i]), load(b[half + i])) : load(b[i]));
  }
  karatsuba(middle, a_sum, b_sum, half, spare + 4 * half);
  karatsuba(to, a, b, half, spare + 4 * half);
  karatsuba(high, a + half, b + half, rest, spare + 4 * half);
  for (size_t i = 0; i < half; ++i) {
    const lanes inner = differ(load(to[half + i]), load(high[i]));
    const lanes upper = differ(inner, load(middle[half + i]));
    store(to[half + i], differ(inner, differ(load(to[i]), load(middle[i]))));
    store(high[i], half + i < 2 * rest ? differ(upper, load(high[half + i])) : upper);
  }
}

FUNCTION void reduce(uint64_t* to, uint64_t* whole) {
  const lanes bit = all(BFMAX_R % 64);
  clear_rows((Row*)whole + (size_t)2 * POLYNOMIAL_ROWS, 1);
  for (size_t i = 0; i < (size_t)POLYNOMIAL_ROWS * LANES; i += LANES) {
    const uint64_t* upper = whole + BFMAX_R / 64 + i;
    store(to + i, differ(load(whole + i), funnel(load(upper), load(upper + 1), bit)));
  }
  to[BFMAX_R / 64] &= ((uint64_t)1 << BFMAX_R % 64) - 1;
  wipe(to + BFMAX_R / 64 + 1, polynomial_words - BFMAX_R / 64 - 1);
}

/* `to` may be a factor. */
INLINE void multiply(uint64_t* to, uint64_t* a, uint64_t* b, Product* product) {
  karatsuba((Row*)product->whole, (Row*)a, (Row*)b, POLYNOMIAL_ROWS, (Row*)product->spare);
  reduce(to, product->whole);
}

FUNCTION void square(uint64_t* to, uint64_t* a, Product* product) {
  Row* whole = (Row*)product->whole;
  for (size_t i = 0; i < POLYNOMIAL_ROWS; ++i) {
    const lanes row = load(a + LANES * i);
    lanes high;
    store(whole[2 * i], multiply_lanes(row, row, &high));
    store(whole[2 * i + 1], high);
  }
  reduce(to, product->whole);
}

/* Of public numbers, modulo r. */
FUNCTION uint32_t times(uint32_t a, uint32_t b) {
  uint32_t sum = 0;
  for (; b > 0; b >>= 1, a = 2 * a >= BFMAX_R ? 2 * a - BFMAX_R : 2 * a) {
    sum += b % 2 == 1 ? a : 0;
    sum -= sum >= BFMAX_R ? BFMAX_R : 0;
  }
  return sum;
}

/* Each byte gets the `bits` low ones of the byte `distance` further on, cyclically, over its own.
 */
INLINE void join_entries(uint8_t* to, const uint8_t* from, uint32_t distance, unsigned bits) {
  const lanes none = all(0), rest = all(64 - bits);
  for (size_t part = 0; part < 2; ++part) {
    const size_t first = part == 0 ? 0 : BFMAX_R - distance;
    const size_t end = part == 0 ? BFMAX_R - distance : BFMAX_R;
    const uint8_t* other = from + (part == 0 ? distance : 0);
    for (size_t i = first; i < end; i += sizeof(lanes), other += sizeof(lanes))
      store_bytes(to + i, either(load_bytes(from + i), funnel(none, load_bytes(other), rest)));
  }
}

/* Bit j gets bit 8 * j * stride of a. A table first has bit 8y of a in its byte y, which takes
 * eight sweeps over a. Three more give each byte the 7 bits that follow it in the result. */
FUNCTION void permute_bits(uint64_t* to, const uint64_t* a, uint32_t stride, Table* tables) {
  const lanes lowest = all(0x0101010101010101U);
  for (size_t y = 0, bit = 0; y < BFMAX_R; bit = (bit + 8 - BFMAX_R % 8) % 8) {
    const size_t sweep = (BFMAX_R - bit + 7) / 8;
    const lanes shift = all(bit);
    for (size_t i = 0; i < sweep; i += sizeof(lanes))
      store_bytes(tables[0] + y + i, both(shifted_down(load(a + i / 8), shift), lowest));
    y += sweep;
  }
  uint32_t distance = stride;
  UNROLLED
  for (unsigned round = 0; round < 3; ++round, distance = times(distance, 2))
    join_entries(tables[(round + 1) % 2], tables[round % 2], distance, 1U << round);
  uint32_t offsets[8];
  for (uint32_t k = 0; k < 8; ++k) offsets[k] = BFMAX_R - times(distance, k);
  distance = times(distance, 8);
  for (uint32_t i = 0, first = 0; i <= BFMAX_R / 64; ++i) {
    uint64_t word = 0;
    UNROLLED
    for (size_t k = 8; k-- > 0;)
      word = word << 8 | tables[1][first - offsets[k] + (first < offsets[k] ? BFMAX_R : 0)];
    to[i] = word;
    first += distance - (first + distance >= BFMAX_R ? BFMAX_R : 0);
  }
  to[BFMAX_R / 64] &= ((uint64_t)1 << BFMAX_R % 64) - 1;
}

/* Of h0, as its power 2^(r-1) - 2 (Itoh and Tsujii, 1988). `inverse` is h0^(2^k - 1) for ever more
 * of the leading bits k of r - 2. Many squarings are one public permutation of the bits (Drucker,
 * Gueron and Kostic, ePrint 2020/298), whose stride is 2^-k. */
FUNCTION void invert(Keys* keys) {
  enum { half = (BFMAX_R + 1) / 2, most_squarings = LANES / 2 };
  const uint32_t eighth = times(half, times(half, half));
  Product* product = &keys->by_turns.product;
  uint64_t* so_far = keys->h[0];
  uint32_t bit = 1, k = 1, stride = half;
  while (2 * bit <= BFMAX_R - 2) bit *= 2;
  while ((bit >>= 1) > 0) {
    if (k > most_squarings)
      permute_bits(keys->power, so_far, times(stride, eighth), keys->by_turns.tables);
    for (uint32_t i = 0; k <= most_squarings && i < k; ++i)
      square(keys->power, i == 0 ? so_far : keys->power, product);
    multiply(keys->inverse, so_far, keys->power, product);
    so_far = keys->inverse;
    k *= 2;
    stride = times(stride, stride);
    if (((BFMAX_R - 2) & bit) == 0) continue;
    square(so_far, so_far, product);
    multiply(so_far, so_far, keys->h[0], product);
    ++k;
    stride = times(stride, half);
  }
  square(keys->inverse, so_far, product);
}
