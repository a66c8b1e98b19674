package io.kingpost.output.table;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Holds a table's rows, to arrange them as the community tree. Parents must come first. */
final class TreeRows {
  /** Nobody reads a larger tree, and the rows are held on the heap. */
  private static final int MOST_ROWS = 10_000;

  private record Row(Map<String, @Nullable Object> cells, List<Row> children) {}

  private final List<Map<String, @Nullable Object>> flat = new ArrayList<>();
  private final Map<@Nullable Object, Row> byId = new HashMap<>();
  private final List<Row> roots = new ArrayList<>();

  /** Takes a row that has an id and a parent, unless there are too many. */
  boolean add(Map<String, @Nullable Object> cells) {
    if (flat.size() == MOST_ROWS) {
      return false;
    }
    Row row = new Row(cells, new ArrayList<>());
    Row parent = byId.get(cells.get("parent"));
    (parent == null ? roots : parent.children).add(row);
    byId.put(requireNonNull(cells.get("id")), row);
    flat.add(cells);
    return true;
  }

  /** Returns the rows as they came. */
  List<Map<String, @Nullable Object>> flat() {
    return flat;
  }

  /** Returns the rows in preorder, with the branches drawn before each result's number. */
  List<Map<String, @Nullable Object>> indented() {
    List<Map<String, @Nullable Object>> rows = new ArrayList<>();
    roots.forEach(root -> draw(root, " ", " ", rows));
    return rows;
  }

  private static void draw(
      Row row, String branch, String below, List<Map<String, @Nullable Object>> rows) {
    row.cells.put("result", branch + row.cells.get("result"));
    rows.add(row.cells);
    for (int i = 0; i < row.children.size(); i++) {
      boolean last = i == row.children.size() - 1;
      draw(row.children.get(i), below + (last ? "└ " : "├ "), below + (last ? "  " : "│ "), rows);
    }
  }
}
