package io.kingpost.search.bounded;

import io.kingpost.graph.Pairs;
import io.kingpost.search.subgraph.ShrinkingTruss;
import io.kingpost.search.subgraph.Subgraph;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A lower bound on the vertices that a branch still needs, from a linear program in which vertices,
 * edges and triangles can be kept in part. The structure gap supposes ideal vertices; this knows
 * what each real one can do, and so proves {@code none} where the paper's bound cannot.
 *
 * <p>The program minimizes the vertices that are not yet chosen. It has edges and triangles only
 * within a {@link Focus}. A triangle needs its edges, an edge needs its ends and k - 2 triangles,
 * and a chosen vertex needs k - 1 edges. A vertex outside the focus closes its triangles for free.
 * For several query vertices, {@link Cuts} add what it takes to join them.
 */
final class Relaxation {
  private static final int MOST_COEFFICIENTS = 1 << 18;
  private static final int BYTES_PER_COEFFICIENT = 96;

  // These affect speed only, and were chosen on the hardest vertices of soc-Epinions1.
  private static final int PASSES = 30;
  private static final double STEP_SIZE = 2;
  private static final double TRIANGLE_STEP_SIZE = 3;
  private static final double QUERY_WEIGHT = 3;
  private static final double WHOLE = 1.02;

  /** How often cuts are sought at the first step. Later steps inherit them, and seek once. */
  private static final int FIRST_ROUNDS = 6;

  /** A vertex, edge or triangle has cells for its value, three rows' multipliers and a variable. */
  private static final int CELLS = 5;

  private static final int NONE = LinearProgram.NONE;

  private final ShrinkingTruss truss;
  private final Subgraph graph;
  private final Chosen chosen;
  private final int[] query;
  private final int mostCoefficients;
  private final DoubleArrayList cells = new DoubleArrayList();
  private final Long2IntOpenHashMap firstCells = new Long2IntOpenHashMap();
  private final LinearProgram program = new LinearProgram(cells);
  private final Cuts cuts;
  private final Focus focus;
  private final int[] sides;
  private final int[] vertexVariable;
  private final IntArrayList vertices = new IntArrayList();
  private final int[] edgeVariable;
  private final IntArrayList edges = new IntArrayList();

  private boolean solved;

  Relaxation(ShrinkingTruss truss, Chosen chosen, int[] query, long spareBytes) {
    this.truss = truss;
    this.chosen = chosen;
    this.query = query;
    graph = truss.graph();
    mostCoefficients = (int) Math.min(MOST_COEFFICIENTS, spareBytes / BYTES_PER_COEFFICIENT);
    cuts = new Cuts(truss, chosen);
    sides = new int[2 * graph.vertexCount()];
    vertexVariable = new int[graph.vertexCount()];
    Arrays.fill(vertexVariable, NONE);
    edgeVariable = new int[graph.edgeCount()];
    focus = new Focus(truss, chosen, query);
  }

  long work() {
    return program.work();
  }

  /**
   * Returns whether the branch at some depth is proved not to fit. A program too large to hold
   * proves nothing.
   */
  boolean refutes(int depth) {
    solved = focus.choose(solved ? vertices : new IntArrayList()) && build();
    if (!solved) {
      return false;
    }
    boolean refuted = refutesWithCuts(0) || (query.length > 1 && refutesByJoining(depth));
    vertices.forEach((int vertex) -> focus.noteUse(vertex, valueOf(vertex)));
    return refuted;
  }

  /** Tells it that the search has gone back to some depth. */
  void backTo(int depth) {
    cuts.backTo(depth);
  }

  /** Seeks new cuts. If the branch stands, excludes each vertex that would make it fall. */
  private boolean refutesByJoining(int depth) {
    for (int rounds = depth == 0 ? FIRST_ROUNDS : 1; rounds > 0; rounds--) {
      int known = cuts.all().size();
      cuts.separate(vertices, this::valueOf, depth);
      if (cuts.all().size() > known && refutesWithCuts(known)) {
        return true;
      }
    }
    cuts.age(cut -> cells.getDouble(cutCells(cut)) > 0);
    if (program.exceedsWith(NONE, chosen.room())) {
      for (int vertex = 0; vertex < vertexVariable.length; vertex++) {
        if (chosen.isCandidate(vertex)
            && program.exceedsWith(vertexVariable[vertex], chosen.room())) {
          chosen.exclude(vertex);
        }
      }
    }
    return false;
  }

  /** Adds a row for each cut from some place in the list on, and solves the program. */
  private boolean refutesWithCuts(int from) {
    for (Cuts.Cut cut : cuts.all().subList(from, cuts.all().size())) {
      int[] members = cut.demand.vertices();
      int least =
          cut.demand.least() - (int) Arrays.stream(members).filter(chosen::contains).count();
      int[] candidates = Arrays.stream(members).filter(chosen::isCandidate).toArray();
      if (least > candidates.length) {
        return true;
      } else if (least > 0 && program.size() <= mostCoefficients) {
        Arrays.stream(candidates).forEach(vertex -> program.term(variableOf(vertex)));
        program.cover(least, 0, NONE, cutCells(cut));
      }
    }
    return program.exceeds(chosen.room(), PASSES);
  }

  private double valueOf(int vertex) {
    return vertexVariable[vertex] == NONE ? 0 : program.value(vertexVariable[vertex]);
  }

