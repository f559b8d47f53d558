package org.dwellpoint.io;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.net.URI;
import java.net.URLDecoder;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.hadoop.util.HadoopInputFile;
import org.dwellpoint.DwellException;

/** A file on any Hadoop file system. {@code path} is a full, escaped URI. */
public record InputFile(String path, long length) implements Serializable {
  /**
   * Returns the files of a file, folder or glob, recursively and sorted, without hidden and marker
   * files. The list is empty if nothing matches.
   */
  public static List<InputFile> list(String fileFolderOrGlob, Configuration conf) {
    return FileLister.of(fileFolderOrGlob, conf);
  }

  public Path hadoopPath() {
    return new Path(URI.create(path));
  }

  /** Returns the name to use in messages. */
  public String display() {
    return isLocal() ? URI.create(path).getPath() : hadoopPath().toString();
  }

  /** Returns what the file holds, or refuses a format that is not read. */
  public FileKind kind(Configuration conf) {
    try (InputStream in = open(conf, 0)) {
      return FileKind.of(in.readNBytes(FileKind.HEAD_BYTES), display());
    } catch (IOException e) {
      throw unreadable(e);
    }
  }

  /** Opens the stored bytes from an offset on, without a buffer. */
  public InputStream open(Configuration conf, long offset) throws IOException {
    if (isLocal()) {
      return Channels.newInputStream(FileChannel.open(localPath()).position(offset));
    }
    FSDataInputStream in = hadoopPath().getFileSystem(conf).open(hadoopPath());
    try {
      in.seek(offset);
      return in;
    } catch (IOException e) {
      in.close();
      throw e;
    }
  }

  /** Returns the file as Parquet's reader takes it. */
  public org.apache.parquet.io.InputFile parquet(Configuration conf) throws IOException {
    return isLocal()
        ? new LocalParquetFile(localPath())
        : HadoopInputFile.fromPath(hadoopPath(), conf);
  }

  /** Returns the columns that folders such as {@code warehouse=01} supply, as text. */
  public Map<String, String> partitions() {
    Map<String, String> columns = new LinkedHashMap<>();
    String[] parts = URI.create(path).getPath().split("/", -1);
    for (int i = 0; i < parts.length - 1; i++) {
      int equals = parts[i].indexOf('=');
      if (equals > 0) {
        String value = unescape(parts[i].substring(equals + 1));
        columns.put(
            unescape(parts[i].substring(0, equals)),
            value.equals("__HIVE_DEFAULT_PARTITION__") ? "" : value);
      }
    }
    return columns;
  }

  /** Returns the failure to report when the file cannot be opened or read. */
  public DwellException unreadable(Exception cause) {
    return DwellException.of(
        DwellException.Kind.DATA,
        "Cannot read " + display() + ": " + reason(cause) + ".",
        "Check that the file is there, is complete, and that this user may read it.",
        cause);
  }

  /** Opens the whole file, unzipped if need be. */
  @SuppressWarnings("deprecation") // The builder is missing from Spark 4.0's Commons Compress.
  public InputStream content(Configuration conf, boolean gzip) throws IOException {
    InputStream in = open(conf, 0);
    try {
      // The JDK's reader ends quietly at a damaged member, losing all that follow.
      return gzip ? new GzipCompressorInputStream(new BufferedInputStream(in, 1 << 16), true) : in;
    } catch (IOException e) {
      in.close();
      throw e;
    }
  }

  public static String reason(Throwable e) {
    if (e instanceof AccessDeniedException denied) {
      return "no permission for " + denied.getFile();
    } else if (e instanceof NoSuchFileException) {
      return "it does not exist";
    } else if (e instanceof EOFException) {
      return "it ends too early";
    }
    String message = e.getMessage() == null ? e.getClass().getSimpleName() : e.getMessage();
    return message.lines().findFirst().orElse("").replaceFirst("\\.$", "");
  }

  private boolean isLocal() {
    return path.startsWith("file:");
  }

  private java.nio.file.Path localPath() {
    return java.nio.file.Path.of(URI.create(path));
  }

  private static String unescape(String text) {
    try {
      return URLDecoder.decode(text.replace("+", "%2B"), StandardCharsets.UTF_8);
    } catch (IllegalArgumentException e) {
      return text;
    }
  }
}
