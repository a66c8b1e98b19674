package io.kingpost.text;

import io.kingpost.KingpostException;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Byte counts written as the JVM and Spark write them: 512m, 2g. */
public final class Sizes {
  private static final String UNITS = "kmgt";
  private static final Pattern SIZE =
      Pattern.compile("(?i)\\s*(\\d+(?:\\.\\d+)?)\\s*(?:([kmgt])i?)?b?\\s*");

  private Sizes() {}

  /** Parses a positive size. Units are powers of 1024, and no unit means bytes. */
  public static long parse(String text) {
    Matcher size = SIZE.matcher(text);
    if (size.matches()) {
      String unit = size.group(2);
      int power = unit == null ? 0 : UNITS.indexOf(unit.toLowerCase(Locale.ROOT)) + 1;
      double bytes = Math.scalb(Double.parseDouble(size.group(1)), 10 * power);
      if (bytes >= 1 && bytes < 0x1p62) {
        return (long) bytes;
      }
    }
    throw KingpostException.badInput("'" + text + "' is not a size. Write it like 512m or 2g.");
  }

  /** Formats a size, rounded up, so that the result is fit to pass back as an option. */
  public static String format(long bytes) {
    int power = 1;
    while (power < UNITS.length() && bytes >= 10L << (10 * (power + 1))) {
      power++;
    }
    return (((bytes - 1) >> (10 * power)) + 1) + UNITS.substring(power - 1, power);
  }
}
