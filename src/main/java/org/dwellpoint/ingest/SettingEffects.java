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
  private final Map<Key, SettingEffect> findings = new HashMap<>();

  private record Key(String source, String setting) implements Serializable {}

  /**
   * What became of one setting.
   *
   * @param file one of the source's files
   * @param explanation why it had no effect, where it had none, and what to do
   */
  public record SettingEffect(String setting, String file, boolean effective, String explanation)
      implements Serializable {}

  /** Adds what one file shows. {@code source} is any text that all files of the source share. */
  public void add(String source, SettingEffect finding) {
    findings.merge(new Key(source, finding.setting()), finding, SettingEffects::moreTelling);
  }

  void merge(SettingEffects other) {
    other.findings.forEach((key, finding) -> add(key.source(), finding));
  }

  /** Returns the settings that had no effect on any file of their source. */
  public List<SettingEffect> ineffective() {
    return findings.values().stream()
        .filter(finding -> !finding.effective())
        .sorted(Comparator.comparing(SettingEffect::file).thenComparing(SettingEffect::setting))
        .toList();
  }

  /** One file that a setting affects settles it. Among equals, the first path is the example. */
  private static SettingEffect moreTelling(SettingEffect one, SettingEffect other) {
    if (one.effective() != other.effective()) {
      return one.effective() ? one : other;
    }
    return one.file().compareTo(other.file()) <= 0 ? one : other;
  }
}
