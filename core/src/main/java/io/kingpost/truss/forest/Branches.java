package io.kingpost.truss.forest;

import it.unimi.dsi.fastutil.ints.IntArrayList;

/**
 * The maximum spanning forests of a range of vertices, in contracted form. A vertex's arcs are the
 * nodes of its forest, and each of its triangles links two of them, with the triangle's least
 * trussness as the weight (Jiang et al., Algorithm 8).
 *
 * <p>A <i>branch</i> is an arc that is a local maximum, its <i>root</i>, with the arcs that are
 * joined to it at their own trussness. At every level that it reaches, an arc is joined to just
 * what its branch is. Most vertices have one or two branches.
 *
 * @param ofArc the branch of each arc, or {@link #NONE} for an edge in no triangle
 * @param roots the root of each branch, ascending
 * @param forest the links between the branches of each vertex
 */
public record Branches(int[] ofArc, int[] roots, SpanningForest forest) {
  public static final int NONE = -1;

  /**
   * Makes a branch of each arc that has no witness, with those that lead to it. None is linked yet.
   *
   * @param witnesses the witness of each arc, or {@link #NONE}; the array is used up
   */
  public static Branches ofWitnesses(char[] trussness, int[] witnesses) {
    // The arc at the end of branch b holds -2 - b, and the others point to it. The root is the
    // branch's first arc of the same trussness.
    IntArrayList roots = new IntArrayList();
    for (int arc = 0; arc < witnesses.length; arc++) {
      int end = arc;
      while (witnesses[end] >= 0) {
        end = witnesses[end];
      }
      for (int at = arc, next; at != end; at = next) {
        next = witnesses[at];
        witnesses[at] = end;
      }
      if (witnesses[end] == NONE && trussness[arc] == trussness[end] && trussness[arc] > 2) {
        witnesses[end] = -2 - roots.size();
        roots.add(arc);
      }
    }
    for (int arc = 0; arc < witnesses.length; arc++) {
      witnesses[arc] = witnesses[witnesses[arc] < 0 ? arc : witnesses[arc]];
    }
    for (int arc = 0; arc < witnesses.length; arc++) {
      witnesses[arc] = -2 - witnesses[arc];
    }
    int[] levels = roots.intStream().map(root -> trussness[root]).toArray();
    return new Branches(witnesses, roots.toIntArray(), new SpanningForest(levels));
  }

  public int count() {
    return roots.length;
  }

  /** Returns the same branches with a new forest, which has no links. */
  public Branches withoutLinks() {
    return new Branches(ofArc, roots, new SpanningForest(forest.levels()));
  }

  /** Once all links are in, merges each branch into any that it joins at its own level. */
  public Branches contracted() {
    forest.flatten(0, count());
    int[] numbers = new int[count()];
    IntArrayList kept = new IntArrayList();
    for (int branch = 0; branch < numbers.length; branch++) {
      if (forest.isLocalMaximum(branch)) {
        numbers[branch] = kept.size();
        kept.add(branch);
      }
    }
    // In a flattened forest every parent is a local maximum.
    for (int branch = 0; branch < numbers.length; branch++) {
      if (!forest.isLocalMaximum(branch)) {
        numbers[branch] = numbers[forest.parents()[branch]];
      }
    }
    int[] newOfArc = new int[ofArc.length];
    for (int arc = 0; arc < ofArc.length; arc++) {
      newOfArc[arc] = ofArc[arc] == NONE ? NONE : numbers[ofArc[arc]];
    }
    int[] parents = forest.parents();
    return new Branches(
        newOfArc,
        kept.intStream().map(branch -> roots[branch]).toArray(),
        new SpanningForest(
            kept.intStream().map(branch -> forest.levels()[branch]).toArray(),
            kept.intStream().map(b -> parents[b] < 0 ? NONE : numbers[parents[b]]).toArray(),
            kept.intStream().map(branch -> forest.weights()[branch]).toArray()));
  }

  /**
   * Returns an arc's parent in its vertex's forest, or {@link #NONE}. Needs {@link #contracted}.
   */
  public int parent(int arc, int trussness) {
    int branch = ofArc[arc];
    if (branch == NONE) {
      return NONE;
    }
    int parent = roots[branch] == arc ? forest.parents()[branch] : forest.leader(branch, trussness);
    return parent == NONE ? NONE : roots[parent];
  }

  /** Returns the level at which an arc joins its parent, or 0. Needs {@link #contracted}. */
  public int weight(int arc, int trussness) {
    int branch = ofArc[arc];
    if (branch == NONE) {
      return 0;
    }
    return roots[branch] == arc ? forest.weights()[branch] : trussness;
  }
}
