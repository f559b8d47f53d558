package org.dwellpoint.publish;

import io.airlift.compress.snappy.SnappyCompressor;
import io.airlift.compress.snappy.SnappyDecompressor;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.compression.CompressionCodecFactory;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.hadoop.util.HadoopCodecs;
import org.jspecify.annotations.Nullable;

/**
 * Snappy in plain Java. Parquet's own codecs first unpack a native library into the temporary
 * folder, which slows every start and fails where that folder is not executable.
 */
final class Codecs implements CompressionCodecFactory {
  private @Nullable CompressionCodecFactory others;

  @Override
  public BytesInputCompressor getCompressor(CompressionCodecName codec) {
    return codec == CompressionCodecName.SNAPPY ? new Snappy() : others().getCompressor(codec);
  }

  @Override
  public BytesInputDecompressor getDecompressor(CompressionCodecName codec) {
    return codec == CompressionCodecName.SNAPPY ? new Snappy() : others().getDecompressor(codec);
  }

  @Override
  public void release() {
    if (others != null) {
      others.release();
    }
  }

  private CompressionCodecFactory others() {
    if (others == null) {
      others = HadoopCodecs.newFactory(0);
    }
    return others;
  }

  private static final class Snappy implements BytesInputCompressor, BytesInputDecompressor {
    private final SnappyCompressor compressor = new SnappyCompressor();
    private final Scratch plain = new Scratch();
    private byte[] packed = {};

    /** As with Parquet's own compressors, the result is valid only until the next call. */
    @Override
    public BytesInput compress(BytesInput page) throws IOException {
      plain.load(page);
      int most = compressor.maxCompressedLength(plain.size());
      if (packed.length < most) {
        packed = new byte[most];
      }
      return BytesInput.from(
          packed, 0, compressor.compress(plain.bytes(), 0, plain.size(), packed, 0, most));
    }

    @Override
    public BytesInput decompress(BytesInput page, int size) throws IOException {
      plain.load(page);
      byte[] result = new byte[size];
      return BytesInput.from(
          result,
          0,
          new SnappyDecompressor().decompress(plain.bytes(), 0, plain.size(), result, 0, size));
    }

    @Override
    public void decompress(ByteBuffer input, int packedSize, ByteBuffer output, int size) {
      new SnappyDecompressor().decompress(input.slice(input.position(), packedSize), output);
    }

    @Override
    public CompressionCodecName getCodecName() {
      return CompressionCodecName.SNAPPY;
    }

    @Override
    public void release() {
      // Only heap memory is held.
    }
  }

  private static final class Scratch extends ByteArrayOutputStream {
    void load(BytesInput page) throws IOException {
      reset();
      page.writeAllTo(this);
    }

    byte[] bytes() {
      return buf;
    }
  }
}
