package org.dwellpoint.bench;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The end-to-end benchmarks that {@code bin/benchmark} runs. Each prints rows of a Markdown table.
 */
public final class Benchmarks {
  private interface Benchmark {
    void run() throws Exception;
  }

  private Benchmarks() {}

  public static void main(String[] names) throws Exception {
    Workbench bench =
        new Workbench(
            Path.of(System.getProperty("bench.data")),
            Double.parseDouble(System.getProperty("bench.scale")),
            Integer.getInteger("bench.rounds"));
    Throughput throughput = new Throughput(bench);
    Scaling scaling = new Scaling(bench);
    Map<String, Benchmark> all = new LinkedHashMap<>();
    all.put("example", throughput::example);
    all.put("small", throughput::small);
    all.put("parquet", throughput::parquet);
    all.put("csv", throughput::csv);
    all.put("marginal", throughput::marginal);
    all.put("scaling", scaling::rowsAndAisles);
    all.put("cores", scaling::cores);
    all.put("estimator", scaling::estimator);
    all.put("discrete", scaling::discrete);
    all.put("solve", scaling::solve);
    all.put("full", throughput::fullPath);
    all.put("backtest", throughput::backtest);
    all.put("sweep", throughput::sweep);
    List<String> chosen = names.length == 0 ? List.copyOf(all.keySet()) : List.of(names);
    if (!all.keySet().containsAll(chosen)) {
      System.err.println(
          "The benchmarks are kernel, forecast, " + String.join(", ", all.keySet()) + ".");
      System.exit(2);
    }
    System.out.println(
        "| Work | Dwellpoint | Against | Its time | Ratio | Target |\n|---|--:|---|--:|--:|---|");
    for (String name : chosen) {
      all.get(name).run();
    }
  }
}
