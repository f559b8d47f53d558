package org.dwellpoint.output.store;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.apache.parquet.column.statistics.Statistics;
import org.apache.parquet.hadoop.metadata.BlockMetaData;
import org.dwellpoint.output.table.SweepColumns;
import org.dwellpoint.output.table.TableNames;
import org.jspecify.annotations.Nullable;

/** Joins a run's sweep parts and the other warehouses' published rows by copying row groups. */
final class SweepJoin {
  private record Piece(String warehouse, String file, BlockMetaData group) {}

  private final OutputStore store;
  private final String folder;
  private final List<Piece> pieces = new ArrayList<>();

  SweepJoin(OutputStore store, String folder) {
    this.store = store;
    this.folder = folder;
  }

  StagedFile join(Set<String> warehouses, List<StagedFile> parts) throws IOException {
    for (StagedFile part : parts) {
      addPart(part);
    }
    pieces.forEach(piece -> Staging.requireReplaced(warehouses, piece.warehouse()));
    long fresh = pieces.stream().mapToLong(piece -> piece.group().getRowCount()).sum();
    OutputStore.Entry replaces = carryOver(warehouses);
    pieces.sort(Comparator.comparing(Piece::warehouse));
    try (RowGroupWriter joined = new RowGroupWriter(store, folder, SweepColumns.SCHEMA)) {
      copyPieces(joined);
      joined.finish(true);
      return new StagedFile(
          TableNames.SWEEP,
          joined.name(),
          OutputLayout.SWEEP_FILE,
          replaces,
          fresh,
          joined.rows() - fresh);
    }
  }

  private void addPart(StagedFile part) throws IOException {
    try (StoredFile file = open(part.name())) {
      for (int group = 0; group < file.groups().size(); group++) {
        pieces.add(new Piece(warehouseOfPart(file, group), part.name(), file.groups().get(group)));
      }
    }
  }

  private OutputStore.@Nullable Entry carryOver(Set<String> replaced) throws IOException {
    try (StoredFile old = StoredFile.open(store, OutputLayout.SWEEP_FILE, TableNames.SWEEP)) {
      if (old == null) {
        return null;
      }
      if (old.schema().equals(SweepColumns.SCHEMA)
          && old.groups().stream().allMatch(group -> onlyWarehouse(group) != null)) {
        for (BlockMetaData group : old.groups()) {
          String warehouse = Objects.requireNonNull(onlyWarehouse(group));
          if (!replaced.contains(warehouse)) {
            pieces.add(new Piece(warehouse, OutputLayout.SWEEP_FILE, group));
          }
        }
      } else {
        addPart(rewrite(old, replaced));
      }
      return old.entry();
    }
  }

  /** The slow way, for a file with further columns or with several warehouses in a row group. */
  private StagedFile rewrite(StoredFile old, Set<String> replaced) {
    try (SweepWriter kept = new SweepWriter(store, folder, "")) {
      for (int group = 0; group < old.groups().size(); group++) {
        SweepBlockReader.read(
            old,
            group,
            (block, runId) -> {
              if (!replaced.contains(block.warehouse())) {
                kept.write(block, runId);
              }
            });
      }
      return kept.finish();
    }
  }

  /** Keeps one source open at a time, and deletes a part once it is copied, to spare the disk. */
  private void copyPieces(RowGroupWriter joined) throws IOException {
    Map<String, Integer> lastUse = new HashMap<>();
    for (int i = 0; i < pieces.size(); i++) {
      lastUse.put(pieces.get(i).file(), i);
    }
    for (int i = 0; i < pieces.size(); ) {
      String name = pieces.get(i).file();
      try (StoredFile source = open(name)) {
        for (; i < pieces.size() && pieces.get(i).file().equals(name); i++) {
          joined.copy(source, pieces.get(i).group());
        }
      }
      if (!name.equals(OutputLayout.SWEEP_FILE) && Objects.equals(lastUse.get(name), i - 1)) {
        store.delete(name);
      }
    }
  }

  private StoredFile open(String name) throws IOException {
    StoredFile file = StoredFile.open(store, name, TableNames.SWEEP);
    if (file == null) {
      throw new FileNotFoundException(store.display(name) + " is missing");
    }
    return file;
  }

  private static String warehouseOfPart(StoredFile part, int group) {
    String stated = onlyWarehouse(part.groups().get(group));
    if (stated != null) {
      return stated;
    }
    // Parquet keeps no statistics of very long texts.
    List<String> read = new ArrayList<>();
    SweepBlockReader.read(part, group, (block, runId) -> read.add(block.warehouse()));
    return read.get(0);
  }

  private static @Nullable String onlyWarehouse(BlockMetaData group) {
    Statistics<?> names = group.getColumns().get(0).getStatistics();
    return names != null
            && names.hasNonNullValue()
            && Arrays.equals(names.getMinBytes(), names.getMaxBytes())
        ? new String(names.getMinBytes(), StandardCharsets.UTF_8)
        : null;
  }
}
