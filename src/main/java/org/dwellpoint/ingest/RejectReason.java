package org.dwellpoint.ingest;

import java.util.Locale;

/** Why a row cannot be used, and what to do about it. */
public enum RejectReason {
  TOO_MANY_FIELDS("Put fields that contain the separator in double quotes."),
  MISSING_VALUE("Fill the column in the export, or leave such rows out with skip_status."),
  UNKNOWN_WAREHOUSE(
      "Add it to the aisle table, or map its name under the source's values: warehouse."),
  UNKNOWN_AISLE("Add it to the aisle table, or map its name under the source's values: aisle."),
  UNKNOWN_OPERATION(
      "Map it to storage, retrieval or relocation under the source's values: operation."),
  UNREADABLE_TIME(
      "Correct the value, or give the source a time_format such as \"dd.MM.yyyy HH:mm:ss\"."),
  AMBIGUOUS_DATE("Set date_order to day-first or month-first."),
  UNREADABLE_BIN("Make the source's bin_pattern fit the bin codes."),
  BAD_LOCATION("Count bays and levels from 1, up to the bays and levels of the aisle table.");

  private final String fix;

  RejectReason(String fix) {
    this.fix = fix;
  }

  /** Returns the name in the {@code runs} table. */
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  public String phrase() {
    return key().replace('_', ' ');
  }

  public String fix() {
    return fix;
  }
}
