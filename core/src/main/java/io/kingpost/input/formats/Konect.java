package io.kingpost.input.formats;

import io.kingpost.input.FormatException;
import io.kingpost.input.InputOptions;
import io.kingpost.input.edges.EdgeParser;
import io.kingpost.input.files.Head;
import io.kingpost.input.files.InputFile;
import io.kingpost.input.table.Dialect;
import io.kingpost.input.table.EdgeColumns;
import io.kingpost.input.table.TableParser;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * KONECT's "out." files: source, target, weight and time, below a line such as "% sym positive".
 */
public final class Konect {
  private static final Pattern FIRST_LINE = Pattern.compile("%\\s*+(sym|asym|bip)(\\s.*)?");
  private static final List<String> COLUMNS = List.of("source", "target", "weight", "time");

  private Konect() {}

  public static boolean recognises(Head head) throws IOException {
    return FIRST_LINE.matcher(head.firstLine("")).matches() && head.firstLine("%").indexOf(',') < 0;
  }

  public static EdgeParser parser(Head head, InputOptions options) throws IOException {
    Matcher first = FIRST_LINE.matcher(head.firstLine(""));
    if (first.matches() && first.group(1).equals("bip")) {
      throw new FormatException(
          "it is a bipartite KONECT graph, which has no triangles, and whose two columns number"
              + " different things. To take them as the same vertices, give --format edgelist.");
    }
    InputFile file = head.file();
    InputOptions ends =
        options.withEnds(
            Objects.requireNonNullElse(options.sourceColumn(), "1"),
            Objects.requireNonNullElse(options.targetColumn(), "2"));
    return new TableParser(
        Dialect.WORDS,
        TableParser.Layout.BARE,
        List.of(),
        EdgeColumns.given(COLUMNS, ends, file.name()),
        EdgeColumns.cells(COLUMNS, options, file.path(), file.name()),
        null,
        "KONECT edge list");
  }
}
