package org.dwellpoint.io;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.apache.commons.lang3.exception.ExceptionUtils;

/** Keeps many requests to a file system under way at once, since each mostly waits. */
public final class ParallelRequests implements AutoCloseable {
  private static final int AT_ONCE = 16;

  private static final int IDLE_SECONDS = 5;

  private final ThreadPoolExecutor threads =
      new ThreadPoolExecutor(
          AT_ONCE,
          AT_ONCE,
          IDLE_SECONDS,
          TimeUnit.SECONDS,
          new LinkedBlockingQueue<>(),
          work -> {
            Thread thread = new Thread(work, "dwell-file-requests");
            thread.setDaemon(true);
            return thread;
          });

  /** A thread lives only while there is work for it, so a task that fails leaves none behind. */
  public ParallelRequests() {
    threads.allowCoreThreadTimeOut(true);
  }

  /** One question to a file system. */
  public interface FileRequest<T, R> {
    R about(T item) throws IOException;
  }

  /** Starts one request. */
  <T, R> Future<R> start(T item, FileRequest<T, R> request) {
    return threads.submit(() -> request.about(item));
  }

  /** Returns the answer for each item, in order, or throws what the first to fail has thrown. */
  public <T, R> List<R> map(List<T> items, FileRequest<T, R> request) throws IOException {
    if (items.size() <= 1) {
      return inTurn(items, request);
    }
    int share = Math.max(1, items.size() / (4 * AT_ONCE));
    List<Future<List<R>>> shares = new ArrayList<>();
    for (int from = 0; from < items.size(); from += share) {
      List<T> some = items.subList(from, Math.min(items.size(), from + share));
      shares.add(start(some, own -> inTurn(own, request)));
    }
    List<R> answers = new ArrayList<>();
    for (Future<List<R>> some : shares) {
      answers.addAll(await(some));
    }
    return answers;
  }

  /** Returns the answer to a request, or throws what it has thrown. */
  static <R> R await(Future<R> answer) throws IOException {
    try {
      return answer.get();
    } catch (ExecutionException e) {
      return ExceptionUtils.rethrow(e.getCause());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("the run was interrupted");
    }
  }

  @Override
  public void close() {
    threads.shutdownNow();
  }

  private static <T, R> List<R> inTurn(List<T> items, FileRequest<T, R> request)
      throws IOException {
    List<R> answers = new ArrayList<>();
    for (T item : items) {
      answers.add(request.about(item));
    }
    return answers;
  }
}
