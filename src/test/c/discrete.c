/*
 * The C peer of the discrete model and of the dwell rules' stop times: the same algorithms as the
 * Java code, in plain C, for the aisle of KernelDiscreteLoops.
 *
 * Usage: discrete IN OUT SECONDS solve|stops
 * IN holds each cell's weight and then each demand's alpha, as native doubles. OUT gets each demand's
 * least response, or each cell's mean time to each stretch. Prints the nanoseconds a demand or a stop
 * of the quickest round. KernelBenchmarks builds and runs it.
 */
#include <string.h>

#include "timing.h"

enum { BAYS = 72, LEVELS = 20, CELLS = BAYS * LEVELS, DEMANDS = 64, STEPS = BAYS + LEVELS - 2 };
enum { STRETCHES = 6, COLUMNS = 24, ROWS = 10 };
static const double BAY_M = 0.5, LEVEL_M = 0.4, PORT_X = -0.8, PORT_Y = 0.6, SLACK = 1 + 1e-13;
static const double SPEED_X = 5, ACCEL_X = 2, SPEED_Y = 2, ACCEL_Y = 1.5;

static struct { double weight[CELLS], alpha[DEMANDS]; } in;
static double out[CELLS * STRETCHES];

static double greater(double a, double b) { return a > b ? a : b; }
static int clamp(int i, int most) { return i < 0 ? 0 : i > most ? most : i; }
static double x_of(int bay) { return (bay + 0.5) * BAY_M; }
static double y_of(int level) { return (level + 0.5) * LEVEL_M; }

static double seconds(double metres, double speed, double accel) {
  double d = fabs(metres), ramp = speed / accel;
  return d >= speed * ramp ? d / speed + ramp : 2 * sqrt(d / accel);
}
static double along(double metres) { return seconds(metres, SPEED_X, ACCEL_X); }
static double up(double metres) { return seconds(metres, SPEED_Y, ACCEL_Y); }

/* The discrete model: branch and bound over blocks of cells, whose times all demands share. */

typedef struct Node {
  int bay0, bay1, level0, level1;
  double retrieval, port;
  struct Node *halves;
} Node;

static Node nodes[2 * CELLS], *unused;
static double prefix[LEVELS + 1][BAYS + 1], step_seconds[STEPS], alpha, best;
static int step_bays[STEPS], step_levels[STEPS];

static void add_node(int bay0, int bay1, int level0, int level1) {
  double total = prefix[LEVELS][BAYS], sum = 0;
  for (int i = 0; i < STEPS; i++) {
    int left = clamp(bay0 - step_bays[i], BAYS), right = clamp(bay1 + 1 + step_bays[i], BAYS);
    double *bottom = prefix[clamp(level0 - step_levels[i], LEVELS)];
    double *top = prefix[clamp(level1 + 1 + step_levels[i], LEVELS)];
    double within = (top[right] - top[left]) - (bottom[right] - bottom[left]);
    if (within == total) break;
    sum += (total - within) * step_seconds[i];
  }
  double dx = greater(0, greater(x_of(bay0) - PORT_X, PORT_X - x_of(bay1)));
  double dy = greater(0, greater(y_of(level0) - PORT_Y, PORT_Y - y_of(level1)));
  *unused++ = (Node){bay0, bay1, level0, level1, sum / total, greater(along(dx), up(dy)), NULL};
}

static double expected(const Node *n) { return (1 - alpha) * n->retrieval + alpha * n->port; }

static void search(Node *n, double bound) {
  if (bound * SLACK >= best) return;
  if (n->bay0 == n->bay1 && n->level0 == n->level1) {
    best = bound;
    return;
  }
  if (!n->halves) {
    n->halves = unused;
    if ((n->bay1 - n->bay0) * BAY_M / SPEED_X >= (n->level1 - n->level0) * LEVEL_M / SPEED_Y) {
      int bay = (n->bay0 + n->bay1) / 2;
      add_node(n->bay0, bay, n->level0, n->level1);
      add_node(bay + 1, n->bay1, n->level0, n->level1);
    } else {
      int level = (n->level0 + n->level1) / 2;
      add_node(n->bay0, n->bay1, n->level0, level);
      add_node(n->bay0, n->bay1, level + 1, n->level1);
    }
  }
  double bounds[2] = {expected(n->halves), expected(n->halves + 1)};
  int first = bounds[1] * SLACK < bounds[0];
  search(n->halves + first, bounds[first]);
  search(n->halves + !first, bounds[!first]);
}

