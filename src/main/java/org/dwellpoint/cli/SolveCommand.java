package org.dwellpoint.cli;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import org.dwellpoint.DwellException;
import org.dwellpoint.site.Zone;
import org.dwellpoint.solve.MachineProblem;
import org.dwellpoint.solve.MachineSolution;
import org.dwellpoint.solve.MachineSolver;
import org.dwellpoint.solve.Model;
import org.dwellpoint.solve.ModelChoice;
import org.dwellpoint.solve.Objective;
import org.dwellpoint.solve.ProblemBuilder;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code dwell solve}: one aisle from flags, or many from JSON Lines. It must start quickly. */
@Command(
    name = "solve",
    description = "Finds the dwell point of one crane, or of each line of a JSON Lines file.",
    sortOptions = false,
    customSynopsis = {
      "dwell solve --length-m=M --height-m=M --speed-x-mps=V --speed-y-mps=V",
      "                   --alpha=P [OPTIONS]",
      "   or: dwell solve --batch=FILE [--objective=NAME] [--model=NAME]"
    },
    footerHeading = "%nExamples:%n",
    footer = {
      "  dwell solve --length-m 60 --height-m 12 --speed-x-mps 4 --speed-y-mps 1 \\",
      "      --alpha 0.3 --port -2,0,0.7 --port 60,0,0.3",
      "  dwell solve --length-m 60 --height-m 12 --speed-x-mps 4 --speed-y-mps 1 \\",
      "      --alpha 0.3 --aisle 0,0.3 --aisle 4.5,0.7 \\",
      "      --transfer-s 12 --transfer-speed-mps 0.75",
      "  dwell solve --batch aisles.jsonl > answers.jsonl"
    })
final class SolveCommand implements Callable<Integer> {
  private static final List<String> REQUIRED =
      List.of("--length-m", "--height-m", "--speed-x-mps", "--speed-y-mps", "--alpha");
  private static final Set<String> WITH_BATCH =
      Set.of("--batch", "--objective", "--model", "--json");

  @Spec private CommandSpec spec;

  @Option(names = "--length-m", paramLabel = "M", description = "The rack's length.")
  private @Nullable Double length;

  @Option(names = "--height-m", paramLabel = "M", description = "The rack's height.")
  private @Nullable Double height;

  @Option(names = "--speed-x-mps", paramLabel = "V", description = "Top speed along the aisle.")
  private @Nullable Double speedX;

  @Option(names = "--speed-y-mps", paramLabel = "V", description = "Top speed of the hoist.")
  private @Nullable Double speedY;

  @Option(
      names = "--alpha",
      paramLabel = "P",
      description = "Probability that the next request is a storage.")
  private @Nullable Double alpha;

  @Option(names = "--accel-x-mps2", paramLabel = "A", description = "Acceleration along the aisle.")
  private @Nullable Double accelX;

  @Option(names = "--accel-y-mps2", paramLabel = "A", description = "Acceleration of the hoist.")
  private @Nullable Double accelY;

  @Option(names = "--bays", paramLabel = "N", description = "Cells along the aisle.")
  private @Nullable Integer bays;

  @Option(names = "--levels", paramLabel = "N", description = "Cells upward.")
  private @Nullable Integer levels;

  @Option(
      names = "--port",
      paramLabel = "X,Y[,BETA]",
      description = "An input port and its share of storages. Repeatable. Default: one at 0,0.")
  private List<String> ports = new ArrayList<>();

  @Option(
      names = "--zone",
      paramLabel = "X0,X1,Y0,Y1,W",
      description = "A storage zone and its weight among retrievals. Repeatable.")
  private List<String> zones = new ArrayList<>();

  @Option(
      names = "--aisle",
      paramLabel = "Z[,SHARE[,ALPHA]]",
      description =
          "One of several equal aisles that share the crane: its place across the building, its"
              + " share of the requests, and its own alpha. Repeatable.")
  private List<String> aisles = new ArrayList<>();

  @Option(
      names = "--transfer-s",
      paramLabel = "S",
      description = "With --aisle: the fixed part of a change of aisle.")
  private @Nullable Double transferSeconds;

  @Option(
      names = "--transfer-speed-mps",
      paramLabel = "V",
      description = "With --aisle: the speed across the building.")
  private @Nullable Double transferSpeed;

  @Option(
      names = "--objective",
      paramLabel = "NAME",
      description = "expected (default) or worst-case.")
  private String objective = Objective.EXPECTED.label();

