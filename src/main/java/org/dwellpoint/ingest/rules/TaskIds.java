package org.dwellpoint.ingest.rules;

import java.math.BigDecimal;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dwellpoint.ingest.Request;
import org.dwellpoint.ingest.row.FieldReader;
import org.dwellpoint.ingest.row.Hashes;
import org.dwellpoint.ingest.row.LogFields;
import org.dwellpoint.ingest.row.Utf8Span;
import org.dwellpoint.job.LogField;
import org.dwellpoint.text.Placeholders;
import org.jspecify.annotations.Nullable;

/**
 * Turns a row's task id and item into one fingerprint. A number is the same however it is spelled:
 * 4400, 004400, 4,400, 4400.0 and 4.4E3 are one id.
 */
final class TaskIds {
  /** A whole number, perhaps with a spreadsheet's apostrophe, a plus, groups of digits or ".0". */
  private static final Pattern WHOLE_NUMBER =
      Pattern.compile("['+]?(\\d+|\\d{1,3}([.,' \u00a0])\\d{3}(?:\\2\\d{3}){0,8})(?:[.,]0+)?");

  private static final Pattern SCIENTIFIC =
      Pattern.compile(
          "[0-9]([.,][0-9]{1,30})?[Ee]\\+[0-9]{1,2}|[0-9][.,][0-9]{1,30}[Ee][0-9]{1,2}");

  private final FieldReader id;
  private final @Nullable FieldReader item;
  private final Utf8Span span = new Utf8Span();

  /** Whether the value last read can hardly identify a task. */
  private boolean weak;

  TaskIds(LogFields fields) {
    id = fields.get(LogField.TASK_ID);
    item = fields.layout().has(LogField.TASK_ITEM) ? fields.get(LogField.TASK_ITEM) : null;
  }

  /** Returns the current row's {@link Request#taskId}. */
  long read() {
    long hash = hash(0, id);
    if (hash == 0) {
      return Request.NO_TASK_ID;
    }
    long flag = weak ? Request.WEAK_TASK_ID : 0;
    return ((item == null ? hash : hash(hash, item)) & ~Request.WEAK_TASK_ID) | flag;
  }

  /** Adds a field to a hash, and never returns 0 unless the field is blank and the seed is 0. */
  private long hash(long seed, FieldReader field) {
    weak = false;
    field.utf8(span);
    if (!isPlain()) {
      String text = field.text();
      span.set(Placeholders.isNoId(text) ? "" : canonical(text));
    }
    int from = span.from;
    while (from < span.to && span.bytes[from] == '0') {
      from++;
    }
    return from == span.to ? seed : Hashes.fingerprint(seed, span.bytes, from, span.to);
  }

  /** Returns whether the span ends in a digit, and has nothing that {@link #canonical} changes. */
  private boolean isPlain() {
    for (int at = span.from; at < span.to; at++) {
      byte c = span.bytes[at];
      if (c < '0' && (c != '-' || at == span.from)) {
        return false;
      }
    }
    return span.from < span.to && isDigit(span.bytes[span.to - 1]);
  }

  private String canonical(String text) {
    if (SCIENTIFIC.matcher(text).matches()) {
      // A spreadsheet shows a long number as 2.02607E+11, and saves it so.
      BigDecimal number = new BigDecimal(text.replace(',', '.'));
      weak = number.scale() < 0;
      return number.stripTrailingZeros().toPlainString();
    }
    weak = text.startsWith("-") || text.chars().noneMatch(Character::isDigit);
    Matcher number = WHOLE_NUMBER.matcher(text);
    if (!number.matches()) {
      return text;
    }
    return number.group(2) == null ? number.group(1) : number.group(1).replace(number.group(2), "");
  }

  private static boolean isDigit(byte c) {
    return c >= '0' && c <= '9';
  }
}
