package org.dwellpoint.io;

import java.util.List;
import java.util.regex.Pattern;

/**
 * Knows by name the files that exporters and people leave beside logs. A file that might hold rows
 * is never among them: it is read, or refused, since passing over it would lose them in silence.
 */
public final class SideFiles {
  private static final Pattern NAME =
      Pattern.compile(
          "(?is)"
              // Redshift puts its prefix before "manifest"; Athena adds "-manifest.csv".
              + ".*manifest|.*manifest.*\\.(json|xml|checksum)|(.*-)?manifest\\.(txt|csv)"
              + "|(.*[._-])?(meta|metadata|schema|info|summary|stats|status|config)\\.(json|xml)"
              + "|(readme|licen[cs]e|notice|changelog)([._-].*)?|(md5|sha\\d*|check)sums?(\\.txt)?"
              + "|schema\\.ini|.*\\.(metadata|avsc|xsd|ctl|fmt|sha512|sig|md|ya?ml|sql|sh|py|ps1|bat)"
              // What RDS, Frictionless Data and Hive write, and a note named after its data file.
              + "|export_(tables_)?info_.*\\.json|datapackage\\.json|symlink\\.txt"
              + "|.*\\.(csv|parquet|gz)\\.json|.*\\.(cnt|flag|flg|trg|(md5|sha\\d+)sum|pdf|docx|png|jpe?g)");

  private SideFiles() {}

  /**
   * Returns the files that are not side files; or all if none is, so that the refusal names them.
   */
  public static List<InputFile> dropFrom(List<InputFile> files) {
    List<InputFile> logs = files.stream().filter(file -> !isSideFile(file.path())).toList();
    return logs.isEmpty() ? files : logs;
  }

  private static boolean isSideFile(String path) {
    // Nearly every log ends in one of these, and the pattern is slow.
    if (path.endsWith(".parquet") || (path.endsWith(".csv") && !path.endsWith("anifest.csv"))) {
      return false;
    }
    return NAME.matcher(path.substring(path.lastIndexOf('/') + 1)).matches();
  }
}
