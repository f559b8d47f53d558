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
 * Runs the simulation in short steps of time and streams its rows to files. Cranes advance in
 * parallel, and blocks are encoded in parallel. Where steps, blocks and files end depends on the
 * settings alone, never on the number of threads.
 *
 * @param <B> an encoded block
 */
final class LogWriter<B> {
  /** Few enough for a step's rows to be sorted within the processor's cache. */
  private static final int STEP_ROWS = 50_000;

  private static final int MOST_PARTS = 16;
  private static final long BLOCK_BYTES_PER_ROW = 120;

  private final GeneratorSettings settings;
  private final LogFormat<B> format;
  private final List<SimulatedCrane> cranes = new ArrayList<>();
  private final long start;
  private final long end;
  private final LongConsumer progress;
  private long rows;

  LogWriter(
      GeneratorSettings settings,
      List<SyntheticSite.Member> members,
      StableRandom random,
      LogFormat<B> format,
      LongConsumer progress) {
    this.settings = settings;
    this.format = format;
    this.progress = progress;
    for (int aisle = 0; aisle < members.size(); ) {
      int left = settings.aisles() - aisle % settings.aisles();
      int next = aisle + Math.min(left, settings.aislesPerCrane());
      cranes.add(new SimulatedCrane(aisle, members.subList(aisle, next), settings, random));
      aisle = next;
    }
    long first = Long.MAX_VALUE;
    long last = Long.MIN_VALUE;
    for (SyntheticSite.Member member : members) {
      first = Math.min(first, member.runs().get(0).start().toEpochMilli());
      last = Math.max(last, member.calendar().midnight(settings.end()).toEpochMilli());
    }
    start = first;
    end = last;
  }

  /** Writes the log files into the folder and returns the number of rows. */
  long write(Path folder, int threads) throws IOException {
    long fitInHeap = Runtime.getRuntime().maxMemory() / (BLOCK_BYTES_PER_ROW * format.blockRows());
    int mostPending = (int) Math.max(1, Math.min(threads + 1L, fitInHeap - 1));
    long stepsPerFile = (long) Math.ceil(settings.rows() / settings.files() / STEP_ROWS);
    ExecutorService pool = Executors.newFixedThreadPool(threads);
    try (Series<B> files = new Series<>(folder, settings.files(), format)) {
      Deque<Pending<B>> pending = new ArrayDeque<>();
      for (int file = 0; file < settings.files(); file++) {
        List<Supplier<LogRows>> block = new ArrayList<>();
        long blockStart = rows;
        for (long step = 0; step < stepsPerFile; step++) {
          block.add(simulate(file * stepsPerFile + step, stepsPerFile * settings.files()));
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
      files.reach(settings.files() - 1);
    } finally {
      pool.shutdownNow();
    }
    return rows;
  }

  /** Advances every crane through one step. The sort is left to the thread that encodes. */
  private Supplier<LogRows> simulate(long step, long steps) {
    long from = start + Math.round((double) step / steps * (end - start));
    long to = start + Math.round((step + 1.0) / steps * (end - start));
    int parts = Math.min(MOST_PARTS, cranes.size());
    int expected = (int) (settings.rows() / steps / parts);
    List<LogRows> batches =
        IntStream.range(0, parts)
            .parallel()
            .mapToObj(
                part -> {
                  LogRows batch = new LogRows(expected);
                  cranes
                      .subList(cranes.size() * part / parts, cranes.size() * (part + 1) / parts)
                      .forEach(crane -> crane.advance(to, batch));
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
