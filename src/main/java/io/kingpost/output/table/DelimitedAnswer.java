package io.kingpost.output.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.kingpost.Community;
import io.kingpost.output.AnswerWriter;
import io.kingpost.output.OutputFormat;
import io.kingpost.output.Show;
import io.kingpost.output.Status;
import io.kingpost.output.View;
import io.kingpost.output.text.Output;
import io.kingpost.output.text.VertexText;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An answer as TSV or CSV: a header, and a row for each result, vertex or edge. */
public final class DelimitedAnswer extends AnswerWriter {
  /** The columns that change from row to row within one result. */
  private enum Cell {
    VERTEX,
    LABEL,
    SRC,
    DST,
    SRC_LABEL,
    DST_LABEL,
    TRUSSNESS
  }

  private static final List<String> OF_VERTEX = List.of("vertex", "label");
  private static final List<String> OF_EDGE =
      List.of("src", "dst", "src_label", "dst_label", "trussness");

  private final Show show;
  private final Output out;
  private final char delimiter;
  private final VertexText ids;
  private final VertexText labels;
  private final List<String> columns;
  private final Cell[] cells;

  /** The text before each of {@link #cells} and after the last, for the current result. */
  private final byte[][] around;

  /**
   * Writes the header.
   *
   * @param chosen the names of a result's fields and of {@link #columnsOf}, or none for the default
   */
  public DelimitedAnswer(View view, Output out, OutputFormat format, List<String> chosen) {
    this.out = out;
    show = view.show();
    delimiter = format.delimiter();
    ids = view.idText(out, format.escaping());
    labels = view.labelText(out, format.escaping());
    columns = chosen.isEmpty() ? defaultColumns(view) : chosen;
    List<Cell> changing = new ArrayList<>();
    for (String column : columns) {
      if (columnsOf(show).contains(column)) {
        changing.add(Cell.valueOf(column.toUpperCase(Locale.ROOT)));
      }
    }
    cells = changing.toArray(new Cell[0]);
    around = new byte[cells.length + 1][];
    out.text(String.join(String.valueOf(delimiter), columns)).ascii('\n');
  }

  /** Returns the columns that describe a row's vertex or edge. */
  public static List<String> columnsOf(Show show) {
    return switch (show) {
      case SUMMARY -> List.of();
      case VERTICES -> OF_VERTEX;
      case EDGES -> OF_EDGE;
    };
  }

  private static List<String> defaultColumns(View view) {
    boolean labelled = view.labels() != null;
    List<String> columns = new ArrayList<>(List.of("result", "k"));
    columns.addAll(
        switch (view.show()) {
          case SUMMARY -> List.of("vertex_count", "edge_count");
          case VERTICES -> OF_VERTEX.subList(0, labelled ? 2 : 1);
          case EDGES -> OF_EDGE.subList(0, labelled ? 4 : 2);
        });
    return columns;
  }

  @Override
  public void result(long number, Community result, Map<String, @Nullable Object> fields) {
    StringBuilder text = new StringBuilder();
    int cell = 0;
    for (int i = 0; i < columns.size(); i++) {
      if (columnsOf(show).contains(columns.get(i))) {
        around[cell++] = text.toString().getBytes(UTF_8);
        text.setLength(0);
      } else {
        Object value = valueOf(columns.get(i), number, result, fields);
        text.append(value == null ? "" : value);
      }
      text.append(i + 1 < columns.size() ? delimiter : '\n');
    }
    around[cell] = text.toString().getBytes(UTF_8);
    switch (show) {
      case SUMMARY -> row(0, 0, 0);
      case VERTICES -> result.forEachVertex(vertex -> row(vertex, 0, 0));
      case EDGES -> result.forEachEdge(this::row);
    }
  }

  private static @Nullable Object valueOf(
      String column, long number, Community result, Map<String, @Nullable Object> fields) {
    return switch (column) {
      case "result" -> number;
      case "k" -> result.k();
      case "vertex_count" -> result.vertexCount();
      case "edge_count" -> result.edgeCount();
      case "density" -> result.density();
      case "distance" -> fields.get("query_distance");
      default -> fields.get(column);
    };
  }

  private void row(int source, int target, int trussness) {
    for (int i = 0; i < cells.length; i++) {
      between(around[i]);
      switch (cells[i]) {
        case VERTEX, SRC -> ids.write(source);
        case DST -> ids.write(target);
        case LABEL, SRC_LABEL -> labels.write(source);
        case DST_LABEL -> labels.write(target);
        case TRUSSNESS -> out.number(trussness);
      }
    }
    between(around[cells.length]);
  }

  /** Most of these are one delimiter, which is quicker to write without a copy. */
  private void between(byte[] text) {
    if (text.length == 1) {
      out.write(text[0]);
    } else {
      out.bytes(text);
    }
  }

  @Override
  public void end(Status status, Map<String, @Nullable Object> fields) {}
}
