package io.kingpost.input;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.GZIPInputStream;

/** How a file is packed, told by its first bytes and never by its name. */
enum Compression {
  NONE,
  GZIP;

  static Compression of(byte[] start) {
    return Signature.at(start, 0, "\037\213") ? GZIP : NONE;
  }

  InputStream unpack(InputStream in) throws IOException {
    return this == GZIP ? new GZIPInputStream(new NeverDry(in), 1 << 16) : in;
  }

  /**
   * The JDK looks for a further gzip member only if bytes are "available", which remote ones are
   * not.
   */
  private static final class NeverDry extends FilterInputStream {
    NeverDry(InputStream in) {
      super(in);
    }

    @Override
    public int available() {
      return 1;
    }
  }
}
