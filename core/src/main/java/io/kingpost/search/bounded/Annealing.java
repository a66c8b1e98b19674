package io.kingpost.search.bounded;

import static io.kingpost.search.bounded.BitGraph.first;
import static java.util.Objects.requireNonNull;

import io.kingpost.search.subgraph.ShrinkingTruss;
import io.kingpost.search.subgraph.Subgraph;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;

/**
 * Looks for a small answer that joins several query vertices, by simulated annealing, and proves
 * nothing by failing. A move adds some triangles to a {@link Draft}, completes them to a truss, and
 * deletes all that can go. It takes microseconds, so very many ways to join the query are tried.
 *
 * <p>The <i>distance</i> of an edge from a query vertex is the number of triangles in the shortest
 * chain between them. With the distances at hand, a short chain is found by walking downhill.
 */
final class Annealing {
  private static final byte FAR = Byte.MAX_VALUE;
  private static final int MOST_QUERY_VERTICES = 16;
  private static final int STEPS_PER_OFFER = 500;

  /** A move that adds one vertex is accepted with probability exp(-1 / temperature). */
  private static final double TEMPERATURE = 0.5;

  /** It starts afresh after so many moves that gain nothing. */
  private static final int PATIENCE = 300;

  /** How far a chain may start above the nearest edge, to join a vertex and to join it again. */
  private static final double JOINING_SPREAD = 4;

  private static final double DETOUR_SPREAD = 36;

  /** On the way downhill, one tie to the draft is worth this much distance. */
  private static final double TIE_WEIGHT = 0.25;

  private final Problem problem;
  private final ShrinkingTruss truss;
  private final Subgraph graph;
  private final int[] query;
  private final byte[][] distances;
  private final int[] sides;
  private final SplittableRandom random = new SplittableRandom(0);
  private final Draft draft;

  /** The vertices of the last truss that was accepted, or none before the first. */
  private int[] current = {};

  /** The fewest vertices since the last start, and the moves since it got there. */
  private int least = Integer.MAX_VALUE;

  private int stale;
  private boolean found;

  /** Its steps beside those of the truss and the draft. Finding the distances is not counted. */
  private long work;

  /** Takes a triangle-connected truss that holds the query. */
  Annealing(Problem problem, Subgraph part) {
    this.problem = problem;
    graph = part;
    truss = new ShrinkingTruss(part, problem.k(), problem.space());
    query = requireNonNull(part.find(problem.query()));
    sides = new int[2 * part.vertexCount()];
    distances = Arrays.stream(query).mapToObj(this::distancesFrom).toArray(byte[][]::new);
    draft = new Draft(part.adjacency(), problem.k(), random);
    work = -truss.work();
  }

  /**
   * Returns whether the query is of a size for it, and it fits beside a search of the same part.
   */
  static boolean suits(Problem problem, Subgraph part) {
    int size = problem.query().length;
    return size > 1
        && size <= MOST_QUERY_VERTICES
        && 2 * part.bytes() + (long) size * part.edgeCount() <= problem.space().memory().free();
  }

  /** Searches breadth first until it has met the whole query. Edges beyond that are far. */
  private byte[] distancesFrom(int start) {
    byte[] distance = new byte[graph.edgeCount()];
    Arrays.fill(distance, FAR);
    IntArrayList reached = new IntArrayList();
    truss.forEachEdgeAt(start, (edge, other) -> reached.add(edge));
    reached.forEach((int edge) -> distance[edge] = 0);
    BitSet missing = new BitSet();
    Arrays.stream(query).forEach(missing::set);
    int last = Long.SIZE;
    for (int next = 0; next < reached.size(); next++) {
      int edge = reached.getInt(next);
      missing.clear(graph.source(edge));
      missing.clear(graph.target(edge));
      last = missing.isEmpty() ? Math.min(last, distance[edge]) : last;
      if (distance[edge] >= last) {
        break;
      }
      for (int i = 0, count = truss.triangles(edge, sides); i < count; i++) {
        if (distance[sides[i]] == FAR) {
          distance[sides[i]] = (byte) (distance[edge] + 1);
          reached.add(sides[i]);
        }
      }
    }
    return distance;
  }

  long work() {
    return work + truss.work() + draft.work();
  }

  /** Returns whether it has joined the query at all, which takes at most 64 vertices. */
  boolean found() {
    return found;
  }

  /** Goes on until there are enough answers, or it has taken so many steps in all. */
  void run(long effort) {
    while (work() < effort && !problem.answers().enough()) {
      problem.space().deadline().check();
      if (++stale > PATIENCE) {
        current = new int[0];
        least = Integer.MAX_VALUE;
        stale = 0;
        draft.reset(current);
      }
      if (move() && accepts(draft.size())) {
        accept();
      } else {
        draft.reset(current);
      }
    }
  }

