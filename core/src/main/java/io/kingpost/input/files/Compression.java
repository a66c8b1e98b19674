package io.kingpost.input.files;

import io.airlift.compress.zstd.ZstdInputStream;
import io.kingpost.input.text.Encoding;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;

/** How a file is packed, told by its first bytes and never by its name. */
public enum Compression {
  NONE,
  GZIP,
  BZIP2,
  ZSTD;

  public static Compression of(byte[] start) {
    if (Encoding.matches(start, 0, "\037\213")) {
      return GZIP;
    } else if (Encoding.matches(start, 0, "BZh")
        && (Encoding.matches(start, 4, "1AY&SY") || Encoding.matches(start, 4, "\027rE8P"))) {
      return BZIP2;
    }
    return Encoding.matches(start, 0, "(\265/\375") ? ZSTD : NONE;
  }

  /** Returns the plain bytes of every part in a stream; parallel compressors write many. */
  public InputStream unpack(InputStream in) throws IOException {
    return this == NONE ? in : Decoder.of(this, new BufferedInputStream(in, 1 << 16));
  }

  /**
   * Turns the unchecked exceptions of a decoder into failures to read. Only this class refers to
   * the decoders, so that plain files do not load them.
   */
  static final class Decoder extends InputStream {
    private final InputStream decoded;

    Decoder(InputStream decoded) {
      this.decoded = decoded;
    }

    private static InputStream of(Compression compression, InputStream in) throws IOException {
      try {
        // The JDK's own gzip reader stops silently at a part whose header is damaged.
        return new Decoder(
            switch (compression) {
              case GZIP ->
                  GzipCompressorInputStream.builder()
                      .setInputStream(in)
                      .setDecompressConcatenated(true)
                      .get();
              case BZIP2 -> new BZip2CompressorInputStream(in, true);
              default -> new ZstdInputStream(in);
            });
      } catch (RuntimeException e) {
        throw damaged(e);
      }
    }

    static IOException damaged(RuntimeException cause) {
      return new IOException(
          "its compressed data cannot be decoded (" + cause.getMessage() + ")", cause);
    }

    @Override
    public int read() throws IOException {
      byte[] one = new byte[1];
      return readNBytes(one, 0, 1) == 1 ? one[0] & 0xff : -1;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
      try {
        return decoded.read(into, offset, length);
      } catch (RuntimeException e) {
        throw damaged(e);
      }
    }

    @Override
    public void close() throws IOException {
      decoded.close();
    }
  }
}
