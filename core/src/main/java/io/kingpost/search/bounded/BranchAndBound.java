package io.kingpost.search.bounded;

import static java.util.Objects.requireNonNull;

import io.kingpost.BoundedQuery.Strategy;
import io.kingpost.search.subgraph.ShrinkingTruss;
import io.kingpost.search.subgraph.Subgraph;
import io.kingpost.search.subgraph.WorkSpace;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The exact search within one triangle-connected truss. Each step keeps or drops a vertex or an
 * edge. Dropping peels the truss, and fails if that removes something kept. Keeping fails once a
 * lower bound on the size exceeds the limit. The search uses an explicit stack.
 */
final class BranchAndBound {
  private static final int BYTES_PER_FRAME = 64;
  private static final int WORK_PER_LOOK = 3;

  /** A choice on the path, with the state before it. */
  private record Frame(Choice choice, int removed, Chosen.Mark kept, boolean second) {}

  private final Problem problem;
  private final ShrinkingTruss truss;
  private final Subgraph graph;
  private final int[] query;
  private final Strategy strategy;
  private final Chosen chosen;
  private final Layers layers;
  private final Moat moat;
  private final @Nullable Relaxation relaxation;
  private final ArrayDeque<Frame> path = new ArrayDeque<>();
  private final int[] sides;
  private boolean finished;

  /** The amount of work after which {@link #hasComeApart} may check again. */
  private long nextLook;

  private int looks;

  /**
   * Prepares a search.
   *
   * @param relax whether to solve a {@link Relaxation} at each step, which makes steps a hundred
   *     times slower and proofs far shorter
   */
  BranchAndBound(Problem problem, Subgraph part, Strategy strategy, boolean relax) {
    this.problem = problem;
    this.strategy = strategy;
    graph = part;
    WorkSpace space = problem.space();
    truss = new ShrinkingTruss(part, problem.k(), space);
    query = requireNonNull(part.find(problem.query()));
    chosen = new Chosen(truss, problem::maxSize, space.deadline());
    Arrays.stream(query).forEach(chosen::add);
    layers = new Layers(truss, query);
    moat = new Moat(truss, chosen);
    relaxation =
        relax ? new Relaxation(truss, chosen, query, space.memory().free() - truss.bytes()) : null;
    sides = new int[2 * part.vertexCount()];
  }

  /**
   * Goes on until it has taken so many steps in all. Returns whether it has finished, by finding
   * enough answers or all that there are.
   */
  boolean run(long effort) {
    while (!finished && work() < effort) {
      Choice choice = examine();
      if (problem.answers().enough()) {
        return true;
      }
      boolean descended =
          choice != null && enter(new Frame(choice, truss.mark(), chosen.mark(), false));
      finished = !descended && !backtrack();
    }
    return finished;
  }

  private long work() {
    return truss.work() + chosen.work() + (relaxation == null ? 0 : relaxation.work());
  }

  private boolean enter(Frame frame) {
    path.push(frame);
    int item = frame.choice.item();
    if (frame.choice.keepFirst() == frame.second) {
      return frame.choice.isEdge() ? truss.removeEdge(item) : truss.remove(item);
    } else if (frame.choice.isEdge()) {
      chosen.addEdge(item);
    } else {
      chosen.add(item);
    }
    return true;
  }

  /** Enters the deepest branch not yet taken, if there is one. */
  private boolean backtrack() {
    while (!path.isEmpty()) {
      Frame last = path.pop();
      truss.undoTo(last.removed);
      chosen.undoTo(last.kept);
      if (relaxation != null) {
        relaxation.backTo(path.size());
      }
      if (!last.second && enter(new Frame(last.choice, last.removed, last.kept, true))) {
        return true;
      }
    }
    return false;
  }

  /** Takes any answers at hand, and returns what to branch on, or null at a dead end. */
  private @Nullable Choice examine() {
    if (relaxation != null) {
      keepWhatIsForced();
    }
    if (chosen.room() < layers.gap(chosen.vertices())) {
      return null;
    }
    problem
        .space()
        .memory()
        .require(graph.bytes() + chosen.bytes() + (long) BYTES_PER_FRAME * path.size());
    int gap = chosen.measure();
    if (gap > chosen.room() || hasComeApart()) {
      return null;
    }
    if (gap == 0) {
      offer(chosen.vertices().intStream());
    }
    if (truss.vertexCount() <= problem.maxSize()
        && !offer(IntStream.range(0, graph.vertexCount()).filter(v -> truss.degree(v) > 0))) {
      return null;
    }
    if (chosen.room() <= 0 || problem.answers().enough()) {
      return null;
    }
    return relaxation == null ? byScore(expands()) : byRelaxation(relaxation);
  }