  @Option(
      names = "--model",
      paramLabel = "NAME",
      description =
          "closed-form, discrete, or auto (default): discrete with cells and accelerations.")
  private String model = ModelChoice.AUTO.label();

  @Option(names = "--json", description = "Answer in one line of JSON.")
  private boolean json;

  @Option(
      names = "--batch",
      paramLabel = "FILE",
      description = "Read one aisle a line, as JSON; - is standard input.")
  private @Nullable String batch;

  @Override
  public Integer call() {
    PrintWriter out = spec.commandLine().getOut();
    PrintWriter err = spec.commandLine().getErr();
    List<String> given =
        spec.commandLine().getParseResult().matchedOptions().stream()
            .map(OptionSpec::longestName)
            .toList();
    Objective chosenObjective = SolveRequest.objective("--objective", objective);
    ModelChoice chosenModel = SolveRequest.model("--model", model);
    if (batch != null) {
      List<String> extra = given.stream().filter(o -> !WITH_BATCH.contains(o)).distinct().toList();
      if (!extra.isEmpty()) {
        throw DwellException.configuration(
            String.join(", ", extra) + " cannot be used with --batch.",
            "Describe each aisle in its own line of the file.");
      }
      return new SolveBatch(chosenObjective, chosenModel, out, err).run(batch) ? 0 : 2;
    }
    // Aisles may each give an alpha, and the builder names one that has none.
    List<String> missing =
        REQUIRED.stream()
            .filter(o -> !given.contains(o) && (aisles.isEmpty() || !o.equals("--alpha")))
            .toList();
    if (!missing.isEmpty()) {
      throw DwellException.configuration(
          "Missing " + String.join(", ", missing) + ".",
          "Describe the aisle, or give --batch FILE. See 'dwell solve --help'.");
    }
    ProblemBuilder builder = builder();
    builder.objective = chosenObjective;
    builder.model = chosenModel;
    MachineProblem problem = builder.problem();
    if (chosenModel == ModelChoice.AUTO
        && problem.model() == Model.CLOSED_FORM
        && problem.machine().crane().accelerates()) {
      err.println("warning: The accelerations are not used. Give --bays and --levels to use them.");
    }
    MachineSolution solution = MachineSolver.solveOne(problem).get(0);
    out.print(json ? SolveJson.answer(problem, solution) : SolveText.answer(problem, solution));
    return 0;
  }

  private ProblemBuilder builder() {
    ProblemBuilder builder = new ProblemBuilder();
    builder.length = length;
    builder.height = height;
    builder.speedX = speedX;
    builder.speedY = speedY;
    builder.accelX = accelX;
    builder.accelY = accelY;
    builder.bays = bays;
    builder.levels = levels;
    builder.alpha = alpha;
    builder.transferSeconds = transferSeconds;
    builder.transferSpeed = transferSpeed;
    for (String text : aisles) {
      double[] n = numbers("--aisle", text, 1, 3, "Z, Z,SHARE or Z,SHARE,ALPHA, as in 4.5,0.6");
      ProblemBuilder aisle = new ProblemBuilder();
      aisle.z = n[0];
      aisle.share = n.length > 1 ? n[1] : null;
      aisle.alpha = n.length > 2 ? n[2] : null;
      builder.aisles.add(aisle);
    }
    for (String port : ports) {
      double[] n = numbers("--port", port, 2, 3, "X,Y or X,Y,BETA, as in -2.5,0,0.7");
      builder.inputs.add(new ProblemBuilder.Input(null, n[0], n[1], n.length > 2 ? n[2] : null));
    }
    for (String zone : zones) {
      double[] n = numbers("--zone", zone, 5, 5, "X0,X1,Y0,Y1,WEIGHT, as in 0,20,0,6,0.8");
      builder.zones.add(new Zone(n[0], n[1], n[2], n[3], n[4]));
    }
    return builder;
  }

  private static double[] numbers(String flag, String text, int least, int most, String form) {
    String[] parts = text.split(",", -1);
    DwellException malformed =
        DwellException.configuration(flag + " is '" + text + "'.", "Write it as " + form + ".");
    if (parts.length < least || parts.length > most) {
      throw malformed;
    }
    double[] numbers = new double[parts.length];
    try {
      for (int i = 0; i < parts.length; i++) {
        numbers[i] = Double.parseDouble(parts[i]);
      }
    } catch (NumberFormatException e) {
      throw malformed;
    }
    return numbers;
  }
}
