package org.dwellpoint.ingest.source;

import java.util.Iterator;
import java.util.List;
import org.dwellpoint.ingest.row.LogLayout;
import org.dwellpoint.io.InputFile;
import org.dwellpoint.io.parquet.ParquetFile;
import org.dwellpoint.job.DateOrder;
import org.jspecify.annotations.Nullable;

/**
 * Files of one source that nobody has looked into yet. A task opens each once, and works out its
 * format and columns as it reads.
 *
 * <p>Three things had to be settled before the tasks started, and were taken from a {@link
 * LogSample}. A file that contradicts one of them ends the task with an {@link UnexpectedFile}.
 *
 * @param layout that of a file in the sample, which says whether the rows are to be sorted
 * @param order the order of day and month, if the sample or the job gave one
 * @param numbered whether the run keeps task ids
 */
record SmallFiles(
    LogLayout layout, @Nullable DateOrder order, boolean numbered, List<InputFile> files)
    implements LogPortion {
  /** Opening a file takes about as long as reading this many bytes of CSV. */
  private static final int LOCAL_OPEN_WORK = 1 << 15;

  private static final int REMOTE_OPEN_WORK = 1 << 19;

  /** Guesses from a file's name and length what {@link LogFile#work} would say. */
  static long work(InputFile file) {
    int perByte = file.path().endsWith(".gz") ? 8 : isNamedParquet(file) ? 2 : 1;
    return perByte * file.length() + (file.isLocal() ? LOCAL_OPEN_WORK : REMOTE_OPEN_WORK);
  }

  @Override
  public long work() {
    return files.stream().mapToLong(SmallFiles::work).sum();
  }

  @Override
  public Iterator<LogPart> parts() {
    return new Iterator<>() {
      private final Iterator<InputFile> left = files.iterator();
      private @Nullable SmallFileReader reader;

      @Override
      public boolean hasNext() {
        if (reader != null) {
          reader.requireSureDates();
        }
        return left.hasNext();
      }

      @Override
      public LogPart next() {
        InputFile file = left.next();
        return (scope, hadoop, tally, rejects) -> {
          if (reader == null) {
            reader = new SmallFileReader(SmallFiles.this, scope, hadoop, tally, rejects);
          }
          return reader.open(file);
        };
      }
    };
  }

  private static boolean isNamedParquet(InputFile file) {
    return file.path().endsWith(".parquet");
  }

  /** Of a larger Parquet file, only the columns and row groups that are needed are fetched. */
  static boolean isReadWhole(InputFile file) {
    return !isNamedParquet(file) || file.length() <= ParquetFile.TAIL_BYTES;
  }
}
