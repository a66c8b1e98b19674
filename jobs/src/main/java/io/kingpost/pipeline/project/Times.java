package io.kingpost.pipeline.project;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.kingpost.input.Excerpt;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.YearMonth;

/**
 * Reads times as microseconds since 1970: ISO dates, ISO dates with a time, and Unix times. It
 * works on bytes, since the JDK's parser would take longer than all else that is done to a row.
 */
final class Times {
  static final long DAY = 86_400_000_000L;
  static final long SECOND = 1_000_000;

  /** A Unix time below this is in seconds, which reach the year 5138. Larger ones are finer. */
  private static final long MAX_SECONDS = 100_000_000_000L;

  private final byte[] bytes;
  private final int end;
  private int at;

  private Times(byte[] bytes, int from, int to) {
    this.bytes = bytes;
    at = from;
    end = to;
  }

  /** As {@link #parse(byte[], int, int)}. */
  static long parse(String text) {
    byte[] bytes = text.strip().getBytes(UTF_8);
    return parse(bytes, 0, bytes.length);
  }

  /**
   * Reads a time, which is in UTC unless it has an offset.
   *
   * @throws IllegalArgumentException with a reason for the user, if the text is no time
   */
  static long parse(byte[] bytes, int from, int to) {
    if (from == to) {
      throw new IllegalArgumentException("the time is missing");
    }
    try {
      Times text = new Times(bytes, from, to);
      return isNumber(bytes, from, to) ? text.number() : text.iso();
    } catch (DateTimeException | ArithmeticException | NumberFormatException e) {
      throw new IllegalArgumentException(
          "the time "
              + Excerpt.of(new String(bytes, from, to - from, UTF_8))
              + " is no ISO date or time, such as 2026-03-01T14:30:00Z, and no Unix time",
          e);
    }
  }

  /** Returns whether a time is not written as a year with a separator after it. */
  static boolean isNumber(byte[] bytes, int from, int to) {
    return to - from <= 4 || (bytes[from + 4] != '-' && bytes[from + 4] != '/');
  }

  /** Returns whether a time has ten digits, and then at most a fraction. */
  static boolean hasTenDigits(byte[] bytes, int from, int to) {
    Times text = new Times(bytes, from, to);
    while (text.atDigit()) {
      text.at++;
    }
    return text.at - from == 10;
  }

  private long iso() {
    int year = digits(4);
    char separator = (char) bytes[at];
    int month = after(separator);
    long micros = LocalDate.of(year, month, after(separator)).toEpochDay() * DAY;
    if (skip('T') || skip(' ')) {
      int hour = digits(2);
      int minute = skip(':') ? digits(2) : 0;
      boolean hasSeconds = skip(':');
      micros += LocalTime.of(hour, minute, hasSeconds ? digits(2) : 0).toSecondOfDay() * SECOND;
      micros += hasSeconds && (skip('.') || skip(',')) ? fraction() : 0;
      micros -= offsetSeconds() * SECOND;
    }
    require(at == end);
    return micros;
  }

  private long fraction() {
    long micros = digits(1) * (SECOND / 10);
    for (long unit = SECOND / 100; atDigit(); unit /= 10) {
      micros += digits(1) * unit;
    }
    return micros;
  }

  private int offsetSeconds() {
    skip(' ');
    int sign = skip('+') ? 1 : skip('-') ? -1 : 0;
    if (sign == 0) {
      require(at == end || skip('Z') || (skip('U') && skip('T') && skip('C')));
      return 0;
    }
    int hours = digits(2);
    int minutes = skip(':') || atDigit() ? digits(2) : 0;
    require(hours <= 18 && minutes < 60);
    return sign * (3600 * hours + 60 * minutes);
  }

  private long number() {
    int from = at;
    long value = 0;
    while (atDigit() && at - from < 18) {
      value = 10 * value + digits(1);
    }
    // pandas writes a column of integers so if it has a null.
    boolean zeroFraction = at > from && end - at == 2 && bytes[at] == '.' && bytes[at + 1] == '0';
    return at == end || zeroFraction
        ? ofInteger(value)
        : ofDecimal(new BigDecimal(new String(bytes, from, end - from, UTF_8)));
  }

