package io.kingpost.output.picture;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.kingpost.Community;
import io.kingpost.graph.VertexSet;
import io.kingpost.output.AnswerWriter;
import io.kingpost.output.Status;
import io.kingpost.output.View;
import io.kingpost.output.text.Escaping;
import io.kingpost.output.text.Output;
import io.kingpost.output.text.VertexText;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * An answer as one GraphML graph, which is all that Gephi and Cytoscape read of a file. A vertex
 * appears once, and an edge once for each result that holds it.
 */
public final class GraphmlAnswer extends AnswerWriter {
  private static final String HEAD =
      """
      <?xml version="1.0" encoding="UTF-8"?>
      <graphml xmlns="http://graphml.graphdrawing.org/xmlns">
      <key id="label" for="node" attr.name="label" attr.type="string"/>
      <key id="escaped_label" for="node" attr.name="escaped_label" attr.type="string"/>
      <key id="query" for="node" attr.name="query" attr.type="boolean"><default>false</default></key>
      <key id="trussness" for="edge" attr.name="trussness" attr.type="int"/>
      <key id="result" for="edge" attr.name="result" attr.type="int"/>
      <graph id="answer" edgedefault="undirected">
      """;

  private static final byte[] SOURCE = "<edge source=\"".getBytes(UTF_8);
  private static final byte[] TARGET = "\" target=\"".getBytes(UTF_8);
  private static final byte[] TRUSSNESS = "\"><data key=\"trussness\">".getBytes(UTF_8);

  private final View view;
  private final Output out;
  private final VertexText ids;
  private final VertexSet written;
  private final Set<String> query;

  public GraphmlAnswer(View view, Output out) {
    this.view = view;
    this.out = out;
    ids = new VertexText(out, view.snapshot().vertexCount(), this::nodeId);
    written = new VertexSet(view.snapshot().vertexCount());
    query = new HashSet<>(view.query());
    out.text(HEAD);
  }

  @Override
  public void result(long number, Community result, Map<String, @Nullable Object> fields) {
    result.forEachVertex(this::node);
    byte[] tail = ("</data><data key=\"result\">" + number + "</data></edge>\n").getBytes(UTF_8);
    result.forEachEdge(
        (source, target, trussness) -> {
          out.bytes(SOURCE);
          ids.write(source).bytes(TARGET);
          ids.write(target).bytes(TRUSSNESS).number(trussness).bytes(tail);
        });
  }

  /** An id that XML cannot hold is escaped and gets a final space, which no real id has. */
  private String nodeId(int vertex) {
    String id = view.snapshot().id(vertex);
    return fitsXml(id) ? Escaping.XML.apply(id) : escaped(id) + " ";
  }

  private static boolean fitsXml(String text) {
    return text.chars()
        .allMatch(c -> (c >= ' ' && c < 0xfffe) || c == '\t' || c == '\n' || c == '\r');
  }

  private static String escaped(String text) {
    return Escaping.XML.apply(Escaping.TSV.apply(text));
  }

  private void node(int vertex) {
    if (!written.contains(vertex)) {
      written.add(vertex);
      out.text("<node id=\"");
      ids.write(vertex).text("\"><data key=\"label\">");
      String label = view.label(vertex);
      out.text(Escaping.XML.apply(label)).text("</data>");
      if (!fitsXml(label)) {
        out.text("<data key=\"escaped_label\">").text(escaped(label)).text("</data>");
      }
      if (query.contains(view.snapshot().id(vertex))) {
        out.text("<data key=\"query\">true</data>");
      }
      out.text("</node>\n");
    }
  }

  @Override
  public void end(Status status, Map<String, @Nullable Object> fields) {
    out.text("</graph>\n<!-- status: ").text(status.toString()).text(" -->\n</graphml>\n");
  }
}
