package io.kingpost.cli.export;

import io.kingpost.export.CellWriter;
import io.kingpost.export.TableColumn;
import io.kingpost.index.read.Graph;
import io.kingpost.output.OutputFormat;
import io.kingpost.output.text.Escaping;
import io.kingpost.output.text.Output;
import io.kingpost.output.text.VertexText;
import java.util.List;

/** Writes a table as CSV or TSV, with a header. A null is an empty cell. */
final class DelimitedCells implements CellWriter {
  private final Output out;
  private final Escaping escaping;
  private final char delimiter;
  private final int width;
  private final VertexText ids;
  private int column;
  private long lines;

  DelimitedCells(List<TableColumn> columns, Graph graph, OutputFormat format, Output out) {
    this.out = out;
    escaping = format.escaping();
    delimiter = format.delimiter();
    width = columns.size();
    ids = new VertexText(out, graph.vertexCount(), vertex -> escaping.apply(graph.id(vertex)));
    columns.forEach(each -> text(each.name()));
  }

  @Override
  public CellWriter number(long value) {
    return end(out.number(value));
  }

  @Override
  public CellWriter real(double value) {
    return end(out.text(Double.toString(value)));
  }

  @Override
  public CellWriter text(String value) {
    return end(out.text(escaping.apply(value)));
  }

  @Override
  public CellWriter vertex(int vertex) {
    return end(ids.write(vertex));
  }

  @Override
  public CellWriter none() {
    return end(out);
  }

  private CellWriter end(Output cell) {
    if (++column < width) {
      cell.ascii(delimiter);
    } else {
      cell.ascii('\n');
      column = 0;
      lines++;
    }
    return this;
  }

  @Override
  public long finish() {
    out.flush();
    return lines - 1;
  }
}
