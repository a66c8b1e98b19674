package io.kingpost.output;

import io.kingpost.Snapshot;
import io.kingpost.output.text.Escaping;
import io.kingpost.output.text.Output;
import io.kingpost.output.text.VertexText;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * How to show an answer.
 *
 * @param snapshot gives the vertices their ids
 * @param query the ids that were asked about
 * @param labels display names by id, if the user gave any
 */
public record View(
    Snapshot snapshot, List<String> query, Show show, @Nullable Map<String, String> labels) {
  /** Returns a vertex's display name, which is its id unless it has a label. */
  public String label(int vertex) {
    return labelOf(snapshot.id(vertex));
  }

  public String labelOf(String id) {
    return labels == null ? id : labels.getOrDefault(id, id);
  }

  public VertexText idText(Output out, Escaping escaping) {
    return new VertexText(
        out, snapshot.vertexCount(), vertex -> escaping.apply(snapshot.id(vertex)));
  }

  public VertexText labelText(Output out, Escaping escaping) {
    return new VertexText(out, snapshot.vertexCount(), vertex -> escaping.apply(label(vertex)));
  }
}
