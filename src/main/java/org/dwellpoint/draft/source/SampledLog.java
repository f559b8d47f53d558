package org.dwellpoint.draft.source;

import java.util.List;
import org.dwellpoint.io.InputFile;

/**
 * Some thousand rows of a log, by column.
 *
 * @param files the log's files, but for those that were looked into and have other columns
 * @param foreignFiles the files that were looked into and have other columns
 * @param fileOfRow the file that each sampled row came from
 * @param sameHeaders whether all the sampled files name their columns alike
 */
public record SampledLog(
    List<InputFile> files,
    List<InputFile> foreignFiles,
    List<SampledColumn> columns,
    List<InputFile> fileOfRow,
    boolean sameHeaders) {
  int rows() {
    return fileOfRow.size();
  }
}
