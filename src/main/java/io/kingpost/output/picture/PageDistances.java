package io.kingpost.output.picture;

import io.kingpost.graph.Pairs;
import it.unimi.dsi.fastutil.longs.LongHeapPriorityQueue;
import java.util.Arrays;
import java.util.BitSet;

/**
 * How far apart each two vertices of a sketch should be drawn: the length of the shortest path. An
 * edge is short where its ends share their neighbours, which draws each dense group together, and
 * vertices with no community in common are put further apart.
 */
final class PageDistances {
  /** How much longer an edge is when its ends share no neighbour. */
  private static final double STRETCH = 2.5;

  private static final float BETWEEN_COMMUNITIES = 1.35f;

  private PageDistances() {}

  /** Returns the distances by position. Vertices that no path joins are infinitely far apart. */
  static float[][] of(Sketch sketch) {
    int size = sketch.vertices().length;
    BitSet[] neighbours = sketch.neighbours();
    int[][] targets = new int[size][];
    float[][] lengths = new float[size][];
    for (int i = 0; i < size; i++) {
      targets[i] = neighbours[i].stream().toArray();
      lengths[i] = new float[targets[i].length];
    }
    int[] supports = sketch.supports();
    for (int i = 0; i < supports.length; i++) {
      int a = sketch.links().get(i).from();
      int b = sketch.links().get(i).to();
      // These count the two ends as well. A larger group needs more room.
      int both = supports[i] + 2;
      double either = targets[a].length + targets[b].length - supports[i];
      float length = (float) (StrictMath.pow(both, 0.25) * (1 + STRETCH * (1 - both / either)));
      lengths[a][Arrays.binarySearch(targets[a], b)] = length;
      lengths[b][Arrays.binarySearch(targets[b], a)] = length;
    }
    long[] communities = sketch.innermostMemberships();
    float[][] distances = new float[size][];
    for (int i = 0; i < size; i++) {
      distances[i] = dijkstra(i, targets, lengths);
      for (int j = 0; j < size; j++) {
        distances[i][j] *= (communities[i] & communities[j]) == 0 ? BETWEEN_COMMUNITIES : 1;
      }
    }
    return distances;
  }

  private static float[] dijkstra(int start, int[][] targets, float[][] lengths) {
    float[] distance = new float[targets.length];
    Arrays.fill(distance, Float.POSITIVE_INFINITY);
    distance[start] = 0;
    // The bits of floats that are not negative sort as the floats do.
    LongHeapPriorityQueue queue = new LongHeapPriorityQueue();
    queue.enqueue(Pairs.of(0, start));
    while (!queue.isEmpty()) {
      long next = queue.dequeueLong();
      int vertex = Pairs.second(next);
      if (Float.intBitsToFloat(Pairs.first(next)) > distance[vertex]) {
        continue;
      }
      for (int i = 0; i < targets[vertex].length; i++) {
        float through = distance[vertex] + lengths[vertex][i];
        if (through < distance[targets[vertex][i]]) {
          distance[targets[vertex][i]] = through;
          queue.enqueue(Pairs.of(Float.floatToIntBits(through), targets[vertex][i]));
        }
      }
    }
    return distance;
  }
}
