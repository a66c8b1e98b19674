package io.kingpost.input.formats;

import io.kingpost.input.FormatException;
import io.kingpost.input.InputOptions;
import io.kingpost.input.edges.EdgeParser;
import io.kingpost.input.edges.Intake;
import io.kingpost.input.edges.LineParser;
import io.kingpost.input.text.Lines;
import io.kingpost.input.text.Numbers;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * Reads edges whose ids hold spaces or commas and have no quotes, as Python prints them: tuples, as
 * in "(0, 1) (0, 2)", and whole rows in brackets, as in "(1, 2)".
 *
 * @param halves whether the ids are instead the two halves of a row's words, as in "Ann Lee Bo Kay"
 */
public record SpacedIdsParser(boolean halves) implements LineParser {
  /** Returns the parser, which reads no weights. */
  public static EdgeParser of(boolean halves, InputOptions options) throws FormatException {
    options.weighs(false);
    return new SpacedIdsParser(halves);
  }

  @Override
  public String description() {
    return halves ? "each id is half of a row's words" : "ids or rows in brackets";
  }

  @Override
  public boolean isSplittable() {
    return true;
  }

  @Override
  public void read(Lines lines, Intake intake) throws IOException {
    while (lines.nextBut("#")) {
      String line = intake.text(lines);
      if (line == null) {
        continue;
      }
      List<String> ids = halves ? halves(line) : ends(line);
      if (ids.size() == 2) {
        intake.edge(ids.get(0), ids.get(1), lines.number);
      } else {
        intake.bad(
            lines.number,
            "expected "
                + (halves ? "an even number of words" : "two ids")
                + " in "
                + lines.excerpt());
      }
    }
  }

  private static List<String> halves(String line) {
    List<String> words = List.of(line.replaceFirst(" \\{.*", "").strip().split("\\s+"));
    int half = words.size() / 2;
    return words.size() % 2 != 0
        ? List.of()
        : List.of(
            String.join(" ", words.subList(0, half)),
            String.join(" ", words.subList(half, 2 * half)));
  }

  private static List<String> ends(String line) {
    List<String> items = items(line);
    if (items.size() == 1 && items.get(0).matches("[(\\[].*[)\\]]")) {
      String row = items.get(0);
      items =
          items(row.substring(1, row.length() - 1)).stream()
              .map(id -> id.replaceFirst("^(['\"])(.*)\\1$", "$2"))
              .toList();
    }
    boolean weighted = items.size() == 3 && !Double.isNaN(Numbers.decimal(items.get(2)));
    return weighted ? items.subList(0, 2) : items;
  }

  /**
   * Cuts a line at the blanks and commas outside brackets and quotes, up to any comment or
   * dictionary. Returns nothing if a bracket or quote is left open.
   */
  static List<String> items(String line) {
    List<String> items = new ArrayList<>();
    int depth = 0;
    int start = 0;
    char quote = 0;
    for (int i = 0; i <= line.length(); i++) {
      char c = i < line.length() ? line.charAt(i) : ' ';
      if (quote != 0) {
        quote = c == quote ? 0 : quote;
      } else if ((c == '\'' || c == '"') && (i == start || depth > 0)) {
        quote = c;
      } else if (i == start && (c == '{' || c == '#')) {
        break;
      } else if (depth == 0 && " \t,".indexOf(c) >= 0) {
        if (i > start) {
          items.add(line.substring(start, i));
        }
        start = i + 1;
      } else {
        depth += c == '(' || c == '[' ? 1 : c == ')' || c == ']' ? -1 : 0;
      }
    }
    return depth == 0 && quote == 0 ? items : List.of();
  }
}
