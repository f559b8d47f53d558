package org.dwellpoint.run.table;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.io.compress.CompressionCodec;
import org.apache.hadoop.io.compress.CompressionCodecFactory;
import org.dwellpoint.DwellException;
import org.dwellpoint.io.InputFile;

/**
 * Refuses JSON of which Spark would read only a part. Spark takes the first value of each line, or
 * of each file under the option {@code multiLine}, and ignores whatever follows it.
 */
final class JsonShape {
  // One program usually wrote all of a source, so the starts of a few files stand for the rest.
  private static final int SAMPLE_FILES = 20;
  private static final int SAMPLE_BYTES = 1 << 16;

  private JsonShape() {}

  static void check(List<InputFile> files, Map<String, String> options, Configuration hadoop) {
    if (options.containsKey("lineSep")) {
      return;
    }
    boolean multiLine = Boolean.parseBoolean(options.get("multiLine"));
    CompressionCodecFactory codecs = new CompressionCodecFactory(hadoop);
    int step = Math.max(1, files.size() / SAMPLE_FILES);
    for (int i = 0; i < files.size(); i += step) {
      InputFile file = files.get(i);
      CompressionCodec codec = codecs.getCodec(file.hadoopPath());
      try (InputStream stored = file.open(hadoop);
          InputStream in = codec == null ? stored : codec.createInputStream(stored);
          JsonParser json = new JsonFactory().createParser(in.readNBytes(SAMPLE_BYTES))) {
        check(json, multiLine, file.display());
      } catch (IOException | UnsupportedOperationException | LinkageError e) {
        // The sample has ended, or it cannot be decoded here. Spark reports any real damage.
      }
    }
  }

  private static void check(JsonParser json, boolean multiLine, String file) throws IOException {
    int lastLine = 0;
    // A record is an object, or an array of them. Other text is rejected line by line later.
    for (JsonToken start = json.nextToken();
        start != null && start.isStructStart();
        start = json.nextToken()) {
      int line = json.currentTokenLocation().getLineNr();
      if (line == lastLine) {
        throw DwellException.data(
            file + ", line " + line,
            "the line holds several JSON values, of which Spark would read only the first.",
            "Put each record on a line of its own, as 'jq -c .' does.");
      } else if (multiLine && lastLine > 0) {
        throw DwellException.data(
            file + ", line " + line,
            "a second JSON value starts here, but with multiLine Spark reads only a file's first.",
            "Put the records in one array. Or put each on a line of its own, and leave out multiLine.");
      }
      json.skipChildren();
      lastLine = json.currentTokenLocation().getLineNr();
    }
  }
}
