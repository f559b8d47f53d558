package org.dwellpoint.ingest.count;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import org.dwellpoint.Limits;
import org.dwellpoint.ingest.Request;
import org.dwellpoint.ingest.RequestBatch;
import org.dwellpoint.ingest.RowTally;
import org.dwellpoint.ingest.SkipReason;
import org.dwellpoint.scope.RunScope;
import org.dwellpoint.site.Micros;
import org.dwellpoint.site.Operation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PackedRequestsTest {
  private record Task(long time, long duration, Operation operation, int port, int cell) {}

  @ParameterizedTest
  @ValueSource(longs = {10, 1L << 40, 1L << 53})
  void sortsAsAComparatorWouldAndLosesNoBit(long span) {
    Random random = new Random(span);
    List<Task> tasks = new ArrayList<>();
    for (int i = 0; i < 5_000; i++) {
      tasks.add(
          new Task(
              random.nextBoolean() ? random.nextLong(span) : random.nextLong(10),
              random.nextBoolean() ? RunScope.LONGEST_TASK : random.nextLong(-1, 3),
              Operation.values()[random.nextInt(3)],
              random.nextInt(-1, Limits.PORTS_PER_AISLE),
              random.nextBoolean() ? Limits.CELLS_PER_RACK - 1 : Request.UNKNOWN));
    }
    List<byte[]> blocks =
        List.of(block(tasks.subList(0, 1_234)), block(tasks.subList(1_234, 5_000)));
    tasks.sort(
        Comparator.comparingLong(Task::time)
            .thenComparingLong(Task::duration)
            .thenComparing(Task::operation)
            .thenComparingInt(Task::port)
            .thenComparingInt(Task::cell));
    assertThat(read(PackedRequests.inOrder(blocks, new RowTally(0)))).isEqualTo(tasks);
  }

  @Test
  void aTaskCountsOnceUnlessItsNumberIsReusedLater() {
    Task open = new Task(0, Request.UNKNOWN, Operation.STORAGE, 0, 0);
    Task done = new Task(0, 5, Operation.STORAGE, 0, 0);
    Task echo = new Task(7, 5, Operation.STORAGE, 0, 0);
    Task nextWeek = new Task(7 * Micros.DAY, 5, Operation.RETRIEVAL, 0, 0);
    RowTally tally = new RowTally(0);
    PackedRequests kept =
        PackedRequests.inOrder(
            List.of(
                block(List.of(echo, nextWeek, open, done), 1),
                block(List.of(echo, echo), Request.NO_TASK_ID)),
            tally);
    assertThat(read(kept)).containsExactly(done, echo, echo, nextWeek);
    assertThat(tally.of(SkipReason.REPEATED)).isEqualTo(2);
  }

  private static byte[] block(List<Task> tasks) {
    return block(tasks, Request.NO_TASK_ID);
  }

  private static byte[] block(List<Task> tasks, long id) {
    PackedRequests block = new PackedRequests(true);
    RequestBatch batch = new RequestBatch();
    Request request = new Request();
    for (Task task : tasks) {
      request.time = task.time();
      request.duration = task.duration();
      request.operation = task.operation();
      request.port = task.port();
      request.cell = task.cell();
      request.taskId = id;
      batch.set(0, request);
      block.add(batch, 0);
    }
    return block.toBytes();
  }

  private static List<Task> read(PackedRequests tasks) {
    List<Task> all = new ArrayList<>();
    Request request = new Request();
    for (int task = 0; task < tasks.size(); task++) {
      tasks.read(task, request);
      all.add(
          new Task(request.time, request.duration, request.operation, request.port, request.cell));
    }
    return all;
  }
}
