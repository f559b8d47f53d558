package org.dwellpoint.cli;

import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.apache.commons.text.WordUtils;
import org.apache.hadoop.conf.Configuration;
import org.dwellpoint.DwellException;
import org.dwellpoint.Fault;
import org.dwellpoint.draft.Draft;
import org.dwellpoint.draft.Drafter;
import org.dwellpoint.draft.SiteFigures;
import org.dwellpoint.draft.TableOrigin;
import org.dwellpoint.draft.source.Instructions;
import org.dwellpoint.draft.source.Remark;
import org.dwellpoint.io.HadoopSettings;
import org.dwellpoint.job.tables.JobLoader;
import org.dwellpoint.job.tables.SiteTables;
import org.dwellpoint.run.CopiedTable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Writes a job to start from: a sample, or a draft from the user's own log. */
@Command(
    name = "init",
    description =
        "Writes a job and its tables: drafted from your log, or else a commented sample. It overwrites nothing.",
    sortOptions = false,
    footerHeading = "%nExamples:%n",
    footer = {
      "  dwell init my-site --from-log tasks.csv --time-zone Europe/Berlin \\",
      "    --length-m 60 --height-m 18 --speed-x-mps 180m/min --speed-y-mps 60m/min",
      "  dwell backtest my-site/job.yaml",
      "",
      "  dwell init sample-site",
      "  dwell plan sample-site/job.yaml"
    })
