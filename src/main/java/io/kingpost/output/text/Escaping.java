package io.kingpost.output.text;

import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/** How each output keeps a user's text from being taken for markup, a formula or a command. */
public enum Escaping {
  /** Exact: backslash escapes, which also hide a first character that readers treat specially. */
  TSV {
    @Override
    public String apply(String text) {
      String escaped = super.apply(text);
      return startsWithAny(text, "#%\"") ? hex(text.charAt(0)) + escaped.substring(1) : escaped;
    }

    @Override
    @Nullable String replacement(char c) {
      return c == '\\' ? "\\\\" : control(c);
    }
  },

  /** For spreadsheets: quoted as in RFC 4180, with an apostrophe before what could be a formula. */
  CSV {
    @Override
    public String apply(String text) {
      String cell = super.apply(text);
      // The full-width forms begin formulas too, in East Asian locales.
      if (startsWithAny(text, "=+-@\t\r\n＝＋－＠") && !isNegativeNumber(text)) {
        cell = "'" + cell;
      }
      boolean quoted = startsWithAny(cell, "#%");
      for (int i = 0; i < cell.length() && !quoted; i++) {
        quoted = "\",;\t\r\n".indexOf(cell.charAt(i)) >= 0;
      }
      return quoted ? '"' + cell + '"' : cell;
    }

    @Override
    @Nullable String replacement(char c) {
      return switch (c) {
        case '"' -> "\"\"";
        case '\t', '\r', '\n' -> null;
        default -> control(c);
      };
    }
  },

  /** Exact: a JSON string with its quotes, fit to stand inside a script element too. */
  JSON {
    @Override
    public String apply(String text) {
      return '"' + super.apply(text) + '"';
    }

    @Override
    @Nullable String replacement(char c) {
      if (c == '"' || c == '\\') {
        return "\\" + c;
      }
      return Character.isISOControl(c) || steersLayout(c) || c == '<' ? unicode(c) : null;
    }
  },

  /** XML text or an attribute's value. What XML cannot hold is spelled out with a backslash. */
  XML {
    @Override
    @Nullable String replacement(char c) {
      return switch (c) {
        case '&' -> "&amp;";
        case '<' -> "&lt;";
        case '>' -> "&gt;";
        case '"' -> "&quot;";
        case '\'', '\t', '\n', '\r' -> reference(c);
        default -> unmarked(c);
      };
    }

    private @Nullable String unmarked(char c) {
      if (c < ' ' || c >= 0xfffe) {
        return c < ' ' ? hex(c) : unicode(c);
      }
      return Character.isISOControl(c) || steersLayout(c) ? reference(c) : null;
    }
  },

  /** For people: nothing that moves the cursor or reorders the line. */
  TERMINAL {
    @Override
    @Nullable String replacement(char c) {
      return steersLayout(c) ? unicode(c) : control(c);
    }
  };

  /** Returns the text as this output writes it. */
  public String apply(String text) {
    StringBuilder escaped = null;
    int copied = 0;
    for (int i = 0; i < text.length(); i++) {
      String replacement = replacement(text.charAt(i));
      if (replacement != null) {
        escaped = escaped == null ? new StringBuilder() : escaped;
        escaped.append(text, copied, i).append(replacement);
        copied = i + 1;
      }
    }
    return escaped == null ? text : escaped.append(text, copied, text.length()).toString();
  }

  /** Returns what stands for a character, or null if it stands for itself. */
  abstract @Nullable String replacement(char c);

  private static @Nullable String control(char c) {
    return switch (c) {
      case '\t' -> "\\t";
      case '\n' -> "\\n";
      case '\r' -> "\\r";
      default -> Character.isISOControl(c) ? hex(c) : null;
    };
  }

  /** Line and paragraph separators, and the marks that override the direction of writing. */
  private static boolean steersLayout(char c) {
    return (c >= 0x2028 && c <= 0x202e) || (c >= 0x2066 && c <= 0x2069);
  }

  private static boolean startsWithAny(String text, String characters) {
    return !text.isEmpty() && characters.indexOf(text.charAt(0)) >= 0;
  }

  private static boolean isNegativeNumber(String text) {
    boolean digits = text.length() > 1 && text.charAt(0) == '-';
    for (int i = 1; digits && i < text.length(); i++) {
      digits = text.charAt(i) >= '0' && text.charAt(i) <= '9';
    }
    return digits;
  }

  private static String hex(char c) {
    return "\\x" + HexFormat.of().toHexDigits((byte) c);
  }

  private static String unicode(char c) {
    return "\\u" + HexFormat.of().toHexDigits(c);
  }

  private static String reference(char c) {
    return "&#" + (int) c + ";";
  }
}
