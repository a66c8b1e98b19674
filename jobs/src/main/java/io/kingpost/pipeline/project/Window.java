package io.kingpost.pipeline.project;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.kingpost.KingpostException;
import io.kingpost.input.Excerpt;
import java.io.Serializable;
import java.net.URLDecoder;

/**
 * Keeps the rows whose time is at least {@code since} and before {@code until}, both in
 * microseconds since 1970.
 */
public record Window(String column, long since, long until) implements Serializable {
  /** Years, months such as 202603 and a spreadsheet's days lie between these, as Unix seconds. */
  private static final long LEAST_DOUBTFUL = 1900 * Times.SECOND;

  private static final long MOST_DOUBTFUL = 2100_00 * Times.SECOND;
  private static final long LAST_YEAR = 2100 * Times.SECOND;

  private static final long YEAR = 366 * Times.DAY;

  /** A time after this, in 1973, is surely no such number. */
  private static final long MODERN = 100_000_000 * Times.SECOND;

  public Window {
    if (since >= until) {
      throw KingpostException.badInput("The window is empty: since() must be before until().");
    }
  }

  /** Returns the window of a column that keeps every row. */
  public static Window on(String column) {
    return new Window(column, Long.MIN_VALUE, Long.MAX_VALUE);
  }

  public Window since(String time) {
    return new Window(column, bound("since()", time), until);
  }

  public Window until(String time) {
    return new Window(column, since, bound("until()", time));
  }

  private static long bound(String setting, String time) {
    try {
      long micros = Times.parse(time);
      if (time.strip().matches("[0-9]{10}") && Times.asDateAndHour(micros) != micros) {
        throw ambiguous(time);
      }
      return micros;
    } catch (IllegalArgumentException e) {
      throw KingpostException.badInput("In " + setting + ", " + e.getMessage() + ".");
    }
  }

  /** Returns whether a row's time is inside. It throws as {@link #time} does. */
  boolean holds(byte[] bytes, int from, int to) {
    long time = time(bytes, from, to);
    return time >= since && time < until;
  }

  /**
   * Reads a row's time. Small numbers compare rightly with each other, whatever they count, but not
   * with dates.
   *
   * @throws IllegalArgumentException with a reason for the user, if it cannot be compared
   */
  private long time(byte[] bytes, int from, int to) {
    long time = Times.parse(bytes, from, to);
    long firstBound = since == Long.MIN_VALUE ? until : since;
    boolean small = time >= LEAST_DOUBTFUL && time < MOST_DOUBTFUL;
    if (small && firstBound > MODERN && Times.isNumber(bytes, from, to)) {
      throw new IllegalArgumentException(
          "the time %s is in 1970 as a Unix time; if it is a year, a month or a spreadsheet's day, write it as 2026-03-01"
              .formatted(Excerpt.of(new String(bytes, from, to - from, UTF_8))));
    } else if (isNearerAsDateAndHour(time, firstBound) && Times.hasTenDigits(bytes, from, to)) {
      throw ambiguous(new String(bytes, from, to - from, UTF_8));
    } else if (time > MODERN && (isYear(since) || isYear(until))) {
      throw KingpostException.badInput(
          "The times are dates, and since() or until() is a bare year. Write it as 2026-01-01.");
    }
    return time;
  }

  /** Unix times of the 2030s can look like a date and an hour, but mostly of some far year. */
  private boolean isNearerAsDateAndHour(long time, long bound) {
    long other = Times.asDateAndHour(time);
    return other != time
        && (distance(time, bound, bound) - distance(other, bound, bound) > YEAR
            || distance(time, since, until) - distance(other, since, until) > YEAR);
  }

  private static double distance(long time, long from, long to) {
    return Math.max(0, Math.max((double) from - time, (double) time - to));
  }

  private static IllegalArgumentException ambiguous(String time) {
    return new IllegalArgumentException(
        "the time %s may be a Unix time, or a date and an hour; write it as 2026-03-01T14"
            .formatted(Excerpt.of(time)));
  }

  private static boolean isYear(long bound) {
    return bound >= LEAST_DOUBTFUL && bound < LAST_YEAR;
  }

  /** Returns false for a file under a partition folder of this column that lies outside. */
  boolean mayHaveRowsIn(String path) {
    String prefix = "/" + column + "=";
    int start = path.lastIndexOf(prefix);
    int end = start < 0 ? -1 : path.indexOf('/', start + 1);
    if (end < 0) {
      return true;
    }
    try {
      String value = path.substring(start + prefix.length(), end);
      byte[] text = URLDecoder.decode(value.replace("+", "%2B"), UTF_8).strip().getBytes(UTF_8);
      long time = time(text, 0, text.length);
      // A day's files may have a column of the same name with finer times.
      long last = time % Times.DAY == 0 ? time + Times.DAY - 1 : time;
      return last >= since && time < until;
    } catch (IllegalArgumentException e) {
      // Reading the file reports its rows as bad lines.
      return true;
    }
  }
}