  private boolean build() {
    program.clear();
    vertices.forEach((int vertex) -> vertexVariable[vertex] = NONE);
    vertices.clear();
    edges.clear();
    if (firstCells.size() > mostCoefficients / 2) {
      firstCells.clear();
      cells.clear();
    }
    for (int vertex : focus.vertices()) {
      truss.forEachEdgeAt(
          vertex,
          (edge, other) -> {
            if (other > vertex && focus.contains(other)) {
              addEdge(edge);
            }
          });
    }
    for (int i = 0; i < edges.size(); i++) {
      demandTriangles(edges.getInt(i));
      if (program.size() > mostCoefficients) {
        return false;
      }
    }
    chosen.vertices().forEach((int vertex) -> demandEdges(vertex));
    return true;
  }

  private void addEdge(int edge) {
    edges.add(edge);
    edgeVariable[edge] = NONE;
    if (!truss.isEdgePinned(edge)) {
      int cell = edgeCells(edge);
      edgeVariable[edge] = program.variable(0, STEP_SIZE, cell);
      if (!chosen.contains(graph.source(edge))) {
        program.order(variableOf(graph.source(edge)), edgeVariable[edge], cell + 1);
      }
      if (!chosen.contains(graph.target(edge))) {
        program.order(variableOf(graph.target(edge)), edgeVariable[edge], cell + 2);
      }
    }
  }

  private void demandTriangles(int edge) {
    int own = edgeVariable[edge];
    int needed = truss.k() - 2;
    for (int i = 0, count = truss.triangles(edge, sides); i < count; i += 2) {
      int apex = graph.apex(edge, sides[i]);
      if (!focus.contains(apex)) {
        if (chosen.hasRoomFor(apex)) {
          program.term(variableOf(apex));
        }
      } else if (edgeVariable[sides[i]] == NONE && edgeVariable[sides[i + 1]] == NONE) {
        needed--;
      } else {
        program.term(triangle(edge, sides[i], sides[i + 1]));
      }
    }
    program.cover(own == NONE ? needed : 0, needed, own, edgeCells(edge) + 3);
  }

  /** Returns the variable of a triangle in focus; with two edges chosen, that of the third. */
  private int triangle(int edge, int one, int other) {
    if (edgeVariable[edge] == NONE && (edgeVariable[one] == NONE || edgeVariable[other] == NONE)) {
      return Math.max(edgeVariable[one], edgeVariable[other]);
    }
    int low = Math.min(one, other);
    int high = Math.max(one, other);
    int cell = cellsOf(Pairs.of(Math.min(edge, low), Math.max(edge, high)));
    // Edges come in order, and the first that gets this far makes the variable.
    if (edge < low) {
      int variable = program.variable(0, TRIANGLE_STEP_SIZE, cell);
      cells.set(cell + 4, variable);
      int[] all = {edge, low, high};
      for (int i = 0; i < all.length; i++) {
        if (edgeVariable[all[i]] != NONE) {
          program.order(edgeVariable[all[i]], variable, cell + 1 + i);
        }
      }
    }
    return (int) cells.getDouble(cell + 4);
  }

  private void demandEdges(int vertex) {
    if (truss.degree(vertex) > Focus.WIDTH) {
      return;
    }
    int[] needed = {truss.k() - 1};
    truss.forEachEdgeAt(
        vertex,
        (edge, other) -> {
          if (truss.isEdgePinned(edge)) {
            needed[0]--;
          } else if (chosen.hasRoomFor(other)) {
            program.term(focus.contains(other) ? edgeVariable[edge] : variableOf(other));
          }
        });
    program.cover(needed[0], 0, NONE, vertexCells(vertex) + 1);
  }

  private int variableOf(int vertex) {
    if (vertexVariable[vertex] == NONE) {
      vertexVariable[vertex] = program.variable(1, STEP_SIZE, vertexCells(vertex));
      vertices.add(vertex);
    }
    return vertexVariable[vertex];
  }

  private int vertexCells(int vertex) {
    return cellsOf(-1L - vertex);
  }

  private int cutCells(Cuts.Cut cut) {
    return cellsOf(Long.MIN_VALUE + cut.number);
  }

  private int edgeCells(int edge) {
    return cellsOf(Pairs.of(edge, edge));
  }

  /** A triangle's key is its least and its greatest edge. */
  private int cellsOf(long key) {
    int first = firstCells.getOrDefault(key, -1);
    if (first < 0) {
      first = cells.size();
      cells.size(first + CELLS);
      firstCells.put(key, first);
    }
    return first;
  }

  /**
   * Returns the fractional variable with a high price, for which both branches raise the bound
   * most. Edges of low support, and edges at the query, are preferred.
   */
  @Nullable Choice bestBranch(boolean keepFirst) {
    if (!solved) {
      return null;
    }
    double[] prices = program.prices();
    Choice best = null;
    double most = 0;
    for (int i = 0; i < edges.size() + vertices.size(); i++) {
      boolean isEdge = i < edges.size();
      int item = isEdge ? edges.getInt(i) : vertices.getInt(i - edges.size());
      int variable = isEdge ? edgeVariable[item] : vertexVariable[item];
      if (variable != NONE) {
        double kept = program.value(variable);
        double merit = prices[variable] * kept * (WHOLE - kept) * (isEdge ? weight(item) : 1);
        if (merit > most) {
          most = merit;
          best = new Choice(item, isEdge, keepFirst);
        }
      }
    }
    return best;
  }

  private double weight(int edge) {
    boolean atQuery =
        Arrays.binarySearch(query, graph.source(edge)) >= 0
            || Arrays.binarySearch(query, graph.target(edge)) >= 0;
    return (atQuery ? QUERY_WEIGHT : 1) / Math.sqrt(truss.support(edge) - truss.k() + 3);
  }
}
