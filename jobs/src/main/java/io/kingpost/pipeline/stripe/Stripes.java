package io.kingpost.pipeline.stripe;

import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;

/** The whole graph, as stripes in the order of their vertices. */
public record Stripes(List<Stripe> all) implements Serializable {
  public int count() {
    return all.size();
  }

  public Stripe get(int stripe) {
    return all.get(stripe);
  }

  public int vertexCount() {
    return get(count() - 1).endVertex();
  }

  public long arcCount() {
    return get(count() - 1).endArc();
  }

  /** Returns, ascending, the first vertex past each stripe. */
  public int[] ends() {
    return all.stream().mapToInt(Stripe::endVertex).toArray();
  }

  /**
   * Returns the stripes whose block with this one is this one's to work on: itself, and the half
   * that follow it around the circle. Every block has one owner, and all own about equally many.
   */
  public int[] partners(int stripe) {
    int owned = count() / 2 + (count() % 2 == 1 || stripe < count() / 2 ? 1 : 0);
    return IntStream.range(stripe, stripe + owned)
        .map(other -> other % count())
        .filter(other -> get(other).arcCount() > 0 && get(stripe).arcCount() > 0)
        .toArray();
  }
}