  private static long ofDecimal(BigDecimal exact) {
    // Rounding a number with a huge exponent would take long.
    require(Math.abs(exact.precision() - (long) exact.scale()) <= 19);
    long whole = exact.toBigInteger().longValueExact();
    BigDecimal fraction = exact.remainder(BigDecimal.ONE);
    // A fraction of a day or of a minute would be no way to write a time.
    require(
        fraction.signum() == 0 || !(startsWithDate(whole, 1) || startsWithDate(whole, 1_00_00)));
    if (startsWithDate(whole, 1_00_00_00)) {
      return ofInteger(whole) + fraction.movePointRight(6).longValue();
    }
    return fraction.signum() == 0
        ? ofInteger(whole)
        : exact
            .movePointRight(decimalsToMicros(whole))
            .setScale(0, RoundingMode.FLOOR)
            .longValueExact();
  }

  /**
   * Partition folders often write a date, and perhaps a time, with no separators. As a Unix time,
   * that would be in 1970, in 1976 or six centuries away.
   */
  private static long ofInteger(long value) {
    if (startsWithDate(value, 1)) {
      return unseparated(value * 1_00_00_00_000L);
    } else if (startsWithDate(value, 1_00_00)) {
      return unseparated(value * 1_00_000);
    } else if (startsWithDate(value, 1_00_00_00)) {
      return unseparated(value * 1000);
    } else if (startsWithDate(value, 1_00_00_00_000L)) {
      return unseparated(value);
    }
    return switch (decimalsToMicros(value)) {
      case 6 -> value * SECOND;
      case 3 -> value * 1000;
      case 0 -> value;
      default -> value / 1000;
    };
  }

  /** Returns whether a number is a date's 8 digits, and as many more as {@code rest} has zeros. */
  private static boolean startsWithDate(long value, long rest) {
    return value >= 1900_00_00 * rest && value < 2100_00_00 * rest;
  }

  /** Reads the 17 digits of a date and a time down to milliseconds. */
  private static long unseparated(long digits) {
    int date = (int) (digits / 1_00_00_00_000L);
    int time = (int) (digits / 1000 % 1_00_00_00);
    return LocalDate.of(date / 10_000, date / 100 % 100, date % 100).toEpochDay() * DAY
        + LocalTime.of(time / 10_000, time / 100 % 100, time % 100).toSecondOfDay() * SECOND
        + digits % 1000 * 1000;
  }

  /**
   * Returns what a Unix time means if its ten digits are a date and an hour, as 2026030114 may be.
   * Otherwise it returns the time itself.
   */
  static long asDateAndHour(long micros) {
    long seconds = micros / SECOND;
    if (micros % SECOND != 0 || !startsWithDate(seconds, 1_00)) {
      return micros;
    }
    int month = (int) (seconds / 10_000 % 100);
    boolean valid =
        seconds % 100 < 24
            && month >= 1
            && month <= 12
            && YearMonth.of((int) (seconds / 1_00_00_00), month)
                .isValidDay((int) (seconds / 100 % 100));
    return valid ? unseparated(seconds * 1_00_00_000) : micros;
  }

  /** Tells seconds, milliseconds, microseconds and nanoseconds apart by their size. */
  private static int decimalsToMicros(long unixTime) {
    int decimals = 6;
    for (long rest = Math.abs(unixTime); rest >= MAX_SECONDS && decimals > -3; rest /= 1000) {
      decimals -= 3;
    }
    return decimals;
  }

  private boolean atDigit() {
    return at < end && bytes[at] >= '0' && bytes[at] <= '9';
  }

  private int digits(int count) {
    int value = 0;
    for (int i = 0; i < count; i++) {
      require(atDigit());
      value = 10 * value + bytes[at++] - '0';
    }
    return value;
  }

  private int after(char separator) {
    require(skip(separator));
    return digits(2);
  }

  private boolean skip(char wanted) {
    boolean found = at < end && bytes[at] == wanted;
    at += found ? 1 : 0;
    return found;
  }

  private static void require(boolean wellFormed) {
    if (!wellFormed) {
      throw new DateTimeException("Malformed time");
    }
  }
}
