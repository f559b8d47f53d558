package org.dwellpoint.ingest.count;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.dwellpoint.ingest.Request;
import org.dwellpoint.ingest.RequestBatch;
import org.dwellpoint.ingest.RowTally;
import org.dwellpoint.scope.RunScope;

/** Gathers batches by aisle, and gives them back in order and without repeats. */
public final class RepeatFreeRequests {
  private final Map<Integer, PackedRequests> byAisle = new TreeMap<>();

  public void add(RequestBatch batch) {
    for (int row = 0; row < batch.size; row++) {
      byAisle.computeIfAbsent(batch.aisle[row], aisle -> new PackedRequests(true)).add(batch, row);
    }
  }

  public List<Request> inOrder(RunScope scope, RowTally tally) {
    List<Request> requests = new ArrayList<>();
    byAisle.forEach(
        (aisle, packed) -> {
          PackedRequests tasks = PackedRequests.inOrder(List.of(packed.toBytes()), tally);
          for (int task = 0; task < tasks.size(); task++) {
            Request request = new Request();
            tasks.read(task, request);
            request.aisle = aisle;
            request.warehouse = scope.warehouseOf(aisle);
            requests.add(request);
          }
        });
    return requests;
  }
}
