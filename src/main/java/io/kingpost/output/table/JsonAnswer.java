package io.kingpost.output.table;

import io.kingpost.Community;
import io.kingpost.output.AnswerWriter;
import io.kingpost.output.Show;
import io.kingpost.output.Status;
import io.kingpost.output.View;
import io.kingpost.output.text.Escaping;
import io.kingpost.output.text.JsonValues;
import io.kingpost.output.text.Output;
import io.kingpost.output.text.VertexText;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An answer as one line of JSON. The status comes last, when it is known. */
public final class JsonAnswer extends AnswerWriter {
  private final long start = System.nanoTime();
  private final View view;
  private final Output out;
  private final Map<String, @Nullable Object> echoed;
  private final VertexText ids;
  private boolean begun;
  private boolean inList;
  private boolean firstInList;

  /** What would complete the current element, should an id turn out to be unreadable. */
  private String rest = "";

  /** Starts the clock of an answer that ends with the echoed fields. */
  public JsonAnswer(View view, Output out, Map<String, @Nullable Object> echoed) {
    this.view = view;
    this.out = out;
    this.echoed = echoed;
    ids = view.idText(out, Escaping.JSON);
  }

  /** Ends the answer, wherever it stands, with the status {@code error}. */
  public void fail(String kind, String message) {
    Map<String, @Nullable Object> fields = new LinkedHashMap<>();
    fields.put("kind", kind);
    fields.put("message", message);
    end(Status.ERROR, fields);
  }

  @Override
  public void result(long number, Community result, Map<String, @Nullable Object> fields) {
    // Reading these can fail, which must not happen in the middle of a field.
    int k = result.k();
    int vertices = result.vertexCount();
    long edges = result.edgeCount();
    double density = result.density();
    out.text(begun ? ",{\"k\":" : "{\"results\":[{\"k\":").number(k);
    begun = true;
    out.text(",\"vertex_count\":").number(vertices).text(",\"edge_count\":").number(edges);
    out.text(",\"density\":").text(Double.toString(density));
    JsonValues.writeFields(out, fields);
    if (view.show() != Show.SUMMARY) {
      list("vertices", () -> result.forEachVertex(vertex -> element(ids, vertex)));
      if (view.labels() != null) {
        VertexText labels = view.labelText(out, Escaping.JSON);
        list("labels", () -> result.forEachVertex(vertex -> element(labels, vertex)));
      }
    }
    if (view.show() == Show.EDGES) {
      list("edges", () -> result.forEachEdge(this::edge));
    }
    out.ascii('}');
  }

  private void list(String name, Runnable elements) {
    out.text(",\"").text(name).text("\":[");
    inList = true;
    firstInList = true;
    elements.run();
    inList = false;
    out.ascii(']');
  }

  private void element(VertexText text, int vertex) {
    separate();
    rest = "null";
    text.write(vertex);
    rest = "";
  }

  private void edge(int source, int target, int trussness) {
    separate().ascii('[');
    rest = "]";
    ids.write(source).ascii(',');
    rest = "null]";
    ids.write(target).ascii(']');
    rest = "";
  }

  private Output separate() {
    if (!firstInList) {
      out.ascii(',');
    }
    firstInList = false;
    return out;
  }

  @Override
  public void end(Status status, Map<String, @Nullable Object> fields) {
    out.text(begun ? "" : "{\"results\":[").text(inList ? rest + "],\"partial\":true}" : "");
    out.text("],\"status\":\"").text(status.toString()).ascii('"');
    JsonValues.writeFields(out, fields);
    out.text(",\"snapshot\":").number(view.snapshot().number());
    JsonValues.writeFields(out, echoed);
    long micros = (System.nanoTime() - start + 999) / 1000;
    out.text(",\"millis\":").number(micros / 1000).ascii('.');
    out.number(micros / 100 % 10).number(micros / 10 % 10).number(micros % 10).text("}\n");
  }
}
