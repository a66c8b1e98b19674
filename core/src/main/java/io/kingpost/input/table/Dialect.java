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
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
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

  /** The delimiters that have names. Each has the name at its position in {@link #NAMES}. */
  private static final String NAMED = "\t ,;|\001\t  \001";

  private static final List<String> NAMES =
      List.of("tab space comma semicolon pipe \\x01 \\t \\s whitespace \\001".split(" "));

  public Fields fields() {
    return new Fields(delimiter, quoting);
  }

  /** Returns whether the current line is blank or a comment. */
  boolean isComment(Lines lines) {
    int first = lines.firstByte();
    int length = lines.to - lines.from;
    Predicate<String> begins = text -> Encoding.matches(lines.bytes, lines.from, text);
    if (first == '#' && hashIds) {
      return length == 1 || begins.test("# ");
    }
    // A spreadsheet's "#N/A" begins no comment. Excel's first line "sep=;" names the delimiter.
    return switch (first) {
      case '#' -> RawId.MISSING.stream().noneMatch(begins);
      case 's' -> length == 5 && lines.lineOffset() == 0 && begins.test("sep=");
      case '/' -> quoting != Quoting.ESCAPES && begins.test("// ");
      default -> first < 0 || first == '%' || (first == Lines.END_OF_DOS_FILE && length == 1);
    };
  }

  /** Returns the cells of a comment that may be a row, as "#java,bob" may; else none. */
  List<String> markedRow(Lines lines) throws IOException {
    byte[] line = Arrays.copyOfRange(lines.bytes, lines.from, lines.to);
    if (line.length < 4 || "#%".indexOf(line[0]) < 0 || "#% \t".indexOf(line[1]) >= 0) {
      return List.of();
    }
    // On a copy, a stray quote cannot take in the next lines.
    Lines copy = Lines.of(line);
    Fields fields = fields();
    boolean isRow = copy.next() && fields.split(copy, Integer.MAX_VALUE) && fields.count > 1;
    return isRow ? cells(fields) : List.of();
  }

  /** Returns a row's fields as texts. Between blanks, they end at a comment or a dictionary. */
  List<String> cells(Fields fields) {
    IntPredicate remark =
        i -> i >= 2 && !fields.isEmpty(i) && Fields.opensRemark(fields.bytes[fields.from[i]]);
    return IntStream.range(0, fields.count)
        .takeWhile(i -> delimiter != Fields.BLANKS || !remark.test(i))
        .mapToObj(i -> fields.text(i).replace('\u00a0', ' ').strip())
        .toList();
  }

  public String description() {
    int i = NAMED.indexOf(delimiter);
    return (i < 0 ? Excerpt.of(String.valueOf((char) delimiter)) : NAMES.get(i)) + "-separated";
  }

  /** Returns the delimiter that the text of --delimiter stands for. */
  public static byte delimiter(String option) {
    int i = NAMES.indexOf(option.toLowerCase(Locale.ROOT));
    char c = i >= 0 ? NAMED.charAt(i) : option.length() == 1 ? option.charAt(0) : 0;
    if (c == 0 || c > 0x7f || "\"\r\n0123456789".indexOf(c) >= 0) {
      throw KingpostException.badInput(
          "--delimiter cannot be %s. Give one ASCII character other than a digit or a quote, or one of tab, space, comma, semicolon and pipe."
              .formatted(Excerpt.of(option)));
    }
    return (byte) c;
  }

  /** Returns whether a file is a table of edges as Kingpost writes them, with escapes. */
  public static boolean isOwnOutput(Head head) throws IOException {
    return head.firstLine("").matches("src\tdst\ttrussness|result\tk\tsrc\tdst");
  }

  /** Works out the dialect of a table. The option comes first, and the usual delimiter last. */
  static Dialect of(Head head, @Nullable String option, @Nullable Byte usual) throws IOException {
    String text = head.asLatin1();
    Byte stated = text.matches("(?s)sep=.([\r\n].*+)?") ? Byte.valueOf(head.text()[4]) : usual;
    byte delimiter = option != null ? delimiter(option) : stated != null ? stated : guess(head);
    if (delimiter == '\t' && isOwnOutput(head)) {
      return new Dialect(delimiter, Quoting.ESCAPES, false);
    }
    // Ids begin with "#" if some in the second column do.
    Predicate<Row> tag =
        row -> row.cell(1).matches("#[\\p{L}\\d_]+") && !row.cell(0).matches("#+|\\d+");
    boolean hashIds = text.contains((char) delimiter + "#") && cut(head, delimiter).any(tag);
    Dialect doubled = new Dialect(delimiter, Quoting.DOUBLED, hashIds);
    Dialect other = new Dialect(delimiter, Quoting.BACKSLASHED, hashIds);
    return text.contains("\\\"") && other.badRows(head) < doubled.badRows(head) ? other : doubled;
  }

  private long badRows(Head head) throws IOException {
    List<Row> rows = Sample.of(head.lines(), this, Integer.MAX_VALUE).rows();
    return rows.stream().filter(row -> row.cells().equals(Sample.BAD_QUOTE)).count();
  }

  static Sample cut(Head head, int delimiter) throws IOException {
    Dialect dialect = new Dialect((byte) delimiter, Quoting.DOUBLED, true);
    return Sample.of(head.lines(), dialect, Sample.FEW_ROWS);
  }

  /** A cut is surely right if its rows begin with integers, or its header names the ends. */
  private static boolean isSure(Sample cut) {
    IntStream top = IntStream.range(0, Math.min(cut.size(), Header.MAX_TITLE_ROWS));
    return 2 * cut.count(Row::beginsWithIntegers) >= Math.max(cut.size(), 1)
        || top.anyMatch(i -> Header.namesEnds(cut, i));
  }

  /** A sure cut ranks first, then the tab, which is hardly ever in an id, then a regular cut. */
  private static int rank(Sample cut, char delimiter) {
    int width = cut.width();
    int rank = cut.count(row -> row.width() == width) + (delimiter == '\t' ? Sample.FEW_ROWS : 0);
    boolean cutsMost = width > 1 && 2 * cut.count(row -> row.width() > 1) >= cut.size();
    return isSure(cut) ? rank + 2 * Sample.FEW_ROWS : cutsMost ? rank : 0;
  }

  private static byte guess(Head head) throws IOException {
    List<Integer> ranks = new ArrayList<>();
    for (char c : DELIMITERS) {
      ranks.add(head.asLatin1().indexOf(c) < 0 ? 0 : rank(cut(head, c), c));
    }
    int top = Collections.max(ranks);
    char best = DELIMITERS[ranks.indexOf(top)];
    char rival = DELIMITERS[ranks.lastIndexOf(top)];
    if (top == 0 || blanksFitBetter(head, cut(head, best), best)) {
      return Fields.BLANKS;
    }
    // A comma is no rival if it is only ever that of "Doe, Jane" or "0,5".
    Predicate<String> bare = Pattern.compile("(?<!\\d),(?! )|,(?![\\d ])").asPredicate();
    boolean tie = rival != best && best > '\t' && top <= Sample.FEW_ROWS;
    if (tie && (rival != ',' || head.firstLines(Sample.FEW_ROWS, "#%").stream().anyMatch(bare))) {
      String fault = "its columns could be separated by '%c' or by '%c'. Give --delimiter.";
      throw new FormatException(fault.formatted(best, rival));
    }
    return (byte) best;
  }

  private static boolean blanksFitBetter(Head head, Sample cut, char delimiter) throws IOException {
    boolean tabs = delimiter == '\t';
    if (isSure(cut)) {
      // Some rows have a tab and some a space.
      return tabs && cut.any(row -> row.width() == 1 && row.cell(0).matches("\\d++ ++\\d.*"));
    }
    Sample words = cut(head, ' ');
    boolean decimalCommas = words.all(row -> row.width() == 3) && words.kind(2) == Cell.FRACTION;
    // NetworkX's dictionaries hold commas, and columns may be lined up by several tabs.
    return head.firstLine("#%").matches("[^\\s,;]++ [^\\s,;]++ \\{.*\\}")
        || (isSure(words) && (!tabs || words.kind(0) == Cell.INTEGER))
        || (tabs ? cut.kind(1) == Cell.EMPTY : delimiter == ',' && decimalCommas);
  }
}
