package org.dwellpoint.cli;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import org.dwellpoint.DwellException;
import org.dwellpoint.site.Zone;
import org.dwellpoint.solve.Model;
import org.dwellpoint.solve.ModelChoice;
import org.dwellpoint.solve.Objective;
import org.dwellpoint.solve.Problem;
import org.dwellpoint.solve.ProblemBuilder;
import org.dwellpoint.solve.Solution;
import org.dwellpoint.solve.Solver;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code dwell solve}: one aisle from flags, or many from JSON Lines. It must start quickly. */
@Command(
    name = "solve",
    description = "Finds the dwell point of one aisle, or of each line of a JSON Lines file.",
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
    List<String> missing = REQUIRED.stream().filter(o -> !given.contains(o)).toList();
    if (!missing.isEmpty()) {
      throw DwellException.configuration(
          "Missing " + String.join(", ", missing) + ".",
          "Describe the aisle, or give --batch FILE. See 'dwell solve --help'.");
    }
    ProblemBuilder inquiry = inquiry();
    inquiry.objective = chosenObjective;
    inquiry.model = chosenModel;
    Problem problem = inquiry.problem();
    if (chosenModel == ModelChoice.AUTO
        && problem.model() == Model.CLOSED_FORM
        && problem.aisle().crane().accelerates()) {
      err.println("warning: The accelerations are not used. Give --bays and --levels to use them.");
    }
    Solution solution = Solver.solveOne(problem).get(0);
    out.print(json ? SolveJson.answer(problem, solution) : SolveText.answer(problem, solution));
    return 0;
  }

  private ProblemBuilder inquiry() {
    ProblemBuilder inquiry = new ProblemBuilder();
    inquiry.length = length;
    inquiry.height = height;
    inquiry.speedX = speedX;
    inquiry.speedY = speedY;
    inquiry.accelX = accelX;
    inquiry.accelY = accelY;
    inquiry.bays = bays;
    inquiry.levels = levels;
    inquiry.alpha = alpha;
    for (String port : ports) {
      double[] n = numbers("--port", port, 2, 3, "X,Y or X,Y,BETA, as in -2.5,0,0.7");
      inquiry.inputs.add(new ProblemBuilder.Input(null, n[0], n[1], n.length > 2 ? n[2] : null));
    }
    for (String zone : zones) {
      double[] n = numbers("--zone", zone, 5, 5, "X0,X1,Y0,Y1,WEIGHT, as in 0,20,0,6,0.8");
      inquiry.zones.add(new Zone(n[0], n[1], n[2], n[3], n[4]));
    }
    return inquiry;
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
