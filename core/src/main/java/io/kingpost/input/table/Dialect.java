package io.kingpost.input.table;

import io.kingpost.KingpostException;
import io.kingpost.input.Excerpt;
import io.kingpost.input.FormatException;
import io.kingpost.input.edges.RawId;
import io.kingpost.input.files.Head;
import io.kingpost.input.table.Sample.Row;
import io.kingpost.input.text.Encoding;
import io.kingpost.input.text.Fields;
import io.kingpost.input.text.Fields.Quoting;
import io.kingpost.input.text.Lines;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * How the lines of a table are cut into fields, and which are comments.
 *
 * @param hashIds whether ids begin with "#", as hashtags do, so that only "# " begins a comment
 */
public record Dialect(byte delimiter, Quoting quoting, boolean hashIds) implements Serializable {
  /** The dialect of the formats whose fields are words between blanks. */
  public static final Dialect WORDS = new Dialect(Fields.BLANKS, Quoting.NONE, false);

  /** In order of preference: the later ones are the likelier to be part of an id. */
  private static final char[] DELIMITERS = {'\t', '\001', ';', '|', ','};

  public Fields fields() {
    return new Fields(delimiter, quoting);
  }

  /** Returns whether the current line is blank or a comment. */
  boolean isComment(Lines lines) {
    int first = lines.firstByte();
    if (first == '#' && hashIds) {
      return lines.to - lines.from == 1 || lines.bytes[lines.from + 1] == ' ';
    } else if (first == '#' && RawId.MISSING.stream().anyMatch(mark -> begins(lines, mark))) {
      // A spreadsheet's "#N/A" in the first column begins no comment.
      return false;
    } else if (first == '/' && quoting != Quoting.ESCAPES) {
      return begins(lines, "// ");
    }
    return first < 0
        || first == '#'
        || first == '%'
        || (first == Lines.END_OF_DOS_FILE && lines.to - lines.from == 1);
  }

  /** Returns the cells of a comment that may be a row, as "#java,bob" may; else none. */
  List<String> markedRow(Lines lines) throws IOException {
    int first = lines.bytes[lines.from];
    if (lines.to - lines.from < 4
        || (first != '#' && first != '%')
        || "#% \t".indexOf(lines.bytes[lines.from + 1]) >= 0) {
      return List.of();
    }
    // On a copy, a stray quote cannot take in the next lines.
    Lines copy = Lines.of(Arrays.copyOfRange(lines.bytes, lines.from, lines.to));
    Fields fields = fields();
    return copy.next() && fields.split(copy, Integer.MAX_VALUE) && fields.count > 1
        ? Sample.cells(fields, delimiter)
        : List.of();
  }

  private static boolean begins(Lines lines, String text) {
    return Encoding.matches(lines.bytes, lines.from, text);
  }

  public String description() {
    return switch (delimiter) {
      case '\t' -> "tab-separated";
      case ',' -> "comma-separated";
      case ';' -> "semicolon-separated";
      case Fields.BLANKS -> "space-separated";
      default -> Excerpt.of(String.valueOf((char) delimiter)) + "-separated";
    };
  }

  /** Returns the delimiter that the text of --delimiter stands for. */
  public static byte delimiter(String option) {
    String text =
        switch (option.toLowerCase(Locale.ROOT)) {
          case "tab", "\\t" -> "\t";
          case "space", "whitespace", "\\s" -> " ";
          case "comma" -> ",";
          case "semicolon" -> ";";
          case "pipe" -> "|";
          case "\\x01", "\\001" -> "\001";
          default -> option;
        };
    char c = text.length() == 1 ? text.charAt(0) : 0;
    if (c == 0 || c > 0x7f || "\"\r\n0123456789".indexOf(c) >= 0) {
      throw KingpostException.badInput(
          "--delimiter cannot be "
              + Excerpt.of(option)
              + ". Give one ASCII character other than a digit or a quote, or one of tab, space,"
              + " comma, semicolon and pipe.");
    }
    return (byte) c;
  }

  /** Works out the dialect of a table, with its delimiter if that is known. */
  static Dialect of(Head head, @Nullable Byte known) throws IOException {
    byte delimiter = known != null ? known : guessDelimiter(head);
    boolean backslashed =
        holds(head, "\\\"")
            && malformed(head, delimiter, Quoting.DOUBLED)
                > malformed(head, delimiter, Quoting.BACKSLASHED);
    // Ids begin with "#" if some in the second column do.
    boolean hashIds =
        holds(head, (char) delimiter + "#")
            && cut(head, delimiter, 1000).rows().stream()
                .anyMatch(
                    row ->
                        row.cell(1).matches("#[\\p{L}\\d_]+") && !row.cell(0).matches("#+|\\d+"));
    return new Dialect(delimiter, backslashed ? Quoting.BACKSLASHED : Quoting.DOUBLED, hashIds);
  }