  /**
   * Returns whether dropping has disconnected the chosen vertices, or left them too far apart. The
   * check may walk the whole truss, so after one that finds nothing, it waits for several times as
   * much other work.
   */
  private boolean hasComeApart() {
    long start = work();
    if (query.length == 1 || start < nextLook) {
      return false;
    }
    if (moat.tooWide(query[looks++ % query.length])
        || !new TriangleChains(truss, chosen.vertices().toIntArray()).joined()
        || chosen.room() < new Layers(truss, query).gap(chosen.vertices())) {
      return true;
    }
    nextLook = work() + WORK_PER_LOOK * (work() - start);
    return false;
  }

  /** Offers the components of the truss among some vertices. False if none holds the query. */
  private boolean offer(IntStream vertices) {
    return problem.offer(vertices.map(graph::inGraph));
  }

  /**
   * Keeps each edge at the query that cannot be dropped, and the triangles of each kept edge whose
   * support is exactly k - 2.
   */
  private void keepWhatIsForced() {
    for (int vertex : query) {
      if (truss.degree(vertex) <= Focus.WIDTH) {
        truss.forEachEdgeAt(vertex, (edge, other) -> probe(edge));
      }
    }
    IntArrayList edges = chosen.edges();
    for (int i = 0; i < edges.size() && chosen.room() >= 0; i++) {
      if (truss.support(edges.getInt(i)) == truss.k() - 2) {
        for (int j = 0, count = truss.triangles(edges.getInt(i), sides); j < count; j++) {
          chosen.addEdge(sides[j]);
        }
      }
    }
  }

  private void probe(int edge) {
    int mark = truss.mark();
    if (truss.removeEdge(edge)) {
      truss.undoTo(mark);
    } else {
      chosen.addEdge(edge);
    }
  }

  /** The hybrid expands where most of the candidates are closely tied to the chosen vertices. */
  private boolean expands() {
    if (strategy != Strategy.HYBRID) {
      return strategy == Strategy.EXPAND;
    }
    int size = chosen.vertices().size();
    long close = chosen.neighbours().intStream().filter(v -> chosen.score(v) >= size).count();
    return 2 * close > truss.vertexCount() - size;
  }

  private @Nullable Choice byRelaxation(Relaxation bound) {
    if (bound.refutes(path.size())) {
      return null;
    }
    int[] excluded = worthPeeling();
    if (excluded.length > 0) {
      return truss.remove(excluded) ? examine() : null;
    }
    Choice choice = bound.bestBranch(strategy != Strategy.SHRINK);
    return choice != null ? choice : byScore(true);
  }

  /**
   * Returns the excluded vertices if they are many, and no branch is left for which they would have
   * to come back. Peeling them is dear, but takes others with them and speeds up every later step.
   */
  private int[] worthPeeling() {
    int[] left = chosen.excluded().intStream().filter(v -> truss.degree(v) > 0).toArray();
    boolean many = 4 * left.length > truss.vertexCount();
    return many && path.stream().allMatch(Frame::second) ? left : new int[0];
  }

  /** Expanding keeps the best neighbour first, and shrinking drops the worst vertex first. */
  private @Nullable Choice byScore(boolean expand) {
    int best = -1;
    IntArrayList neighbours = chosen.neighbours();
    for (int i = 0; i < neighbours.size(); i++) {
      int vertex = neighbours.getInt(i);
      if (chosen.hasRoomFor(vertex) && (best < 0 || promise(vertex) > promise(best))) {
        best = vertex;
      }
    }
    if (best < 0) {
      return null;
    }
    for (int vertex = 0; !expand && vertex < graph.vertexCount(); vertex++) {
      if (truss.degree(vertex) > 0 && !chosen.contains(vertex) && promise(vertex) < promise(best)) {
        best = vertex;
      }
    }
    return new Choice(best, false, expand);
  }

  /** The paper's score minus the vertex's hops to the landmarks. Higher degree breaks ties. */
  private long promise(int vertex) {
    long score = (long) chosen.score(vertex) - layers.remoteness(vertex);
    return (score << Integer.SIZE) + truss.degree(vertex);
  }
}
