package io.kingpost.search.bounded;

import io.kingpost.search.bounded.Moat.Demand;
import io.kingpost.search.subgraph.ShrinkingTruss;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;

/**
 * The rows by which a {@link Relaxation} knows that the chosen vertices must be joined. Each
 * <i>cut</i> is a ring or a window of a {@link Moat} that some solution fell short of. It holds in
 * the branch where it was found, and in all below that.
 */
final class Cuts {
  // These affect speed only.
  private static final int MOST_CUTS = 256;
  private static final int MOST_VERTICES = 400;
  private static final int MOST_MOATS = 8;
  private static final int TRIANGLES_PER_MOAT = 16_000;
  private static final int MOST_IDLE_STEPS = 30;
  private static final double SHORTFALL = 0.1;

  /**
   * A moat starts with the vertices admitted whose value is above each of these in turn, so that it
   * also finds where a solution's own chains break off.
   */
  private static final double[] THRESHOLDS = {1, 0.4, 0.05};

  /** A demand, with a number that no other cut has and the depth of the branch that found it. */
  static final class Cut {
    final Demand demand;
    final long number;
    private final int depth;
    private int idleSteps;

    private Cut(Demand demand, long number, int depth) {
      this.demand = demand;
      this.number = number;
      this.depth = depth;
    }
  }

  private final Chosen chosen;
  private final Moat moat;
  private final List<Cut> cuts = new ArrayList<>();
  private long made;
  private int turn;

  Cuts(ShrinkingTruss truss, Chosen chosen) {
    this.chosen = chosen;
    moat = new Moat(truss, chosen);
  }

  /** Returns the cuts, oldest first. The list is live, and not to be changed. */
  List<Cut> all() {
    return cuts;
  }

  /** Forgets the cuts that were found below some depth. */
  void backTo(int depth) {
    cuts.removeIf(cut -> cut.depth > depth);
  }

  /** Forgets the cuts that have long added nothing to the bound. */
  void age(Predicate<Cut> binds) {
    for (Cut cut : cuts) {
      cut.idleSteps = binds.test(cut) ? 0 : cut.idleSteps + 1;
    }
    cuts.removeIf(cut -> cut.idleSteps > MOST_IDLE_STEPS);
  }

  /**
   * Adds cuts that a solution falls short of, from one moat around each group of chosen vertices.
   *
   * @param used includes every vertex whose value is above 0
   */
  void separate(IntArrayList used, IntToDoubleFunction value, int depth) {
    double threshold = THRESHOLDS[turn];
    turn = (turn + 1) % THRESHOLDS.length;
    BitSet given = new BitSet();
    used.forEach((int vertex) -> given.set(vertex, value.applyAsDouble(vertex) > threshold));
    IntArrayList starts = new IntArrayList(chosen.vertices());
    for (int moats = 0; moats < MOST_MOATS && !starts.isEmpty(); moats++) {
      moat.start(starts.removeInt(0), given);
      boolean atRing = moat.spread(TRIANGLES_PER_MOAT);
      starts.removeIf((int vertex) -> moat.hasReached(vertex));
      while (atRing) {
        Demand ring = moat.ring();
        consider(ring, value, depth);
        consider(moat.window(), value, depth);
        moat.admitRing();
        atRing = ring.vertices().length > 0 && moat.spread(TRIANGLES_PER_MOAT);
      }
    }
  }

  private void consider(Demand demand, IntToDoubleFunction value, int depth) {
    if (cuts.size() < MOST_CUTS
        && demand.vertices().length <= MOST_VERTICES
        && Arrays.stream(demand.vertices()).mapToDouble(value).sum() < demand.least() - SHORTFALL) {
      cuts.add(new Cut(demand, made++, depth));
    }
  }
}
