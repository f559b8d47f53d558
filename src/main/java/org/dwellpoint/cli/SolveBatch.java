package org.dwellpoint.cli;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PrintWriter;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.dwellpoint.DwellException;
import org.dwellpoint.Limits;
import org.dwellpoint.solve.MachineProblem;
import org.dwellpoint.solve.MachineSolver;
import org.dwellpoint.solve.ModelChoice;
import org.dwellpoint.solve.Objective;
import org.dwellpoint.solve.ProblemBuilder;

/**
 * {@code dwell solve --batch}: one line out for each line in, in constant memory.
 *
 * <p>Answers are flushed before every read. A file gets them in large pieces, and a program that
 * writes one line and waits gets its answer at once.
 */
final class SolveBatch {
  private static final int ERRORS_SHOWN = 50;
  private static final char BYTE_ORDER_MARK = '\uFEFF';

  private final Objective objective;
  private final ModelChoice model;
  private final PrintWriter out;
  private final PrintWriter err;
  private String source = "Standard input";
  private long lineNumber;
  private long errors;

  /** The objective and the model serve the lines that name none. */
  SolveBatch(Objective objective, ModelChoice model, PrintWriter out, PrintWriter err) {
    this.objective = objective;
    this.model = model;
    this.out = out;
    this.err = err;
  }

  /** Answers every line of a file, or of standard input for "-". Returns whether all were good. */
  boolean run(String file) {
    try {
      if (file.equals("-")) {
        answerAll(decode(System.in));
      } else {
        source = file;
        try (InputStream in = Files.newInputStream(Path.of(file))) {
          answerAll(decode(in));
        }
      }
    } catch (IOException | InvalidPathException e) {
      String cause =
          e instanceof NoSuchFileException
              ? "there is no such file"
              : e instanceof AccessDeniedException ? "permission denied" : e.getMessage();
      // Once lines have been read the name was right, and the disk or the pipe has failed.
      boolean midway = lineNumber > 0;
      throw DwellException.of(
          midway ? DwellException.Kind.FAILURE : DwellException.Kind.CONFIGURATION,
          source + " cannot be read: " + cause + ".",
          midway ? "Run again." : "Give --batch a JSON Lines file, or - for standard input.",
          e);
    }
    if (errors > ERRORS_SHOWN) {
      err.println("error: " + errors + " lines were bad in all; the output has each one's error.");
    }
    return errors == 0;
  }

  /** JSON is UTF-8, but Windows PowerShell writes UTF-16 with a byte-order mark. */
  private static Reader decode(InputStream bytes) throws IOException {
    PushbackInputStream in = new PushbackInputStream(bytes);
    int first = in.read();
    if (first < 0) {
      return Reader.nullReader();
    }
    in.unread(first);
    return new InputStreamReader(
        in, first >= 0xFE ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8);
  }

  private void answerAll(Reader in) throws IOException {
    char[] buffer = new char[1 << 16];
    StringBuilder line = new StringBuilder();
    char previous = 0;
    for (int read = in.read(buffer); read >= 0; read = in.read(buffer)) {
      for (int i = 0; i < read; i++) {
        char c = buffer[i];
        if (c == '\r' || (c == '\n' && previous != '\r')) {
          answer(line);
        } else if (c != '\n'
            && (c != BYTE_ORDER_MARK || !line.isEmpty())
            && line.length() <= Limits.RECORD_CHARS) {
          line.append(c);
        }
        previous = c;
      }
      flush();
    }
    answer(line);
    flush();
  }

  private void flush() {
    // This flushes, and is how a PrintWriter tells that its reader has gone or its disk is full.
    if (out.checkError()) {
      throw DwellException.of(
          DwellException.Kind.FAILURE,
          "Standard output took no more answers, by line " + lineNumber + ".",
          "See whether its reader has stopped or its disk is full.",
          null);
    }
  }

  private void answer(StringBuilder pending) throws IOException {
    String line = pending.toString();
    pending.setLength(0);
    lineNumber++;
    try {
      if (line.length() > Limits.RECORD_CHARS) {
        throw DwellException.configuration(
            "The line is longer than " + Limits.RECORD_CHARS + " characters.",
            "Write one aisle a line.");
      }
      if (line.isBlank()) {
        return;
      }
      ProblemBuilder builder = new ProblemBuilder();
      builder.objective = objective;
      builder.model = model;
      SolveRequest.read(line, builder);
      MachineProblem problem = builder.problem();
      out.print(SolveJson.answer(problem, MachineSolver.solveOne(problem).get(0)));
    } catch (DwellException e) {
      out.print(SolveJson.error(lineNumber, e));
      if (++errors <= ERRORS_SHOWN) {
        err.println("error: " + source + ", line " + lineNumber + ": " + e.getMessage());
      }
    }
  }
}
