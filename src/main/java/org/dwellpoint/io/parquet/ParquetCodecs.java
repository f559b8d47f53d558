package org.dwellpoint.io.parquet;

import io.airlift.compress.snappy.SnappyCompressor;
import io.airlift.compress.snappy.SnappyDecompressor;
import java.io.IOException;
import java.nio.ByteBuffer;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.compression.CompressionCodecFactory;
import org.apache.parquet.hadoop.CodecFactory;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.xerial.snappy.Snappy;
import org.xerial.snappy.SnappyError;

/**
 * Parquet's own codecs, with one fallback. Its Snappy unpacks a native library into the temporary
 * folder, which a hardened machine does not let it run; there Snappy is done in plain Java.
 */
public final class ParquetCodecs implements CompressionCodecFactory {
  private static final boolean NATIVE_SNAPPY = loadsNativeSnappy();

  /** The codecs need none of Hadoop's settings, which take long to load. */
  private final CompressionCodecFactory library = new CodecFactory(new Configuration(false), 0);

  @Override
  public BytesInputCompressor getCompressor(CompressionCodecName codec) {
    return needsFallback(codec) ? new JavaSnappy() : library.getCompressor(codec);
  }

  @Override
  public BytesInputDecompressor getDecompressor(CompressionCodecName codec) {
    return needsFallback(codec) ? new JavaSnappy() : library.getDecompressor(codec);
  }

  @Override
  public void release() {
    library.release();
  }

  /**
   * Decompresses a Snappy page that says it holds {@code size} bytes. The library would copy it
   * through a stream and two direct buffers, which takes longer than the decompression.
   */
  static ByteBuffer unsnap(ByteBuffer page, int size) throws IOException {
    byte[] plain = new byte[size];
    int from = page.arrayOffset() + page.position();
    int length =
        NATIVE_SNAPPY
            ? Snappy.uncompress(page.array(), from, page.remaining(), plain, 0)
            : new SnappyDecompressor()
                .decompress(page.array(), from, page.remaining(), plain, 0, size);
    return ByteBuffer.wrap(plain, 0, length);
  }

  private static boolean needsFallback(CompressionCodecName codec) {
    return codec == CompressionCodecName.SNAPPY && !NATIVE_SNAPPY;
  }

  private static boolean loadsNativeSnappy() {
    try {
      return Snappy.maxCompressedLength(1) > 0;
    } catch (LinkageError | SnappyError e) {
      return false;
    }
  }

  static final class JavaSnappy implements BytesInputCompressor, BytesInputDecompressor {
    @Override
    public BytesInput compress(BytesInput page) throws IOException {
      SnappyCompressor snappy = new SnappyCompressor();
      ByteBuffer plain = whole(page);
      ByteBuffer packed = ByteBuffer.allocate(snappy.maxCompressedLength(plain.remaining()));
      snappy.compress(plain, packed);
      return BytesInput.from(packed.flip());
    }

    @Override
    public BytesInput decompress(BytesInput page, int size) throws IOException {
      ByteBuffer plain = ByteBuffer.allocate(size);
      new SnappyDecompressor().decompress(whole(page), plain);
      return BytesInput.from(plain.flip());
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

    private static ByteBuffer whole(BytesInput page) throws IOException {
      return ByteBuffer.wrap(page.toInputStream().readAllBytes());
    }
  }
}
