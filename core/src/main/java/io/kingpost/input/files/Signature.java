package io.kingpost.input.files;

import io.kingpost.input.FormatException;
import io.kingpost.input.text.Encoding;
import org.jspecify.annotations.Nullable;

/** Tells kinds of binary file by their first bytes. */
public final class Signature {
  /** How many first bytes tell a compression, an archive or a columnar file. */
  static final int BYTES = 64;

  private static final int TAR_MAGIC_OFFSET = 257;

  private Signature() {}

  static boolean isZip(byte[] start) {
    return Encoding.matches(start, 0, "PK\3\4") || Encoding.matches(start, 0, "PK\5\6");
  }

  /** Returns "parquet" or "orc" for the start of such a file. */
  public static @Nullable String columnar(byte[] start) {
    if (Encoding.matches(start, 0, "PAR1") && controlBytes(start) > 0) {
      return "parquet";
    }
    return Encoding.matches(start, 0, "ORC") && controlBytes(start) > 0 ? "orc" : null;
  }

  /** Refuses the start of a file that is not text. */
  public static void requireText(byte[] start) throws FormatException {
    String packed = null;
    if (Encoding.matches(start, TAR_MAGIC_OFFSET, "ustar\0")
        || Encoding.matches(start, TAR_MAGIC_OFFSET, "ustar  \0")) {
      packed = "a tar archive";
    } else if (Encoding.matches(start, 0, "\3757zXZ\0")) {
      packed = "compressed with xz";

    } else if (Encoding.matches(start, 0, "7z\274\257") || Encoding.matches(start, 0, "Rar!\032")) {
      packed = "a 7z or RAR archive";
    } else if (Compression.of(start) != Compression.NONE || isZip(start)) {
      packed = "compressed twice over";
    }
    if (packed != null) {
      throw new FormatException("it is " + packed + ". Unpack it and give the file inside.");
    }
    if (Encoding.matches(start, 0, "\320\317\021\340")) {
      throw spreadsheet();
    }
    if (controlBytes(start) > 2 + Math.min(start.length, 4096) / 20) {
      throw new FormatException(
          "it holds binary data and not text. Export the graph as CSV or another text format.");
    }
  }

  static FormatException spreadsheet() {
    return new FormatException(
        "it is an office document, or a workbook that is encrypted or not xlsx. Save it as CSV.");
  }

  /** Counts, near the start, the control characters that are neither blanks nor delimiters. */
  private static int controlBytes(byte[] start) {
    int count = 0;
    for (int i = 0; i < Math.min(start.length, 4096); i++) {
      byte b = start[i];
      count += b == 0 || (b > 1 && b < '\t') || (b > '\r' && b < 0x1a) ? 1 : 0;
    }
    return count;
  }
}
