package io.kingpost.input.formats;

import io.kingpost.input.FormatException;
import io.kingpost.input.InputOptions;
import io.kingpost.input.edges.EdgeParser;
import io.kingpost.input.edges.Intake;
import io.kingpost.input.edges.LineParser;
import io.kingpost.input.files.Head;
import io.kingpost.input.table.ColumnNames;
import io.kingpost.input.table.Dialect;
import io.kingpost.input.table.Sample;
import io.kingpost.input.table.TableShapes;
import io.kingpost.input.text.Fields;
import io.kingpost.input.text.Lines;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Reads rows of a vertex and any number of its neighbours: NetworkX's adjacency lists, and
 * Cytoscape's SIF, which has the kind of interaction between the two.
 *
 * @param interactions the kinds in the first rows, which tell a row that begins with "#" from a
 *     comment
 */
public record NeighbourListParser(byte delimiter, boolean sif, Set<String> interactions)
    implements LineParser {
  /** A row with one of the kinds of interaction that Cytoscape's manual names, or its default. */
  private static final Pattern SIF_ROW =
      Pattern.compile("(\\S++ ++|[^\t]++\t)(pp|pd|pr|rc|cr|gl|pm|mp|interacts with)\\s.*");

  public static EdgeParser adjacencyList(Head head, InputOptions options) throws IOException {
    options.weighs(false);
    boolean commas =
        head.firstLines(Sample.FEW_ROWS, "#").stream()
            .anyMatch(row -> row.matches("[^\\s,]++,\\S++"));
    return new NeighbourListParser(delimiter(options, commas ? ',' : ' '), false, Set.of());
  }

  public static EdgeParser sif(Head head, InputOptions options) throws IOException {
    options.weighs(false);
    // Names may hold spaces in a file that has tabs.
    boolean tabs =
        head.firstLines(Integer.MAX_VALUE, "").stream()
            .anyMatch(row -> row.matches("(?s)([^#]|#\\S[^\t]*+\t).*\t.*|[^#]\t.*"));
    Set<String> interactions = new HashSet<>(List.of("pp", "pd"));
    head.firstLines(Sample.FEW_ROWS, "#").stream()
        .map(row -> row.split("\\s+"))
        .filter(row -> row.length > 2)
        .forEach(row -> interactions.add(row[1]));
    return new NeighbourListParser(
        delimiter(options, tabs ? '\t' : ' '), true, Set.copyOf(interactions));
  }

  private static byte delimiter(InputOptions options, char otherwise) {
    return options.delimiter() == null ? (byte) otherwise : Dialect.delimiter(options.delimiter());
  }

  public static boolean recognisesSif(Head head) throws IOException {
    List<String> rows = head.firstLines(Sample.FEW_ROWS, "#");
    if (head.isNamed(".sif")) {
      return rows.isEmpty() || ColumnNames.ofEnds(List.of(rows.get(0).split("\\s+"))).isEmpty();
    }
    int interactions = 0;
    for (String row : rows) {
      // A number at the end is a weight, which SIF does not have.
      if (SIF_ROW.matcher(row).matches() && !row.matches(".*\\s[-\\d.]++")) {
        interactions++;
      } else if (row.contains("\t") || row.contains(" ")) {
        return false;
      }
    }
    return interactions > 2;
  }

  @Override
  public String description() {
    return (sif ? "SIF, " : "adjacency lists, ") + dialect().description();
  }

  private Dialect dialect() {
    return new Dialect(delimiter, Fields.Quoting.NONE, false);
  }

  @Override
  public boolean isSplittable() {
    return true;
  }

  @Override
  public void read(Lines lines, Intake intake) throws IOException {
    Fields fields = dialect().fields();
    boolean warned = false;
    while (lines.nextBut(sif ? "" : "#")) {
      fields.split(lines, Integer.MAX_VALUE);
      while (fields.count > 1 && fields.isEmpty(fields.count - 1)) {
        fields.count--;
      }
      if (lines.firstByte() == '#') {
        boolean mayBeRow = fields.count > 2 && fields.text(0).matches("#[^#\\s].*");
        if (!mayBeRow || (delimiter == Fields.BLANKS && !interactions.contains(fields.text(1)))) {
          if (mayBeRow && !warned) {
            warned = true;
            intake.remarks.add(
                lines.number,
                "taken as a comment, like any other such line; part its fields by tabs if it is a row: "
                    + lines.excerpt());
          }
          continue;
        }
      }
      if (!sif && hasCutTuple(fields)) {
        readTuples(lines, intake);
        continue;
      } else if (sif && !isInteraction(fields)) {
        intake.bad(
            lines.number,
            "expected a "
                + dialect().description()
                + " vertex, interaction and targets in "
                + lines.excerpt());
        continue;
      }
      for (int i = sif ? 2 : 1; i < fields.count; i++) {
        if (!sif && !fields.isEmpty(i) && fields.bytes[fields.from[i]] == '#') {
          break;
        } else if (!fields.isEmpty(i)) {
          intake.edge(fields, 0, i, lines.number);
        }
      }
    }
  }

  private static void readTuples(Lines lines, Intake intake) throws FormatException {
    String line = intake.text(lines);
    List<String> ids = line == null ? List.of("") : SpacedIdsParser.items(line);
    if (ids.isEmpty()) {
      intake.bad(lines.number, "a bracket or quote is not closed in " + lines.excerpt());
    }
    for (int i = 1; i < ids.size(); i++) {
      intake.edge(ids.get(0), ids.get(i), lines.number);
    }
  }

  private static boolean hasCutTuple(Fields fields) {
    for (int i = 0; i < fields.count; i++) {
      if (!fields.isEmpty(i)
          && fields.bytes[fields.from[i]] == '('
          && TableShapes.opensBracket(fields.text(i))) {
        return true;
      }
    }
    return false;
  }

  /**
   * A vertex may stand alone. A tab in a file taken as space-separated shows that its spaces were
   * parts of names.
   */
  private boolean isInteraction(Fields fields) {
    boolean tab = false;
    boolean space = false;
    for (int p = fields.from[0];
        p < fields.to[fields.count - 1] && delimiter == Fields.BLANKS;
        p++) {
      tab |= fields.bytes[p] == '\t';
      space |= fields.bytes[p] == ' ';
    }
    return fields.count != 2 && !(tab && space);
  }
}
