package org.dwellpoint.cli;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.Objects;
import java.util.UUID;
import org.dwellpoint.DwellException;

/** Writes a command's result to standard output, or to a file that appears whole or not at all. */
final class Destination {
  static final String STANDARD_OUTPUT = "-";
  private static final int BUFFER_CHARS = 1 << 16;

  interface Content {
    void writeTo(Writer out) throws IOException;
  }

  private Destination() {}

  static void write(String to, PrintWriter standardOutput, Content content) {
    if (to.equals(STANDARD_OUTPUT) || to.equals("/dev/stdout")) {
      print(standardOutput, content);
      return;
    }
    Path file = Path.of(to).toAbsolutePath();
    if (to.contains("://") || to.endsWith("/") || Files.isDirectory(file)) {
      throw DwellException.configuration(
          "--to " + to + " is not a local file.",
          "Give the name of a file, or - for standard output.");
    }
    try {
      if (Files.exists(file) && !Files.isRegularFile(file)) {
        // Renaming would replace the device or named pipe instead of writing to it.
        try (Writer out = Files.newBufferedWriter(file)) {
          content.writeTo(out);
        }
      } else {
        replace(Files.exists(file) ? file.toRealPath() : file, content);
      }
    } catch (IOException e) {
      throw unwritable(to, e);
    } catch (UncheckedIOException e) {
      throw unwritable(to, Objects.requireNonNull(e.getCause()));
    }
  }

  private static void replace(Path file, Content content) throws IOException {
    Path draft = file.resolveSibling(".dwell-" + UUID.randomUUID() + ".tmp");
    Path folder = draft.getParent();
    if (folder != null && !Files.isDirectory(folder)) {
      Files.createDirectories(folder);
    }
    try {
      try (Writer out = Files.newBufferedWriter(draft, StandardOpenOption.CREATE_NEW)) {
        PosixFileAttributeView old = Files.getFileAttributeView(file, PosixFileAttributeView.class);
        if (old != null && Files.exists(file)) {
          Files.setPosixFilePermissions(draft, old.readAttributes().permissions());
        }
        content.writeTo(out);
      }
      Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  private static void print(PrintWriter out, Content content) {
    try {
      Writer buffered = new BufferedWriter(new Checked(out), BUFFER_CHARS);
      content.writeTo(buffered);
      buffered.flush();
    } catch (IOException | UncheckedIOException e) {
      // A reader such as `head` may stop early. A full disk must not pass for that.
      if (!standardOutputIsPipe()) {
        throw DwellException.of(
            DwellException.Kind.FAILURE,
            "Standard output cannot be written, so the result is incomplete.",
            "Check that the disk has room.",
            e);
      }
    }
  }

  private static boolean standardOutputIsPipe() {
    int typeBits = 0xF000;
    int fifo = 0x1000;
    int socket = 0xC000;
    try {
      int type = (Integer) Files.getAttribute(Path.of("/dev/stdout"), "unix:mode") & typeBits;
      return type == fifo || type == socket;
    } catch (IOException | UnsupportedOperationException e) {
      return false;
    }
  }

  private static DwellException unwritable(String to, Throwable e) {
    String cause = e.getMessage();
    if (e instanceof AccessDeniedException) {
      cause = "permission denied";
    } else if (e instanceof FileAlreadyExistsException) {
      cause += " is not a folder";
    }
    return DwellException.of(
        DwellException.Kind.FAILURE,
        to + " cannot be written: " + cause + ".",
        "Give --to a file in a folder that you may write to and that has room.",
        e);
  }

  /** Turns the failure that a PrintWriter swallows back into an exception, to stop the work. */
  private static final class Checked extends Writer {
    private final PrintWriter out;

    Checked(PrintWriter out) {
      this.out = out;
    }

    @Override
    public void write(char[] text, int offset, int length) throws IOException {
      out.write(text, offset, length);
      flush();
    }

    @Override
    public void flush() throws IOException {
      if (out.checkError()) {
        throw new IOException("standard output failed");
      }
    }

    @Override
    public void close() {
      // Standard output belongs to the caller.
    }
  }
}
