package io.kingpost.input.formats;

import io.kingpost.input.FormatException;
import io.kingpost.input.InputOptions;
import io.kingpost.input.edges.EdgeParser;
import io.kingpost.input.edges.Intake;
import io.kingpost.input.edges.LineParser;
import io.kingpost.input.files.Head;
import io.kingpost.input.table.Dialect;
import io.kingpost.input.table.Sample;
import io.kingpost.input.text.Fields;
import io.kingpost.input.text.Lines;
import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.io.IOException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads METIS graphs: "n m [fmt [ncon]]", and then for each vertex a line of its neighbours, which
 * is blank if it has none. Each edge stands in two lines and is taken once.
 *
 * @param leading how many sizes and weights of the vertex come before its neighbours
 * @param step 2 if a weight follows each neighbour, else 1
 */
public record MetisParser(DeclaredSize size, int leading, int step) implements LineParser {
  private static final Pattern HEADER =
      Pattern.compile("(\\d{1,18})\\s++(\\d{1,18})(?:\\s++([01]{1,3})(?:\\s++(\\d{1,4}))?)?");

  public static EdgeParser of(Head head, InputOptions options) throws IOException {
    MetisParser parser = declaredIn(head);
    if (parser == null) {
      throw new FormatException(
          "its first line is not METIS's 'vertices edges [format [weights]]'. Mend it, or give another --format.");
    }
    options.weighs(parser.step == 2);
    return parser;
  }

  private static @Nullable MetisParser declaredIn(Head head) throws IOException {
    Matcher header = HEADER.matcher(head.firstLine("%"));
    if (!header.matches()) {
      return null;
    }
    int flags = header.group(3) == null ? 0 : Integer.parseInt(header.group(3), 2);
    int weights = header.group(4) == null ? 1 : Math.max(1, Integer.parseInt(header.group(4)));
    DeclaredSize size =
        new DeclaredSize(Long.parseLong(header.group(1)), Long.parseLong(header.group(2)));
    return new MetisParser(size, (flags >> 2) + (flags >> 1 & 1) * weights, 1 + (flags & 1));
  }

  /**
   * The first line could as well be an edge. It is not if the rows list each other as neighbours,
   * or if the file is named as METIS's are and its rows are not all as wide as the first.
   */
  public static boolean recognises(Head head) throws IOException {
    MetisParser parser = declaredIn(head);
    if (parser == null) {
      return false;
    }
    Sample sample = Sample.of(head.lines(), Dialect.WORDS, Sample.FEW_ROWS);
    int width = sample.rows().get(0).cells().size();
    boolean even = sample.rows().stream().allMatch(row -> row.cells().size() == width);
    return head.isNamed(".metis")
        || (head.isNamed(".graph", ".mgraph", ".chaco") && !even)
        || parser.fits(head, even);
  }

  /** Returns whether the head's rows are in range and agree with each other. */
  private boolean fits(Head head, boolean even) throws IOException {
    Lines lines = head.lines();
    lines.nextBut("%");
    Fields fields = Dialect.WORDS.fields();
    LongOpenHashSet unanswered = new LongOpenHashSet();
    long vertex = 0;
    long answered = 0;
    while (nextRow(lines, fields)) {
      if (!isRow(++vertex, fields)) {
        return false;
      }
      for (int i = leading; i < fields.count; i += step) {
        long neighbour = fields.natural(i);
        if (neighbour > vertex) {
          unanswered.add(hash(vertex, neighbour));
        } else if (neighbour < vertex && !unanswered.remove(hash(neighbour, vertex))) {
          return false;
        } else {
          answered++;
        }
      }
    }
    if (head.whole() && even) {
      return answered > 0 && answered == size.entries() && unanswered.isEmpty();
    }
    // If the declared count is wrong, the full read reports it.
    return answered > 2;
  }

  @Override
  public String description() {
    return "METIS, " + size.vertices() + " vertices";
  }

  @Override
  public void read(Lines lines, Intake intake) throws IOException {
    lines.nextBut("%");
    Fields fields = Dialect.WORDS.fields();
    long vertex = 0;
    long edges = 0;
    long loops = 0;
    long imbalance = 0;
    while (nextRow(lines, fields)) {
      if (!isRow(++vertex, fields)) {
        intake.bad(
            lines.number,
            vertex > size.vertices()
                ? "there are more rows than the "
                    + size.vertices()
                    + " vertices that the first line declares"
                : "expected METIS neighbours from 1 to "
                    + size.vertices()
                    + (step == 2 ? ", each with a weight," : "")
                    + " in "
                    + lines.excerpt());
        continue;
      }
      for (int i = leading; i < fields.count; i += step) {
        long neighbour = fields.natural(i);
        edges += neighbour > vertex ? 1 : 0;
        loops += neighbour == vertex ? 1 : 0;
        imbalance +=
            Long.signum(neighbour - vertex)
                * hash(Math.min(vertex, neighbour), Math.max(vertex, neighbour));
        // Where lines may be skipped, the edge may be missing from its other endpoint's row.
        if ((neighbour >= vertex || intake.skips())
            && (!intake.weighs() || intake.admits(fields, i + 1, lines.number))) {
          intake.edge(vertex, neighbour);
        }
      }
    }
    if (intake.skips()) {
      return;
    } else if (size.entries() < edges || size.entries() > edges + loops) {
      throw DeclaredSize.miscount(size.entries(), edges, "edges");
    } else if (imbalance != 0) {
      throw new FormatException(
          "some edge is in the row of only one of its ends, and METIS has it in both. Check that no"
              + " row is lost or added, blank ones included, or give --skip-bad-lines to read what is there.");
    }
  }

  private static boolean nextRow(Lines lines, Fields fields) throws IOException {
    while (lines.next()) {
      if (lines.firstByte() != '%' && lines.firstByte() != Lines.END_OF_DOS_FILE) {
        return fields.split(lines, Integer.MAX_VALUE);
      }
    }
    return false;
  }

  private boolean isRow(long vertex, Fields fields) {
    for (int i = leading; i < fields.count; i += step) {
      if (!size.hasVertex(fields.natural(i))) {
        return false;
      }
    }
    return fields.count == 0
        || (size.hasVertex(vertex)
            && fields.count >= leading
            && (fields.count - leading) % step == 0);
  }

  private static long hash(long lower, long higher) {
    return HashCommon.murmurHash3(HashCommon.murmurHash3(lower) + higher);
  }
}
