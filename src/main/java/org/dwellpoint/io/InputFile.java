package org.dwellpoint.io;

import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.net.URI;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.commons.lang3.CharUtils;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.util.functional.FutureIO;
import org.dwellpoint.DwellException;
import org.jspecify.annotations.Nullable;

/** A file on any Hadoop file system. {@code path} is a full, escaped URI. */
public record InputFile(String path, long length) implements Serializable {
  private static final String LOCAL = "file://";

  /**
   * Returns the files of a file, folder or glob, recursively and sorted, without hidden and marker
   * files. The list is empty if nothing matches. A Delta, Hudi or Iceberg table is refused.
   */
  public static List<InputFile> list(String fileFolderOrGlob, Configuration conf) {
    return FileLister.list(fileFolderOrGlob, conf, FileLister.Pruner.NONE);
  }

  public Path hadoopPath() {
    return new Path(URI.create(path));
  }

  /** Returns the name to use in messages. */
  public String display() {
    return isLocal() ? decodedPath() : hadoopPath().toString();
  }

  /** Returns what the file holds, or refuses a format that is not read. */
  public FileKind kind(Configuration conf) {
    try (InputStream in = open(conf, 0)) {
      return FileKind.of(in.readNBytes(FileKind.HEAD_BYTES), display());
    } catch (IOException e) {
      throw unreadable(e);
    }
  }

  /** Opens the stored bytes from an offset on. */
  public StoredBytes open(Configuration conf, long offset) throws IOException {
    StoredBytes in = open(conf);
    try {
      in.seek(offset);
      return in;
    } catch (IOException | RuntimeException e) {
      in.close();
      throw e;
    }
  }

  /** Opens the stored bytes. */
  public StoredBytes open(Configuration conf) {
    return isLocal()
        ? StoredBytes.open(localPath(), length)
        : StoredBytes.open(fileSystem(conf), hadoopPath(), length, display());
  }

  /** Returns all the stored bytes of a small file, with one request where the store allows. */
  public byte[] readAll(Configuration conf) {
    try {
      byte[] asListed = isLocal() || length == 0 ? null : readAsListed(conf);
      if (asListed != null) {
        return asListed;
      }
      try (StoredBytes in = open(conf)) {
        byte[] listed = new byte[Math.toIntExact(length)];
        in.readFully(listed);
        int more = in.read();
        return more < 0
            ? listed
            : ArrayUtils.addAll(ArrayUtils.add(listed, (byte) more), in.readAllBytes());
      }
    } catch (IOException | RuntimeException e) {
      throw unreadable(e);
    }
  }

  /** Returns the columns that folders such as {@code warehouse=01} supply, as text. */
  public Map<String, String> partitions() {
    Map<String, String> columns = new LinkedHashMap<>();
    String[] parts = decodedPath().split("/", -1);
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
    return StorageFailures.reading(display(), cause);
  }

  /**
   * Told a length, a connector does not ask the store for it. It is told one byte too many, so that
   * a file that has grown since the listing shows itself, and is not cut off; then null is
   * returned.
   */
  private byte @Nullable [] readAsListed(Configuration conf) throws IOException {
    try (FSDataInputStream in =
        FutureIO.awaitFuture(
            fileSystem(conf)
                .openFile(hadoopPath())
                .opt("fs.option.openfile.length", Long.toString(length + 1))
                .opt("fs.option.openfile.read.policy", "whole-file")
                .build())) {
      byte[] bytes = in.readNBytes(Math.toIntExact(length + 1));
      return bytes.length == length ? bytes : null;
    }
  }

  private FileSystem fileSystem(Configuration conf) {
    try {
      return Connector.fileSystem(hadoopPath(), conf);
    } catch (IOException | RuntimeException e) {
      throw unreadable(e);
    }
  }

  /** Returns a file of the local disk, given its absolute path. */
  static InputFile local(java.nio.file.Path file, long length) {
    // toUri asks the disk once more, to learn whether the path is a folder's.
    String name = file.toString();
    return new InputFile(needsNoEscape(name) ? LOCAL + name : file.toUri().toString(), length);
  }

  public boolean isLocal() {
    return path.startsWith("file:");
  }

  private String decodedPath() {
    return isPlainLocal() ? path.substring(LOCAL.length()) : URI.create(path).getPath();
  }

  private java.nio.file.Path localPath() {
    return isPlainLocal()
        ? java.nio.file.Path.of(decodedPath())
        : java.nio.file.Path.of(URI.create(path));
  }

  /** Parsing a URI is slow beside reading a small file, and most paths have nothing escaped. */
  private boolean isPlainLocal() {
    return path.startsWith(LOCAL + "/") && path.indexOf('%') < 0;
  }

  private static boolean needsNoEscape(String name) {
    for (int i = 0; i < name.length(); i++) {
      char c = name.charAt(i);
      if (!CharUtils.isAsciiAlphanumeric(c) && "/-_.=".indexOf(c) < 0) {
        return false;
      }
    }
    return name.startsWith("/");
  }

  private static String unescape(String text) {
    try {
      return URLDecoder.decode(text.replace("+", "%2B"), StandardCharsets.UTF_8);
    } catch (IllegalArgumentException e) {
      return text;
    }
  }
}