  private static int malformed(Head head, byte delimiter, Quoting quoting) throws IOException {
    Dialect dialect = new Dialect(delimiter, quoting, false);
    Fields fields = dialect.fields();
    int count = 0;
    for (Lines lines = head.lines(); lines.next(); ) {
      count += dialect.isComment(lines) || fields.split(lines, 1) ? 0 : 1;
    }
    return count;
  }

  private static Sample cut(Head head, byte delimiter, int rows) throws IOException {
    return Sample.of(head, new Dialect(delimiter, Quoting.DOUBLED, true), rows);
  }

  private static boolean holds(Head head, String text) {
    return head.asLatin1().contains(text);
  }

  /** What cutting the rows at a delimiter gives, the surest sign first. */
  private enum Fit {
    INTEGERS,
    NAMED_ENDS,
    COLUMNS,
    NOTHING
  }

  private record Candidate(byte delimiter, Sample sample, Fit fit, int regularRows) {
    static Candidate of(Head head, byte delimiter) throws IOException {
      Sample sample = cut(head, delimiter, Sample.FEW_ROWS);
      int width = sample.width();
      Fit fit =
          2 * sample.count(row -> row.width() > 1) >= sample.size() ? Fit.COLUMNS : Fit.NOTHING;
      if (width < 2) {
        fit = Fit.NOTHING;
      } else if (2 * sample.count(Row::beginsWithIntegers) >= sample.size()) {
        fit = Fit.INTEGERS;
      } else if (Header.named(sample) >= 0 && (fit == Fit.COLUMNS || delimiter != Fields.BLANKS)) {
        fit = Fit.NAMED_ENDS;
      }
      return new Candidate(delimiter, sample, fit, sample.countOfWidth(width, width));
    }
  }

  private static byte guessDelimiter(Head head) throws IOException {
    List<Candidate> candidates = new ArrayList<>();
    for (char delimiter : DELIMITERS) {
      if (holds(head, String.valueOf(delimiter))) {
        candidates.add(Candidate.of(head, (byte) delimiter));
      }
    }
    // A tab is hardly ever part of an id, so a few odd rows do not count against it.
    Comparator<Candidate> order =
        Comparator.comparing(Candidate::fit)
            .thenComparing(candidate -> candidate.delimiter() != '\t')
            .thenComparing(candidate -> -candidate.regularRows());
    Candidate best = candidates.stream().min(order).orElse(null);
    if (best == null || best.fit() == Fit.NOTHING || blanksFitBetter(head, best)) {
      return Fields.BLANKS;
    }
    for (Candidate rival : candidates) {
      boolean tie = rival.delimiter() != best.delimiter() && order.compare(rival, best) == 0;
      if (tie && best.fit() == Fit.COLUMNS && best.delimiter() > '\t' && !isText(rival, best)) {
        throw new FormatException(
            "its columns could be separated by '%c' or by '%c'. Give --delimiter."
                .formatted(best.delimiter(), rival.delimiter()));
      }
    }
    return best.delimiter();
  }

  private static boolean blanksFitBetter(Head head, Candidate other) throws IOException {
    if (!holds(head, " ") && !holds(head, "\t\t")) {
      return false;
    }
    Candidate blanks = Candidate.of(head, Fields.BLANKS);
    Sample words = blanks.sample();
    if (blanks.fit() == Fit.INTEGERS && other.fit() == Fit.INTEGERS) {
      // Some rows have a tab and some a space.
      return other.delimiter() == '\t'
          && words.countOfWidth(1, 1) < other.sample().countOfWidth(1, 1)
          && words.count(Row::beginsWithIntegers) > other.sample().count(Row::beginsWithIntegers);
    }
    boolean networkX = head.firstLine("#%").matches("[^\\s,;]++ [^\\s,;]++ \\{.*\\}");
    boolean decimalCommas = words.all(row -> row.width() == 3) && words.kind(2) == Cell.FRACTION;
    boolean better =
        other.delimiter() == '\t'
            ? blanks.fit() == Fit.INTEGERS || other.sample().kind(1) == Cell.EMPTY
            : blanks.fit().compareTo(Fit.COLUMNS) < 0
                || (other.delimiter() == ',' && decimalCommas);
    return networkX || (other.fit() == Fit.COLUMNS && better);
  }

  /** Returns whether the rival is the comma, and is only ever that of "Doe, Jane" or "0,5". */
  private static boolean isText(Candidate rival, Candidate best) {
    Predicate<String> delimits = Pattern.compile("(?<!\\d),(?! )|,(?![\\d ])").asPredicate();
    return rival.delimiter() == ','
        && !best.sample().any(row -> row.cells().stream().anyMatch(delimits));
  }
}
