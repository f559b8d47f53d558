package org.dwellpoint.draft;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.dwellpoint.draft.SiteFigures.Item;
import org.dwellpoint.draft.source.Instructions;
import org.dwellpoint.draft.source.Remark;
import org.dwellpoint.ingest.Request;
import org.dwellpoint.ingest.RowTally;
import org.dwellpoint.ingest.rules.RequestReader;
import org.dwellpoint.ingest.source.LogFiles;
import org.dwellpoint.ingest.source.ReadableLog;
import org.dwellpoint.job.BinPattern;
import org.dwellpoint.job.Job;
import org.dwellpoint.job.LogField;
import org.dwellpoint.job.tables.JobLoader;
import org.dwellpoint.job.tables.SiteTables;
import org.dwellpoint.scope.RunScope;
import org.dwellpoint.site.Aisle;
import org.dwellpoint.site.Grid;
import org.dwellpoint.site.Micros;
import org.dwellpoint.site.Operation;
import org.dwellpoint.site.Port;
import org.dwellpoint.site.Shift;
import org.dwellpoint.site.Site;
import org.dwellpoint.site.Warehouse;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** One made-up site's tasks are exported in many ways, and each draft must read them all back. */
class DrafterTest {
  private static final Configuration HADOOP = new Configuration();
  private static final ZoneId ZONE = ZoneId.of("Europe/Berlin");
  private static final List<Task> TASKS = tasks();

  @TempDir Path folder;
  private Draft draft;
  private Instructions given = new Instructions(Map.of(), null, null);

  /** Storages come from either end of the aisle, and retrievals go to the front. */
  private record Task(int id, LocalDateTime at, int aisle, int bay, int level, String port) {
    boolean stores() {
      return !port.equals("P3");
    }

    LocalDateTime done() {
      return at.plusSeconds(20 + (port.equals("P2") ? 31 - bay : bay) + id % 7);
    }

    String word(String storage, String retrieval) {
      return stores() ? storage : retrieval;
    }

    /** Returns the move's two ends, given the bin's code. */
    String ends(String bin) {
      return stores() ? port + "," + bin : bin + "," + port;
    }

    String times(String format, String separator) {
      DateTimeFormatter style = DateTimeFormatter.ofPattern(format, Locale.ENGLISH);
      return style.format(at) + separator + style.format(done());
    }
  }

  private record Export(String header, Function<Task, String> row) {
    @Override
    public String toString() {
      return header;
    }
  }

  private static final Export PLAIN =
      new Export(
          "warehouse,aisle,requested_at,completed_at,operation,port,bay,level",
          t ->
              csv(
                  "W",
                  t.aisle,
                  t.times("yyyy-MM-dd HH:mm:ss", ","),
                  t.word("storage", "retrieval"),
                  t.port,
                  t.bay,
                  t.level));

