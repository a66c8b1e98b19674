package io.kingpost.input.edges;

import io.kingpost.input.Excerpt;
import io.kingpost.input.FormatException;
import io.kingpost.input.text.Encoding;

/**
 * Turns the ids and cells of one split into UTF-8, and notices if its encoding was guessed wrong.
 */
final class IdDecoder {
  private final Intake intake;
  private final Encoding encoding;
  private final boolean encodingOpen;

  IdDecoder(Intake intake, Encoding encoding, boolean encodingOpen) {
    this.intake = intake;
    this.encoding = encoding;
    this.encodingOpen = encodingOpen;
  }

  /** Sets an id to a text, and returns whether that is valid Unicode. */
  boolean encode(String text, RawId id, long line) throws FormatException {
    byte[] bytes = Encoding.utf8(text);
    id.set(bytes, 0, bytes.length);
    for (int i = 0; i < text.length(); i += Character.charCount(text.codePointAt(i))) {
      if (Character.getType(text.codePointAt(i)) == Character.SURROGATE) {
        return intake.bad(line, "the id " + id.excerpt() + " holds half of a surrogate pair");
      }
    }
    return true;
  }

  /** Makes an id UTF-8, and returns whether that could be done. */
  boolean decode(RawId id, boolean zeroAllowed, long line) throws FormatException {
    boolean ascii = true;
    for (int p = id.from; p < id.to; p++) {
      ascii &= id.bytes[p] >= 0;
      if (id.bytes[p] == 0 && !zeroAllowed) {
        return intake.bad(line, id.excerpt() + " holds a zero byte, a sign of damage");
      }
    }
    if (ascii) {
      return true;
    }
    boolean utf8 = Encoding.isUtf8(id.bytes, id.from, id.to);
    boolean legacy = encoding.equals(Encoding.WINDOWS_1252);
    intake.findings.utf8Ids |= utf8;
    if (utf8 == legacy && encodingOpen) {
      intake.findings.otherEncoding = true;
      return false;
    }
    if (!legacy) {
      return utf8 || intake.bad(line, id.excerpt() + " is not UTF-8, as the file otherwise is");
    }
    String text = encoding.decode(id.bytes, id.from, id.to);
    return text.indexOf('\ufffd') < 0
        ? encode(text, id, line)
        : intake.bad(
            line,
            Excerpt.of(text) + " is neither UTF-8 nor Windows-1252 (--encoding names another)");
  }
}
