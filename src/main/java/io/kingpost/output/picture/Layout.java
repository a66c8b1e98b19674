package io.kingpost.output.picture;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.Random;

/**
 * Places a sketch's vertices so that their distances on the page match those in the graph, by
 * stochastic gradient descent on stress. An edge is short where its ends share their neighbours,
 * which draws each dense group together. The same sketch always gives the same places.
 */
public final class Layout {
  private static final int SWEEPS = 40;
  private static final int SPREADING_SWEEPS = 60;
  private static final double LAST_STEP = 0.05;

  /** How much longer an edge is when its ends share no neighbour. */
  private static final double STRETCH = 2.5;

  /** How far each fitting may stretch a round layout to use a wide page. */
  private static final double WIDENING = 1.18;

  private final int size;
  private final double[] x;
  private final double[] y;

  private Layout(int size) {
    this.size = size;
    x = new double[size];
    y = new double[size];
  }

  /** Lays a sketch out in a rectangle at the origin, keeping vertices about {@code gap} apart. */
  public static Layout of(Sketch sketch, double width, double height, double gap) {
    Layout layout = new Layout(sketch.vertices().length);
    if (layout.size > 0) {
      layout.descend(distances(sketch));
      layout.turnWidestSideways();
      layout.fit(width, height);
      layout.spread(gap);
      layout.fit(width, height);
    }
    return layout;
  }

  public double x(int position) {
    return x[position];
  }

  public double y(int position) {
    return y[position];
  }

  private static float[][] distances(Sketch sketch) {
    int size = sketch.vertices().length;
    BitSet[] around = new BitSet[size];
    float[][] distance = new float[size][size];
    for (int i = 0; i < size; i++) {
      around[i] = new BitSet(size);
      around[i].set(i);
      Arrays.fill(distance[i], Float.POSITIVE_INFINITY);
      distance[i][i] = 0;
    }
    for (Sketch.Link link : sketch.links()) {
      around[link.from()].set(link.to());
      around[link.to()].set(link.from());
    }
    for (Sketch.Link link : sketch.links()) {
      BitSet shared = (BitSet) around[link.from()].clone();
      shared.and(around[link.to()]);
      int both = shared.cardinality();
      double either = around[link.from()].cardinality() + around[link.to()].cardinality() - both;
      // A larger group needs more room.
      float length = (float) (StrictMath.pow(both, 0.25) * (1 + STRETCH * (1 - both / either)));
      distance[link.from()][link.to()] = length;
      distance[link.to()][link.from()] = length;
    }
    shortenByPaths(distance);
    return distance;
  }

  /** Runs Floyd-Warshall, and puts unconnected vertices a little further apart than all others. */
  private static void shortenByPaths(float[][] distance) {
    for (int via = 0; via < distance.length; via++) {
      float[] onward = distance[via];
      for (float[] row : distance) {
        float first = row[via];
        for (int j = 0; j < row.length; j++) {
          row[j] = Math.min(row[j], first + onward[j]);
        }
      }
    }
    float longest = 1;
    for (float[] row : distance) {
      for (float d : row) {
        longest = Float.isFinite(d) ? Math.max(longest, d) : longest;
      }
    }
    for (float[] row : distance) {
      for (int j = 0; j < row.length; j++) {
        row[j] = Math.min(row[j], longest + 4);
      }
    }
  }

  private void descend(float[][] distance) {
    Random random = new Random(1);
    int[] pairs = new int[size * (size - 1) / 2];
    double longest = 1;
    for (int i = 0, count = 0; i < size; i++) {
      x[i] = random.nextDouble();
      y[i] = random.nextDouble();
      for (int j = 0; j < i; j++) {
        pairs[count++] = i * size + j;
        longest = Math.max(longest, distance[i][j]);
      }
    }
    double firstStep = longest * longest;
    for (int sweep = 0; sweep < SWEEPS; sweep++) {
      double step = firstStep * StrictMath.pow(LAST_STEP / firstStep, sweep / (SWEEPS - 1.0));
      for (int pair : IntArrays.shuffle(pairs, random)) {
        double wanted = distance[pair / size][pair % size];
        pull(pair / size, pair % size, wanted, Math.min(1, step / (wanted * wanted)));
      }
    }
  }

  /** Moves two vertices a share of the way to the wanted distance. */
  private void pull(int i, int j, double wanted, double share) {
    double dx = x[i] - x[j] + 1e-9;
    double dy = y[i] - y[j];
    double now = Math.sqrt(dx * dx + dy * dy);
    double move = share * (now - wanted) / (2 * now);
    x[i] -= move * dx;
    y[i] -= move * dy;
    x[j] += move * dx;
    y[j] += move * dy;
  }

  private void spread(double gap) {
    for (int sweep = 0; sweep < SPREADING_SWEEPS; sweep++) {
      for (int i = 0; i < size; i++) {
        for (int j = 0; j < i; j++) {
          if ((x[i] - x[j]) * (x[i] - x[j]) + (y[i] - y[j]) * (y[i] - y[j]) < gap * gap) {
            pull(i, j, gap, 1);
          }
        }
      }
    }
  }

  private void turnWidestSideways() {
    double meanX = Arrays.stream(x).sum() / size;
    double meanY = Arrays.stream(y).sum() / size;
    double across = 0;
    double skew = 0;
    for (int i = 0; i < size; i++) {
      across += (x[i] - meanX) * (x[i] - meanX) - (y[i] - meanY) * (y[i] - meanY);
      skew += 2 * (x[i] - meanX) * (y[i] - meanY);
    }
    double angle = StrictMath.atan2(skew, across) / 2;
    for (int i = 0; i < size; i++) {
      double turned = x[i] * StrictMath.cos(angle) + y[i] * StrictMath.sin(angle);
      y[i] = y[i] * StrictMath.cos(angle) - x[i] * StrictMath.sin(angle);
      x[i] = turned;
    }
  }

  private void fit(double width, double height) {
    DoubleSummaryStatistics xs = Arrays.stream(x).summaryStatistics();
    DoubleSummaryStatistics ys = Arrays.stream(y).summaryStatistics();
    double scale =
        Math.min(
            width / (xs.getMax() - xs.getMin() + 1e-9),
            height / (ys.getMax() - ys.getMin() + 1e-9));
    double across = Math.min(WIDENING * scale, width / (xs.getMax() - xs.getMin() + 1e-9));
    for (int i = 0; i < size; i++) {
      x[i] = width / 2 + across * (x[i] - (xs.getMin() + xs.getMax()) / 2);
      y[i] = height / 2 + scale * (y[i] - (ys.getMin() + ys.getMax()) / 2);
    }
  }
}
