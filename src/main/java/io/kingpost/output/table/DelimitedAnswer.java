package io.kingpost.output.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.kingpost.Community;
import io.kingpost.output.AnswerWriter;
import io.kingpost.output.OutputFormat;
import io.kingpost.output.Status;
import io.kingpost.output.View;
import io.kingpost.output.text.Output;
import io.kingpost.output.text.VertexText;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An answer as TSV or CSV: a header, and a row for each result, vertex or edge. */
public final class DelimitedAnswer extends AnswerWriter {
  private final View view;
  private final Output out;
  private final char delimiter;
  private final VertexText ids;
  private final @Nullable VertexText labels;

  public DelimitedAnswer(View view, Output out, OutputFormat format) {
    this.view = view;
    this.out = out;
    delimiter = format.delimiter();
    ids = view.idText(out, format.escaping());
    labels = view.labels() == null ? null : view.labelText(out, format.escaping());
    String columns =
        switch (view.show()) {
          case SUMMARY -> "vertex_count,edge_count";
          case VERTICES -> labels == null ? "vertex" : "vertex,label";
          case EDGES -> labels == null ? "src,dst" : "src,dst,src_label,dst_label";
        };
    out.text(("result,k," + columns + "\n").replace(',', delimiter));
  }

  @Override
  public void result(long number, Community result, Map<String, @Nullable Object> fields) {
    byte[] lead = ("" + number + delimiter + result.k()).getBytes(UTF_8);
    switch (view.show()) {
      case SUMMARY -> {
        out.bytes(lead).ascii(delimiter).number(result.vertexCount());
        out.ascii(delimiter).number(result.edgeCount()).ascii('\n');
      }
      case VERTICES ->
          result.forEachVertex(
              vertex -> {
                out.bytes(lead);
                cell(ids, vertex);
                cell(labels, vertex);
                out.ascii('\n');
              });
      case EDGES ->
          result.forEachEdge(
              (source, target, trussness) -> {
                out.bytes(lead);
                cell(ids, source);
                cell(ids, target);
                cell(labels, source);
                cell(labels, target);
                out.ascii('\n');
              });
    }
  }

  private void cell(@Nullable VertexText text, int vertex) {
    if (text != null) {
      out.ascii(delimiter);
      text.write(vertex);
    }
  }

  @Override
  public void end(Status status, Map<String, @Nullable Object> fields) {}
}
