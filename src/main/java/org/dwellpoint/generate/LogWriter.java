package org.dwellpoint.generate;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.LongConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Runs the simulation in short steps of time and streams its rows to files. Aisles advance in
 * parallel, and blocks are encoded in parallel. Where steps, blocks and files end depends on the
 * recipe alone, never on the number of threads.
 *
 * @param <B> an encoded block
 */
final class LogWriter<B> {
  /** Few enough for a step's rows to be sorted within the processor's cache. */
  private static final int STEP_ROWS = 50_000;

  private static final int MOST_PARTS = 16;
  private static final long BLOCK_BYTES_PER_ROW = 120;

  private final GeneratorSettings recipe;
  private final LogFormat<B> format;
  private final List<Traffic> aisles;
  private final long start;
  private final long end;
  private final LongConsumer progress;
  private long rows;

  LogWriter(
      GeneratorSettings recipe,
      List<SyntheticSite.Member> members,
      StableRandom dice,
      LogFormat<B> format,
      LongConsumer progress) {
    this.recipe = recipe;
    this.format = format;
    this.progress = progress;
    aisles = new ArrayList<>();
    long first = Long.MAX_VALUE;
    long last = Long.MIN_VALUE;
    for (SyntheticSite.Member member : members) {
      aisles.add(new Traffic(aisles.size(), member, recipe, dice));
      first = Math.min(first, member.runs().get(0).start().toEpochMilli());
      last = Math.max(last, member.calendar().midnight(recipe.end()).toEpochMilli());
    }
    start = first;
    end = last;
  }

  /** Writes the log files into the folder and returns the number of rows. */
  long write(Path folder, int threads) throws IOException {
    long fitInHeap = Runtime.getRuntime().maxMemory() / (BLOCK_BYTES_PER_ROW * format.blockRows());
    int mostPending = (int) Math.max(1, Math.min(threads + 1L, fitInHeap - 1));
    long stepsPerFile = (long) Math.ceil(recipe.rows() / recipe.files() / STEP_ROWS);
    ExecutorService pool = Executors.newFixedThreadPool(threads);
    try (Series<B> files = new Series<>(folder, recipe.files(), format)) {
      Deque<Pending<B>> pending = new ArrayDeque<>();
      for (int file = 0; file < recipe.files(); file++) {
        List<Supplier<LogRows>> block = new ArrayList<>();
        long blockStart = rows;
        for (long step = 0; step < stepsPerFile; step++) {
          block.add(simulate(file * stepsPerFile + step, stepsPerFile * recipe.files()));
          boolean last = step == stepsPerFile - 1;
          if (rows - blockStart >= format.blockRows() || (last && rows > blockStart)) {
            List<Supplier<LogRows>> steps = block;
            Supplier<B> encode = () -> format.encode(steps.stream().map(Supplier::get).toList());
            pending.add(new Pending<>(file, CompletableFuture.supplyAsync(encode, pool)));
            block = new ArrayList<>();
            blockStart = rows;
            progress.accept(rows);
          }
          if (pending.size() >= mostPending) {
            files.append(pending.remove());
          }
        }
      }
      while (!pending.isEmpty()) {
        files.append(pending.remove());
      }
      files.reach(recipe.files() - 1);
    } finally {
      pool.shutdownNow();
    }
    return rows;
  }

  /** Advances every aisle through one step. The sort is left to the thread that encodes. */
  private Supplier<LogRows> simulate(long step, long steps) {
    long from = start + Math.round((double) step / steps * (end - start));
    long to = start + Math.round((step + 1.0) / steps * (end - start));
    int parts = Math.min(MOST_PARTS, aisles.size());
    int expected = (int) (recipe.rows() / steps / parts);
    List<LogRows> batches =
        IntStream.range(0, parts)
            .parallel()
            .mapToObj(
                part -> {
                  LogRows batch = new LogRows(expected);
                  aisles
                      .subList(aisles.size() * part / parts, aisles.size() * (part + 1) / parts)
                      .forEach(aisle -> aisle.advance(to, batch));
                  return batch;
                })
            .toList();
    rows += batches.stream().mapToLong(LogRows::size).sum();
    return () -> LogRows.interleave(batches, from, to);
  }

  private record Pending<B>(int file, CompletableFuture<B> block) {}

  /** The numbered log files, of which one is open at a time. */
  private static final class Series<B> implements Closeable {
    private final Path folder;
    private final int count;
    private final LogFormat<B> format;
    private int number;
    private LogFormat.Appender<B> open;

    Series(Path folder, int count, LogFormat<B> format) throws IOException {
      this.folder = folder;
      this.count = count;
      this.format = format;
      open = format.create(path());
    }

    void append(Pending<B> pending) throws IOException {
      reach(pending.file);
      open.append(pending.block.join());
    }

    void reach(int file) throws IOException {
      while (number < file) {
        open.close();
        number++;
        open = format.create(path());
      }
    }

    private Path path() {
      return folder.resolve("log-" + SyntheticSite.padded(number + 1, count) + format.extension());
    }

    @Override
    public void close() throws IOException {
      open.close();
    }
  }
}
