package org.dwellpoint.io.parquet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.io.compress.Lz4Codec;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.format.ColumnChunk;
import org.apache.parquet.format.ColumnCryptoMetaData;
import org.apache.parquet.format.CompressionCodec;
import org.apache.parquet.format.EncryptionWithFooterKey;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.Util;
import org.dwellpoint.ingest.parquet.ParquetCursor;
import org.dwellpoint.ingest.row.FieldReader;
import org.dwellpoint.io.InputFile;
import org.dwellpoint.testing.Duck;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.xerial.snappy.Snappy;

class ParquetFileTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          0.1::FLOAT                          | 0.1
          16777216::FLOAT                     | 16777216
          4400::DOUBLE                        | 4400
          'NaN'::DOUBLE                       | ""
          12.50::DECIMAL(30, 2)               | 12.5
          4294967295::UINTEGER                | 4294967295
          18446744073709551615::UBIGINT       | 18446744073709551615
          DATE '2025-02-06'                   | 2025-02-06
          TIME '06:15:30'                     | 06:15:30
          TIME '24:00:00'                     | 24:00:00
          INTERVAL 375 MINUTE                 | 06:15
          INTERVAL 30 HOUR                    | 30:00:00
          TIMESTAMP '2025-02-06 07:00:01'     | 2025-02-06T07:00:01
          TIMESTAMPTZ '2025-02-06 07:00:01Z'  | 2025-02-06T07:00:01Z
          [1, 2]                              | ""
          """)
  void aValueHasTheTextThatCsvWouldHold(String value, String text) throws IOException {
    assertThat(texts(write("SELECT " + value + " v", "snappy"))).containsExactly(text);
  }

  @ParameterizedTest
  @ValueSource(strings = {"uncompressed", "snappy", "gzip", "zstd", "brotli", "lz4"})
  void everyCodecGivesTheSameRows(String codec) throws IOException {
    byte[] file =
        write("SELECT CASE WHEN i % 3 > 0 THEN i * i END v FROM range(40000) t(i)", codec);
    assertThat(texts(file)).hasSize(40_000).startsWith("", "1", "4").endsWith("1599840004", "");
  }

  @Test
  void oldLz4IsReadInHadoopsFrames() throws IOException {
    byte[] plain = new byte[700_000];
    Random random = new Random(1);
    for (int i = 0; i < plain.length; i++) {
      plain[i] = (byte) random.nextInt(4);
    }
    Lz4Codec hadoop = new Lz4Codec();
    hadoop.setConf(new Configuration());
    ByteArrayOutputStream stored = new ByteArrayOutputStream();
    try (OutputStream out = hadoop.createOutputStream(stored)) {
      out.write(plain, 0, 1_000);
      out.write(plain, 1_000, plain.length - 1_000);
    }
    ByteBuffer page = ByteBuffer.wrap(stored.toByteArray());
    assertThat(new PageDecompressor().decompress(CompressionCodec.LZ4, page, plain.length))
        .isEqualTo(ByteBuffer.wrap(plain));
  }

  @Test
  void theSnappyThatNeedsNoNativeLibraryAgreesWithTheOneThatDoes() throws IOException {
    byte[] plain = "a stacker crane, ".repeat(9_000).getBytes(StandardCharsets.UTF_8);
    ParquetCodecs.JavaSnappy fallback = new ParquetCodecs.JavaSnappy();
    assertThat(
            Snappy.uncompress(
                fallback.compress(BytesInput.from(plain)).toInputStream().readAllBytes()))
        .isEqualTo(plain);
    assertThat(
            fallback
                .decompress(BytesInput.from(Snappy.compress(plain)), plain.length)
                .toInputStream()
                .readAllBytes())
        .isEqualTo(plain);
  }

  @Test
  void whatIsSoundButNotReadIsNamed() throws IOException {
    byte[] file = write("SELECT 1 v", "snappy");
    byte[] lzo = changed(file, chunk -> chunk.getMeta_data().setCodec(CompressionCodec.LZO));
    assertThatThrownBy(() -> texts(lzo))
        .hasMessageContaining("the column 'v' is compressed with LZO")
        .hasMessageNotContaining("damaged");
    ColumnCryptoMetaData key =
        ColumnCryptoMetaData.ENCRYPTION_WITH_FOOTER_KEY(new EncryptionWithFooterKey());
    byte[] encrypted = changed(file, chunk -> chunk.setCrypto_metadata(key));
    assertThatThrownBy(() -> texts(encrypted)).hasMessageContaining("the column 'v' is encrypted");
  }

  @Test
  void aNewerTypeIsRefusedOnlyWhereItIsNeeded() {
    Path path =
        Path.of("src/test/resources/org/dwellpoint/ingest/source/exports/newer-type.parquet");
    InputFile file = InputFile.list(path.toString(), new Configuration()).get(0);
    try (ParquetFile parquet = ParquetFile.open(file, new Configuration())) {
      assertThat(parquet.type(0).isPrimitive()).isTrue();
      assertThatThrownBy(
              () -> {
                for (int column = 0; column < parquet.schema().names().size(); column++) {
                  parquet.type(column);
                }
              })
          .hasMessageContaining("has a type that is newer than this Parquet reader");
    }
  }

  @ParameterizedTest
  @CsvSource({"ns, 06:15", "us, 06:15", "ms, 1970-01-01T06:15:00"})
  void aDurationThatArrowWroteIsATimeOfDay(String unit, String text) throws IOException {
    // Each file holds 6 hours and 15 minutes, written by pyarrow 25.
    Path file =
        Path.of(
            "src/test/resources/org/dwellpoint/fuzz/parquet/arrow-duration-" + unit + ".parquet");
    assertThat(texts(Files.readAllBytes(file))).containsExactly(text);
  }

  private byte[] write(String query, String codec) throws IOException {
    Path file = folder.resolve("log.parquet");
    Duck.execute(
        "COPY (%s) TO %s (COMPRESSION %s)".formatted(query, Duck.quote(file.toString()), codec));
    return Files.readAllBytes(file);
  }

  /** Returns a file whose footer says something else of the first column. */
  private static byte[] changed(byte[] file, Consumer<ColumnChunk> change) throws IOException {
    return withFooter(
        file, footer -> change.accept(footer.getRow_groups().get(0).getColumns().get(0)));
  }

  private static byte[] withFooter(byte[] file, Consumer<FileMetaData> change) throws IOException {
    int length = ByteBuffer.wrap(file).order(ByteOrder.LITTLE_ENDIAN).getInt(file.length - 8);
    int start = file.length - 8 - length;
    FileMetaData footer = Util.readFileMetaData(new ByteArrayInputStream(file, start, length));
    change.accept(footer);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    out.write(file, 0, start);
    Util.writeFileMetaData(footer, out);
    out.write(
        ByteBuffer.allocate(4).order(ByteOrder.LITTLE_ENDIAN).putInt(out.size() - start).array());
    out.write(file, 0, 4);
    return out.toByteArray();
  }

  private static List<String> texts(byte[] bytes) {
    ParquetFile file =
        ParquetFile.of(new InputFile("file:///log.parquet", bytes.length), bytes, null);
    List<String> texts = new ArrayList<>();
    try (ParquetCursor rows = new ParquetCursor(file, group -> true)) {
      FieldReader field = rows.field(0);
      while (rows.next()) {
        texts.add(field.text());
      }
    }
    return texts;
  }
}
