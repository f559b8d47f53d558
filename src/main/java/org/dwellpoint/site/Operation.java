package org.dwellpoint.site;

/** What a crane is asked to do. A relocation starts in the rack, as a retrieval does. */
public enum Operation {
  STORAGE,
  RETRIEVAL,
  RELOCATION
}