final class InitCommand implements Callable<Integer> {
  private static final List<String> SAMPLE_FILES =
      List.of("aisles.csv", "ports.csv", "shifts.csv", "log.csv", Draft.JOB);
  private static final int CONSOLE_WIDTH = 96;

  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "DIR", description = "The folder to write to. It is made if need be.")
  private Path folder;

  @Option(
      names = "--from-log",
      paramLabel = "PATH",
      description = "A log to draft the job and the tables from: a file, a folder or a glob.")
  private @Nullable String log;

  @Mixin private InitFigures flags;

  @Mixin private InitInstructions reading;

  @Override
  public Integer call() {
    if (log != null) {
      draft(log);
      return 0;
    }
    if (!flags.isEmpty() || !reading.isEmpty()) {
      throw DwellException.configuration(
          "These flags describe a site that is drafted from a log.",
          "Add --from-log PATH, or leave them out to get the sample site.");
    }
    requireAbsent(SAMPLE_FILES);
    write(SAMPLE_FILES, InitCommand::sample);
    PrintWriter out = spec.commandLine().getOut();
    out.println("Try it, then put in your own tables and logs:");
    out.println("  dwell plan " + jobForShell());
    out.println("To have them drafted from a log of yours, see --from-log in 'dwell init --help'.");
    return 0;
  }

  private void draft(String path) {
    PrintWriter out = spec.commandLine().getOut();
    PrintWriter err = spec.commandLine().getErr();
    SiteFigures figures = flags.figures();
    requireAbsent(Draft.FILES);
    Configuration hadoop = HadoopSettings.load();
    Instructions given = reading.instructions();
    TableOrigin origin = reading.origin(path);
    Draft draft;
    if (origin == null) {
      draft = draft(path, null, given, figures, hadoop);
    } else {
      progress("Copying " + origin.name() + " to a temporary file");
      try (CopiedTable copy = CopiedTable.of(origin.table(), origin.path())) {
        draft = draftFromCopy(copy.file().toString(), origin, given, figures, hadoop);
      }
    }
    out.println(draft.summary());
    write(Draft.FILES, draft.files()::get);
    print(
        "Guessed, and marked GUESS in the files for you to check:",
        draft.remarks(Remark.Kind.GUESS));
    List<Draft.Placed> needs = draft.remarks(Remark.Kind.NEEDED);
    print("Needed before the job can run, and marked NEEDED in the files:", needs);
    out.println();
    if (!needs.isEmpty()) {
      out.println(
          figures.missing().stream().anyMatch(SiteFigures.Item::isRequired)
              ? "Fill these in, or delete the four files and draft again with the flags named. Then:"
              : "Fill these in. Then:");
      out.println("  dwell check " + jobForShell());
      return;
    }
    List<String> warnings = new ArrayList<>();
    String job = folder.resolve(Draft.JOB).toString();
    var unused =
        SiteTables.read(JobLoader.load(job, Map.of(), List.of(), hadoop), hadoop, warnings::add);
    warnings.forEach(warning -> err.println("warning: " + warning));
    out.println("Next, see what dwell points would have saved:");
    out.println("  dwell backtest " + jobForShell());
  }

  private Draft draft(
      String path,
      @Nullable TableOrigin origin,
      Instructions given,
      SiteFigures figures,
      Configuration hadoop) {
    Drafter drafter = new Drafter(path, origin, given, hadoop, this::progress);
    InitFigures.askOnTerminal(figures);
    return drafter.draft(figures, folder);
  }

  /** The copy's path means nothing to the user, so an error names the table in its place. */
  private Draft draftFromCopy(
      String copy,
      TableOrigin origin,
      Instructions given,
      SiteFigures figures,
      Configuration hadoop) {
    try {
      return draft(copy, origin, given, figures, hadoop);
    } catch (DwellException e) {
      UnaryOperator<String> renamed = text -> text.replace(copy, origin.name());
      List<Fault> faults =
          e.faults().stream()
              .map(
                  fault ->
                      new Fault(
                          renamed.apply(fault.place()), renamed.apply(fault.cause()), fault.fix()))
              .toList();
      throw DwellException.of(e.kind(), faults, e);
    }
  }

  private void progress(String line) {
    PrintWriter err = spec.commandLine().getErr();
    err.println(line);
    err.flush();
  }

  private void print(String title, List<Draft.Placed> remarks) {
    PrintWriter out = spec.commandLine().getOut();
    if (!remarks.isEmpty()) {
      out.println();
      out.println(title);
    }
    for (Draft.Placed placed : remarks) {
      String text =
          WordUtils.wrap(placed.remark().text(), CONSOLE_WIDTH - 14, "\n" + " ".repeat(14), false);
      out.println("  %-12s%s".formatted(placed.file(), text));
    }
  }

  private void requireAbsent(List<String> names) {
    List<String> present =
        names.stream()
            .filter(name -> Files.exists(folder.resolve(name), LinkOption.NOFOLLOW_LINKS))
            .toList();
    if (!present.isEmpty()) {
      throw DwellException.configuration(
          folder + " already has " + String.join(", ", present) + ", so nothing was written.",
          "Name another folder, or delete those files if they are an earlier draft.");
    }
  }

  private void write(List<String> names, Function<String, @Nullable String> texts) {
    try {
      if (!Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
      for (String name : names) {
        String text = Objects.requireNonNull(texts.apply(name));
        // Without the mark, Excel takes UTF-8 for the local code page.
        boolean marked = name.endsWith(".csv") && text.chars().anyMatch(c -> c > 127);
        Files.write(
            folder.resolve(name),
            ((marked ? "\ufeff" : "") + text).getBytes(StandardCharsets.UTF_8),
            StandardOpenOption.CREATE_NEW);
      }
    } catch (IOException e) {
      throw DwellException.of(
          DwellException.Kind.CONFIGURATION,
          "Cannot write to the folder " + folder + ".",
          "Name a folder, not a file, that this user may write to and that has room.",
          e);
    }
    spec.commandLine()
        .getOut()
        .println("Wrote " + String.join(", ", names) + " to " + folder + ".");
  }

  private static String sample(String name) {
    try (InputStream template =
        Objects.requireNonNull(InitCommand.class.getResourceAsStream("init/" + name))) {
      return new String(template.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private String jobForShell() {
    String word = folder.resolve(Draft.JOB).toString();
    return word.matches("[\\w./-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
  }
}
