package io.kingpost.input;

/** The bounds that keep a damaged file from using up memory. Ids have their own. */
public final class Limits {
  /** The longest line, or row with quoted line breaks. */
  public static final int LINE_BYTES = 64 << 20;

  /** The longest string, tag or comment in the formats that do not go by lines. */
  public static final int TOKEN_CHARS = 16 << 20;

  /** The deepest nesting in GML, DOT and XML. Jackson holds JSON to the same. */
  public static final int NESTING = 1000;

  /** The largest DOT file, which its parser holds whole. */
  public static final int DOT_CHARS = 16 << 20;

  /** The most that a workbook may unpack to. Its sheets are streamed. */
  public static final long WORKBOOK_BYTES = 1L << 30;

  /** The largest piece that is held whole: a Parquet page or footer, or a workbook's strings. */
  public static final int HELD_BYTES = 256 << 20;

  private Limits() {}

  public static FormatException lineTooLong(long line, boolean inQuotes) {
    return new FormatException(
        line,
        (inQuotes ? "a quoted field that began earlier" : "the line")
            + " is longer than the limit of 64 MiB. Check that this is a graph file, and that it"
            + " has its line ends and closing quotes.");
  }

  public static FormatException tokenTooLong(long line) {
    return new FormatException(
        line,
        "a value, tag or comment is longer than the limit of 16 MiB. Check its closing mark.");
  }

  public static FormatException tooDeep(long line) {
    return new FormatException(
        line,
        "it nests deeper than the limit of " + NESTING + ". Check that this is a graph file.");
  }
}
