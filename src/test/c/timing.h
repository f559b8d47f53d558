/* What the C peers share: their input and output files, and the clock. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

enum { ROUNDS = 20 };

static double clock_seconds(void) {
  struct timespec t;
  clock_gettime(CLOCK_MONOTONIC, &t);
  return t.tv_sec + t.tv_nsec * 1e-9;
}

static int load(const char *path, void *into, size_t bytes) {
  FILE *source = fopen(path, "rb");
  return source && fread(into, bytes, 1, source) == 1 && !fclose(source);
}

static int save(const char *path, const void *from, size_t bytes) {
  FILE *target = fopen(path, "wb");
  return target && fwrite(from, bytes, 1, target) == 1 && !fclose(target);
}

/* Repeats some work, which returns how many operations it did, and prints the nanoseconds that one
 * took in the quickest round. */
static void print_nanos(int (*work)(void), double seconds) {
  double least = INFINITY;
  for (int round = 0; round < ROUNDS; round++) {
    double start = clock_seconds(), done = 0;
    do done += work();
    while (clock_seconds() - start < seconds / ROUNDS);
    least = fmin(least, (clock_seconds() - start) * 1e9 / done);
  }
  printf("%.4f\n", least);
}
