package io.kingpost.input.formats;

import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import io.kingpost.input.Excerpt;
import io.kingpost.input.FormatException;
import io.kingpost.input.InputOptions;
import io.kingpost.input.Limits;
import io.kingpost.input.edges.CellColumns;
import io.kingpost.input.edges.EdgeParser;
import io.kingpost.input.edges.Intake;
import io.kingpost.input.edges.LineParser;
import io.kingpost.input.files.Head;
import io.kingpost.input.files.InputFile;
import io.kingpost.input.table.ColumnChoice;
import io.kingpost.input.table.EdgeColumns;
import io.kingpost.input.table.TableSniffer;
import io.kingpost.input.text.Encoding;
import io.kingpost.input.text.Lines;
import io.kingpost.text.Json;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;

/**
 * Reads JSON Lines: an object or an array on each line. Fields are named as columns are, those of a
 * nested object as "start.id", and an array's by their positions.
 */
public record JsonLinesParser(List<String> names, EdgeColumns columns, CellColumns cells)
    implements LineParser {
  private static final int SAMPLE_ROWS = 1000;

  public static boolean recognises(Head head) throws IOException {
    String first = head.firstLine("#");
    return first.matches(
            "(?s)[\\[{]|\\{\\s*+\"[^\"]*+\"\\s*+:.*|\\[\\s*+[\\[{].*|\\[\\s*+[-\"\\d][^\\]]*+\\]")
        || head.isNamed(".jsonl", ".ndjson")
        || (head.isNamed(".json") && first.matches("(?s)[\\[{].*"));
  }

  public static Supplier<EdgeParser> of(Head head, InputOptions options, TableSniffer tables)
      throws IOException {
    List<Map<String, String>> sample = new ArrayList<>();
    Set<String> names = new LinkedHashSet<>();
    boolean nodes = false;
    Lines lines = head.lines();
    for (int rows = 0; rows < SAMPLE_ROWS && lines.nextBut("#"); ) {
      try {
        Map<String, String> fields =
            fields(Encoding.decodeLeniently(lines.bytes, lines.from, lines.to));
        nodes |= isNode(fields);
        if (!isNode(fields)) {
          names.addAll(fields.keySet());
          sample.add(fields);
          rows++;
        }
      } catch (JsonProcessingException e) {
        // The full read reports this line.
        rows++;
      }
    }
    if (nodes && names.isEmpty()) {
      names.addAll(List.of("start.id", "end.id"));
      names.addAll(options.weightColumn() == null ? List.of() : List.of(options.weightColumn()));
    }
    if (names.size() < 2 || isDocument(head, names)) {
      throw new FormatException(
          "it is not JSON Lines, which has a whole object or array for one edge on each line, nested at most "
              + Limits.NESTING
              + " deep. Convert a JSON document, as with jq -c '.[]'.");
    }
    InputFile file = head.file();
    List<String> all = List.copyOf(names);
    // The fields of an object are in no order, unlike the items of an array.
    ColumnChoice choice = tables.choice(file.name(), all, all.get(0).equals("1"));
    choice.add(
        sample.stream()
            .map(row -> all.stream().map(name -> row.getOrDefault(name, "")).toList())
            .toList(),
        head.whole() && sample.size() < SAMPLE_ROWS);
    CellColumns cells = EdgeColumns.cells(all, options, file.path(), file.name());
    return () -> new JsonLinesParser(all, choice.columns(), cells);
  }

  /**
   * A graph's nodes or edges, or a whole table on one line: an array of rows, or values by row
   * number.
   */
  private static boolean isDocument(Head head, Set<String> names) throws IOException {
    List<String> lines = head.firstLines(2, "#");
    boolean table =
        lines.size() == 1
            && (lines.get(0).matches("(?s)\\[\\s*+[\\[{].*")
                || names.stream().allMatch(name -> name.matches("(?s).*\\.\\d++")));
    return table
        || names.stream().anyMatch(name -> name.matches("(elements\\.)?(nodes|links|edges)"));
  }

  /** Neo4j's export lists the nodes before the relationships. */
  private static boolean isNode(Map<String, String> fields) {
    return "node".equals(fields.get("type")) && fields.containsKey("id");
  }

  @Override
  public String description() {
    return "JSON Lines; " + columns.describe(names);
  }

  @Override
  public boolean isSplittable() {
    return true;
  }

  @Override
  public void read(Lines lines, Intake intake) throws IOException {
    while (lines.nextBut("#")) {
      String line = intake.text(lines);
      try {
        if (line != null) {
          take(fields(line), lines, intake);
        }
      } catch (JsonProcessingException e) {
        intake.bad(lines.number, lines.excerpt() + " is not valid JSON: " + reason(e));
      }
    }
  }

  /** Returns what is wrong, without Jackson's advice to programmers. */
  static String reason(JsonProcessingException fault) {
    return Excerpt.printable(
        fault.getOriginalMessage().replaceFirst("(?s)(: | \\(start marker|, from `).*", ""), 120);
  }

  private void take(Map<String, String> fields, Lines lines, Intake intake) throws FormatException {
    String source = names.get(columns.source());
    String target = names.get(columns.target());
    String from = fields.get(source);
    String to = fields.get(target);
    if (from == null && to == null && isNode(fields)) {
      return;
    } else if (from == null || to == null) {
      intake.bad(
          lines.number,
          "there is no field "
              + Excerpt.of(from == null ? source : target)
              + " in "
              + lines.excerpt());
    } else if ((cells.isEmpty()
            || intake.admitsCells(
                cells,
                column -> Encoding.utf8(fields.getOrDefault(names.get(column), "")),
                lines.number))
        && (columns.weight() < 0
            || intake.admits(fields.get(names.get(columns.weight())), lines.number))) {
      intake.edge(from, to, lines.number);
    }
  }

  /**
   * Returns the fields of a line as they are written. Any other value than a string or a number is
   * empty.
   */
  private static Map<String, String> fields(String line) throws IOException {
    Map<String, String> fields = new LinkedHashMap<>();
    // Joined files have a byte-order mark inside, and Python writes NaN.
    try (JsonParser json =
        Json.FACTORY.createParser(line.startsWith("\ufeff") ? line.substring(1) : line)) {
      json.enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS.mappedFeature());
      JsonToken first = json.nextToken();
      if (first != null && first.isStructStart()) {
        collect(json, "", fields);
      }
      if (json.nextToken() != null) {
        throw new JsonParseException(json, "more follows the first value");
      }
    }
    return fields;
  }

  private static void collect(JsonParser json, String prefix, Map<String, String> fields)
      throws IOException {
    int position = 0;
    for (JsonToken token = json.nextToken(); !token.isStructEnd(); token = json.nextToken()) {
      if (token == JsonToken.FIELD_NAME) {
        continue;
      }
      String key = json.currentName();
      String name = prefix + (key == null ? Integer.toString(++position) : key);
      if (token == JsonToken.START_OBJECT && prefix.isEmpty()) {
        collect(json, name + ".", fields);
      } else {
        boolean usable = token == JsonToken.VALUE_STRING || (token.isNumeric() && !json.isNaN());
        fields.put(name, usable ? json.getText() : "");
        json.skipChildren();
      }
    }
  }
}
