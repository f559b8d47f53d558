package org.dwellpoint.job;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One key of the job file, with all that its flag, its help and its validation need. {@link
 * JobKeys} declares them.
 *
 * @param <T> the type of the key's value
 * @param label stands for the value in the help, as in {@code --days N}
 * @param meaning a sentence for the help
 * @param fallback the default, written as a user would write it; null if there is none
 * @param parser turns the text into the value, or fails with the cause and the fix
 * @param stored gives a job's value for the {@code runs} table; null if it is recorded elsewhere
 */
public record JobKey<T>(
    String name,
    Kind kind,
    String label,
    String meaning,
    @Nullable String fallback,
    Function<String, T> parser,
    @Nullable Function<Job, @Nullable Object> stored) {

  /** How a value is read, and who may give it. */
  public enum Kind {
    /** A path, which is relative to the job file, or in a flag to the working directory. */
    PATH,
    /** A single value that the Java API does not take as a named option. */
    VALUE,
    /** A single value that shapes a plan, and that the Java API takes as a named option too. */
    OPTION,
    /** An option that is a list, in YAML's form or with commas. */
    LIST_OPTION
  }

  /** Returns the key's flag, such as {@code --history-days}. */
  public String flag() {
    return flag(name);
  }

  static String flag(String name) {
    return "--" + name.replace('_', '-');
  }

  public String help() {
    return fallback == null ? meaning : meaning + " Default: " + fallback + ".";
  }

  /** Returns whether {@code Planner.option} takes the key. */
  public boolean isOption() {
    return kind == Kind.OPTION || kind == Kind.LIST_OPTION;
  }
}
