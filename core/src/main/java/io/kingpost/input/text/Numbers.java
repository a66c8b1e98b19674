package io.kingpost.input.text;

import java.math.BigDecimal;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads numbers from bytes, the usual ones without allocating. */
public final class Numbers {
  /** Any number of this many digits fits a long. */
  public static final int SAFE_DIGITS = 18;

  /**
   * What {@link #plainInteger} returns for anything else. An id with this very value is passed on
   * as text.
   */
  public static final long NOT_PLAIN = Long.MIN_VALUE;

  /** A double holds any number of this many digits, and its power of ten, exactly. */
  private static final int EXACT_DIGITS = 15;

  private static final Pattern DECIMAL =
      Pattern.compile("[-+]?(\\d++\\.?\\d*+|\\.\\d++)([eE][-+]?\\d++|[dD][-+]\\d++)?");
  private static final Pattern INFINITY = Pattern.compile("(?i)[-+]?inf(inity)?");

  private static final Pattern GROUPED =
      Pattern.compile("-?\\d{1,3}+([,.'\\h])\\d{3}(\\1\\d{3}){0,5}((?!\\1)[.,]\\d++)?");

  private Numbers() {}

  /** Returns the value of a run of digits, or -1 if it is something else or too large. */
  static long natural(byte[] bytes, int from, int to) {
    if (from == to || to - from > SAFE_DIGITS + 1) {
      return -1;
    }
    long value = 0;
    for (int p = from; p < to; p++) {
      int digit = bytes[p] - '0';
      if (digit < 0 || digit > 9) {
        return -1;
      }
      value = 10 * value + digit;
    }
    // Nineteen digits stay below 2^64, so an overflow shows in the sign.
    return Math.max(value, -1);
  }

  /** Returns the value of an id that is a plain integer and fits a long, or {@link #NOT_PLAIN}. */
  public static long plainInteger(byte[] bytes, int from, int to) {
    int digits = from < to && bytes[from] == '-' ? from + 1 : from;
    long value = natural(bytes, digits, to);
    if (value < 0 || (bytes[digits] == '0' && to - from > 1)) {
      return NOT_PLAIN;
    }
    return digits == from ? value : -value;
  }

  /** Returns a number written with a decimal point or comma, or NaN if it is something else. */
  public static double decimal(byte[] bytes, int from, int to) {
    long digits = 0;
    long scale = 0;
    int p = from;
    for (; p < to && to - from <= EXACT_DIGITS; p++) {
      if (bytes[p] >= '0' && bytes[p] <= '9') {
        digits = 10 * digits + bytes[p] - '0';
        scale *= 10;
      } else if (bytes[p] == '.' && scale == 0 && to - from > 1) {
        scale = 1;
      } else {
        break;
      }
    }
    if (p == to && p > from) {
      return (double) digits / Math.max(scale, 1);
    }
    return decimal(Encoding.utf8(bytes, from, to));
  }

  /** As {@link #decimal(String)}, and also with thousands marked, as in 1,200.5 or 1.200,5. */
  public static double amount(String text) {
    double plain = decimal(text);
    Matcher grouped = GROUPED.matcher(text);
    if (Double.isNaN(plain) && grouped.matches()) {
      return decimal(text.replace(grouped.group(1), ""));
    }
    return plain;
  }

  /** Writes a number without an exponent or needless zeros. */
  public static String plain(double number) {
    return Double.isFinite(number)
        ? BigDecimal.valueOf(number).stripTrailingZeros().toPlainString()
        : Double.toString(number);
  }

  /** As {@link #decimal(byte[], int, int)}. */
  public static double decimal(String text) {
    String number = text.strip().replace(',', '.').replace('\u2212', '-');
    if (DECIMAL.matcher(number).matches()) {
      // Fortran writes D for the exponent of a double.
      return Double.parseDouble(number.replace('D', 'e').replace('d', 'e'));
    }
    if (INFINITY.matcher(number).matches()) {
      return number.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
    }
    return Double.NaN;
  }
}
