package io.kingpost.input.files;

import com.github.luben.zstd.ZstdInputStreamNoFinalizer;
import io.kingpost.input.FormatException;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.io.UncheckedIOException;
import java.util.zip.InflaterInputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.apache.commons.io.input.CloseShieldInputStream;

/**
 * The output of a decoder, whose unchecked exceptions become failures to read. Only this class
 * refers to the decompressors, so that plain files do not load them.
 */
class Decoded extends InputStream {
  /** The longest window that zstd writes, with --long=31. */
  private static final int ZSTD_WINDOW_BITS = 31;

  InputStream part;

  Decoded(InputStream part) {
    this.part = part;
  }

  static InputStream of(Compression compression, BufferedInputStream in) throws IOException {
    try {
      return switch (compression) {
        case GZIP, DEFLATE -> new Parts(compression, in);
        case BZIP2 -> new Decoded(new BZip2CompressorInputStream(in, true));
        case ZSTD -> Zstd.unpack(in);
        case NONE -> in;
      };
    } catch (RuntimeException e) {
      throw damaged(e);
    } catch (LinkageError e) {
      throw new FormatException(
          "its decoder cannot be loaded ("
              + e.getMessage()
              + "). Unpack it and give the file inside.");
    }
  }

  static IOException damaged(RuntimeException cause) {
    return cause.getCause() instanceof IOException fault && cause instanceof UncheckedIOException
        ? fault
        : new IOException("its data cannot be decoded (" + cause.getMessage() + ")", cause);
  }

  /** Moves on to another part, if there is one. */
  boolean nextPart() throws IOException {
    return false;
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return readNBytes(one, 0, 1) == 1 ? one[0] & 0xff : -1;
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    try {
      int count = part.read(into, offset, length);
      while (count < 0 && nextPart()) {
        count = part.read(into, offset, length);
      }
      return count;
    } catch (RuntimeException e) {
      throw damaged(e);
    }
  }

  @Override
  public void close() throws IOException {
    part.close();
  }

  /** A class of its own, since zstd-jni is a separate jar with native code. */
  private static final class Zstd {
    static InputStream unpack(InputStream in) throws IOException {
      // The decoder notices a frame that is cut short only if it has read some bytes since the
      // frame
      // before it ended. So the last byte comes in a read of its own.
      InputStream lastByteAlone =
          new PushbackInputStream(in) {
            @Override
            public int read(byte[] into, int offset, int length) throws IOException {
              int count = super.read(into, offset, length);
              if (count > 1) {
                count--;
                unread(into[offset + count]);
              }
              return count;
            }
          };
      return new Decoded(
          new ZstdInputStreamNoFinalizer(lastByteAlone).setLongMax(ZSTD_WINDOW_BITS));
    }
  }

  /** Streams of gzip or zlib one after another. Tapes and block devices pad them with zeros. */
  private static final class Parts extends Decoded {
    private final Compression compression;
    private final BufferedInputStream stored;

    Parts(Compression compression, BufferedInputStream stored) {
      super(InputStream.nullInputStream());
      this.compression = compression;
      this.stored = stored;
    }

    @Override
    boolean nextPart() throws IOException {
      part.close();
      part = InputStream.nullInputStream();
      int first = 0;
      while (first == 0) {
        stored.mark(1);
        first = stored.read();
      }
      if (first < 0) {
        return false;
      }
      stored.reset();
      // Both leave the stream just after their part. The JDK's gzip reader would stop silently at
      // a part whose header is damaged.
      InputStream shielded = CloseShieldInputStream.wrap(stored);
      part =
          compression == Compression.GZIP
              ? new GzipCompressorInputStream(shielded)
              : new Zlib(shielded);
      return true;
    }

    @Override
    public void close() throws IOException {
      part.close();
      stored.close();
    }
  }

  /** Gives back, at its end, the bytes that it read ahead. */
  private static final class Zlib extends InflaterInputStream {
    Zlib(InputStream in) {
      super(in);
    }

    @Override
    protected void fill() throws IOException {
      in.mark(buf.length);
      super.fill();
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
      int count = super.read(into, offset, length);
      if (count < 0) {
        in.reset();
        in.skipNBytes(len - inf.getRemaining());
      }
      return count;
    }
  }
}
