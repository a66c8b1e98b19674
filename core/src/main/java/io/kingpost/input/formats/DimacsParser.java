package io.kingpost.input.formats;

import io.kingpost.input.Excerpt;
import io.kingpost.input.FormatException;
import io.kingpost.input.InputOptions;
import io.kingpost.input.edges.EdgeParser;
import io.kingpost.input.edges.Intake;
import io.kingpost.input.edges.LineParser;
import io.kingpost.input.files.Head;
import io.kingpost.input.table.Dialect;
import io.kingpost.input.text.Fields;
import io.kingpost.input.text.Lines;
import java.io.IOException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads the DIMACS challenges' formats: "p edge n m" and then "e u v", or for paths and flows "a u
 * v w". PACE's variant, whose edges have no letter, is read too.
 *
 * @param problem the word after "p"
 * @param rowsOffset where the line after the problem line begins
 */
public record DimacsParser(String problem, DeclaredSize size, long rowsOffset)
    implements LineParser {
  private static final Pattern PROBLEM =
      Pattern.compile("p\\s++([a-zA-Z]++)\\s++(\\d{1,18})\\s++(\\d{1,18})(\\s.*)?");

  /** Comments, and lines about vertices, geometry and parameters. */
  private static final String PASSED_OVER = "cndvx#%";

  public static boolean recognises(Head head) throws IOException {
    return PROBLEM.matcher(head.firstLine("c#%")).matches()
        || (head.isNamed(".clq", ".col", ".gr", ".dimacs")
            && head.firstLine("").matches("[cpe](\\s.*)?"));
  }

  public static EdgeParser of(Head head, InputOptions options) throws IOException {
    Lines lines = head.lines();
    Matcher line = PROBLEM.matcher(head.firstLine("c#%"));
    if (!lines.nextBut("c#%") || !line.matches()) {
      throw new FormatException(
          lines.number,
          "expected a DIMACS problem line such as 'p edge 10 45'. Add it, or give --format.");
    }
    String problem = line.group(1);
    if (problem.matches("w?cnf|sat.*")) {
      throw new FormatException("it is a DIMACS formula and not a graph. Give a file with edges.");
    }
    // The arcs of a minimum-cost flow have three numbers, and none is the weight.
    options.weighs(!problem.equals("min"));
    DeclaredSize size =
        new DeclaredSize(Long.parseLong(line.group(2)), Long.parseLong(line.group(3)));
    return new DimacsParser(problem, size, lines.offset());
  }

  @Override
  public String description() {
    return "DIMACS " + Excerpt.of(problem) + ", " + size.vertices() + " vertices";
  }

  @Override
  public boolean isSplittable() {
    return true;
  }

  /** Published files differ in whether they list, and count, each edge once or both ways. */
  @Override
  public void checkCount(long entries) throws FormatException {
    if (entries != size.entries()
        && entries != 2 * size.entries()
        && 2 * entries != size.entries()) {
      throw DeclaredSize.miscount(size.entries(), entries, "edges");
    }
  }

  @Override
  public void read(Lines lines, Intake intake) throws IOException {
    lines.skipTo(rowsOffset);
    Fields fields = Dialect.WORDS.fields();
    while (lines.nextBut(PASSED_OVER)) {
      fields.split(lines, 4);
      boolean lettered =
          (lines.firstByte() == 'e' || lines.firstByte() == 'a')
              && fields.to[0] - fields.from[0] == 1;
      size.edge(lines, fields, lettered ? 1 : 0, intake);
    }
  }
}
