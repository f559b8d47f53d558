package org.dwellpoint.output.table;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A column of an output table: its name and type, and how to take its value from a row. */
public final class OutputColumn<R> {
  /** What a column holds. Each constant names the Java type of its values. */
  public enum Type {
    /** {@code String}. */
    TEXT,
    /** {@code Integer}. */
    INT,
    /** {@code Long}. */
    LONG,
    /** {@code Float}. */
    FLOAT,
    /** {@code Double}. */
    DOUBLE,
    /** {@code LocalDate}. */
    DATE,
    /** {@code Instant}. */
    TIMESTAMP,
    /** A {@code List} of elements, each a {@code List} with a value for each of the fields. */
    LIST
  }

  private final String name;
  private final Type type;
  private final boolean nullable;
  private final List<? extends OutputColumn<?>> fields;
  private final Function<R, @Nullable Object> getter;

  private OutputColumn(
      String name,
      Type type,
      boolean nullable,
      List<? extends OutputColumn<?>> fields,
      Function<R, @Nullable Object> getter) {
    this.name = name;
    this.type = type;
    this.nullable = nullable;
    this.fields = fields;
    this.getter = getter;
  }

  static <R> OutputColumn<R> of(String name, Type type, Function<R, @Nullable Object> getter) {
    return new OutputColumn<>(name, type, false, List.of(), getter);
  }

  static <R> OutputColumn<R> optional(
      String name, Type type, Function<R, @Nullable Object> getter) {
    return new OutputColumn<>(name, type, true, List.of(), getter);
  }

  static <R, E> OutputColumn<R> list(
      String name, Function<R, List<E>> getter, List<OutputColumn<E>> fields) {
    return new OutputColumn<>(
        name,
        Type.LIST,
        false,
        fields,
        row -> getter.apply(row).stream().map(element -> values(fields, element)).toList());
  }

  /** Returns a row's values, in the order of the columns. */
  public static <R> List<@Nullable Object> values(List<OutputColumn<R>> columns, R row) {
    List<@Nullable Object> values = new ArrayList<>(columns.size());
    for (OutputColumn<R> column : columns) {
      values.add(column.getter.apply(row));
    }
    return values;
  }

  public String name() {
    return name;
  }

  public Type type() {
    return type;
  }

  public boolean nullable() {
    return nullable;
  }

  /** Returns the fields of a list's elements; none for any other type. */
  public List<? extends OutputColumn<?>> fields() {
    return fields;
  }
}
