package io.kingpost.export;

import io.kingpost.graph.IdList;
import io.kingpost.index.read.Graph;
import org.jspecify.annotations.Nullable;

/**
 * Gives the ids of vertices as bytes. A table of edges names each vertex many times and in no
 * order, so they are read in runs and kept, within a small share of the heap. For one thread.
 */
final class HeldIds {
  private static final int RUN = 1 << 9;

  private final Graph graph;
  private final @Nullable IdList[] runs;
  private long room = Runtime.getRuntime().maxMemory() / 12;

  HeldIds(Graph graph) {
    this.graph = graph;
    runs = new IdList[graph.vertexCount() / RUN + 1];
  }

  /** Adds a vertex's id to a column, and returns its length. */
  int addTo(PlainChunk column, int vertex) {
    IdList run = runs[vertex / RUN];
    if (run == null && room <= 0) {
      return column.addText(IdList.of(graph.id(vertex)), 0);
    }
    return column.addText(run == null ? hold(vertex / RUN) : run, vertex % RUN);
  }

  private IdList hold(int run) {
    int from = run * RUN;
    IdList ids = graph.ids(from, from + Math.min(RUN, graph.vertexCount() - from));
    runs[run] = ids;
    room -= ids.byteCount() + Integer.BYTES * RUN;
    return ids;
  }
}
