package org.dwellpoint.io.parquet;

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
import org.xerial.snappy.SnappyError;

/**
 * Snappy in plain Java, except for reading large pages. Parquet's own codecs first unpack a native
 * library into the temporary folder, which slows every start and fails where that folder is not
 * executable.
 */
public final class ParquetCodecs implements CompressionCodecFactory {
  private static final int LARGE_PAGE = 1 << 16;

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
      ByteBuffer input = page.toInputStream().slice((int) page.size());
      ByteBuffer result = ByteBuffer.allocate(size);
      if (size >= LARGE_PAGE && input.hasArray() && NativeSnappy.WORKS) {
        NativeSnappy.decompress(input, result.array());
        return BytesInput.from(result);
      }
      new SnappyDecompressor().decompress(input, result);
      return BytesInput.from(result.flip());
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

  /** Twice as fast, which is worth its start-up only for a large file. */
  private static final class NativeSnappy {
    static final boolean WORKS = loads();

    static void decompress(ByteBuffer input, byte[] result) throws IOException {
      int offset = input.arrayOffset() + input.position();
      // The native code trusts the length in the data, and would write past a shorter array.
      if (org.xerial.snappy.Snappy.uncompressedLength(input.array(), offset, input.remaining())
          != result.length) {
        throw new IOException("A page does not have the size that its header gives");
      }
      org.xerial.snappy.Snappy.uncompress(input.array(), offset, input.remaining(), result, 0);
    }

    private static boolean loads() {
      try {
        return org.xerial.snappy.Snappy.maxCompressedLength(1) > 0;
      } catch (LinkageError | SnappyError e) {
        return false;
      }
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
