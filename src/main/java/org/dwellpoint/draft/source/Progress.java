package org.dwellpoint.draft.source;

import java.time.Duration;
import java.util.Locale;
import java.util.function.Consumer;

/** Says every few seconds how far a long draft has come. A quick one says nothing. */
public final class Progress {
  private static final long INTERVAL = Duration.ofSeconds(4).toNanos();

  private final Consumer<String> console;
  private final long started = System.nanoTime();
  private long reported = started;

  public Progress(Consumer<String> console) {
    this.console = console;
  }

  public void report(String format, Object... values) {
    long now = System.nanoTime();
    if (now - reported >= INTERVAL) {
      reported = now;
      long seconds = Duration.ofNanos(now - started).toSeconds();
      console.accept("[" + seconds + " s] " + String.format(Locale.ROOT, format, values));
    }
  }
}
