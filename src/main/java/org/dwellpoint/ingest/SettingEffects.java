package org.dwellpoint.ingest;

import java.io.Serializable;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Whether each setting of a source made a difference to any of its files. Findings of parts merge
 * in any order.
 */
public final class SettingEffects implements Serializable {
  private final Map<Key, Finding> findings = new HashMap<>();

  private record Key(String source, String setting) implements Serializable {}

  /**
   * What became of one setting.
   *
   * @param file one of the source's files
   * @param explanation why it had no effect, where it had none, and what to do
   */
  public record Finding(String setting, String file, boolean effective, String explanation)
      implements Serializable {}

  /** Adds what one file shows. {@code source} is any text that all files of the source share. */
  public void add(String source, Finding finding) {
    findings.merge(new Key(source, finding.setting()), finding, SettingEffects::weightier);
  }

  void merge(SettingEffects other) {
    other.findings.forEach((key, finding) -> add(key.source(), finding));
  }

  /** Returns the settings that had no effect on any file of their source. */
  public List<Finding> ineffective() {
    return findings.values().stream()
        .filter(finding -> !finding.effective())
        .sorted(Comparator.comparing(Finding::file).thenComparing(Finding::setting))
        .toList();
  }

  private static Finding weightier(Finding one, Finding other) {
    if (one.effective() != other.effective()) {
      return one.effective() ? one : other;
    }
    return one.file().compareTo(other.file()) <= 0 ? one : other;
  }
}
