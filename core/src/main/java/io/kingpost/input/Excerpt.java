package io.kingpost.input;

import java.util.List;

/** Puts a piece of a file into a message: short, on one line, and harmless to a terminal. */
public final class Excerpt {
  private static final int MAX_CHARS = 80;
  private static final int MAX_ITEMS = 12;

  private Excerpt() {}

  /** Returns the start of a text, in quotes. */
  public static String of(String text) {
    return "'" + printable(text, MAX_CHARS) + "'";
  }

  /** Returns the first of some texts, each in quotes. */
  public static String of(List<String> texts) {
    StringBuilder out = new StringBuilder();
    for (int i = 0; i < Math.min(texts.size(), MAX_ITEMS); i++) {
      out.append(i > 0 ? ", " : "").append(of(texts.get(i)));
    }
    return texts.size() > MAX_ITEMS ? out + ", ..." : out.toString();
  }

  /** Returns a text as one word of a shell's command line. */
  public static String forShell(String text) {
    String shown = printable(text, 1000);
    return shown.matches("[\\w./:-]+") ? shown : "'" + shown.replace("'", "'\\''") + "'";
  }

  /** Returns a text without quotes around it, cut to about {@code maxChars}. */
  public static String printable(String text, int maxChars) {
    StringBuilder out = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (i >= maxChars && !Character.isLowSurrogate(c)) {
        return out + "...";
      } else if (c == '\t') {
        out.append("\\t");
      } else if (c == '\n') {
        out.append("\\n");
      } else if (Character.isISOControl(c) || Character.getType(c) == Character.FORMAT) {
        out.append(String.format(c < 0x100 ? "\\x%02x" : "\\u%04x", (int) c));
      } else {
        out.append(c);
      }
    }
    return out.toString();
  }
}
