package org.dwellpoint.io.sheet;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Collections;
import java.util.HashSet;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.hadoop.conf.Configuration;
import org.dwellpoint.DwellException;
import org.dwellpoint.io.InputFile;

/**
 * Packs a workbook anew in the form that fastexcel reads. That library knows neither the namespaces
 * of Strict Open XML nor cells that hold a date as ISO 8601.
 */
final class WorkbookArchive {
  /** The reader holds the file and all its strings in memory. */
  private static final int MOST_UNPACKED_BYTES = 64 << 20;

  private static final String STRICT = "http://purl.oclc.org/ooxml/officeDocument/relationships";
  private static final String TRANSITIONAL =
      "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
  private static final Pattern DATE_TYPE =
      Pattern.compile("(<(?:\\w++:)?c\\s(?:[^<>]{0,200}\\s)?t=[\"'])d(?=[\"'])");

  private WorkbookArchive() {}

  /** Measures each part as it is unpacked, since the size that it declares may be wrong. */
  static byte[] read(InputFile file, Configuration conf) throws IOException {
    if (file.length() > MOST_UNPACKED_BYTES) {
      throw tooLarge(file);
    }
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (InputStream in = file.open(conf);
        ZipFile zip = ZipFile.builder().setByteArray(in.readNBytes(MOST_UNPACKED_BYTES)).get();
        ZipOutputStream out = new ZipOutputStream(packed)) {
      out.setLevel(Deflater.BEST_SPEED);
      Set<String> names = new HashSet<>();
      int room = MOST_UNPACKED_BYTES;
      for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
        try (InputStream part = zip.getInputStream(entry)) {
          byte[] bytes = part.readNBytes(room + 1);
          room -= bytes.length;
          if (room < 0) {
            throw tooLarge(file);
          } else if (names.add(entry.getName())) { // A name may come twice.
            out.putNextEntry(new ZipEntry(entry.getName()));
            out.write(mend(bytes));
          }
        }
      }
    }
    return packed.toByteArray();
  }

  /** Only ASCII is replaced, so ISO 8859-1 carries all other bytes through unchanged. */
  private static byte[] mend(byte[] part) {
    String xml = new String(part, ISO_8859_1).replace(STRICT, TRANSITIONAL);
    return DATE_TYPE.matcher(xml).replaceAll("$1str").getBytes(ISO_8859_1);
  }

  private static DwellException tooLarge(InputFile file) {
    return DwellException.data(
        file.display() + " unpacks to more than " + (MOST_UNPACKED_BYTES >> 20) + " MiB.",
        "Save the table as CSV, or in a workbook of its own.");
  }
}
