package io.kingpost.diff;

import static io.kingpost.index.format.Tables.NONE;

import io.kingpost.export.CommunitiesAtK;
import io.kingpost.graph.Pairs;
import io.kingpost.index.IndexReader;
import io.kingpost.index.format.ChangeTables.Edges;
import io.kingpost.index.format.ChangeTables.Vertices;
import io.kingpost.index.format.Tables;
import io.kingpost.index.overlay.Changes;
import io.kingpost.index.read.Graph;
import io.kingpost.limit.MemoryMeter;
import io.kingpost.parquet.DataFile;
import io.kingpost.parquet.Table;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;

/**
 * Compares two snapshots that have the same base tables, without reading their graphs.
 *
 * <p>An edge's <i>home</i> is the smallest community that holds it. An edge that neither overlay
 * lists has the same home as in the base, by id. So only the listed edges are compared one by one,
 * and all the others of a home are counted at once.
 */
final class OverlayMerge {
  private final Graph oldGraph;
  private final Graph newGraph;

  /** For each side, by the id of a home: the community at k that holds it, or none. */
  private final int[] oldHolders;

  private final int[] newHolders;

  /** Where each home's edges start in the base table of edges, and last where they all end. */
  private final long[] firstRows;

  /** For each home of the base, how many of its edges the overlays list. */
  private final int[] listed;

  private final Comparison found;

  /** Returns whether a stored number means the same vertex in both snapshots, and the same row. */
  static boolean suits(IndexReader from, IndexReader to) {
    List<DataFile> base = files(from, Tables.Vertices.SCHEMA.name());
    String edges = Tables.Edges.SCHEMA.name();
    if (!base.equals(files(to, Tables.Vertices.SCHEMA.name()))
        || !files(from, edges).equals(files(to, edges))) {
      return false;
    }
    // After a rollback, an update gives the numbers past the base to other vertices.
    int firstAdded = base.stream().mapToInt(DataFile::rows).sum();
    Changes was = from.overlay().vertices();
    Changes now = to.overlay().vertices();
    int i = was.firstRow(firstAdded);
    for (int j = now.firstRow(firstAdded); i < was.rows() && j < now.rows(); i++, j++) {
      if (was.getInt(Vertices.VERTEX, i) != now.getInt(Vertices.VERTEX, j)
          || was.ids().compare(i, now.ids(), j) != 0) {
        return false;
      }
    }
    return true;
  }

  private static List<DataFile> files(IndexReader index, String table) {
    return index.manifest().tables().getOrDefault(table, List.of());
  }

  static Comparison compare(Diff.Side from, Diff.Side to, MemoryMeter meter) {
    OverlayMerge merge = new OverlayMerge(from, to, meter);
    merge.compareListed(from.index().overlay().edges(), to.index().overlay().edges());
    merge.countOthers();
    return merge.found;
  }

  private OverlayMerge(Diff.Side from, Diff.Side to, MemoryMeter meter) {
    oldGraph = from.graph();
    newGraph = to.graph();
    Table base = to.index().open(Tables.Communities.SCHEMA);
    int homes = (int) base.rows();
    meter.hold((Long.BYTES + 3L * Integer.BYTES) * homes);
    oldHolders = holdersById(from.communities(), homes);
    newHolders = holdersById(to.communities(), homes);
    firstRows = firstRows(base);
    listed = new int[homes];
    found =
        new Comparison(
            new Overlaps(from.communities().size(), meter),
            new Comparison.Marked(newGraph.vertexCount(), matching(newGraph, oldGraph)),
            new Comparison.Marked(oldGraph.vertexCount(), matching(oldGraph, newGraph)));
  }

  private static int[] holdersById(CommunitiesAtK communities, int idsInBase) {
    IntArrayList holders = new IntArrayList();
    holders.size(idsInBase);
    for (int node = 0; node < communities.tree().size(); node++) {
      int id = communities.tree().id(node);
      holders.size(Math.max(holders.size(), id + 1));
      holders.set(id, communities.holding(node));
    }
    return holders.elements();
  }

  private static long[] firstRows(Table communities) {
    int size = (int) communities.rows();
    long[] starts = new long[size];
    communities.readAll(Tables.Communities.FIRST_ROW, starts);
    long[] rows = Arrays.copyOf(starts, size + 1);
    if (size > 0) {
      rows[size] = rows[size - 1] + communities.getLong(Tables.Communities.EDGE_COUNT, size - 1);
    }
    return rows;
  }

  private static IntUnaryOperator matching(Graph graph, Graph other) {
    return vertex -> {
      int match = other.fromStored(graph.toStored(vertex));
      return match < other.vertexCount() ? match : NONE;
    };
  }

  private void compareListed(Changes was, Changes now) {
    for (int i = 0, j = 0; i < was.rows() || j < now.rows(); ) {
      long oldEdge = edge(was, i);
      long newEdge = edge(now, j);
      int inBase =
          baseHome(
              oldEdge <= newEdge ? was.getLong(Edges.BASE_ROW, i) : now.getLong(Edges.BASE_ROW, j));
      if (inBase != NONE) {
        listed[inBase]++;
      }
      int oldHome = oldEdge <= newEdge ? was.getInt(Edges.COMMUNITY, i++) : inBase;
      int newHome = newEdge <= oldEdge ? now.getInt(Edges.COMMUNITY, j++) : inBase;
      count(
          Math.min(oldEdge, newEdge),
          oldHome == NONE ? NONE : oldHolders[oldHome],
          newHome == NONE ? NONE : newHolders[newHome]);
    }
  }

  private static long edge(Changes edges, int row) {
    return row == edges.rows()
        ? Long.MAX_VALUE
        : Pairs.of(edges.getInt(Edges.SRC, row), edges.getInt(Edges.DST, row));
  }

  /** Every community is the home of some edge, so no two start at the same row. */
  private int baseHome(long row) {
    int at = Arrays.binarySearch(firstRows, row);
    int home = at >= 0 ? at : ~at - 1;
    return home == listed.length ? NONE : home;
  }

  private void count(long edge, int from, int to) {
    if (from != NONE && to != NONE) {
      found.overlaps().add(from, to, 1);
    } else if (from != NONE || to != NONE) {
      Graph graph = from != NONE ? oldGraph : newGraph;
      Comparison.Marked ends = from != NONE ? found.left() : found.joined();
      ends.add(graph.fromStored(Pairs.first(edge)), graph.fromStored(Pairs.second(edge)));
    }
  }

  /** These edges have kept their trussness, so they lie in a community on both sides or on none. */
  private void countOthers() {
    for (int home = 0; home < listed.length; home++) {
      long others = firstRows[home + 1] - firstRows[home] - listed[home];
      if (others > 0 && oldHolders[home] != NONE) {
        found.overlaps().add(oldHolders[home], newHolders[home], others);
      }
    }
  }
}