__attribute__((noipa)) static int solve(void) {
  double to_bay[BAYS], from_port = 0, now = 0;
  for (int bay = 0; bay < BAYS; bay++) to_bay[bay] = along(x_of(bay) - PORT_X);
  for (int level = 0; level < LEVELS; level++) {
    double row = 0, lift = up(y_of(level) - PORT_Y);
    for (int bay = 0; bay < BAYS; bay++) {
      row += in.weight[level * BAYS + bay];
      prefix[level + 1][bay + 1] = prefix[level][bay + 1] + row;
      from_port += in.weight[level * BAYS + bay] * greater(to_bay[bay], lift);
    }
  }
  for (int i = 0, bay = 0, level = 0; i < STEPS; i++) {
    double next_bay = bay + 1 < BAYS ? along((bay + 1) * BAY_M) : INFINITY;
    double next_level = level + 1 < LEVELS ? up((level + 1) * LEVEL_M) : INFINITY;
    double next = next_bay <= next_level ? next_bay : next_level;
    step_bays[i] = bay;
    step_levels[i] = level;
    step_seconds[i] = next - now;
    now = next;
    *(next_bay <= next_level ? &bay : &level) += 1;
  }
  unused = nodes;
  add_node(0, BAYS - 1, 0, LEVELS - 1);
  for (int demand = 0; demand < DEMANDS; demand++) {
    alpha = in.alpha[demand];
    best = (1 - alpha) * from_port / prefix[LEVELS][BAYS];
    search(nodes, expected(nodes));
    out[demand] = best;
  }
  return DEMANDS;
}

/* Dwell rules: the mean time from each cell to the retrievals of each stretch, block by block. */

static double bay_share[BAYS], level_share[LEVELS], block_share[COLUMNS * ROWS], column_share[COLUMNS];

static void normalize(double *weights, int count, int band) {
  for (int first = 0; first < count; first += band) {
    double sum = 0;
    for (int i = first; i < first + band; i++) sum += weights[i];
    for (int i = first; i < first + band; i++) weights[i] /= sum;
  }
}

static void gather_blocks(void) {
  for (int cell = 0; cell < CELLS; cell++) {
    int bay = cell % BAYS, level = cell / BAYS;
    bay_share[bay] += in.weight[cell];
    level_share[level] += in.weight[cell];
    block_share[bay * COLUMNS / BAYS * ROWS + level * ROWS / LEVELS] += in.weight[cell];
  }
  normalize(bay_share, BAYS, BAYS / COLUMNS);
  normalize(level_share, LEVELS, LEVELS / ROWS);
  normalize(block_share, COLUMNS * ROWS, COLUMNS * ROWS / STRETCHES);
  for (int block = 0; block < COLUMNS * ROWS; block++) column_share[block / ROWS] += block_share[block];
}

__attribute__((noipa)) static int stops(void) {
  double driving[BAYS][COLUMNS] = {{0}}, lifting[LEVELS][ROWS] = {{0}};
  for (int from = 0; from < BAYS; from++)
    for (int to = 0; to < BAYS; to++)
      driving[from][to * COLUMNS / BAYS] += bay_share[to] * along(x_of(to) - x_of(from));
  for (int from = 0; from < LEVELS; from++)
    for (int to = 0; to < LEVELS; to++)
      lifting[from][to * ROWS / LEVELS] += level_share[to] * up(y_of(to) - y_of(from));
  memset(out, 0, sizeof out);
  for (int cell = 0; cell < CELLS; cell++) {
    for (int column = 0; column < COLUMNS; column++) {
      double sum = 0, drive = driving[cell % BAYS][column];
      if (drive >= greater(lifting[cell / BAYS][0], lifting[cell / BAYS][ROWS - 1]))
        sum = drive * column_share[column];
      else
        for (int row = 0; row < ROWS; row++)
          sum += block_share[column * ROWS + row] * greater(drive, lifting[cell / BAYS][row]);
      out[cell * STRETCHES + column * STRETCHES / COLUMNS] += sum;
    }
  }
  return CELLS;
}

int main(int argc, char **argv) {
  if (argc != 5 || !load(argv[1], &in, sizeof in)) {
    fputs("usage: discrete IN OUT SECONDS solve|stops\n", stderr);
    return 2;
  }
  gather_blocks();
  print_nanos(strcmp(argv[4], "solve") ? stops : solve, atof(argv[3]));
  return !save(argv[2], out, sizeof out);
}
