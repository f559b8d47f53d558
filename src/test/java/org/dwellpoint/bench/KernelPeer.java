package org.dwellpoint.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A program of src/test/c that does a kernel's work on the same input, and times itself. */
final class KernelPeer {
  private static final Path WORK = Path.of("target", "kernel-benchmark");
  private static final double SECONDS = 1.5;

  private final Path program;
  private final Path in;
  private final Path out;

  /** Builds the program with gcc, and writes its input. */
  KernelPeer(String name, double[] input) throws IOException, InterruptedException {
    program = Files.createDirectories(WORK).resolve(name);
    in = WORK.resolve(name + ".in");
    out = WORK.resolve(name + ".out");
    // Without the last three options gcc leaves the loops scalar, or uses only half the width.
    List<String> gcc =
        new ArrayList<>(
            List.of("gcc", "-O3", "-march=native", "-fno-math-errno", "-fno-trapping-math"));
    if (System.getProperty("os.arch").matches("amd64|x86_64")) {
      gcc.add("-mprefer-vector-width=512");
    }
    gcc.addAll(List.of("-o", program.toString(), "src/test/c/" + name + ".c", "-lm"));
    run(gcc);
    byte[] bytes = new byte[input.length * Double.BYTES];
    doubles(bytes).put(input);
    Files.write(in, bytes);
  }

  /** Returns the program's nanoseconds for one operation, if its output is Java's to 10⁻⁹. */
  double nanos(double[] java, String... arguments) throws IOException, InterruptedException {
    List<String> command =
        new ArrayList<>(List.of(program.toString(), in.toString(), out.toString(), SECONDS + ""));
    command.addAll(List.of(arguments));
    double nanos = Double.parseDouble(run(command));
    DoubleBuffer c = doubles(Files.readAllBytes(out));
    for (int i = 0; i < java.length; i++) {
      if (!(Math.abs(c.get(i) - java[i]) < 1e-9)) {
        throw new IllegalStateException(command + " gives " + c.get(i) + " and Java " + java[i]);
      }
    }
    return nanos;
  }

  private static String run(List<String> command) throws IOException, InterruptedException {
    Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    if (process.waitFor() != 0) {
      throw new IllegalStateException(command + " failed: " + output);
    }
    return output;
  }

  private static DoubleBuffer doubles(byte[] bytes) {
    return ByteBuffer.wrap(bytes).order(ByteOrder.nativeOrder()).asDoubleBuffer();
  }
}
