package io.kingpost.input.table;

import io.kingpost.KingpostException;
import io.kingpost.input.Excerpt;
import io.kingpost.input.FormatException;
import io.kingpost.input.edges.RawId;
import io.kingpost.input.files.Head;
import io.kingpost.input.text.Encoding;
import io.kingpost.input.text.Fields;
import io.kingpost.input.text.Fields.Quoting;
import io.kingpost.input.text.Lines;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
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
    } else if (first == '#' && isMissingValue(lines)) {
      return false;
    } else if (first == '/' && quoting != Quoting.ESCAPES) {
      return Encoding.matches(lines.bytes, lines.from, "// ");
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

  /** A spreadsheet's "#N/A" in the first column begins no comment. */
  private static boolean isMissingValue(Lines lines) {
    for (String missing : RawId.MISSING) {
      if (Encoding.matches(lines.bytes, lines.from, missing)) {
        return true;
      }
    }
    return false;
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
    Dialect plain = new Dialect(delimiter, Quoting.DOUBLED, false);
    boolean backslashed =
        holds(head, "\\\"") && malformed(head, plain) > malformed(head, plain.backslashed());
    Quoting quoting = backslashed ? Quoting.BACKSLASHED : Quoting.DOUBLED;
    return new Dialect(delimiter, quoting, hasHashIds(head, delimiter));
  }

  private Dialect backslashed() {
    return new Dialect(delimiter, Quoting.BACKSLASHED, hashIds);
  }

  private static int malformed(Head head, Dialect dialect) throws IOException {
    Lines lines = head.lines();
    Fields fields = dialect.fields();
    int count = 0;
    while (lines.next()) {
      count += dialect.isComment(lines) || fields.split(lines, 1) ? 0 : 1;
    }
    return count;
  }

  /** Ids begin with "#" if some in the second column do. */
  private static boolean hasHashIds(Head head, byte delimiter) throws IOException {
    if (!holds(head, (char) delimiter + "#")) {
      return false;
    }
    for (Sample.Row row :
        Sample.of(head, new Dialect(delimiter, Quoting.DOUBLED, true), 1000).rows()) {
      if (row.cell(1).matches("#[\\p{L}\\d_]+") && !row.cell(0).matches("#+|\\d+")) {
        return true;
      }
    }
    return false;
  }

  private static boolean holds(Head head, String text) {
    return head.asLatin1().contains(text);
  }

  /** A delimiter that cuts at least half of the rows, and how well. */
  private record Candidate(byte delimiter, Sample sample, int evidence, int regularRows) {
    static Candidate of(Head head, byte delimiter) throws IOException {
      Sample sample =
          Sample.of(head, new Dialect(delimiter, Quoting.DOUBLED, true), Sample.FEW_ROWS);
      if (sample.size() == 0 || sample.width() < 2) {
        return new Candidate(delimiter, sample, -1, 0);
      }
      boolean integers = 2 * sample.integerPairs() >= sample.size();
      boolean cuts = 2 * sample.countOfWidth(2, Integer.MAX_VALUE) >= sample.size();
      boolean named =
          !integers && Header.named(sample) >= 0 && (cuts || delimiter != Fields.BLANKS);
      int evidence = integers ? 2 : named ? 1 : cuts ? 0 : -1;
      return new Candidate(
          delimiter, sample, evidence, sample.countOfWidth(sample.width(), sample.width()));
    }
  }

  private static byte guessDelimiter(Head head) throws IOException {
    List<Candidate> best = new ArrayList<>();
    for (char delimiter : DELIMITERS) {
      if (holds(head, String.valueOf(delimiter))) {
        Candidate candidate = Candidate.of(head, (byte) delimiter);
        int order = best.isEmpty() ? candidate.evidence() + 1 : compare(candidate, best.get(0));
        if (order > 0) {
          best.clear();
        }
        if (order >= 0 && candidate.evidence() >= 0) {
          best.add(candidate);
        }
      }
    }
    if (best.isEmpty()
        || ((holds(head, " ") || holds(head, "\t\t")) && blanksFitBetter(head, best.get(0)))) {
      return Fields.BLANKS;
    }
    Candidate first = best.get(0);
    if (best.size() > 1
        && first.evidence() == 0
        && first.delimiter() > '\t'
        && !commasAreText(best)) {
      throw new FormatException(
          "its columns could be separated by '"
              + (char) first.delimiter()
              + "' or by '"
              + (char) best.get(1).delimiter()
              + "'. Give --delimiter.");
    }
    return first.delimiter();
  }

  private static int compare(Candidate a, Candidate b) {
    if (a.evidence() != b.evidence()) {
      return a.evidence() - b.evidence();
    }
    // A tab is hardly ever part of an id, so a few odd rows do not count against it.
    return b.delimiter() == '\t' ? -1 : a.regularRows() - b.regularRows();
  }

  private static boolean blanksFitBetter(Head head, Candidate other) throws IOException {
    Candidate blanks = Candidate.of(head, Fields.BLANKS);
    if (blanks.evidence() == 2 && other.evidence() == 2) {
      // Some rows have a tab and some a space.
      return other.delimiter() == '\t'
          && blanks.sample().countOfWidth(1, 1) < other.sample().countOfWidth(1, 1)
          && blanks.sample().integerPairs() > other.sample().integerPairs();
    }
    boolean networkX = head.firstLine("#%").matches("[^\\s,;]++ [^\\s,;]++ \\{.*\\}");
    boolean decimalCommas =
        other.delimiter() == ','
            && other.evidence() == 0
            && blanks.regularRows() == blanks.sample().size()
            && blanks.sample().width() == 3
            && blanks.sample().kind(2) == Cell.FRACTION;
    return networkX
        || decimalCommas
        || (blanks.evidence() == 2 && other.evidence() < 1)
        || (blanks.evidence() >= 1 && other.evidence() == 0 && other.delimiter() != '\t')
        || (other.delimiter() == '\t'
            && other.evidence() == 0
            && other.sample().kind(1) == Cell.EMPTY);
  }

  /** Returns whether the rival is the comma, and is only ever that of "Doe, Jane" or "0,5". */
  private static boolean commasAreText(List<Candidate> best) {
    Pattern delimiting = Pattern.compile("(?<!\\d),(?! )|,(?![\\d ])");
    for (Sample.Row row : best.get(0).sample().rows()) {
      for (String cell : row.cells()) {
        if (delimiting.matcher(cell).find()) {
          return false;
        }
      }
    }
    return best.size() == 2 && best.get(1).delimiter() == ',';
  }
}
