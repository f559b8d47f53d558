package org.dwellpoint.cli;

import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.dwellpoint.DwellException;
import org.dwellpoint.io.HadoopSettings;
import org.dwellpoint.output.store.OutputReader;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.TypeConversionException;

/** The output folder, and the part of it that {@code export} and {@code report} are to show. */
final class OutputOptions {
  private static final int NAMES_SHOWN = 20;

  @Parameters(paramLabel = "OUTPUT", description = "The folder that 'dwell plan' wrote to.")
  private String folder;

  @Option(
      names = "--warehouse",
      paramLabel = "NAME",
      description = "Only this warehouse. Repeat it for several.")
  private List<String> warehouses = new ArrayList<>();

  @Option(
      names = "--from",
      paramLabel = "DATE",
      converter = Day.class,
      description = "Only shifts that start on this local day or later.")
  private @Nullable LocalDate from;

  @Option(
      names = "--until",
      paramLabel = "DATE",
      converter = Day.class,
      description = "Only shifts that start on this local day or earlier.")
  private @Nullable LocalDate until;

  OutputReader open() {
    if (from != null && until != null && from.isAfter(until)) {
      throw DwellException.configuration(
          "--from " + from + " is after --until " + until + ".", "Swap them.");
    }
    return OutputReader.open(folder, HadoopSettings.load());
  }

  boolean hasFrom() {
    return from != null;
  }

  boolean includes(String warehouse) {
    return warehouses.isEmpty() || warehouses.contains(warehouse);
  }

  /** Returns the planned days within the dates, and fails if the dates leave none. */
  List<LocalDate> days(OutputReader output) {
    List<LocalDate> all = output.days();
    List<LocalDate> chosen =
        all.stream()
            .filter(day -> from == null || !day.isBefore(from))
            .filter(day -> until == null || !day.isAfter(until))
            .toList();
    if (chosen.isEmpty() && !all.isEmpty()) {
      throw DwellException.configuration(
          folder + " has no schedule" + dates() + ".",
          "It holds days from " + all.get(0) + " to " + all.get(all.size() - 1) + ".");
    }
    return chosen;
  }

  /** Returns whether the warehouses found so far include all that were asked for. */
  boolean isSatisfiedBy(Set<String> found) {
    return !found.isEmpty() && found.containsAll(warehouses);
  }

  /** Fails unless {@link #isSatisfiedBy} holds; {@code what} names the tables that were read. */
  void requireSatisfiedBy(Set<String> found, String what) {
    if (found.isEmpty()) {
      throw DwellException.configuration(
          folder + " has no " + what + dates() + ".",
          "Give the job's output folder itself, after 'dwell plan' has written to it.");
    }
    List<String> missing = warehouses.stream().filter(name -> !found.contains(name)).toList();
    if (!missing.isEmpty()) {
      throw DwellException.configuration(
          folder + " has no " + what + " for warehouse " + quoted(missing) + dates() + ".",
          "Choose from " + quoted(new TreeSet<>(found)) + ".");
    }
  }

  private String dates() {
    return (from == null ? "" : " from " + from) + (until == null ? "" : " until " + until);
  }

  private static String quoted(Collection<String> names) {
    String shown = "'" + String.join("', '", names.stream().limit(NAMES_SHOWN).toList()) + "'";
    int more = names.size() - NAMES_SHOWN;
    return more > 0 ? shown + " and " + more + " more" : shown;
  }

  static final class Day implements ITypeConverter<LocalDate> {
    @Override
    public LocalDate convert(String text) {
      try {
        return LocalDate.parse(text);
      } catch (DateTimeParseException e) {
        throw new TypeConversionException("'" + text + "' is not a date such as 2025-03-31");
      }
    }
  }
}
