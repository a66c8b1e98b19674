package io.kingpost.input;

import io.kingpost.KingpostException;
import java.io.IOException;

/** A fault in a file's content that ends the read. Whoever knows the file's name adds it. */
public final class FormatException extends IOException {
  private static final long serialVersionUID = 1;

  private final long line;

  /** Creates a fault of the file as a whole. */
  public FormatException(String message) {
    this(0, message);
  }

  /** Creates a fault of one line, counted from 1 at the start of the split. */
  public FormatException(long line, String message) {
    super(message);
    this.line = line;
  }

  /** Returns the failure to show for a table that has rows and no lines. */
  public KingpostException inRows(String table) {
    return KingpostException.badInput(table + ", row " + line + ": " + getMessage());
  }

  /** Returns the failure to show, given how many lines come before the split. */
  public KingpostException in(String file, long linesBefore) {
    String place = line > 0 ? file + ", line " + (linesBefore + line) : file;
    return KingpostException.badInput(place + ": " + getMessage());
  }
}
