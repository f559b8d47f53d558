package org.dwellpoint.text;

import java.util.List;

/** A field that a table may have a column for. */
public interface HeaderField {
  /** Returns the name that the documentation uses. */
  String key();

  /** Returns the other names that exports use. */
  List<String> synonyms();
}
