package io.kingpost.verify;

import io.kingpost.graph.Pairs;
import io.kingpost.index.IndexReader;
import io.kingpost.index.format.Tables;
import io.kingpost.index.read.CommunityTree;
import io.kingpost.index.read.Graph;
import io.kingpost.index.read.StoredGraph;
import io.kingpost.parquet.Table;
import it.unimi.dsi.fastutil.HashCommon;
import java.util.Optional;
import java.util.stream.LongStream;

/**
 * Checks the columns of the base tables that only outside readers use, and that no check through
 * {@link Graph} and {@link CommunityTree} would reach.
 */
public final class StoredRows {
  private static final int KEY = 0;
  private static final int EDGE_COMMUNITY = 3;

  private StoredRows() {}

  /** Returns a hash of a row, so that sums can compare sets of rows. */
  public static long hash(int source, int target, int trussness, int community) {
    long ends = HashCommon.murmurHash3(Pairs.of(source, target));
    return HashCommon.murmurHash3(ends + Pairs.of(community + 1, trussness));
  }

  /** Describes the first fault, if there is one. */
  public static Optional<String> firstFault(IndexReader index) {
    try (IndexReader base = index.openBase()) {
      StoredGraph graph = (StoredGraph) base.graph();
      if (!isNumbered(graph.vertices())) {
        return Optional.of("the vertices table is misnumbered");
      }
      if (!hasOwners(
          graph.arcs(), graph.vertices(), Tables.Vertices.DEGREE, Tables.Vertices.FIRST_ARC)) {
        return Optional.of("the src column of the arcs table does not follow the degrees");
      }
      return base.manifest().truss() == null ? Optional.empty() : firstFaultOfTree(base, graph);
    }
  }

  private static Optional<String> firstFaultOfTree(IndexReader base, StoredGraph graph) {
    if (!isNumbered(base.open(Tables.Communities.SCHEMA))) {
      return Optional.of("the communities table is misnumbered");
    }
    Table memberships = base.open(Tables.Memberships.SCHEMA);
    if (!hasOwners(
        memberships,
        graph.vertices(),
        Tables.Vertices.MEMBERSHIPS,
        Tables.Vertices.FIRST_MEMBERSHIP)) {
      return Optional.of("the vertex column of the memberships table does not follow the counts");
    }
    Table edges = base.open(Tables.Edges.SCHEMA);
    if (!isInOrder(edges)) {
      return Optional.of("the edges table is out of order");
    }
    return sum(edges, false) == sum(graph.arcs(), true)
        ? Optional.empty()
        : Optional.of("the edges table and the arcs table disagree");
  }

  private static boolean isNumbered(Table table) {
    return LongStream.range(0, table.rows()).allMatch(row -> table.getInt(KEY, row) == row);
  }

  /** Tests that a table's rows are grouped by vertex, as two columns of the vertices table say. */
  private static boolean hasOwners(Table table, Table vertices, int countColumn, int firstColumn) {
    long row = 0;
    for (int vertex = 0; vertex < vertices.rows(); vertex++) {
      if (vertices.getLong(firstColumn, vertex) != row) {
        return false;
      }
      for (int left = vertices.getInt(countColumn, vertex); left > 0; left--) {
        if (row == table.rows() || table.getInt(KEY, row++) != vertex) {
          return false;
        }
      }
    }
    return row == table.rows();
  }

  private static boolean isInOrder(Table edges) {
    for (long row = 1; row < edges.rows(); row++) {
      // Read unsigned, the -1 of an edge in no community comes last.
      int order =
          Integer.compareUnsigned(
              edges.getInt(EDGE_COMMUNITY, row - 1), edges.getInt(EDGE_COMMUNITY, row));
      if (order > 0 || (order == 0 && ends(edges, row - 1) >= ends(edges, row))) {
        return false;
      }
    }
    return true;
  }

  private static long ends(Table table, long row) {
    return Pairs.of(table.getInt(Tables.Edges.SRC, row), table.getInt(Tables.Edges.DST, row));
  }

  /** The arcs table starts with the columns of the edges table. */
  private static long sum(Table table, boolean forwardOnly) {
    long sum = 0;
    for (long row = 0; row < table.rows(); row++) {
      int source = table.getInt(Tables.Edges.SRC, row);
      int target = table.getInt(Tables.Edges.DST, row);
      if (source < target || !forwardOnly) {
        int trussness = table.getInt(Tables.Edges.TRUSSNESS, row);
        sum += hash(source, target, trussness, table.getInt(EDGE_COMMUNITY, row));
      }
    }
    return sum;
  }
}
