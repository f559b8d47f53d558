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

enum { ROWS = 4096, BLOCK = 128, OUTPUTS = 3, ROUNDS = 5, CALLS = 64 };
enum { LENGTH, HEIGHT, SPEED_X, SPEED_Y, ALPHA, PORT_X, PORT_Y, INPUTS };

static _Alignas(64) double in[INPUTS][ROWS], out[OUTPUTS][ROWS];

static inline double lesser(double a, double b) { return a < b ? a : b; }
static inline double greater(double a, double b) { return a > b ? a : b; }

static inline double tail(double t, double end, double shorter) {
  double to_end = greater(end - t, 0), sloped = lesser(to_end, shorter);
  return sloped * sloped * sloped + (to_end - sloped) * to_end * (shorter * 3);
}

/* Two passes, as one long loop would wait on its own chain of divisions and roots. */
static inline void solve_block(int start) {
  _Alignas(64) double longers[BLOCK], shorters[BLOCK], us[BLOCK], vs[BLOCK], radii[BLOCK];
  for (int j = 0, i = start; j < BLOCK; j++, i++) {
    double pace_x = 1 / in[SPEED_X][i], pace_y = 1 / in[SPEED_Y][i];
    double along = in[LENGTH][i] * pace_x, up = in[HEIGHT][i] * pace_y;
    double longer = greater(along, up), shorter = lesser(along, up);
    double x = in[PORT_X][i] * pace_x - along * 0.5, y = in[PORT_Y][i] * pace_y - up * 0.5;
    double mass = in[ALPHA][i] / (1 - in[ALPHA][i]), outside = (1 - mass) * longer;
    double sloped = (along + up) * 0.5 - sqrt(fabs(outside * shorter));
    double radius = outside < shorter ? sloped : mass * longer * 0.5;
    radii[j] = outside > 0 ? radius : INFINITY;
    longers[j] = longer;
    shorters[j] = shorter;
    us[j] = x + y;
    vs[j] = x - y;
  }
  for (int j = 0, i = start; j < BLOCK; j++, i++) {
    double longer = longers[j], shorter = shorters[j], end = (longer + shorter) * 0.5;
    double u = greater(lesser(us[j], radii[j]), -radii[j]);
    double v = greater(lesser(vs[j], radii[j]), -radii[j]);
    double to_port = (fabs(us[j] - u) + fabs(vs[j] - v)) * 0.5;
    double tails = tail(fabs(u), end, shorter) + tail(fabs(v), end, shorter);
    double travel = (fabs(u) + fabs(v) + tails / (longer * shorter * 3)) * 0.5;
    double x = ((u + v) * in[SPEED_X][i] + in[LENGTH][i]) * 0.5, port_x = in[PORT_X][i];
    double y = ((u - v) * in[SPEED_Y][i] + in[HEIGHT][i]) * 0.5, port_y = in[PORT_Y][i];
    out[0][i] = to_port > 0 ? x : port_x;
    out[1][i] = to_port > 0 ? y : port_y;
    out[2][i] = travel * (1 - in[ALPHA][i]) + to_port * in[ALPHA][i];
  }
}

__attribute__((noipa)) static void solve(void) {
  for (int start = 0; start < ROWS; start += BLOCK) solve_block(start);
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
