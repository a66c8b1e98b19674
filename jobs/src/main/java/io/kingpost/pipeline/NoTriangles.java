package io.kingpost.pipeline;

import io.kingpost.index.IndexReader;
import io.kingpost.index.format.IndexFolder;
import io.kingpost.index.format.Manifest;
import io.kingpost.index.read.Graph;
import it.unimi.dsi.fastutil.ints.IntArrayFIFOQueue;
import java.util.function.Consumer;

/** Tells the user what it means that a graph has no triangle. */
final class NoTriangles {
  /** The driver reads no larger graph than this just to word a warning. */
  private static final long MAX_EDGES_CHECKED = 5_000_000;

  private static final String VIA =
      " bipartite, as people and their phones are. To join the vertices of one side through those of the other, give --entity COLUMN --via COLUMN.";

  private NoTriangles() {}

  /** Warns if a snapshot that was just published is known to have no triangle. */
  static void warn(IndexFolder folder, Manifest manifest, Consumer<String> progress) {
    Manifest.Truss truss = manifest.truss();
    if (truss == null || truss.triangles() > 0) {
      return;
    }
    String advice = " It may be" + VIA;
    if (manifest.edges() <= MAX_EDGES_CHECKED) {
      try (IndexReader reader = new IndexReader(folder, manifest, IndexReader.defaultMemory())) {
        advice =
            isBipartite(reader.graph())
                ? " It is" + VIA
                : " Check that the right columns were read.";
      }
    }
    progress.accept("Warning: the graph has no triangle, and so no community." + advice);
  }

  /** Colours each component in two by a breadth-first search, until an edge joins one colour. */
  private static boolean isBipartite(Graph graph) {
    byte[] colours = new byte[graph.vertexCount()];
    IntArrayFIFOQueue queue = new IntArrayFIFOQueue();
    for (int root = 0; root < colours.length; root++) {
      if (colours[root] == 0) {
        colours[root] = 1;
        queue.enqueue(root);
      }
      while (!queue.isEmpty()) {
        int vertex = queue.dequeueInt();
        for (int neighbour : graph.read(vertex, Graph.Field.TARGET)) {
          if (colours[neighbour] == colours[vertex]) {
            return false;
          } else if (colours[neighbour] == 0) {
            colours[neighbour] = (byte) -colours[vertex];
            queue.enqueue(neighbour);
          }
        }
      }
    }
    return true;
  }
}
