package org.dwellpoint.ingest.source;

import java.io.Serializable;
import java.util.Iterator;
import org.dwellpoint.ingest.row.LogLayout;

/** What is dealt out to tasks: a slice of one file, or many small files. */
public interface LogPortion extends Serializable {
  /** Returns the layout of its rows; for many files, that of a typical one. */
  LogLayout layout();

  /** Returns the effort of reading it, as the bytes of CSV that would take as long. */
  long work();

  /** Returns its parts. A task must read each to its end before it asks for the next. */
  Iterator<LogPart> parts();
}
