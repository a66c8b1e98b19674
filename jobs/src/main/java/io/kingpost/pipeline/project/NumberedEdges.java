package io.kingpost.pipeline.project;

import io.kingpost.graph.IdList;
import io.kingpost.graph.IdOrder;
import io.kingpost.input.EdgeSink;

/** Passes edges between the ids of a list to a sink, as integers where they are such. */
final class NumberedEdges {
  private static final long NO_INTEGER = Long.MIN_VALUE;
  private static final int MAX_LONG_DIGITS = 18;

  private final IdList ids;
  private final long[] integers;
  private final EdgeSink sink;

  NumberedEdges(IdList ids, EdgeSink sink) {
    this.ids = ids;
    this.sink = sink;
    integers = new long[ids.size()];
    int[] offsets = ids.offsets();
    for (int id = 0; id < integers.length; id++) {
      boolean fits =
          offsets[id + 1] - offsets[id] <= MAX_LONG_DIGITS
              && IdOrder.isPlainInteger(ids.bytes(), offsets[id], offsets[id + 1]);
      integers[id] = fits ? Long.parseLong(ids.get(id)) : NO_INTEGER;
    }
  }

  /** Passes an edge on as if so many rows had given it. */
  void add(int a, int b, long rows) {
    int[] offsets = ids.offsets();
    for (long row = 0; row < rows; row++) {
      if (integers[a] != NO_INTEGER && integers[b] != NO_INTEGER) {
        sink.edge(integers[a], integers[b]);
      } else {
        sink.edge(ids.bytes(), offsets[a], offsets[a + 1], offsets[b], offsets[b + 1]);
      }
    }
  }
}