  static Stream<Export> exports() {
    String iso = "yyyy-MM-dd'T'HH:mm:ss";
    return Stream.of(
        PLAIN,
        new Export(
            "Entrepôt,Allée,Date de création,Date de fin,Mouvement,Poste,Colonne,Niveau",
            t ->
                csv(
                    "W",
                    t.aisle,
                    t.times("dd/MM/yyyy HH:mm:ss", ","),
                    t.word("Entrée", "Sortie"),
                    t.port,
                    t.bay,
                    t.level)),
        new Export(
            "Magazzino,Corsia,Data inizio,Data fine,Missione,Baia,Colonna,Livello",
            t ->
                csv(
                    "W",
                    t.aisle,
                    t.times(iso, ","),
                    t.word("Deposito", "Prelievo"),
                    t.port,
                    t.bay,
                    t.level)),
        new Export(
            "号機,開始日時,完了日時,作業区分,ステーション,連,段",
            t -> csv(t.aisle, t.times(iso, ","), t.word("入庫", "出庫"), t.port, t.bay, t.level)),
        // The bins begin with the number of the rack, and each crane has two.
        new Export(
            "堆垛机,起始地址,目标地址,下发时间,完成时间",
            t ->
                csv(
                    "SC" + t.aisle,
                    t.ends("%02d-%03d-%02d".formatted(2 * t.aisle - t.id % 2, t.bay, t.level)),
                    t.times(iso, ","))),
        new Export(
            "Loc,Cmd,PD,Begin,End",
            t ->
                csv(
                    "%c%02d%02d".formatted('A' + t.aisle - 1, t.bay, t.level),
                    t.word("DEPOSIT", "EXTRACT"),
                    t.port,
                    t.times(iso, ","))),
        new Export(
            "aisle,start,end,op,port,bay,level",
            t ->
                csv(t.aisle, t.times(iso, ","), t.word("in", "out"), t.port, 100 + t.bay, t.level)),
        new Export(
            "Werk;RBG;Auftragsnr;Erstellt am;Fertig am;Bewegung;Übergabeplatz;Fach;Ebene",
            t ->
                csv(
                        "W",
                        t.aisle,
                        t.id,
                        t.times("dd.MM.yyyy HH:mm:ss", ","),
                        t.word("Einlagerung manuell", "Ausl."),
                        t.port,
                        t.bay,
                        t.level)
                    .replace(',', ';')),
        new Export(
            "jobId,t0,t1,fromLoc,toLoc,sku",
            t ->
                csv(
                    1_700_000_000 + t.id,
                    t.times("M/d/yyyy h:mm:ss a", ","),
                    t.ends(
                        "HB-%02d-%s-%03d-%02d"
                            .formatted(t.aisle, t.id % 2 == 0 ? "L" : "R", t.bay, t.level)),
                    "12-345-" + t.id)),
        new Export(
            "c1,c2,c3,c4",
            t -> csv(t.times(iso, ","), t.ends("%02d%03d%02d".formatted(t.aisle, t.bay, t.level)))),
        new Export(
            "START_DATE,START_TIME,END_DATE,END_TIME,SRC,DST",
            t ->
                csv(
                    t.times("yyyyMMdd,HHmmss", ","),
                    t.ends("%02d.%02d.%02d.%d".formatted(t.aisle, t.level, t.bay, 1 + t.id % 2)))),
        new Export(
            "crane,issued,closed,type,kind,station,x,y",
            t ->
                csv(
                    t.aisle,
                    t.at.atZone(ZONE).toEpochSecond(),
                    t.done().atZone(ZONE).toEpochSecond(),
                    "pallet",
                    t.word("PUTAWAY_TASK", "PickTask"),
                    t.port,
                    t.bay - 1,
                    t.level - 1)),
        new Export(
            "创建时间,完成时间,任务类型,站台,货位",
            t ->
                csv(
                    t.times("yyyy/M/d H:mm:ss", ","),
                    t.word("整托入库", "出库"),
                    t.port,
                    "C%03d-%03d-%03d".formatted(t.aisle, t.bay, t.level))),
        new Export(
            "aisle,Created,Finished,from,to,level",
            t ->
                csv(
                    t.aisle,
                    t.times("EEE MMM dd HH:mm:ss yyyy", ","),
                    t.ends("S1/%d%c".formatted(t.bay, 'A' + t.level - 1)),
                    "INFO")));
  }

  @ParameterizedTest
  @MethodSource("exports")
  void theDraftReadsEveryTaskBack(Export export) throws IOException {
    Site site = site(draft(write("log.csv", export, TASKS)));
    assertThat(draft.remarks(Remark.Kind.NEEDED)).isEmpty();
    Warehouse warehouse = site.warehouses().get(0);
    assertThat(warehouse.aisles()).hasSize(3);
    for (Aisle aisle : warehouse.aisles()) {
      assertThat(aisle.rack().grid()).isEqualTo(new Grid(30, 8));
      assertThat(aisle.ports())
          .extracting(Port::name, Port::role, port -> port.at().x())
          .containsExactly(
              tuple("P1", Port.Role.INPUT, 0.0),
              tuple("P2", Port.Role.INPUT, 45.0),
              tuple("P3", Port.Role.OUTPUT, 0.0));
    }
    EnumSet<DayOfWeek> weekdays = EnumSet.range(DayOfWeek.MONDAY, DayOfWeek.FRIDAY);
    assertThat(warehouse.calendar().shifts())
        .containsExactly(
            new Shift("early", weekdays, LocalTime.of(6, 0), LocalTime.of(14, 0)),
            new Shift("late", weekdays, LocalTime.of(14, 0), LocalTime.of(22, 0)));
    assertThat(requests(site))
        .as(draft.files().get(Draft.JOB))
        .isEqualTo(
            TASKS.stream()
                .map(
                    t ->
                        csv(
                            t.aisle - 1,
                            Micros.of(t.at.atZone(ZONE).toInstant()),
                            Duration.between(t.at, t.done()).toSeconds(),
                            t.stores(),
                            t.port,
                            t.bay,
                            t.level))
                .toList());
    assertThat(job().from()).isEqualTo(LocalDate.of(2019, 3, 10));
    assertThat(job().days()).isEqualTo(6);
  }

