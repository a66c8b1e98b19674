package io.kingpost.search.subgraph;

/**
 * Finds triangles by intersecting two rows of the adjacency matrix, held as bits. For small or
 * dense subgraphs. A bit's arc number is its rank among the set bits of the original matrix, which
 * {@link #firstArc} gives for the start of each word.
 */
final class BitTriangles implements Triangles {
  private static final int BYTES_PER_WORD = 2 * Long.BYTES + Integer.BYTES;

  /** One step of a list intersection costs about as much as intersecting this many words. */
  private static final int WORDS_PER_STEP = 6;

  private final Subgraph graph;
  private final int words;
  private final long[] present;
  private final long[] original;
  private final int[] firstArc;

  BitTriangles(Subgraph graph) {
    this.graph = graph;
    words = words(graph);
    present = new long[graph.vertexCount() * words];
    for (int edge = 0; edge < graph.edgeCount(); edge++) {
      toggle(edge);
    }
    original = present.clone();
    firstArc = new int[present.length];
    for (int word = 1; word < firstArc.length; word++) {
      firstArc[word] = firstArc[word - 1] + Long.bitCount(original[word - 1]);
    }
  }

  /** Returns whether the matrix fits the spare bytes and is likely to beat the lists. */
  static boolean suits(Subgraph graph, long spareBytes) {
    long size = (long) graph.vertexCount() * words(graph);
    return size <= Math.min(spareBytes / BYTES_PER_WORD, 1 << 24)
        && size <= 2L * WORDS_PER_STEP * graph.edgeCount();
  }

  static long bytes(Subgraph graph) {
    return (long) BYTES_PER_WORD * graph.vertexCount() * words(graph);
  }

  private static int words(Subgraph graph) {
    return (graph.vertexCount() + Long.SIZE - 1) / Long.SIZE;
  }

  @Override
  public int count(int edge) {
    int first = graph.source(edge) * words;
    int second = graph.target(edge) * words;
    int count = 0;
    for (int word = 0; word < words; word++) {
      count += Long.bitCount(present[first + word] & present[second + word]);
    }
    return count;
  }

  @Override
  public int list(int edge, int[] sides) {
    int first = graph.source(edge) * words;
    int second = graph.target(edge) * words;
    int written = 0;
    for (int end = first + words; first < end; first++, second++) {
      for (long common = present[first] & present[second]; common != 0; common &= common - 1) {
        long below = ~common & (common - 1);
        sides[written++] = graph.edgeOf(firstArc[first] + Long.bitCount(original[first] & below));
        sides[written++] = graph.edgeOf(firstArc[second] + Long.bitCount(original[second] & below));
      }
    }
    return written;
  }

  @Override
  public void toggle(int edge) {
    int source = graph.source(edge);
    int target = graph.target(edge);
    present[source * words + target / Long.SIZE] ^= 1L << target;
    present[target * words + source / Long.SIZE] ^= 1L << source;
  }
}
