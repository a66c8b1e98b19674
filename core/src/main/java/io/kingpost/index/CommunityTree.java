package io.kingpost.index;

import io.kingpost.EdgeVisitor;
import io.kingpost.kernel.Pairs;
import io.kingpost.parquet.Table;

/**
 * The stored tree of all distinct communities. Ids are positions in preorder, so a community's
 * descendants are a range of ids and its edges a range of rows. Safe to share among threads.
 */
public final class CommunityTree {
  private final Table communities;
  private final Table edges;
  private final Table vertices;
  private final Table memberships;

  CommunityTree(Table communities, Table edges, Table vertices, Table memberships) {
    this.communities = communities;
    this.edges = edges;
    this.vertices = vertices;
    this.memberships = memberships;
  }

  public int size() {
    return (int) communities.rows();
  }

  /** Returns the next larger community, or {@link Tables#NONE}. */
  public int parent(int id) {
    return communities.getInt(Tables.Communities.PARENT, id);
  }

  /** Returns the last id of the range that holds a community and all those inside it. */
  public int lastDescendant(int id) {
    return communities.getInt(Tables.Communities.LAST_DESCENDANT, id);
  }

  public int k(int id) {
    return communities.getInt(Tables.Communities.K, id);
  }

  public int vertexCount(int id) {
    return communities.getInt(Tables.Communities.VERTEX_COUNT, id);
  }

  public long edgeCount(int id) {
    return communities.getLong(Tables.Communities.EDGE_COUNT, id);
  }

  public long fingerprint(int id) {
    return communities.getLong(Tables.Communities.FINGERPRINT, id);
  }

  /** Returns a community's least edge, packed as {@link Pairs} does. */
  public long leastEdge(int id) {
    return Pairs.of(
        communities.getInt(Tables.Communities.LEAST_SRC, id),
        communities.getInt(Tables.Communities.LEAST_DST, id));
  }

  /** Returns, ascending, the communities that hold a vertex and have no child that does. */
  public int[] leaves(int vertex) {
    int[] leaves = new int[vertices.getInt(Tables.Vertices.MEMBERSHIPS, vertex)];
    long first = vertices.getLong(Tables.Vertices.FIRST_MEMBERSHIP, vertex);
    memberships.read(Tables.Memberships.COMMUNITY, first, leaves.length, leaves);
    return leaves;
  }

  /** Scans a community's edges, and calls {@code betweenPages} before each page of them. */
  public void forEachEdge(int id, EdgeVisitor visitor, Runnable betweenPages) {
    long row = communities.getLong(Tables.Communities.FIRST_ROW, id);
    long end = row + edgeCount(id);
    while (row < end) {
      betweenPages.run();
      Table.IntSpan span = edges.span(Tables.Edges.SRC, row);
      int[] sources = span.values();
      int[] targets = edges.span(Tables.Edges.DST, row).values();
      int[] trussness = edges.span(Tables.Edges.TRUSSNESS, row).values();
      int to = (int) Math.min(sources.length, end - span.firstRow());
      for (int i = (int) (row - span.firstRow()); i < to; i++) {
        visitor.visit(sources[i], targets[i], trussness[i]);
      }
      row = span.firstRow() + to;
    }
  }
}
