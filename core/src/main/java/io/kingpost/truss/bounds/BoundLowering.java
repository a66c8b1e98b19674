package io.kingpost.truss.bounds;

import io.kingpost.graph.CommonNeighbours;
import io.kingpost.graph.HIndex;
import io.kingpost.truss.block.EdgeSweep;
import io.kingpost.truss.block.Stripe;
import java.io.Serializable;
import java.lang.invoke.VarHandle;

/**
 * Checks the edges that are in doubt, and lowers the bounds that have to fall. A bound that falls
 * takes a triangle from some of the edges beside it, and only those are put in doubt.
 *
 * <p>Threads may share the stripes while each sweeps its own arcs. Each puts a fence between what
 * it writes and what it then reads, so of two that touch one triangle, one sees the other's change.
 * If both lower an edge of it, each may see the other's low bound. So a triangle counts as lost by
 * the bounds read before the write; by those after it, neither would put the third edge in doubt.
 */
public final class BoundLowering extends EdgeSweep {
  /** The least number of steps worth taking before looking whether a bound holds. */
  private static final int LEAST_STEPS = 48;

  /**
   * How a round works.
   *
   * @param ceiling an edge that has the triangles for this level keeps its bound, however high
   * @param spread whether to put edges in doubt; if not, the caller will check them all again
   * @param unknown whether a bound at the ceiling only says that the edge has yet to be checked
   * @param least no bound falls below this
   */
  public record Rule(int ceiling, boolean spread, boolean unknown, int least)
      implements Serializable {
    /** For a whole graph whose trussness is below the highest level, which stands for unknown. */
    static final Rule WITH_UNKNOWNS = new Rule(Stripe.MAX_LEVEL, true, true, 2);

    public Rule(int ceiling, boolean spread) {
      this(ceiling, spread, false, 2);
    }

    /**
     * For bounds that come from counts of triangles. The lists may then lack the arcs of bound 3.
     */
    public static Rule afterCounting(int ceiling, boolean spread) {
      return new Rule(ceiling, spread, false, Doubts.LEAST_BOUND);
    }
  }

  /**
   * Hears of each arc that is put in doubt, even if it seemed to be so already: the thread that
   * checks it may have been clearing its flag just then.
   */
  @FunctionalInterface
  public interface DoubtListener {
    /** Takes an arc of the near stripe, or else of the far one. */
    void raised(boolean near, int arc);
  }

  private final Doubts nearDoubts;
  private final char[] nearLevels;
  private final char[] farLevels;
  private final byte[] nearFlags;
  private final byte[] farFlags;
  private final Rule rule;
  private final BoundListener bounds;
  private final DoubtListener doubts;
  private final HIndex levels = new HIndex();

  /** For each triangle, the lesser bound of its sides before the edge's own was lowered. */
  private int[] stood = {};

  /** The triangles in which a side is to be put in doubt. */
  private int[] lost = {};

  /** How many triangles all the checks have looked at, and the first checks of unknown bounds. */
  long trianglesSeen;

  long supportSum;

  public BoundLowering(
      Doubts near,
      Doubts far,
      CommonNeighbours triangles,
      Rule rule,
      BoundListener bounds,
      DoubtListener doubts) {
    super(near.stripe().lists(), far.stripe().lists(), triangles);
    nearDoubts = near;
    nearLevels = near.stripe().levels();
    farLevels = far.stripe().levels();
    nearFlags = near.flags();
    farFlags = far.flags();
    this.rule = rule;
    this.bounds = bounds;
    this.doubts = doubts;
  }

  @Override
  protected boolean wants(int arc) {
    return nearFlags[arc] > 0;
  }

  @Override
  protected int skipUnwanted(int fromArc, int toArc) {
    return nearDoubts.nextWith(Doubts.DUE, fromArc, toArc);
  }

  /** Hands a doubt to the arc of the edge's owner. */
  @Override
  protected void passOver(int source, int arc) {
    int flag = nearFlags[arc];
    if (flag >= Doubts.LOSS) {
      nearFlags[arc] = 0;
      VarHandle.fullFence();
      raise(false, far.seek(near.targets()[arc], source), flag / Doubts.LOSS);
    }
  }

  @Override
  protected void prepare(int[] nearArcs, int[] farArcs, int count) {
    fetch(farLevels, farArcs, count);
    for (int i = 0; i < count; i++) {
      nearFlags[nearArcs[i]] = 0;
      farFlags[farArcs[i]] = 0;
    }
    VarHandle.fullFence();
  }

