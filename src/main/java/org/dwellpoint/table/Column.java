package org.dwellpoint.table;

import java.util.List;

/** A field that a table may have a column for. */
public interface Column {
  /** Returns the name that the documentation uses. */
  String key();

  /** Returns the other names that exports use. */
  List<String> synonyms();
}
