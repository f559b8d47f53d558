package org.dwellpoint.output.table;

import java.time.Instant;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.io.ParquetDecodingException;
import org.jspecify.annotations.Nullable;

/**
 * A stored row, read by column name. An absent column reads as null, and an absent list as empty.
 */
public final class StoredRow {
  private final Group group;

  public StoredRow(Group group) {
    this.group = group;
  }

  String text(String name) {
    return group.getString(required(name), 0);
  }

  @Nullable String textOrNull(String name) {
    return has(name) ? text(name) : null;
  }

  double decimal(String name) {
    return group.getDouble(required(name), 0);
  }

  @Nullable Double decimalOrNull(String name) {
    return has(name) ? decimal(name) : null;
  }

  float share(String name) {
    return group.getFloat(required(name), 0);
  }

  long count(String name) {
    return group.getLong(required(name), 0);
  }

  int integer(String name) {
    return group.getInteger(required(name), 0);
  }

  @Nullable Integer integerOrNull(String name) {
    return has(name) ? integer(name) : null;
  }

  LocalDate date(String name) {
    return LocalDate.ofEpochDay(integer(name));
  }

  Instant instant(String name) {
    return Instant.EPOCH.plus(count(name), ChronoUnit.MICROS);
  }

  <E> List<E> list(String name, Function<StoredRow, E> parser) {
    List<E> elements = new ArrayList<>();
    if (has(name)) {
      Group list = group.getGroup(name, 0);
      for (int i = 0; i < list.getFieldRepetitionCount(0); i++) {
        elements.add(parser.apply(new StoredRow(list.getGroup(0, i).getGroup(0, 0))));
      }
    }
    return elements;
  }

  private boolean has(String name) {
    return group.getType().containsField(name) && group.getFieldRepetitionCount(name) > 0;
  }

  private String required(String name) {
    if (!has(name)) {
      throw new ParquetDecodingException("a row has no " + name);
    }
    return name;
  }
}
