package org.dwellpoint.output.store;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.parquet.ParquetReadOptions;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.column.statistics.DoubleStatistics;
import org.apache.parquet.conf.PlainParquetConfiguration;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.convert.GroupRecordConverter;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.ParquetFileWriter;
import org.apache.parquet.hadoop.metadata.BlockMetaData;
import org.apache.parquet.io.ColumnIOFactory;
import org.apache.parquet.io.InputFile;
import org.apache.parquet.io.RecordReader;
import org.apache.parquet.io.SeekableInputStream;
import org.apache.parquet.schema.MessageType;
import org.dwellpoint.DwellException;
import org.dwellpoint.io.StorageFailures;
import org.dwellpoint.io.StoredBytes;
import org.dwellpoint.io.parquet.ParquetCodecs;
import org.dwellpoint.output.table.OutputTable;
import org.dwellpoint.output.table.ParquetSchemas;
import org.dwellpoint.output.table.StoredRow;
import org.jspecify.annotations.Nullable;

/**
 * A Parquet file in the output, open for reading. It counts as absent only if the store says so,
 * and as damaged only if its bytes were read and make no sense. All else is a failure to read.
 */
public final class StoredFile implements AutoCloseable {
  /** A step of decoding, which fails if the file is damaged or cannot be read. */
  interface Decoding<T> {
    T run() throws IOException;
  }

  private final String display;
  private final OutputStore.Entry entry;
  private final StoredBytes stream;
  private final ParquetFileReader reader;

  private StoredFile(String display, OutputStore.Entry entry, StoredBytes stream)
      throws IOException {
    this.display = display;
    this.entry = entry;
    this.stream = stream;
    reader =
        ParquetFileReader.open(
            new Source(stream, entry.length()),
            ParquetReadOptions.builder(new PlainParquetConfiguration())
                .withCodecFactory(new ParquetCodecs())
                .usePageChecksumVerification(true)
                .withUseHadoopVectoredIo(false)
                .build());
  }

  /** Opens a file that must be ours, of the given table and of a known version; null if absent. */
  public static @Nullable StoredFile open(OutputStore store, String name, String table) {
    StoredFile file = openAny(store, name);
    if (file != null && !file.belongsTo(table)) {
      file.close();
      throw OutputFailures.foreign(store.display(name));
    }
    return file;
  }

  /** Opens any Parquet file that is not of a newer version of our format; null if absent. */
  static @Nullable StoredFile openAny(OutputStore store, String name) {
    StoredFile file = openUnchecked(store, name);
    if (file != null && file.isNewer()) {
      file.close();
      throw file.refusal();
    }
    return file;
  }

  /** Opens any Parquet file; null if there is none under the name, or it is damaged. */
  public static @Nullable StoredFile openIfSound(OutputStore store, String name) {
    try {
      return openUnchecked(store, name);
    } catch (DwellException e) {
      // Every failure to read is of another kind; see OutputFailures.unreadable.
      if (e.kind() == DwellException.Kind.DATA) {
        return null;
      }
      throw e;
    }
  }

  /** Returns whether the file is one that Dwellpoint wrote. */
  public static boolean isOurs(OutputStore store, String name) {
    try (StoredFile file = openIfSound(store, name)) {
      return file != null && file.marks().containsKey(OutputLayout.VERSION_KEY);
    }
  }

  private static @Nullable StoredFile openUnchecked(OutputStore store, String name) {
    String display = store.display(name);
    OutputStore.Entry entry = find(store, name);
    while (entry != null) {
      if (entry.folder()) {
        throw OutputFailures.foreign(display);
      }
      StoredBytes stream = null;
      try {
        stream = store.open(entry);
        // The length and the stream must be of one file, though a run may replace it at any moment.
        OutputStore.Entry after = find(store, name);
        if (entry.equals(after)) {
          return new StoredFile(display, entry, stream);
        }
        stream.close();
        entry = after;
      } catch (IOException | RuntimeException e) {
        if (stream != null) {
          BestEffort.run(stream::close);
        }
        throw explain(display, e);
      }
    }
    return null;
  }

