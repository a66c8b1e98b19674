package io.kingpost.input.files;

import io.kingpost.input.text.Encoding;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;

/** How a file is compressed, as told by its first bytes. */
public enum Compression {
  NONE,
  GZIP,
  BZIP2,
  ZSTD,
  /** A bare zlib stream, as Hadoop's default codec writes. */
  DEFLATE;

  /** Returns the compression that a file's first bytes show. */
  public static Compression of(byte[] start) {
    if (Encoding.matches(start, 0, "\037\213")) {
      return GZIP;
    } else if (Encoding.matches(start, 0, "BZh")
        && (Encoding.matches(start, 4, "1AY&SY") || Encoding.matches(start, 4, "\027rE8P"))) {
      return BZIP2;
    } else if (Encoding.matches(start, 0, "x\234")) {
      return DEFLATE;
    }
    boolean skippableFrame = Encoding.matches(start, 1, "*M\030") && (start[0] & 0xf0) == 'P';
    return skippableFrame || Encoding.matches(start, 0, "(\265/\375") ? ZSTD : NONE;
  }

  /** At other levels than the default, zlib's two-byte header could be text, so the name counts. */
  static Compression of(byte[] start, String name) {
    boolean zlib =
        start.length > 2 && start[0] == 'x' && (('x' << 8) + (start[1] & 0xff)) % 31 == 0;
    return zlib && name.endsWith(".deflate") ? DEFLATE : of(start);
  }

  /** Returns the plain bytes of every part in a stream; parallel compressors write many. */
  public InputStream unpack(InputStream in) throws IOException {
    return this == NONE ? in : Decoded.of(this, new BufferedInputStream(in, 1 << 16));
  }
}
