package org.dwellpoint.draft.source;

import org.dwellpoint.ingest.time.ZoneAbbreviation;
import org.jspecify.annotations.Nullable;

/**
 * A row of a log as a drafted source reads it, before there is a site. It is reused for each row.
 */
public final class LoggedTask {
  public String warehouse = "";
  public String aisle = "";

  /** The export's word, or the operation's name where the move's ends give it. */
  public String operation = "";

  public String port = "";
  public String bay = "";
  public String level = "";

  /** The request's time in microseconds: on the wall clock, or in UTC if {@link #instant}. */
  public long time;

  public boolean instant;

  /** The letters, such as CST, that follow a time on the wall clock. */
  public @Nullable ZoneAbbreviation abbreviation;

  /** The seconds until the task was completed, or NaN. */
  public double seconds;
}