  @Test
  void codesAreAskedForAndNeverGuessed() throws IOException {
    draft(
        write(
            "log.csv",
            new Export("aisle,ts,type", t -> csv(t.aisle, t.at, t.word("1", "2"))),
            TASKS));
    assertThat(needs()).contains("each of the operations '1', '2'");
    assertThatThrownBy(this::job)
        .hasMessageContaining("job.yaml, line")
        .hasMessageContaining("Give the operation");
    Path job = folder.resolve("site/job.yaml");
    Files.writeString(
        job, Files.readString(job).replace(" 1:", " 1: storage").replace(" 2:", " 2: retrieval"));
    assertThat(requests(site(job()))).hasSameSizeAs(TASKS);
  }

  @Test
  void aZonesLettersThatARunWouldRejectAreNamed() throws IOException {
    draft(
        write(
            "log.csv",
            new Export(
                "aisle,ts,op",
                t -> csv(t.aisle, t.at + (t.aisle == 1 ? " CST" : " CET"), t.word("in", "out"))),
            TASKS));

    assertThat(needs()).contains("do not fit --time-zone, such as 'CST'");
  }

  @Test
  void missingColumnsAreNamed() throws IOException {
    Path log =
        write("log.csv", new Export("when,what", t -> csv(t.at.toLocalDate(), "box")), TASKS);

    assertThatThrownBy(() -> draft(log))
        .hasMessageContainingAll(
            "no column holds a time of day",
            "--column aisle=NAME",
            "--column operation=NAME",
            "'what'");
  }

  @Test
  void theUsersWordBeatsEveryGuess() throws IOException {
    Path log =
        write(
            "log.csv",
            new Export(
                "created,finished,aisle,q,r,s,u,v",
                t ->
                    csv(
                        t.at.minusHours(1),
                        t.done().plusHours(1),
                        7,
                        t.times("HH.mm.ss 'on' dd~MM~yyyy", ","),
                        t.word("in", "out"),
                        t.port,
                        t.aisle + "/" + t.bay + "/" + t.level)),
            TASKS);
    given =
        new Instructions(
            Map.of(
                LogField.REQUESTED_AT,
                "q",
                LogField.COMPLETED_AT,
                "R",
                LogField.PORT,
                "u",
                LogField.AISLE,
                "none"),
            BinPattern.of("{aisle}/{level}/{bay}"),
            "HH.mm.ss 'on' dd~MM~yyyy");

    Site site = site(draft(log));

    assertThat(site.warehouses().get(0).aisles())
        .extracting(aisle -> aisle.rack().grid())
        .hasSize(3)
        .containsOnly(new Grid(8, 30));
    Task first = TASKS.get(0);
    assertThat(requests(site))
        .hasSameSizeAs(TASKS)
        .first()
        .isEqualTo(
            csv(
                first.aisle - 1,
                Micros.of(first.at.atZone(ZONE).toInstant()),
                Duration.between(first.at, first.done()).toSeconds(),
                first.stores(),
                first.port,
                first.level,
                first.bay));
  }

  @ParameterizedTest
  @ValueSource(strings = {"ts,operation,note", "ts,operation,warehouse"})
  void aLogThatNamesNoAisleHasOne(String header) throws IOException {
    Site site =
        site(
            draft(
                write(
                    "log.csv",
                    new Export(header, t -> csv(t.at, t.word("in", "out"), "W")),
                    TASKS)));

    assertThat(site.aisleCount()).isEqualTo(1);
    assertThat(requests(site)).hasSameSizeAs(TASKS);
  }

  @Test
  void portsMayHaveCodesThatLookLikeBins() throws IOException {
    Map<String, String> stations = Map.of("P1", "-000-01", "P2", "-999-01", "P3", "-000-02");
    Export export =
        new Export(
            "ts,src,dst",
            t ->
                csv(
                    t.at,
                    t.ends("%d-%03d-%02d".formatted(t.aisle, t.bay, t.level))
                        .replace(t.port, t.aisle + stations.get(t.port))));

    Site site = site(draft(write("log.csv", export, TASKS)));

    Aisle aisle = site.warehouses().get(0).aisles().get(0);
    assertThat(aisle.rack().grid()).isEqualTo(new Grid(30, 8));
    assertThat(aisle.inputs()).extracting(Port::name).containsExactly("1-000-01", "1-999-01");
    assertThat(requests(site)).hasSameSizeAs(TASKS);
  }

