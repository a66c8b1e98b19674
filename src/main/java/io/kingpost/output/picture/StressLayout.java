package io.kingpost.output.picture;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.Random;

/**
 * Places points so that their distances in the plane match wanted ones, by stochastic gradient
 * descent on stress. The same distances always give the same places.
 */
final class StressLayout {
  private static final int MOST_SWEEPS = 60;
  private static final int LEAST_SWEEPS = 12;

  /** A large graph gets fewer sweeps, so that they move about this many pairs in all. */
  private static final int MOVES = 5_000_000;

  private static final double LAST_STEP = 0.05;
  private static final int SPREADING_SWEEPS = 40;

  private final double[] x;
  private final double[] y;

  /** Works on these coordinates in place. */
  StressLayout(double[] x, double[] y) {
    this.x = x;
    this.y = y;
  }

  /** Places some of the points, whose distances are all finite, with their longest axis level. */
  void place(int[] points, float[][] distance) {
    Random random = new Random(1);
    int size = x.length;
    int[] pairs = new int[points.length * (points.length - 1) / 2];
    double longest = 1;
    for (int i = 0, count = 0; i < points.length; i++) {
      x[points[i]] = random.nextDouble();
      y[points[i]] = random.nextDouble();
      for (int j = 0; j < i; j++) {
        pairs[count++] = points[i] * size + points[j];
        longest = Math.max(longest, distance[points[i]][points[j]]);
      }
    }
    int sweeps = Math.max(LEAST_SWEEPS, Math.min(MOST_SWEEPS, MOVES / (pairs.length + 1)));
    double firstStep = longest * longest;
    for (int sweep = 0; sweep < sweeps; sweep++) {
      double step = firstStep * StrictMath.pow(LAST_STEP / firstStep, sweep / (sweeps - 1.0));
      for (int pair : IntArrays.shuffle(pairs, random)) {
        double wanted = distance[pair / size][pair % size];
        pull(pair / size, pair % size, wanted, Math.min(1, step / (wanted * wanted)));
      }
    }
    turnLevel(points);
  }

  /** Pushes apart all points that are nearer than a gap. */
  void spread(double gap) {
    for (int sweep = 0; sweep < SPREADING_SWEEPS; sweep++) {
      for (int i = 0; i < x.length; i++) {
        for (int j = 0; j < i; j++) {
          if ((x[i] - x[j]) * (x[i] - x[j]) + (y[i] - y[j]) * (y[i] - y[j]) < gap * gap) {
            pull(i, j, gap, 1);
          }
        }
      }
    }
  }

  /** Moves two points a share of the way to the wanted distance. */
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

  private void turnLevel(int[] points) {
    double meanX = Arrays.stream(points).mapToDouble(i -> x[i]).sum() / points.length;
    double meanY = Arrays.stream(points).mapToDouble(i -> y[i]).sum() / points.length;
    double across = 0;
    double skew = 0;
    for (int i : points) {
      across += (x[i] - meanX) * (x[i] - meanX) - (y[i] - meanY) * (y[i] - meanY);
      skew += 2 * (x[i] - meanX) * (y[i] - meanY);
    }
    double angle = StrictMath.atan2(skew, across) / 2;
    for (int i : points) {
      double turned = x[i] * StrictMath.cos(angle) + y[i] * StrictMath.sin(angle);
      y[i] = y[i] * StrictMath.cos(angle) - x[i] * StrictMath.sin(angle);
      x[i] = turned;
    }
  }
}
