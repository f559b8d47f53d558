package org.dwellpoint.draft;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.apache.commons.lang3.StringUtils;
import org.apache.hadoop.conf.Configuration;
import org.dwellpoint.DwellException;
import org.dwellpoint.Fault;
import org.dwellpoint.draft.source.ColumnGuesser;
import org.dwellpoint.draft.source.DateStyles;
import org.dwellpoint.draft.source.Instructions;
import org.dwellpoint.draft.source.LogAccess;
import org.dwellpoint.draft.source.LogSampler;
import org.dwellpoint.draft.source.Progress;
import org.dwellpoint.draft.source.Remark;
import org.dwellpoint.draft.source.SampledLog;
import org.dwellpoint.draft.source.SourceDraft;
import org.dwellpoint.draft.source.WordGuesser;
import org.dwellpoint.draft.source.Yaml;
import org.dwellpoint.ingest.source.RawLog;
import org.dwellpoint.ingest.source.ReadableLog;
import org.dwellpoint.io.InputFile;
import org.dwellpoint.io.Locations;
import org.dwellpoint.io.TemporaryFiles;
import org.dwellpoint.job.DateOrder;
import org.dwellpoint.job.Job;
import org.dwellpoint.job.JobReader;
import org.dwellpoint.job.LogField;
import org.dwellpoint.job.TableSource;
import org.dwellpoint.text.Names;
import org.jspecify.annotations.Nullable;

/** Drafts a job and its tables from one log. */
public final class Drafter {
  private final LogAccess access;
  private final SampledLog sample;
  private final SourceDraft source;
  private final String path;
  private final @Nullable TableOrigin origin;
  private final List<Draft.Placed> remarks = new ArrayList<>();
  private boolean typedTimes;

  /**
   * Samples the log, which is quick, and fails if its rows cannot be read as tasks.
   *
   * @param origin the table of which {@code log} is a copy, or null
   */
  public Drafter(
      String log,
      @Nullable TableOrigin origin,
      Instructions given,
      Configuration hadoop,
      Consumer<String> console) {
    this.origin = origin;
    access = new LogAccess(hadoop, new Progress(console));
    String location = Locations.absolute(log);
    sample = LogSampler.of(location, given, access);
    source = ColumnGuesser.guess(sample, given);
    path = sample.foreignFiles().isEmpty() ? location : withoutForeignFiles(location);
    if (!source.obstacles().isEmpty()) {
      throw refusal(source.obstacles());
    }
  }

  /**
   * Reads the whole log, and returns the draft. Call it once.
   *
   * @param folder where the draft will lie, to which a log within it is named relatively
   */
  public Draft draft(SiteFigures figures, Path folder) {
    TableDrafts tables = new TableDrafts(figures);
    Survey survey = survey(figures);
    LoggedDays days = survey.days().orElseThrow(this::noTasks);
    Numbering bays = Numbering.of(LogField.BAY, survey.bays, survey.inCellZero(), source);
    Numbering levels = Numbering.of(LogField.LEVEL, survey.levels, survey.inCellZero(), source);
    survey.warehouses().forEach(warehouse -> tables.add(warehouse, bays, levels, days));
    tables.summary().forEach((file, remark) -> remarks.add(new Draft.Placed(file, remark)));
    remarkOnLog(survey);
    remarkOnFigures(figures, survey.hasInstants());
    String summary =
        String.format(
            Locale.ROOT,
            "Read %s in %s: %s in %s, %s.",
            count(survey.rows(), "row"),
            origin == null ? count(sample.files().size(), "file") : origin.name(),
            count(survey.aisles(), "aisle"),
            count(survey.warehouses().size(), "warehouse"),
            days);
    Yaml job =
        origin == null
            ? job(relativeTo(folder, path), null, days)
            : job(relativeTo(folder, origin.path()), origin.table(), days);
    job.remarks().forEach(remark -> remarks.add(new Draft.Placed(Draft.JOB, remark)));
    remarks.sort((a, b) -> a.file().compareTo(b.file()));
    Map<String, String> files = new HashMap<>();
    files.put(Draft.JOB, job.toString());
    files.put(Draft.AISLES, tables.aisles.toString());
    files.put(Draft.PORTS, tables.ports.toString());
    files.put(Draft.SHIFTS, tables.shifts.toString());
    return new Draft(files, summary, List.copyOf(remarks));
  }

