package io.kingpost.search.bounded;

import static java.util.Objects.requireNonNull;

import io.kingpost.search.subgraph.ShrinkingTruss;
import io.kingpost.search.subgraph.StoredTruss;
import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import it.unimi.dsi.fastutil.ints.Int2DoubleOpenHashMap;
import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Looks for an answer by local search, and proves nothing by failing. It holds one truss around the
 * query from which no vertex can go. Each attempt adds the vertices with the most edges to that
 * truss, deletes vertices again, and keeps the outcome unless it is larger.
 *
 * <p>A short path between query vertices often lies in no small triangle-connected truss, so for
 * several vertices it is best started from {@link TriangleChains}.
 */
final class GreedySearch {
  private static final int BYTES_PER_NEIGHBOUR = 48;

  /** It gives up if no truss appears among this many times the size asked for. */
  private static final int REACH = 32;

  /** Without chains to guide it, it looks for a truss that joins a query among so many vertices. */
  private static final int UNGUIDED_REACH = 100;

  /** It starts again from other chains after so many attempts that gain nothing. */
  private static final int PATIENCE = 20;

  private final Problem problem;
  private final SplittableRandom random = new SplittableRandom(0);

  /** The sorted vertices of the truss, or until there is one, those tried last. */
  private int[] current;

  private boolean found;
  private boolean stuck;
  private long work;

  /** Where new starts come from, if anywhere. */
  private @Nullable TriangleChains chains;

  /** The fewest vertices since the last start, and the attempts since it got there. */
  private int least;

  private int stale;

  /** Starts from some ascending vertices that include the query. */
  GreedySearch(Problem problem, int[] seeds) {
    this.problem = problem;
    current = seeds;
  }

  /** Starts again from some chains, and from others of their truss whenever it stalls. */
  void follow(TriangleChains joined) {
    chains = joined;
    current = joined.vertices();
    found = false;
    stuck = false;
    stale = 0;
  }

  /** Lets go of the chains, and so of their truss. */
  void dropChains() {
    chains = null;
  }

  /** Goes on until there are enough answers, or it has taken so many steps in all. */
  void run(long effort) {
    while (work < effort && !problem.answers().enough()) {
      if (chains != null && (stuck || stale > PATIENCE)) {
        long start = chains.work();
        chains.findAnew();
        work += chains.work() - start;
        follow(chains);
      } else if (stuck) {
        return;
      }
      attempt();
    }
  }

  long work() {
    return work;
  }

  private void attempt() {
    int[] pool =
        widened(
            found
                ? 1 + random.nextInt(2 * current.length)
                : Math.max(current.length, 2 * problem.k()));
    ShrinkingTruss truss = problem.trussAmong(pool);
    int[] query = requireNonNull(truss.graph().find(problem.query()));
    TriangleChains joining = new TriangleChains(truss, query);
    if (joining.joined()) {
      minimize(truss, query, joining);
      consider(truss, query, pool);
    } else {
      stuck =
          pool.length == current.length
              || pool.length / REACH > problem.maxSize()
              || (query.length > 1 && chains == null && pool.length > UNGUIDED_REACH);
      current = pool;
    }
    work += truss.work() + pool.length;
  }

  private void consider(ShrinkingTruss truss, int[] query, int[] pool) {
    problem.answers().offerParts(truss, query);
    stale = !found || truss.vertexCount() < least ? 0 : stale + 1;
    least = stale == 0 ? truss.vertexCount() : least;
    // Accepting a slightly larger truss now and then escapes a local minimum.
    if (!found || truss.vertexCount() <= current.length + (random.nextInt(8) == 0 ? 1 : 0)) {
      current =
          IntStream.range(0, pool.length)
              .filter(v -> truss.degree(v) > 0)
              .map(v -> pool[v])
              .toArray();
    }
    found = true;
  }

  /** Returns the current vertices and so many neighbours, preferring those of low-degree ones. */
  private int[] widened(int more) {
    StoredTruss community = problem.community();
    Int2DoubleOpenHashMap ties = new Int2DoubleOpenHashMap();
    long mostTies = problem.space().memory().free() / BYTES_PER_NEIGHBOUR;
    double power = found ? random.nextDouble() : 1;
    for (int vertex : current) {
      int degree = community.read(vertex);
      double weight = StrictMath.pow(degree, -power);
      for (int arc = 0; arc < degree && ties.size() < mostTies; arc++) {
        ties.addTo(community.target(arc), weight);
      }
      work += degree / 4;
    }
    for (int vertex : current) {
      ties.remove(vertex);
    }
    int[] outside = ties.keySet().toIntArray();
    double[] penalty = new double[outside.length];
    Arrays.setAll(penalty, i -> -ties.get(outside[i]) * noise());
    int[] order = IntStream.range(0, outside.length).toArray();
    DoubleArrays.radixSortIndirect(order, penalty, false);
    IntStream added = Arrays.stream(order).limit(more).map(i -> outside[i]);
    return IntStream.concat(Arrays.stream(current), added).sorted().toArray();
  }

  private double noise() {
    return found ? 1 + random.nextDouble() / 2 : 1;
  }

  /** Tries once to delete each vertex, those with the fewest edges first, until the truss fits. */
  private void minimize(ShrinkingTruss truss, int[] query, TriangleChains joining) {
    double[] bias = new double[truss.graph().vertexCount()];
    Arrays.setAll(bias, vertex -> noise() * noise());
    BitSet untried = new BitSet();
    untried.set(0, bias.length);
    for (int vertex : query) {
      truss.setPinned(vertex, true);
      untried.clear(vertex);
    }
    while (truss.vertexCount() > problem.answers().goodSize() && !untried.isEmpty()) {
      problem.space().deadline().check();
      int next = untried.nextSetBit(0);
      for (int v = next; v >= 0; v = untried.nextSetBit(v + 1)) {
        next = truss.degree(v) * bias[v] < truss.degree(next) * bias[next] ? v : next;
      }
      untried.clear(next);
      int mark = truss.mark();
      if (truss.degree(next) > 0 && !(truss.remove(next) && joining.joined())) {
        truss.undoTo(mark);
        truss.setPinned(next, true);
      }
    }
  }
}
