package org.dwellpoint.io.parquet;

import io.airlift.compress.MalformedInputException;
import io.airlift.compress.lz4.Lz4Decompressor;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.bytes.BytesUtils;
import org.apache.parquet.compression.CompressionCodecFactory;
import org.apache.parquet.format.CompressionCodec;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.brotli.dec.BrotliInputStream;

/** Decompresses pages, also in the two codecs that parquet-java cannot read as Spark ships it. */
final class PageDecompressor {
  /** No codec shrinks data further than Zstandard does a run of one byte, by about 2^15. */
  private static final long GREATEST_RATIO = 1 << 16;

  /** Brotli alone can write a page of a usual size in a few bytes. */
  private static final int USUAL_PAGE_BYTES = 1 << 24;

  private final CompressionCodecFactory library = new ParquetCodecs();

  static boolean knows(CompressionCodec codec) {
    return codec != CompressionCodec.LZO;
  }

  /** Returns the {@code size} bytes that a page holds. They stay valid while others are read. */
  ByteBuffer decompress(CompressionCodec codec, ByteBuffer page, int size) throws IOException {
    if (codec == CompressionCodec.UNCOMPRESSED) {
      return page;
    } else if (size == 0) {
      // Where every row is null, some writers compress the empty page and others store nothing.
      return ByteBuffer.allocate(0);
    } else if (size > USUAL_PAGE_BYTES + GREATEST_RATIO * page.remaining()) {
      throw new IOException("A page cannot be as large as its header says");
    } else if (codec == CompressionCodec.SNAPPY && snappyLength(page) != size) {
      // The library would set aside as much memory as the data asks for.
      throw new IOException("A page does not have the size that its header gives");
    }
    ByteBuffer plain =
        switch (codec) {
          case SNAPPY -> ParquetCodecs.unsnap(page, size);
          case BROTLI -> brotli(page, size);
          case LZ4 -> oldLz4(page, size);
          default ->
              library
                  .getDecompressor(CompressionCodecName.fromParquet(codec))
                  .decompress(BytesInput.from(page), size)
                  .toInputStream()
                  .slice(size);
        };
    if (plain.remaining() != size) {
      throw new IOException("A page does not have the size that its header gives");
    }
    return plain;
  }

  void release() {
    library.release();
  }

  private static int snappyLength(ByteBuffer page) throws IOException {
    return BytesUtils.readUnsignedVarInt(BytesInput.from(page.slice()).toInputStream());
  }

  private static ByteBuffer brotli(ByteBuffer page, int size) throws IOException {
    int offset = page.arrayOffset() + page.position();
    try (InputStream in =
        new BrotliInputStream(new ByteArrayInputStream(page.array(), offset, page.remaining()))) {
      return ByteBuffer.wrap(in.readNBytes(size));
    }
  }

  /**
   * The format never said how LZ4 is framed. Java writers use Hadoop's frames, and others a bare
   * block. As in Arrow, the first is tried and then the second.
   */
  private static ByteBuffer oldLz4(ByteBuffer page, int size) {
    ByteBuffer plain = ByteBuffer.allocate(size);
    if (!readHadoopFrames(page.duplicate(), plain)) {
      new Lz4Decompressor().decompress(page, plain.clear());
    }
    return plain.flip();
  }

  /** A frame gives its plain length, then blocks that each start with their stored length. */
  private static boolean readHadoopFrames(ByteBuffer page, ByteBuffer plain) {
    while (page.remaining() >= Integer.BYTES) {
      long frameEnd = plain.position() + Integer.toUnsignedLong(page.getInt());
      while (plain.position() < frameEnd) {
        int length = page.remaining() >= Integer.BYTES ? page.getInt() : 0;
        if (frameEnd > plain.capacity() || length <= 0 || length > page.remaining()) {
          return false;
        }
        try {
          new Lz4Decompressor().decompress(page.slice(page.position(), length), plain);
        } catch (MalformedInputException e) {
          return false;
        }
        page.position(page.position() + length);
      }
    }
    return !page.hasRemaining() && !plain.hasRemaining();
  }
}
