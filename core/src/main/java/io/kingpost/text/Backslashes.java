package io.kingpost.text;

import java.util.HexFormat;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads the backslash escapes with which Kingpost writes a text that would not be safe as it is.
 */
public final class Backslashes {
  private static final Pattern ESCAPE =
      Pattern.compile("\\\\(?:([\\\\tnr])|x(\\p{XDigit}{2})|u(\\p{XDigit}{4}))");

  private Backslashes() {}

  /** Returns the text that was escaped. A backslash that begins no escape stays. */
  public static String undo(String escaped) {
    return ESCAPE
        .matcher(escaped)
        .replaceAll(
            escape -> {
              String letter = escape.group(1);
              int code =
                  letter != null
                      ? "\\\t\n\r".charAt("\\tnr".indexOf(letter))
                      : HexFormat.fromHexDigits(escape.group().substring(2));
              return Matcher.quoteReplacement(Character.toString(code));
            });
  }
}
