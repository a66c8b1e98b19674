package io.kingpost.pipeline.project;

import io.kingpost.KingpostException;
import io.kingpost.pipeline.ingest.ChunkWriter;
import io.kingpost.pipeline.ingest.Input;
import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The pairs that tasks wrote as edges, and the number that fell short of a threshold. */
record Sifted(ChunkWriter.Written written, long weak) implements Serializable {
  static Sifted sum(List<Sifted> parts) {
    return new Sifted(
        ChunkWriter.Written.sum(parts.stream().map(Sifted::written).toList()),
        parts.stream().mapToLong(Sifted::weak).sum());
  }

  /**
   * Refuses a threshold that left no edge.
   *
   * @param demand what a pair must do, as in "weighs 5 in all"
   */
  Sifted requireEdges(String demand, String setting) {
    if (written.edges() == 0 && weak > 0) {
      throw KingpostException.badInput(
          "None of the %s pairs %s, so there is no edge. Lower %s."
              .formatted(weak, demand, setting));
    }
    return this;
  }

  /** Returns the edges, with the weak pairs under a name after what was dropped earlier. */
  Input.Read read(Map<String, Long> earlier, String name) {
    Map<String, Long> dropped = new LinkedHashMap<>(earlier);
    dropped.put(name, weak);
    return new Input.Read(written, dropped);
  }
}