  private static OutputStore.@Nullable Entry find(OutputStore store, String name) {
    try {
      return store.find(name);
    } catch (IOException | RuntimeException e) {
      throw OutputFailures.unreadable(store.display(name), e);
    }
  }

  /**
   * {@link StoredBytes} reports a failure of the store as a DwellException. Any other failure means
   * damage.
   */
  private static DwellException explain(String display, Exception e) {
    return StorageFailures.within(e).isPresent()
        ? OutputFailures.unreadable(display, e)
        : OutputFailures.damaged(display, e);
  }

  boolean belongsTo(String table) {
    return marks().containsKey(OutputLayout.VERSION_KEY)
        && table.equals(marks().get(OutputLayout.TABLE_KEY));
  }

  /** Returns whether the file states a version other than the only one that there has been. */
  public boolean isNewer() {
    String version = marks().get(OutputLayout.VERSION_KEY);
    return version != null && !version.equals(Integer.toString(OutputLayout.VERSION));
  }

  public DwellException refusal() {
    return OutputFailures.newer(display, String.valueOf(marks().get(OutputLayout.VERSION_KEY)));
  }

  public OutputStore.Entry entry() {
    return entry;
  }

  /** Copies a row group to another file without decoding it. Only a failure to write is checked. */
  void copy(BlockMetaData group, ParquetFileWriter to) throws IOException {
    try {
      to.appendRowGroup(stream, group, false);
    } catch (DwellException e) {
      throw OutputFailures.unreadable(display, e);
    }
  }

  MessageType schema() {
    return reader.getFileMetaData().getSchema();
  }

  List<BlockMetaData> groups() {
    return reader.getRowGroups();
  }

  /** Returns whether the file's statistics show a value below a bound in a decimal column. */
  boolean hasValueBelow(String column, double bound) {
    return groups().stream()
        .flatMap(group -> group.getColumns().stream())
        .filter(chunk -> chunk.getPath().toDotString().equals(column))
        .anyMatch(
            chunk ->
                chunk.getStatistics() instanceof DoubleStatistics values
                    && values.hasNonNullValue()
                    && values.getMin() < bound);
  }

  /** Returns a row group's pages, for those of the expected columns that the file has. */
  PageReadStore pages(int group, MessageType expected) throws IOException {
    reader.setRequestedSchema(known(expected));
    return reader.readRowGroup(group);
  }

  /** Returns those of the expected columns that the file has, as it stores them. */
  MessageType known(MessageType expected) {
    ParquetSchemas.requireCompatible(expected, schema());
    return new MessageType(
        schema().getName(),
        schema().getFields().stream()
            .filter(field -> expected.containsField(field.getName()))
            .toList());
  }

  <R> void forEach(OutputTable<R> table, Consumer<R> action) {
    MessageType expected = ParquetSchemas.of(table);
    MessageType known = decode(() -> known(expected));
    for (int i = 0; i < groups().size(); i++) {
      int group = i;
      long rows = groups().get(group).getRowCount();
      if (rows > 0) {
        RecordReader<Group> records =
            decode(
                () ->
                    new ColumnIOFactory()
                        .getColumnIO(known)
                        .getRecordReader(pages(group, expected), new GroupRecordConverter(known)));
        for (long row = 0; row < rows; row++) {
          action.accept(decode(() -> table.parser().apply(new StoredRow(records.read()))));
        }
      }
    }
  }

  /** Runs a step and explains its failure. A caller's own code must stay outside. */
  <T> T decode(Decoding<T> step) {
    try {
      return step.run();
    } catch (IOException | RuntimeException e) {
      throw explain(display, e);
    }
  }

  @Override
  public void close() {
    BestEffort.run(reader::close);
  }

  private Map<String, String> marks() {
    return reader.getFileMetaData().getKeyValueMetaData();
  }

  private record Source(SeekableInputStream newStream, long getLength) implements InputFile {
    /** Parquet's messages start with this. Ours have already named the file. */
    @Override
    public String toString() {
      return "it";
    }
  }
}
