package io.kingpost.output.table;

import io.kingpost.Community;
import io.kingpost.output.AnswerWriter;
import io.kingpost.output.OutputFormat;
import io.kingpost.output.Show;
import io.kingpost.output.Status;
import io.kingpost.output.View;
import io.kingpost.output.text.Escaping;
import io.kingpost.output.text.Output;
import io.kingpost.output.text.VertexText;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An answer for people: a table of the results, with each one's vertices and edges below it. */
public final class TableAnswer extends AnswerWriter {
  private static final int LEAST_WIDTH = 6;

  private final View view;
  private final Output out;
  private final VertexText names;

  /** The first result sets the widths, since it is usually the largest. */
  private final Map<String, Integer> widths = new HashMap<>();

  private @Nullable TreeRows tree;

  /** Starts a table. One of summaries can show them {@code asTree}, each below its parent. */
  public TableAnswer(View view, Output out, boolean asTree) {
    tree = asTree && view.show() == Show.SUMMARY ? new TreeRows() : null;
    this.view = view;
    this.out = out;
    names = new VertexText(out, view.snapshot().vertexCount(), this::name);
  }

  private String name(int vertex) {
    String id = view.snapshot().id(vertex);
    String label = view.label(vertex);
    return Escaping.TERMINAL.apply(label.equals(id) ? id : label + " (" + id + ")");
  }

  @Override
  public void result(long number, Community result, Map<String, @Nullable Object> fields) {
    Map<String, @Nullable Object> cells = cellsOf(number, result, fields);
    if (tree != null && tree.add(cells)) {
      return;
    } else if (tree != null) {
      // There are too many to hold, so they are all listed flat.
      List<Map<String, @Nullable Object>> held = tree.flat();
      tree = null;
      writeRows(held);
    }
    if (number == 1 || view.show() != Show.SUMMARY) {
      out.text(number == 1 ? "" : "\n");
      widths.clear();
      widen(cells);
      row(cells, true);
    }
    row(cells, false);
    if (view.show() != Show.SUMMARY) {
      out.text("vertices:\n");
      result.forEachVertex(vertex -> indented(vertex).ascii('\n'));
    }
    if (view.show() == Show.EDGES) {
      out.text("edges:\n");
      result.forEachEdge(
          (source, target, trussness) -> {
            indented(source).ascii(' ').ascii('-').ascii('-').ascii(' ');
            names.write(target).ascii('\n');
          });
    }
  }

  private static Map<String, @Nullable Object> cellsOf(
      long number, Community result, Map<String, @Nullable Object> fields) {
    Map<String, @Nullable Object> cells = new LinkedHashMap<>();
    cells.put("result", number);
    cells.put("k", result.k());
    cells.put("vertices", result.vertexCount());
    cells.put("edges", result.edgeCount());
    cells.put("density", Summary.rounded(result.density()));
    cells.putAll(fields);
    if (fields.get("clustering") instanceof Double clustering) {
      Object least = cells.remove("min_diameter");
      Object most = cells.remove("max_diameter");
      cells.putIfAbsent("diameter", least + " to " + most);
      cells.put("clustering", Summary.rounded(clustering));
    }
    return cells;
  }

  private void widen(Map<String, @Nullable Object> cells) {
    for (Map.Entry<String, @Nullable Object> cell : cells.entrySet()) {
      int width = Math.max(cell.getKey().length(), Summary.forPeople(cell.getValue()).length());
      widths.put(cell.getKey(), Math.max(width, widths.getOrDefault(cell.getKey(), LEAST_WIDTH)));
    }
  }

  private void writeRows(List<Map<String, @Nullable Object>> rows) {
    rows.forEach(this::widen);
    if (!rows.isEmpty()) {
      row(rows.get(0), true);
    }
    rows.forEach(cells -> row(cells, false));
  }

  @Override
  protected void hint(String advice) {
    out.ascii('\n').text(advice).ascii('\n');
  }

  private Output indented(int vertex) {
    out.ascii(' ').ascii(' ');
    return names.write(vertex);
  }

  private void row(Map<String, @Nullable Object> cells, boolean header) {
    int gap = 0;
    for (Map.Entry<String, @Nullable Object> cell : cells.entrySet()) {
      String text = header ? cell.getKey() : Summary.forPeople(cell.getValue());
      int padding = Math.max(0, widths.getOrDefault(cell.getKey(), 0) - text.length());
      if (tree != null && gap == 0) {
        out.text(text).text(" ".repeat(padding));
      } else {
        out.text(" ".repeat(gap + padding)).text(text);
      }
      gap = 2;
    }
    out.ascii('\n');
  }

  @Override
  public void end(Status status, Map<String, @Nullable Object> fields) {
    if (tree != null) {
      writeRows(tree.indented());
    }
    Map<String, @Nullable Object> rest = new LinkedHashMap<>(fields);
    rest.remove("message"); // A person reads it on stderr.
    if (status == Status.NONE) {
      out.text("none: ").text(Summary.forPeople(rest.remove("reason"))).ascii('\n');
    }
    if (!rest.isEmpty()) {
      Summary.write(rest, OutputFormat.TABLE, out.ascii('\n'));
    }
  }
}
