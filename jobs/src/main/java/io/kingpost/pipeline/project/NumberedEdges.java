package io.kingpost.pipeline.project;

import io.kingpost.graph.IdList;
import io.kingpost.input.EdgeSink;
import io.kingpost.input.text.Numbers;

/** Passes edges between the ids of a list to a sink, as integers where they are such. */
final class NumberedEdges {
  private final IdList ids;
  private final long[] integers;
  private final EdgeSink sink;

  NumberedEdges(IdList ids, EdgeSink sink) {
    this.ids = ids;
    this.sink = sink;
    integers = new long[ids.size()];
    int[] offsets = ids.offsets();
    for (int id = 0; id < integers.length; id++) {
      integers[id] = Numbers.plainInteger(ids.bytes(), offsets[id], offsets[id + 1]);
    }
  }

  /** Passes an edge on as if so many rows had given it. */
  void add(int a, int b, long rows) {
    int[] offsets = ids.offsets();
    for (long row = 0; row < rows; row++) {
      if (integers[a] != Numbers.NOT_PLAIN && integers[b] != Numbers.NOT_PLAIN) {
        sink.edge(integers[a], integers[b]);
      } else {
        sink.edge(ids.bytes(), offsets[a], offsets[a + 1], offsets[b], offsets[b + 1]);
      }
    }
  }
}
