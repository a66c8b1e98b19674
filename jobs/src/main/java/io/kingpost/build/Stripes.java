package io.kingpost.build;

import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;

/** The whole graph, as stripes in the order of their vertices. */
record Stripes(List<Stripe> all) implements Serializable {
  int count() {
    return all.size();
  }

  Stripe get(int stripe) {
    return all.get(stripe);
  }

  int vertexCount() {
    return get(count() - 1).endVertex();
  }

  long arcCount() {
    return get(count() - 1).endArc();
  }

  /** Returns, ascending, the first vertex past each stripe. */
  int[] ends() {
    return all.stream().mapToInt(Stripe::endVertex).toArray();
  }

  /**
   * Returns the stripes whose block with this one is this one's to work on: itself, and the half
   * that follow it around the circle. Every block has one owner, and all own about equally many.
   */
  int[] partners(int stripe) {
    int owned = count() / 2 + (count() % 2 == 1 || stripe < count() / 2 ? 1 : 0);
    return IntStream.range(stripe, stripe + owned)
        .map(other -> other % count())
        .filter(other -> get(other).arcCount() > 0 && get(stripe).arcCount() > 0)
        .toArray();
  }
}
