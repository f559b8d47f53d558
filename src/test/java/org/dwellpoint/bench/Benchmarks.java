package org.dwellpoint.bench;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The end-to-end benchmarks that {@code bin/benchmark} runs. Each prints rows of a Markdown table.
 */
public final class Benchmarks {
  private Benchmarks() {}

  public static void main(String[] names) throws Exception {
    String baseline = System.getProperty("bench.baseline", "");
    Workbench bench =
        new Workbench(
            Path.of(System.getProperty("bench.data")),
            Double.parseDouble(System.getProperty("bench.scale")),
            Integer.getInteger("bench.rounds"),
            Boolean.getBoolean("bench.compare"),
            baseline.isEmpty() ? null : Path.of(baseline));
    Throughput throughput = new Throughput(bench);
    Scaling scaling = new Scaling(bench);
    LogLayouts layouts = new LogLayouts(bench);
    Map<String, Workbench.Step> all = new LinkedHashMap<>();
    all.put("example", throughput::example);
    all.put("small", throughput::small);
    all.put("parquet", throughput::parquet);
    all.put("csv", throughput::csv);
    all.put("daily-csv", layouts::dailyCsv);
    all.put("daily-parquet", layouts::dailyParquet);
    all.put("gzip", layouts::gzip);
    all.put("quoted", layouts::quoted);
    all.put("semicolons", layouts::semicolons);
    all.put("archive", layouts::archive);
    all.put("marginal", throughput::marginal);
    all.put("scaling", scaling::rowsAndAisles);
    all.put("cores", scaling::cores);
    all.put("estimator", scaling::estimator);
    all.put("discrete", scaling::discrete);
    all.put("shared", scaling::sharedCranes);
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
    if (bench.rounds() > 0) {
      System.out.println(
          "| Work | Dwellpoint | Against | Its time | Ratio |\n|---|--:|---|--:|--:|");
    }
    for (String name : chosen) {
      all.get(name).run();
    }
  }
}