  @Override
  protected void visit(int arc, int reverse) {
    int bound = nearLevels[arc];
    if (rule.unknown && bound == rule.ceiling) {
      checkFirst(arc, reverse);
    } else {
      check(arc, reverse, bound);
    }
    trianglesSeen += triangles.count;
  }

  private void checkFirst(int arc, int reverse) {
    triangles.findAll();
    supportSum += triangles.count;
    lower(arc, reverse, highestHeld(rule.ceiling - 1));
  }

  private void check(int arc, int reverse, int bound) {
    int level = Math.min(bound, rule.ceiling);
    // While the caller tracks no doubts, nearly all bounds below the ceiling are about to fall.
    int spare = !rule.spread && bound < rule.ceiling ? -1 : spare(level);
    int lowered = spare >= 0 ? bound : highestHeld(level);
    if (lowered == bound) {
      bounds.held(arc, reverse, Math.max(0, spare));
    } else {
      lower(arc, reverse, lowered);
    }
  }

  /** Lowers a bound to one that {@link #highestHeld} has just found. */
  private void lower(int arc, int reverse, int lowered) {
    int highest = Math.min(nearLevels[arc], rule.ceiling - 1);
    nearLevels[arc] = (char) lowered;
    farLevels[reverse] = (char) lowered;
    bounds.bound(arc, reverse, lowered);
    if (rule.spread) {
      VarHandle.fullFence();
      if (doubtSides(lowered, highest) < lowered - 2 && lowered > rule.least) {
        raise(true, arc, Doubts.MOST_SPARE); // Another thread has lowered a side meanwhile.
      }
    }
  }

  /** Returns how many more triangles were seen than a level needs. If too few, all were found. */
  private int spare(int level) {
    int missing = level - 2;
    int steps = Math.max(LEAST_STEPS, 2 * missing);
    for (int seen = 0; missing > 0 && triangles.findMore(steps); seen = triangles.count) {
      missing -= countAtLevel(level, seen);
      steps = Math.min(2 * steps, 1 << 12);
    }
    return -missing;
  }

  private int countAtLevel(int level, int from) {
    int[] nearArcs = triangles.centreArcs;
    int[] farArcs = triangles.otherArcs;
    int count = 0;
    for (int i = from, end = triangles.count; i < end; i++) {
      count += ((level - 1 - nearLevels[nearArcs[i]]) & (level - 1 - farLevels[farArcs[i]])) >>> 31;
    }
    return count;
  }

  private int highestHeld(int most) {
    triangles.findAll();
    int[] nearArcs = triangles.centreArcs;
    int[] farArcs = triangles.otherArcs;
    if (stood.length < triangles.count) {
      stood = new int[nearArcs.length];
      lost = new int[nearArcs.length];
    }
    int[] stood = this.stood;
    levels.reset(Math.min(most - 2, triangles.count));
    for (int i = 0, end = triangles.count; i < end; i++) {
      stood[i] = Math.min(nearLevels[nearArcs[i]], farLevels[farArcs[i]]);
      levels.add(stood[i] - 2);
    }
    return Math.max(levels.value() + 2, rule.least);
  }

  /**
   * A side has lost a triangle if it counted that before, and no longer can.
   *
   * @return how many triangles hold the lowered bound
   */
  private int doubtSides(int lowered, int highest) {
    int[] nearArcs = triangles.centreArcs;
    int[] farArcs = triangles.otherArcs;
    int[] stood = this.stood;
    int[] lost = this.lost;
    int holding = 0;
    int count = 0;
    for (int i = 0, end = triangles.count; i < end; i++) {
      int least = Math.min(nearLevels[nearArcs[i]], farLevels[farArcs[i]]);
      holding += (lowered - 1 - least) >>> 31;
      lost[count] = i;
      count += ((lowered - stood[i]) & (least - highest - 1)) >>> 31;
    }
    for (int j = 0; j < count; j++) {
      int i = lost[j];
      if (nearLevels[nearArcs[i]] <= stood[i]) {
        raise(true, nearArcs[i], 1);
      }
      if (farLevels[farArcs[i]] <= stood[i]) {
        raise(false, farArcs[i], 1);
      }
    }
    return holding;
  }

  private void raise(boolean inNear, int arc, int losses) {
    byte[] flags = inNear ? nearFlags : farFlags;
    int before = Math.max(0, flags[arc]);
    flags[arc] = (byte) Math.min(before + losses * Doubts.LOSS, Byte.MAX_VALUE);
    doubts.raised(inNear, arc);
  }
}
