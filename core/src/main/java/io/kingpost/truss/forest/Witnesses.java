package io.kingpost.truss.forest;

import io.kingpost.graph.CommonNeighbours;
import io.kingpost.truss.block.EdgeSweep;
import io.kingpost.truss.block.Stripe;

/**
 * The first pass of building forests. An arc's <i>witness</i> is another arc of the same vertex
 * that outranks it, and closes with it a triangle at its own trussness. One scan of an edge's
 * triangles looks for the witnesses of both its arcs, and most end at one of the first triangles.
 */
public final class Witnesses extends EdgeSweep {
  private static final int FIRST_STEPS = 16;

  /** Takes the witnesses of one stripe's arcs. */
  @FunctionalInterface
  public interface Listener {
    void witness(int arc, int witness);
  }

  private final char[] nearLevels;
  private final char[] farLevels;
  private final Listener nearListener;
  private final Listener farListener;

  public Witnesses(
      Stripe near,
      Stripe far,
      CommonNeighbours triangles,
      Listener nearListener,
      Listener farListener) {
    super(near.lists(), far.lists(), triangles);
    nearLevels = near.levels();
    farLevels = far.levels();
    this.nearListener = nearListener;
    this.farListener = farListener;
  }

  @Override
  protected boolean wants(int arc) {
    return nearLevels[arc] > 2;
  }

  @Override
  protected void prepare(int[] nearArcs, int[] farArcs, int count) {
    fetch(farLevels, farArcs, count);
  }

  @Override
  protected void visit(int arc, int reverse) {
    int level = nearLevels[arc];
    boolean nearFound = false;
    boolean farFound = false;
    for (int i = 0, steps = FIRST_STEPS; triangles.findMore(steps); steps += steps / 2) {
      for (; i < triangles.count; i++) {
        int nearSide = triangles.centreArcs[i];
        int farSide = triangles.otherArcs[i];
        int nearLead = nearLevels[nearSide] - level;
        int farLead = farLevels[farSide] - level;
        if ((nearLead | farLead) >= 0) {
          if (!nearFound && (nearLead > 0 || nearSide < arc)) {
            nearListener.witness(arc, nearSide);
            nearFound = true;
          }
          if (!farFound && (farLead > 0 || farSide < reverse)) {
            farListener.witness(reverse, farSide);
            farFound = true;
          }
          if (nearFound && farFound) {
            return;
          }
        }
      }
    }
  }
}
