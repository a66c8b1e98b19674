package io.kingpost.output.picture;

import io.kingpost.KingpostException;
import io.kingpost.Snapshot;
import io.kingpost.input.vertices.VertexFiles;
import io.kingpost.store.Stores;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** The user's own columns for vertices, held in memory. Safe to share among threads. */
public final class Attributes {
  /** No columns. */
  public static final Attributes NONE = new Attributes("");

  /** A leading zero marks a code, such as a postcode, and not an amount. */
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?((0|[1-9]\\d*)(\\.\\d*)?|\\.\\d+)([eE][+-]?\\d{1,3})?");

  /** What statistics programs and databases write for a missing number. */
  private static final Pattern MISSING = Pattern.compile("(?i)|na|n/a|nan|null");

  private final String file;
  private final List<String> columns = new ArrayList<>();
  private final Map<String, String[]> rows = new HashMap<>();
  private final BitSet holdsText = new BitSet();

  private Attributes(String file) {
    this.file = file;
  }

  /** Reads a table with a header, whose first column has ids of a snapshot's vertices. */
  public static Attributes read(String file, Stores stores, Snapshot snapshot) {
    Attributes attributes = new Attributes(file);
    VertexFiles.forEachRow(
        file, stores, row -> attributes.add(snapshot.normalize(row.get(0)), row));
    if (attributes.rows.isEmpty()) {
      throw attributes.refusal("it has no row under its header");
    } else if (attributes.rows.keySet().stream().noneMatch(snapshot::contains)) {
      throw attributes.refusal("its first column names no vertex of the graph");
    }
    return attributes;
  }

  private void add(String id, List<String> row) {
    // Spreadsheets may end every row with empty cells.
    int width = row.size();
    while (width > 1 + columns.size() && row.get(width - 1).isBlank()) {
      width--;
    }
    String[] cells = row.stream().limit(width).skip(1).map(String::strip).toArray(String[]::new);
    if (columns.isEmpty()) {
      nameColumns(cells);
      return;
    } else if (cells.length > columns.size()) {
      throw refusal("a column has no name");
    }
    String[] earlier = rows.putIfAbsent(id, cells);
    if (earlier != null && !Arrays.equals(earlier, cells)) {
      throw refusal("the vertex '" + id + "' has two rows that differ");
    }
    for (int column = 0; column < cells.length; column++) {
      if (!holdsText.get(column) && !isNumber(cells[column])) {
        holdsText.set(column, !MISSING.matcher(cells[column]).matches());
      }
    }
  }

  private void nameColumns(String[] names) {
    if (names.length == 0) {
      throw refusal("it has only one column");
    }
    for (String name : names) {
      String shown = Colouring.BUILT_IN.contains(name) ? name + " (attribute)" : name;
      if (name.isEmpty() || columns.contains(shown)) {
        throw refusal(
            name.isEmpty() ? "a column has no name" : "two columns are named '" + name + "'");
      }
      columns.add(shown);
    }
  }

  private KingpostException refusal(String why) {
    return KingpostException.badInput(
        "Cannot use "
            + file
            + " as attributes: "
            + why
            + ". Give a header, then one row for each vertex, with its id first.");
  }

  /** Refuses a value of {@code --color-by} that is neither built in nor a column. */
  public void checkColouring(String name) {
    List<String> known = new ArrayList<>(Colouring.BUILT_IN);
    known.addAll(columns);
    if (!known.contains(name)) {
      throw KingpostException.badInput(
          "Cannot colour by '"
              + name
              + "'. Give one of: "
              + String.join(", ", known)
              + (columns.isEmpty() ? "; or a column of --attributes FILE." : "."));
    }
  }

  List<String> columns() {
    return columns;
  }

  /** Returns whether each cell of a column is a number or missing. */
  boolean isNumeric(int column) {
    return !holdsText.get(column);
  }

  /** Returns a vertex's cell, or the empty string if it is missing. */
  String value(String id, int column) {
    String[] row = rows.get(id);
    return row == null || (isNumeric(column) && !isNumber(row[column])) ? "" : row[column];
  }

  private static boolean isNumber(String cell) {
    return NUMBER.matcher(cell).matches();
  }
}
