/*
 * The C peer of the one-port kernel, written for the compiler to vectorise.
 *
 * Usage: kernel IN OUT SECONDS
 * IN holds seven columns of native doubles; OUT gets three. Prints the nanoseconds a solve of the
 * quickest round. KernelBenchmarks builds and runs it.
 */
#include "timing.h"

enum { ROWS = 4096, BLOCK = 128, OUTPUTS = 3 };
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

__attribute__((noipa)) static int solve(void) {
  for (int start = 0; start < ROWS; start += BLOCK) solve_block(start);
  return ROWS;
}

int main(int argc, char **argv) {
  if (argc != 4 || !load(argv[1], in, sizeof in)) {
    fputs("usage: kernel IN OUT SECONDS\n", stderr);
    return 2;
  }
  print_nanos(solve, atof(argv[3]));
  return !save(argv[2], out, sizeof out);
}