  private DwellException noTasks() {
    return refusal(
        job(path, null, null).remarks().stream()
            .filter(remark -> remark.kind() == Remark.Kind.NEEDED)
            .map(
                need ->
                    new Fault(
                        "",
                        "no row can be read as a task. The draft needs " + need.text(),
                        "Mend the export, or say how to read it with --column, --bin-pattern or --time-format."))
            .toList());
  }

  private DwellException refusal(List<Fault> faults) {
    return DwellException.of(
        DwellException.Kind.CONFIGURATION,
        faults.stream().map(fault -> fault.within(path)).toList(),
        null);
  }

  /** Reads every row as the drafted job would. */
  private Survey survey(SiteFigures figures) {
    List<DwellException> problems = new ArrayList<>();
    Job job = readBack();
    List<ReadableLog> logs = access.open(job, problems::add);
    Set<DateOrder> proven =
        logs.stream().map(ReadableLog::order).filter(Objects::nonNull).collect(Collectors.toSet());
    if (proven.isEmpty() && !problems.isEmpty() && DateStyles.guessOrder(sample, source)) {
      problems.clear();
      job = readBack();
      logs = access.open(job, problems::add);
    } else if (proven.size() == 1) {
      DateStyles.setProven(proven.iterator().next(), source);
    }
    if (logs.isEmpty()) {
      throw DwellException.all(problems);
    } else if (!problems.isEmpty()) {
      source.remark(
          Remark.needed(
              "a narrower path, or a second source, for %s that cannot be read like the others. %s",
              count(problems.size(), "file"),
              problems.get(0).getMessage().replaceAll("\\s+", " ")));
    }
    typedTimes = origin == null ? logs.get(0).file().hasTypedTimes() : !origin.table().is("json");
    Survey survey = new Survey(job.logs().get(0), figures.zone(), source.hasOnlyOneAisle());
    for (int i = 0; i < logs.size(); i++) {
      int number = i + 1;
      int files = logs.size();
      access.read(
          logs.get(i),
          survey,
          () ->
              access
                  .progress()
                  .report("Reading file %,d of %,d: %,d rows", number, files, survey.rows()));
    }
    remarkOnRows(survey, job.maxRejectRate() * survey.rows());
    return survey;
  }

  /** Reads the job as drafted so far, so that the survey sees the log exactly as a run will. */
  private Job readBack() {
    try {
      Path file = TemporaryFiles.create(".yaml");
      try {
        Files.writeString(file, job(path, null, null).toString());
        return JobReader.read(
            file.toString(), Map.of(), List.of(), access.hadoop(), (job, problems) -> {});
      } catch (DwellException e) {
        // A flag's value is at fault, and the temporary file means nothing to the user.
        throw refusal(
            e.faults().stream().map(fault -> new Fault("", fault.cause(), fault.fix())).toList());
      } finally {
        Files.delete(file);
      }
    } catch (IOException e) {
      throw TemporaryFiles.unwritable(e);
    }
  }

  private Yaml job(String logs, @Nullable TableSource table, @Nullable LoggedDays days) {
    Yaml yaml = new Yaml();
    yaml.line(
            0,
            "# Drafted by 'dwell init --from-log'. Here and in the tables, GUESS marks what to check, and")
        .line(
            0,
            "# NEEDED what must be supplied before the job can run. 'dwell check' shows how rows are read.")
        .line(0, "");
    source.write(logs, table, yaml);
    yaml.line(0, "")
        .line(0, "aisles: " + Draft.AISLES)
        .line(0, "ports: " + Draft.PORTS)
        .line(0, "shifts: " + Draft.SHIFTS)
        .line(0, "output: out");
    if (days != null) {
      yaml.line(0, "")
          .remark(
              0,
              Remark.seen(
                  "The log covers %s, and a backtest replays its last days. For a nightly plan,"
                      + " DELETE THESE TWO KEYS, so that each run plans a week from today.",
                  days))
          .line(0, "from: " + days.firstReplayed())
          .line(0, "days: " + days.replayed());
    }
    return yaml;
  }

