package io.kingpost.output.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.kingpost.output.OutputFormat;
import io.kingpost.output.Status;
import io.kingpost.output.View;
import io.kingpost.output.text.Escaping;
import io.kingpost.output.text.Output;
import io.kingpost.output.text.VertexText;
import org.jspecify.annotations.Nullable;

/** The table of {@code --each} as CSV or TSV. */
final class DelimitedBulk implements BulkTable {
  private final Output out;
  private final Escaping escaping;
  private final char delimiter;
  private final VertexText ids;
  private final @Nullable VertexText labels;
  private byte[] lead = new byte[0];

  DelimitedBulk(View view, Output out, OutputFormat format) {
    this.out = out;
    escaping = format.escaping();
    delimiter = format.delimiter();
    ids = view.idText(out, escaping);
    labels = view.labels() == null ? null : view.labelText(out, escaping);
    String header = "query,status,result,k,vertex" + (labels == null ? "\n" : ",label\n");
    out.text(header.replace(',', delimiter));
  }

  @Override
  public void startQuery(String query, Status status) {
    lead = (escaping.apply(query) + delimiter + status + delimiter).getBytes(UTF_8);
  }

  @Override
  public void addStatus() {
    out.bytes(lead).text(String.valueOf(delimiter).repeat(labels == null ? 2 : 3)).ascii('\n');
  }

  @Override
  public void addVertex(int result, int k, int vertex) {
    out.bytes(lead).number(result).ascii(delimiter).number(k).ascii(delimiter);
    ids.write(vertex);
    if (labels != null) {
      out.ascii(delimiter);
      labels.write(vertex);
    }
    out.ascii('\n');
  }

  @Override
  public void finish() {
    out.flush();
  }
}
