/* Runs the decoder on the test vectors, which the simulator's literal decoder made. It fails if an
 * outcome differs, or if the simulator decoded none of its sampled errors of weight t. */
#include <stdio.h>
#include <string.h>

#include "decoder.h"

typedef struct {
  const char* name;
  uint32_t key[BFMAX_N0 * BFMAX_V];
  uint8_t syndrome[BFMAX_R_BYTES];
  int is_recovered; /* the estimate is the error */
  uint32_t has_succeeded;
  int weight;                                     /* of the estimate */
  uint32_t estimate[BFMAX_T + BFMAX_SPARE_FLIPS]; /* its bits; block b starts at b * BFMAX_R */
} TestVector;

#include "vectors.h"

static int passes(const TestVector* vector) {
  static bfmax_workspace workspace;
  static uint8_t expected[BFMAX_N0 * BFMAX_R_BYTES];
  static uint8_t estimate[BFMAX_N0 * BFMAX_R_BYTES];
  memset(&workspace, 0xA5, sizeof workspace);
  memset(estimate, 0xA5, sizeof estimate);
  memset(expected, 0, sizeof expected);
  for (int i = 0; i < vector->weight; ++i) {
    const uint32_t bit = vector->estimate[i] % BFMAX_R;
    expected[vector->estimate[i] / BFMAX_R * BFMAX_R_BYTES + bit / 8] |= (uint8_t)(1U << bit % 8);
  }
  const uint32_t has_succeeded =
      bfmax_ct_decode(estimate, vector->syndrome, vector->key, &workspace);
  uint64_t left = 0;
  for (size_t i = 0; i < sizeof workspace.words / 8; ++i) left |= workspace.words[i];
  return has_succeeded == vector->has_succeeded &&
         memcmp(estimate, expected, sizeof expected) == 0 && left == 0;
}

int main(void) {
  int wrong = 0;
  for (size_t i = 0; i < sizeof test_vectors / sizeof *test_vectors; ++i) {
    const int is_right = passes(&test_vectors[i]);
    const char* outcome = test_vectors[i].is_recovered ? "ok" : "not decoded, as in the simulator";
    printf("%s: %s\n", test_vectors[i].name, is_right ? outcome : "WRONG");
    wrong += !is_right;
  }
  printf("the simulator decodes %d of %d errors of weight t\n", decoded_errors, sampled_errors);
  return wrong != 0 || decoded_errors == 0;
}
