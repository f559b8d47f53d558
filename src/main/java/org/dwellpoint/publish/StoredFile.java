package org.dwellpoint.publish;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.parquet.ParquetReadOptions;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.conf.PlainParquetConfiguration;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.convert.GroupRecordConverter;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.metadata.BlockMetaData;
import org.apache.parquet.io.ColumnIOFactory;
import org.apache.parquet.io.DelegatingSeekableInputStream;
import org.apache.parquet.io.InputFile;
import org.apache.parquet.io.RecordReader;
import org.apache.parquet.io.SeekableInputStream;
import org.apache.parquet.schema.MessageType;
import org.dwellpoint.DwellException;
import org.dwellpoint.table.ParquetCodecs;
import org.jspecify.annotations.Nullable;

/** A Parquet file in the output, open for reading. */
final class StoredFile implements AutoCloseable {
  /** A step of decoding, which fails if the file is damaged. */
  interface Decoding<T> {
    T run() throws IOException;
  }

  private final String display;
  private final Store.Entry entry;
  private final SeekableInputStream stream;
  private final ParquetFileReader reader;

  private StoredFile(String display, Store.Entry entry, FSDataInputStream in) {
    this.display = display;
    this.entry = entry;
    stream = new Input(in);
    try {
      reader =
          ParquetFileReader.open(
              new Source(stream, entry.length()),
              ParquetReadOptions.builder(new PlainParquetConfiguration())
                  .withCodecFactory(new ParquetCodecs())
                  .usePageChecksumVerification(true)
                  .withUseHadoopVectoredIo(false)
                  .build());
    } catch (IOException | RuntimeException e) {
      Quietly.run(in::close);
      throw Failures.damaged(display, e);
    }
  }

  /** Opens a file that must be ours, of the given table and of a known version; null if absent. */
  static @Nullable StoredFile open(Store store, String name, String table) {
    StoredFile file = openAny(store, name);
    if (file != null && !file.belongsTo(table)) {
      file.close();
      throw Failures.foreign(store.display(name));
    }
    return file;
  }

  /** Opens any Parquet file that is not of a newer version of our format; null if absent. */
  static @Nullable StoredFile openAny(Store store, String name) {
    StoredFile file = openUnchecked(store, name);
    if (file != null && file.isNewer()) {
      file.close();
      throw file.refusal();
    }
    return file;
  }

  /** Opens any Parquet file; null if there is none under the name, or it is damaged. */
  static @Nullable StoredFile openIfReadable(Store store, String name) {
    try {
      return openUnchecked(store, name);
    } catch (DwellException e) {
      if (e.kind() == DwellException.Kind.DATA) {
        return null;
      }
      throw e;
    }
  }

  /** Returns whether the file is one that Dwellpoint wrote. */
  static boolean isOurs(Store store, String name) {
    try (StoredFile file = openIfReadable(store, name)) {
      return file != null && file.marks().containsKey(Layout.VERSION_KEY);
    }
  }

  private static @Nullable StoredFile openUnchecked(Store store, String name) {
    try {
      // The length and the stream must be of one file, though a run may replace it at any moment.
      Store.Entry entry = store.find(name);
      while (entry != null) {
        if (entry.folder()) {
          throw Failures.foreign(store.display(name));
        }
        FSDataInputStream in = store.open(name);
        Store.Entry after;
        try {
          after = store.find(name);
        } catch (IOException e) {
          Quietly.run(in::close);
          throw e;
        }
        if (entry.equals(after)) {
          return new StoredFile(store.display(name), entry, in);
        }
        in.close();
        entry = after;
      }
      return null;
    } catch (IOException e) {
      throw Failures.unreadable(store, name, e);
    }
  }

  boolean belongsTo(String table) {
    return marks().containsKey(Layout.VERSION_KEY) && table.equals(marks().get(Layout.TABLE_KEY));
  }

  /** Returns whether the file states a version other than the only one that there has been. */
  boolean isNewer() {
    String version = marks().get(Layout.VERSION_KEY);
    return version != null && !version.equals(Integer.toString(Layout.VERSION));
  }

  DwellException refusal() {
    return Failures.newer(display, String.valueOf(marks().get(Layout.VERSION_KEY)));
  }

  Store.Entry entry() {
    return entry;
  }

  SeekableInputStream stream() {
    return stream;
  }

  MessageType schema() {
    return reader.getFileMetaData().getSchema();
  }

  List<BlockMetaData> groups() {
    return reader.getRowGroups();
  }

  /** Returns a row group's pages, for those of the expected columns that the file has. */
  PageReadStore pages(int group, MessageType expected) throws IOException {
    reader.setRequestedSchema(known(expected));
    return reader.readRowGroup(group);
  }

  /** Returns those of the expected columns that the file has, as it stores them. */
  MessageType known(MessageType expected) {
    Schemas.requireCompatible(expected, schema());
    return new MessageType(
        schema().getName(),
        schema().getFields().stream()
            .filter(field -> expected.containsField(field.getName()))
            .toList());
  }

  <R> void forEach(Table<R> table, Consumer<R> action) {
    MessageType expected = Schemas.of(table);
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
          action.accept(decode(() -> table.parser().apply(new Values(records.read()))));
        }
      }
    }
  }

  /** Runs a step and blames this file if it fails. A caller's own code must stay outside. */
  <T> T decode(Decoding<T> step) {
    try {
      return step.run();
    } catch (IOException | RuntimeException e) {
      throw Failures.damaged(display, e);
    }
  }

  @Override
  public void close() {
    Quietly.run(reader::close);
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

  private static final class Input extends DelegatingSeekableInputStream {
    private final FSDataInputStream in;

    Input(FSDataInputStream in) {
      super(in);
      this.in = in;
    }

    @Override
    public long getPos() throws IOException {
      return in.getPos();
    }

    @Override
    public void seek(long position) throws IOException {
      in.seek(position);
    }
  }
}
