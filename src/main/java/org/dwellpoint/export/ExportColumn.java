package org.dwellpoint.export;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A column of an export, with its value as both formats print it.
 *
 * @param <R> the type of the exported rows
 */
public record ExportColumn<R>(String name, boolean number, Function<R, @Nullable String> value) {
  private static final int DECIMALS = 6;
  private static final DateTimeFormatter LOCAL =
      DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH:mm:ssxxx", Locale.ROOT);
  private static final DateTimeFormatter UTC =
      DateTimeFormatter.ISO_OFFSET_DATE_TIME.withZone(ZoneOffset.UTC);

  static <R> ExportColumn<R> text(String name, Function<R, @Nullable String> value) {
    return new ExportColumn<>(name, false, value);
  }

  static <R> ExportColumn<R> whole(String name, Function<R, @Nullable Number> value) {
    return new ExportColumn<>(name, true, row -> Objects.toString(value.apply(row), null));
  }

  static <R> ExportColumn<R> decimal(String name, Function<R, @Nullable Double> value) {
    return new ExportColumn<>(name, true, row -> plain(value.apply(row)));
  }

  static <R> ExportColumn<R> utc(String name, Function<R, Instant> time) {
    return text(name, row -> UTC.format(time.apply(row)));
  }

  static <R> ExportColumn<R> local(
      String name, Function<R, Instant> time, Function<R, String> zone) {
    return text(name, row -> LOCAL.format(time.apply(row).atZone(ZoneId.of(zone.apply(row)))));
  }

  /** Controllers' parsers often know neither exponents nor a negative zero. */
  private static @Nullable String plain(@Nullable Double value) {
    return value == null
        ? null
        : BigDecimal.valueOf(value)
            .setScale(DECIMALS, RoundingMode.HALF_EVEN)
            .stripTrailingZeros()
            .toPlainString();
  }
}