  private boolean accepts(int size) {
    return current.length == 0
        || random.nextDouble() < StrictMath.exp((current.length - size) / TEMPERATURE);
  }

  private void accept() {
    found = true;
    current = draft.vertices();
    if (current.length < least) {
      least = current.length;
      stale = 0;
    }
    if (current.length <= problem.maxSize()) {
      problem.offer(Arrays.stream(current).map(graph::inGraph));
      work += STEPS_PER_OFFER;
    }
  }

  /** Returns whether the draft is again a truss that joins the query. */
  private boolean move() {
    if (current.length == 0) {
      int root = query[random.nextInt(query.length)];
      int arc = graph.adjacency().start(root) + random.nextInt(graph.adjacency().degree(root));
      return want(graph.edgeOf(arc)) && settle() && joinAll();
    }
    return switch (random.nextInt(4)) {
      case 0 -> releaseSome() && joinAll();
      case 1 -> addChain(random.nextInt(query.length), DETOUR_SPREAD) && settle();
      default -> addTriangles() && settle();
    };
  }

  /** Deletes what only some of the query vertices need. */
  private boolean releaseSome() {
    long held = draft.slotsOf(query);
    do {
      held ^= 1L << draft.anyOf(held);
    } while (Long.bitCount(held) > 1 && random.nextBoolean());
    return draft.minimize(held, 0);
  }

  /** Joins the query vertices that the draft lacks, in random order. */
  private boolean joinAll() {
    while (Long.bitCount(draft.slotsOf(query)) < query.length) {
      int next = random.nextInt(query.length);
      if (draft.slotOf(query[next]) == Draft.ABSENT
          && !(addChain(next, JOINING_SPREAD) && settle())) {
        return false;
      }
    }
    return true;
  }

  /** Completes the draft and makes it minimal, deleting old vertices before new ones. */
  private boolean settle() {
    return draft.complete() && draft.minimize(draft.slotsOf(query), draft.slotsOf(current));
  }

  /** Wants a few triangles on edges of the draft, preferring apexes with many ties to it. */
  private boolean addTriangles() {
    long slots = draft.slots();
    for (int left = 1 + random.nextInt(3); left > 0; left--) {
      int slot = draft.anyOf(slots);
      int edge = edgeBetween(slot, draft.anyOf(draft.neighbours(slot)));
      int best = -1;
      double most = 0;
      for (int i = 0, count = truss.triangles(edge, sides); i < count; i += 2) {
        int apex = graph.apex(edge, sides[i]);
        double merit = draft.tieCount(apex) + draft.noise();
        if (draft.slotOf(apex) == Draft.ABSENT && merit > most) {
          most = merit;
          best = i;
        }
      }
      if (best >= 0 && !(want(sides[best]) && want(sides[best + 1]))) {
        return false;
      }
    }
    return true;
  }

  /** Wants a chain from the draft to a query vertex, starting at one of the nearer edges. */
  private boolean addChain(int target, double spread) {
    byte[] distance = distances[target];
    int edge = -1;
    double lowest = Double.MAX_VALUE;
    double scale = spread * StrictMath.pow(random.nextDouble(), 2);
    for (long ends = draft.slots(); ends != 0; ends &= ends - 1) {
      int slot = first(ends);
      double offset = random.nextDouble();
      for (long rest = draft.neighbours(slot) & ends; rest != 0; rest &= rest - 1) {
        int candidate = edgeBetween(slot, first(rest));
        double height = distance[candidate] + scale * (offset + random.nextDouble());
        if (height < lowest) {
          lowest = height;
          edge = candidate;
        }
      }
    }
    double noise = random.nextDouble(0.3, 1.8);
    for (int steps = 0; distance[edge] > 0; steps++) {
      int side = downhill(edge, distance, noise);
      if (steps > Long.SIZE || !want(sides[side]) || !want(sides[side ^ 1])) {
        return false;
      }
      edge = sides[side];
    }
    return true;
  }

  /** Lists an edge's triangles, and returns the place in that list of the side to go on from. */
  private int downhill(int edge, byte[] distance, double noise) {
    int best = 0;
    double lowest = Double.MAX_VALUE;
    for (int i = 0, count = truss.triangles(edge, sides); i < count; i++) {
      int apex = graph.apex(edge, sides[i]);
      double height =
          distance[sides[i]]
              - TIE_WEIGHT * Math.min(draft.tieCount(apex), problem.k())
              + noise * random.nextDouble();
      if (height < lowest && distance[sides[i]] <= distance[edge]) {
        lowest = height;
        best = i;
      }
    }
    return best;
  }

  private boolean want(int edge) {
    return draft.want(graph.source(edge), graph.target(edge));
  }

  private int edgeBetween(int slot, int other) {
    return graph.edgeOf(graph.adjacency().seek(draft.vertexIn(slot), draft.vertexIn(other)));
  }
}