  @Test
  void aLabelSaysWhichPartIsTheLevel() throws IOException {
    Export tall =
        new Export(
            "ts,op,bin",
            t ->
                csv(
                    t.at,
                    t.word("in", "out"),
                    "A%d-B%02d-L%02d".formatted(t.aisle, t.level, t.bay)));

    Site site = site(draft(write("log.csv", tall, TASKS)));

    assertThat(site.warehouses().get(0).aisles().get(0).rack().grid()).isEqualTo(new Grid(8, 30));
  }

  @Test
  void aLogThatEndsInTheNightIsReplayedFromTheDayBefore() throws IOException {
    List<Task> tasks =
        new ArrayList<>(TASKS.stream().filter(t -> t.at.getDayOfMonth() < 6).toList());
    for (int minute = 0; minute < 15; minute++) {
      tasks.add(new Task(0, LocalDateTime.of(2019, 3, 6, 0, minute), 1, 1, 1, "P3"));
    }

    draft(write("log.csv", PLAIN, tasks));

    assertThat(job().from()).isEqualTo(LocalDate.of(2019, 3, 5));
  }

  @Test
  void aNightShiftBelongsToTheDayItStartsOn() throws IOException {
    // Sixteen hours later, the tasks from 06:00 to 14:00 fall from 22:00 to 06:00.
    List<Task> nights =
        TASKS.stream()
            .filter(t -> t.at.getHour() < 14)
            .map(t -> new Task(t.id, t.at.plusHours(16), t.aisle, t.bay, t.level, t.port))
            .toList();

    assertThat(site(draft(write("log.csv", PLAIN, nights))).warehouses().get(0).calendar().shifts())
        .extracting(Shift::days, Shift::start, Shift::end)
        .containsExactly(
            tuple(
                EnumSet.range(DayOfWeek.MONDAY, DayOfWeek.FRIDAY),
                LocalTime.of(22, 0),
                LocalTime.of(6, 0)));
  }

  @Test
  void aWarehouseInEachFileAndTablesBesideThem() throws IOException {
    Export unnamed = new Export("aisle,ts,op", t -> csv(t.aisle, t.at, t.word("in", "out")));
    write("logs/tasks_MUC_1.csv", unnamed, TASKS);
    write("logs/tasks_BER_1.csv", unnamed, TASKS.subList(0, 900));
    Files.writeString(folder.resolve("logs/racks.csv"), "rack,length,height,maker\n1,40,10,x\n");
    assertThat(site(draft(folder.resolve("logs"))).warehouses())
        .extracting(Warehouse::name)
        .containsExactly("BER", "MUC");
  }

  @Test
  void filesThatFollowOneAnotherAreOneWarehouse() throws IOException {
    Export unnamed = new Export("aisle,ts,op", t -> csv(t.aisle, t.at, t.word("in", "out")));
    write("logs/monday.csv", unnamed, TASKS.subList(0, 100));
    write(
        "logs/later.csv",
        new Export("op,Gasse,timestamp", t -> csv(t.word("in", "out"), "0" + t.aisle, t.at)),
        TASKS.subList(100, 900));
    Site site = site(draft(folder.resolve("logs")));
    assertThat(site.aisleCount()).isEqualTo(3);
    assertThat(requests(site)).hasSize(900);
  }

  @Test
  void straysDoNotShapeTheDraft() throws IOException {
    List<Task> tasks = new ArrayList<>(TASKS);
    tasks.add(new Task(0, LocalDateTime.of(2031, 1, 1, 3, 0), 1, 999, 99, "P3"));
    tasks.add(new Task(0, TASKS.get(0).at, 1, 0, 0, "P3"));
    tasks.removeIf(task -> task.aisle == 2 && task.bay > 20 && task.bay < 999);
    List<Aisle> aisles = site(draft(write("log.csv", PLAIN, tasks))).warehouses().get(0).aisles();
    assertThat(aisles)
        .extracting(aisle -> aisle.rack().grid(), aisle -> aisle.rack().length())
        .containsExactly(
            tuple(new Grid(30, 8), 45.0),
            tuple(new Grid(20, 8), 30.0),
            tuple(new Grid(30, 8), 45.0));
    assertThat(job().from()).isEqualTo(LocalDate.of(2019, 3, 10));
    assertThat(requests(site(job()))).hasSameSizeAs(tasks);
  }

