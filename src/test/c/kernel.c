/*
 * The C peer of the one-port kernel, written for the compiler to vectorise.
 *
 * Usage: kernel IN OUT SECONDS
 * IN holds seven columns of native doubles; OUT gets three. Prints the nanoseconds a solve of the
 * median round. KernelBenchmarks builds and runs it.
 */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

enum { ROWS = 1024, INPUTS = 7, OUTPUTS = 3, ROUNDS = 5, CALLS = 256 };

static _Alignas(64) double in[INPUTS][ROWS], out[OUTPUTS][ROWS];

static inline double lesser(double a, double b) { return a < b ? a : b; }
static inline double greater(double a, double b) { return a > b ? a : b; }

static inline double tail(double t, double end, double shorter) {
  double to_end = greater(end - t, 0), sloped = lesser(to_end, shorter);
  return sloped * sloped * sloped + (to_end - sloped) * to_end * (shorter * 3);
}

__attribute__((noipa)) static void solve(void) {
  for (int i = 0; i < ROWS; i++) {
    double length = in[0][i], height = in[1][i], speed_x = in[2][i], speed_y = in[3][i];
    double alpha = in[4][i], port_x = in[5][i], port_y = in[6][i];
    double per_speeds = 1 / (speed_x * speed_y);
    double pace_x = speed_y * per_speeds, pace_y = speed_x * per_speeds;
    double longer = greater(length * pace_x, height * pace_y);
    double shorter = lesser(length * pace_x, height * pace_y);
    double end = (longer + shorter) * 0.5;
    double x = (port_x - length * 0.5) * pace_x, y = (port_y - height * 0.5) * pace_y;
    double mass = alpha / (1 - alpha), outside = (1 - mass) * longer;
    double sloped = end - sqrt(fabs(outside * shorter));
    double radius = outside < shorter ? sloped : mass * longer * 0.5;
    radius = outside > 0 ? radius : INFINITY;
    double u = greater(lesser(x + y, radius), -radius), v = greater(lesser(x - y, radius), -radius);
    double to_port = (fabs(x + y - u) + fabs(x - y - v)) * 0.5;
    double tails = tail(fabs(u), end, shorter) + tail(fabs(v), end, shorter);
    double travel = (fabs(u) + fabs(v) + tails / (longer * shorter * 3)) * 0.5;
    out[0][i] = to_port > 0 ? ((u + v) * speed_x + length) * 0.5 : port_x;
    out[1][i] = to_port > 0 ? ((u - v) * speed_y + height) * 0.5 : port_y;
    out[2][i] = travel * (1 - alpha) + to_port * alpha;
  }
}

static double now(void) {
  struct timespec t;
  clock_gettime(CLOCK_MONOTONIC, &t);
  return t.tv_sec + t.tv_nsec * 1e-9;
}

static int ascending(const void *a, const void *b) {
  return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

int main(int argc, char **argv) {
  FILE *source = argc == 4 ? fopen(argv[1], "rb") : NULL;
  if (!source || fread(in, sizeof in, 1, source) != 1) {
    fputs("usage: kernel IN OUT SECONDS\n", stderr);
    return 2;
  }
  double nanos[ROUNDS];
  for (int round = 0; round < ROUNDS; round++) {
    double start = now(), solves = 0;
    do {
      for (int call = 0; call < CALLS; call++) solve();
      solves += CALLS * ROWS;
    } while (now() - start < atof(argv[3]) / ROUNDS);
    nanos[round] = (now() - start) * 1e9 / solves;
  }
  qsort(nanos, ROUNDS, sizeof *nanos, ascending);
  printf("%.4f\n", nanos[ROUNDS / 2]);
  FILE *target = fopen(argv[2], "wb");
  return !target || fwrite(out, sizeof out, 1, target) != 1 || fclose(target);
}
