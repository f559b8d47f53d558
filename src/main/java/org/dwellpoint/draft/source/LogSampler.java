package org.dwellpoint.draft.source;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dwellpoint.DwellException;
import org.dwellpoint.Fault;
import org.dwellpoint.draft.source.SampledColumn.Value;
import org.dwellpoint.ingest.source.RawLog;
import org.dwellpoint.io.InputFile;
import org.dwellpoint.job.LogField;
import org.dwellpoint.text.HeaderMatcher;
import org.dwellpoint.text.Names;

/** Draws a bounded sample from a few files, spread evenly over the log's listing. */
public final class LogSampler {
  private static final int FILES = 32;
  private static final int ROWS_READ = 320_000;
  private static final int ROWS_KEPT = 4_000;
  private static final int VALUES_KEPT = 200_000;
  private static final Pattern ADVISED_FORMAT = Pattern.compile("'format: (\\w+)'");
  private static final Value BLANK = new Value("", SampledColumn.TimeKind.NONE, 0);

  /** What each of the names that we know means, so that files may use different ones. */
  private static final Map<String, String> MEANINGS = new HashMap<>();

  static {
    for (LogField field : LogField.values()) {
      Stream.concat(Stream.of(field.key()), field.synonyms().stream())
          .forEach(name -> MEANINGS.put(Names.key(name), field.key()));
    }
  }

  private record Opened(InputFile file, RawLog log) {
    List<String> keys() {
      return log.header().stream().map(Names::key).toList();
    }

    List<String> meanings() {
      return keys().stream().map(key -> MEANINGS.getOrDefault(key, key)).toList();
    }
  }

  private LogSampler() {}

  /** Samples a log, or says why it cannot be read. */
  public static SampledLog of(String path, Instructions given, LogAccess access) {
    try {
      return sample(path, given, access);
    } catch (DwellException e) {
      throw DwellException.of(e.kind(), e.faults().stream().map(LogSampler::forDraft).toList(), e);
    }
  }

  /** The readers advise a key of the job file for a table, where {@code init} takes a flag. */
  private static Fault forDraft(Fault fault) {
    Matcher format = ADVISED_FORMAT.matcher(fault.fix());
    if (!format.find()) {
      return fault;
    }
    String records =
        format.group(1).equals("json")
            ? ", and --option multiLine=true unless each record has a line of its own."
            : ", and give --from-log the whole table.";
    return new Fault(fault.place(), fault.cause(), "Add --format " + format.group(1) + records);
  }

  private static SampledLog sample(String path, Instructions given, LogAccess access) {
    List<InputFile> all = RawLog.list(path, access.hadoop());
    if (all.isEmpty()) {
      throw DwellException.configuration(
          "There is no log at " + path + ".", "Give --from-log a file, a folder or a glob.");
    }
    List<Opened> opened = new ArrayList<>();
    List<InputFile> foreignFiles = new ArrayList<>();
    List<DwellException> refusals = new ArrayList<>();
    int looked = Math.min(FILES, all.size());
    for (int i = 0; i < looked; i++) {
      InputFile file = all.get((int) ((long) i * all.size() / looked));
      try {
        RawLog log = RawLog.open(file, access.hadoop());
        if (log != null) {
          opened.add(new Opened(file, log));
        }
      } catch (DwellException e) {
        if (e.kind() == DwellException.Kind.FAILURE) {
          throw e;
        }
        refusals.add(e);
        foreignFiles.add(file);
      }
    }
    if (opened.isEmpty()) {
      throw refusals.isEmpty() ? noRows(path) : refusals.get(0);
    }
    // Beside a log there may be a site's tables, or notes. The log is what fills the largest file.
    Opened largest =
        opened.stream().max(Comparator.comparingLong(one -> one.file().length())).orElseThrow();
    Map<Boolean, List<Opened>> alike =
        opened.stream().collect(Collectors.partitioningBy(one -> isAlike(one, largest)));
    alike.getOrDefault(false, List.of()).forEach(one -> foreignFiles.add(one.file()));
    List<InputFile> files = all.stream().filter(file -> !foreignFiles.contains(file)).toList();
    SampledLog sample =
        draw(largest, alike.getOrDefault(true, List.of()), files, foreignFiles, given, access);
    if (sample.rows() == 0) {
      throw noRows(path);
    }
    return sample;
  }

  private static SampledLog draw(
      Opened model,
      List<Opened> opened,
      List<InputFile> files,
      List<InputFile> foreignFiles,
      Instructions given,
      LogAccess access) {
    List<String> header = model.log().header();
    Map<Integer, LogField> chosen = chosen(model, given);
    List<List<Value>> values =
        Stream.<List<Value>>generate(ArrayList::new).limit(header.size()).toList();
    List<InputFile> fileOfRow = new ArrayList<>();
    int kept = Math.min(ROWS_KEPT, VALUES_KEPT / Math.max(1, header.size())) / opened.size();
    for (Opened one : opened) {
      int[] positions = IntStream.range(0, header.size()).map(i -> find(i, model, one)).toArray();
      for (List<Value> row : access.sample(one.log(), ROWS_READ / opened.size(), kept)) {
        fileOfRow.add(one.file());
        for (int i = 0; i < positions.length; i++) {
          values.get(i).add(positions[i] < 0 ? BLANK : row.get(positions[i]));
        }
      }
    }
    return new SampledLog(
        files,
        foreignFiles,
        IntStream.range(0, header.size())
            .mapToObj(i -> new SampledColumn(header.get(i), i, chosen.get(i), values.get(i)))
            .toList(),
        fileOfRow,
        opened.stream().allMatch(one -> one.keys().containsAll(model.keys())));
  }

  /** Returns the field for which the user has named each column, by the column's position. */
  private static Map<Integer, LogField> chosen(Opened model, Instructions given) {
    Map<Integer, LogField> chosen = new HashMap<>();
    given
        .columns()
        .forEach(
            (field, name) -> {
              int position = model.keys().indexOf(Names.key(name));
              if (position >= 0) {
                chosen.put(position, field);
              } else if (!given.rulesOut(field)) {
                throw DwellException.configuration(
                    "--column " + field.key(),
                    model.file().display() + " has no column " + Names.quote(name) + ".",
                    Names.hint(name, model.log().header())
                        + "Its columns are "
                        + HeaderMatcher.list(model.log().header())
                        + ".");
              }
            });
    return chosen;
  }

  /** Returns where a file has one of the model's columns, or -1. */
  private static int find(int column, Opened model, Opened file) {
    if (file.keys().equals(model.keys())) {
      return column;
    }
    int byName = file.keys().indexOf(model.keys().get(column));
    return byName >= 0 ? byName : file.meanings().indexOf(model.meanings().get(column));
  }

  /** Returns whether two files share most columns. An export may gain or lose a few over time. */
  private static boolean isAlike(Opened one, Opened model) {
    long shared = model.meanings().stream().filter(Set.copyOf(one.meanings())::contains).count();
    return 2 * shared >= model.keys().size() && 3 * shared >= 2L * one.keys().size();
  }

  private static DwellException noRows(String path) {
    return DwellException.data(
        "The log at " + path + " holds no rows.", "Check that the export has run, and the path.");
  }
}