  private void remarkOnRows(Survey survey, double tolerated) {
    long flawed = survey.flaws().values().stream().mapToLong(Survey.Flawed::rows).sum();
    survey
        .flaws()
        .forEach(
            (flaw, rows) -> {
              String example =
                  rows.example().isEmpty() ? "" : ", such as " + Names.quote(rows.example());
              String which = count(rows.rows(), "row") + " with " + flaw.words() + example;
              source.remark(
                  flawed > tolerated
                      ? Remark.needed(
                          "a way to read %s. That is more than a run may reject.", which)
                      : Remark.guess("%s may be rejected.", which));
            });
    if (flawed == 0 && survey.tasks() == 0) {
      source.remark(
          Remark.needed("a row that is a crane's task. Check the status filter and bin_pattern."));
    }
    WordGuesser.translate(survey.operations(), Math.max(0, tolerated - flawed), source);
  }

  private void remarkOnLog(Survey survey) {
    if (source.hasOnlyOneAisle()) {
      Map<String, String> aisles = new LinkedHashMap<>();
      survey.operations().keySet().forEach(word -> aisles.put(word, Survey.ONLY_AISLE));
      source.translate(LogField.AISLE, aisles, Remark.seen("Every task is in the one aisle."));
    }
    if (survey.warehouses().size() > 1) {
      remarks.add(
          new Draft.Placed(
              Draft.SHIFTS,
              Remark.guess(
                  "all %,d warehouses are in one time zone, and have the racks and cranes given.",
                  survey.warehouses().size())));
    } else {
      ColumnGuesser.remarkOnSharing(source, survey.aisles());
    }
    if (!survey.hasInstants()) {
      source.suggest(
          "time_zone",
          Remark.guess("the log's times name no zone, and are the warehouse's local time."));
    } else if (typedTimes || DateStyles.hasEpochTimes(source)) {
      source.suggest(
          "times_are_local",
          Remark.guess(
              "the log's times are in UTC, as is usual for their type. Set times_are_local to true if"
                  + " they are really the wall clock's."));
    }
    if (!survey.hasCompletions()) {
      source.remark(
          Remark.guess(
              "no column holds completion times. Without them, every request is taken to find the"
                  + " crane idle, and a backtest's savings may be too high."));
    }
  }

  private void remarkOnFigures(SiteFigures figures, boolean instants) {
    for (SiteFigures.Item item : figures.missing()) {
      boolean zone = item == SiteFigures.Item.TIME_ZONE;
      String what = item.column() + " (" + item.flag() + ")";
      Remark remark =
          item.isRequired()
              ? Remark.needed(
                  "%s: %s.%s",
                  what,
                  StringUtils.uncapitalize(item.question()),
                  zone && instants ? " Without it, the shifts were drafted in UTC." : "")
              : Remark.guess(
                  "without %s, that axis is at full speed at once, which misjudges short moves.",
                  what);
      remarks.add(new Draft.Placed(zone ? Draft.SHIFTS : Draft.AISLES, remark));
    }
  }

  /** Narrows a path that also takes in files of another kind, if one file or one glob can. */
  private String withoutForeignFiles(String location) {
    List<String> own = sample.files().stream().map(InputFile::display).toList();
    String narrowed = own.get(0);
    if (own.size() > 1) {
      // Up to a digit, so that the next days' files match as well.
      String prefix =
          StringUtils.getCommonPrefix(own.toArray(String[]::new)).replaceFirst("[0-9][^/]*$", "");
      narrowed =
          prefix
              + (own.stream().allMatch(file -> file.indexOf('/', prefix.length()) < 0)
                  ? "*"
                  : "**");
      narrowed += own.get(0).substring(own.get(0).lastIndexOf('/')).replaceFirst("^[^.]*", "");
    }
    if (!RawLog.list(narrowed, access.hadoop()).equals(sample.files())) {
      return location; // The survey reports the files that do not fit.
    }
    List<String> others =
        sample.foreignFiles().stream().map(file -> file.display().replaceFirst(".*/", "")).toList();
    source.remark(
        Remark.guess("%s have other columns, and are no part of the log.", Remark.list(others)));
    return narrowed;
  }

  private static String relativeTo(Path folder, String path) {
    String inside = folder.toAbsolutePath().normalize() + "/";
    return path.startsWith(inside) ? path.substring(inside.length()) : path;
  }

  private static String count(long number, String thing) {
    return String.format(Locale.ROOT, "%,d %s%s", number, thing, number == 1 ? "" : "s");
  }
}
