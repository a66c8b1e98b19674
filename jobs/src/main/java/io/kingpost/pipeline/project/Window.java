package io.kingpost.pipeline.project;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.kingpost.KingpostException;
import java.io.Serializable;
import java.net.URLDecoder;

/**
 * Keeps the rows whose time is at least {@code since} and before {@code until}, both in
 * microseconds since 1970.
 */
public record Window(String column, long since, long until) implements Serializable {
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
      return Times.parse(time);
    } catch (IllegalArgumentException e) {
      throw KingpostException.badInput("In " + setting + ", " + e.getMessage() + ".");
    }
  }

  boolean holds(long time) {
    return time >= since && time < until;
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
      long time = Times.parse(URLDecoder.decode(value.replace("+", "%2B"), UTF_8));
      // A day's files may have a column of the same name with finer times.
      long last = time % Times.DAY == 0 ? time + Times.DAY - 1 : time;
      return last >= since && time < until;
    } catch (IllegalArgumentException e) {
      // Reading the file reports its rows as bad lines.
      return true;
    }
  }
}