  @Test
  void aUsersTextStaysText() throws IOException {
    Export odd =
        new Export(
            "warehouse,aisle,\"req: 'at' #\ntime\",op,port",
            t ->
                csv(
                    "\"=1+\"\"1\"\"\"",
                    "\"a, b: #" + t.aisle + "\"",
                    t.at,
                    t.word("put: '*away'", "out"),
                    "@{p}"));
    Site site = site(draft(write("it's: a #log.csv", odd, TASKS)));
    assertThat(site.warehouses().get(0).name()).isEqualTo("=1+\"1\"");
    assertThat(requests(site)).hasSameSizeAs(TASKS);
    assertThat(draft.files().get(Draft.PORTS))
        .contains("\"=\"\"@{p}\"\"\"")
        .doesNotContain(",@{p}");
  }

  private Job job() {
    return JobLoader.load(folder.resolve("site/job.yaml").toString(), Map.of(), List.of(), HADOOP);
  }

  private Site site(Draft written) {
    assertThat(written.remarks(Remark.Kind.NEEDED)).isEmpty();
    return site(job());
  }

  private static Site site(Job job) {
    List<String> warnings = new ArrayList<>();
    Site site = SiteTables.read(job, HADOOP, warnings::add);
    assertThat(warnings).isEmpty();
    return site;
  }

  private String needs() {
    return draft.remarks(Remark.Kind.NEEDED).toString();
  }

  private Draft draft(Path log) throws IOException {
    SiteFigures figures = new SiteFigures();
    Map.of(
            Item.TIME_ZONE,
            ZONE.getId(),
            Item.LENGTH_M,
            "45",
            Item.HEIGHT_M,
            "12",
            Item.SPEED_X_MPS,
            "3",
            Item.SPEED_Y_MPS,
            "1")
        .forEach(figures::set);
    Path site = Files.createDirectories(folder.resolve("site"));
    draft = new Drafter(log.toString(), null, given, HADOOP, line -> {}).draft(figures, site);
    for (String name : Draft.FILES) {
      Files.writeString(site.resolve(name), draft.files().get(name));
    }
    return draft;
  }

  /** Reads the log by the rules of a real run. */
  private List<String> requests(Site site) {
    Job job = job();
    RunScope scope = RunScope.of(job, site, Instant.EPOCH, RunScope.Purpose.REPLAY);
    List<LogFiles.Described> files =
        LogFiles.list(job, HADOOP, warning -> {}).stream()
            .map(file -> LogFiles.describe(file, HADOOP))
            .toList();
    List<String> requests = new ArrayList<>();
    for (ReadableLog log : LogFiles.settle(files, problem -> requests.add(problem.getMessage()))) {
      try (RequestReader reader =
          log.whole().open(scope, HADOOP, new RowTally(scope.warehouses()), reject -> {})) {
        for (Request r = reader.next(Long.MAX_VALUE); r != null; r = reader.next(Long.MAX_VALUE)) {
          Aisle aisle = scope.aisle(r.aisle());
          Grid grid = aisle.rack().grid();
          requests.add(
              grid == null || r.cell() < 0
                  ? ""
                  : csv(
                      r.aisle(),
                      r.time(),
                      r.duration() / Micros.SECOND,
                      r.operation() == Operation.STORAGE,
                      aisle.ports().get(r.port()).name(),
                      grid.bay(r.cell()),
                      grid.level(r.cell())));
        }
      }
    }
    return requests;
  }

  private Path write(String name, Export export, List<Task> tasks) throws IOException {
    Path file = folder.resolve(name);
    Files.createDirectories(file.getParent());
    return Files.write(
        file, Stream.concat(Stream.of(export.header()), tasks.stream().map(export.row())).toList());
  }

  private static String csv(Object... fields) {
    return Stream.of(fields).map(String::valueOf).collect(Collectors.joining(","));
  }

  /** Two weeks of 2019, Monday to Friday from 06:00 to 22:00. */
  private static List<Task> tasks() {
    Random random = new Random(15);
    List<Task> tasks = new ArrayList<>();
    for (LocalDateTime at = LocalDateTime.of(2019, 3, 4, 6, 0, 1);
        at.getDayOfMonth() < 16;
        at = at.plusSeconds(random.nextInt(900))) {
      if (at.getDayOfWeek().getValue() <= 5 && at.getHour() >= 6 && at.getHour() < 22) {
        tasks.add(
            new Task(
                tasks.size() + 1,
                at,
                1 + random.nextInt(3),
                1 + random.nextInt(30),
                1 + random.nextInt(8),
                "P" + Math.min(3, 1 + random.nextInt(4))));
      }
    }
    return tasks;
  }
}
