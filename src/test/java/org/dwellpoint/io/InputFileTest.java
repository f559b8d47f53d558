package org.dwellpoint.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class InputFileTest {
  private final Configuration conf = new Configuration();
  @TempDir Path folder;

  @Test
  void foldersAreListedInOrderWithoutMarkers() throws IOException {
    write(
        "b.csv",
        "a/z.csv",
        "a/deep/y.gz",
        "_SUCCESS",
        ".b.csv.crc",
        "_temporary/x.csv",
        "~$book.xlsx",
        "b.csv.done",
        "Thumbs.db");
    Files.createSymbolicLink(folder.resolve("a/loop"), folder);
    assertThat(list("")).containsExactly("a/deep/y.gz", "a/z.csv", "b.csv");
    assertThat(list("*")).containsExactly("a/deep/y.gz", "a/z.csv", "b.csv");
    assertThat(list("**/*.csv")).containsExactly("a/z.csv", "b.csv");
    assertThat(list("{a,c}/?.csv")).containsExactly("a/z.csv");
    assertThat(list("_SUCCESS")).containsExactly("_SUCCESS");
    assertThat(list("none/*.csv")).isEmpty();
    assertThat(list("b.csv/x")).isEmpty();
    assertThatThrownBy(() -> list("[a")).hasMessageContaining("neither a file nor a valid glob");
  }

  @ParameterizedTest
  @ValueSource(strings = {"a b", "[2026]", "[open", "06:00", "100%", "a%20b", "{x}", "a#b?", "a+b"})
  void namesThatExistAreLiteral(String name) throws IOException {
    String file = name + "/" + name + ".csv";
    write(file, "2/2.csv");
    assertThat(list(file)).containsExactly(file);
    assertThat(list(name + "/*.csv")).containsExactly(file);
    InputFile found = InputFile.list(folder.resolve(file).toUri().toString(), conf).get(0);
    assertThat(found.hadoopPath().toUri().getPath()).isEqualTo(folder.resolve(file).toString());
    assertThat(found.kind(conf)).isEqualTo(FileKind.TEXT);
  }

  @Test
  void otherFileSystemsGoThroughHadoop() throws IOException {
    write("[a] b/1.csv", "[a] b/_SUCCESS", "[a] b/2.txt");
    conf.set("fs.viewfs.mounttable.files.link./data", folder.toUri().toString());
    conf.setBoolean("fs.viewfs.impl.disable.cache", true);
    List<InputFile> files = InputFile.list("viewfs://files/data/[a] b/*.csv", conf);
    assertThat(files)
        .extracting(InputFile::display)
        .containsExactly("viewfs://files/data/[a] b/1.csv");
    try (InputStream in = files.get(0).open(conf, 2)) {
      assertThat(new String(in.readAllBytes(), UTF_8)).isEqualTo("xt");
    }
    assertThatThrownBy(() -> InputFile.list("nosuch:/logs", conf))
        .hasMessageContaining("the connector for nosuch:// is missing");
  }

  @Test
  void partitionValuesStayText() throws IOException {
    write("warehouse=01/aisle=A%2F1+/x=y.csv");
    assertThat(InputFile.list(folder.toString(), conf).get(0).partitions())
        .isEqualTo(Map.of("warehouse", "01", "aisle", "A/1+"));
  }

  private void write(String... names) throws IOException {
    for (String name : names) {
      Files.createDirectories(folder.resolve(name).getParent());
      Files.writeString(folder.resolve(name), "text");
    }
  }

  private List<String> list(String path) {
    return InputFile.list(folder + "/" + path, conf).stream()
        .map(file -> file.display().substring(folder.toString().length() + 1))
        .toList();
  }
}
