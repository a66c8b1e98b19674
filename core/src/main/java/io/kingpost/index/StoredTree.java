package io.kingpost.index;

import io.kingpost.EdgeVisitor;
import io.kingpost.kernel.Pairs;
import io.kingpost.parquet.Table;

/** The tree in the communities, edges and memberships tables. A node is its own id. */
final class StoredTree implements CommunityTree {
  private final Table communities;
  private final Table edges;
  private final Table vertices;
  private final Table memberships;

  StoredTree(Table communities, Table edges, Table vertices, Table memberships) {
    this.communities = communities;
    this.edges = edges;
    this.vertices = vertices;
    this.memberships = memberships;
  }

  @Override
  public int size() {
    return (int) communities.rows();
  }

  @Override
  public int id(int node) {
    return node;
  }

  @Override
  public int parent(int node) {
    return communities.getInt(Tables.Communities.PARENT, node);
  }

  @Override
  public int lastDescendant(int node) {
    return communities.getInt(Tables.Communities.LAST_DESCENDANT, node);
  }

  @Override
  public int k(int node) {
    return communities.getInt(Tables.Communities.K, node);
  }

  @Override
  public int vertexCount(int node) {
    return communities.getInt(Tables.Communities.VERTEX_COUNT, node);
  }

  @Override
  public long edgeCount(int node) {
    return communities.getLong(Tables.Communities.EDGE_COUNT, node);
  }

  @Override
  public long fingerprint(int node) {
    return communities.getLong(Tables.Communities.FINGERPRINT, node);
  }

  @Override
  public long leastEdge(int node) {
    return Pairs.of(
        communities.getInt(Tables.Communities.LEAST_SRC, node),
        communities.getInt(Tables.Communities.LEAST_DST, node));
  }

  @Override
  public int[] leaves(int vertex) {
    int[] leaves = new int[vertices.getInt(Tables.Vertices.MEMBERSHIPS, vertex)];
    long first = vertices.getLong(Tables.Vertices.FIRST_MEMBERSHIP, vertex);
    memberships.read(Tables.Memberships.COMMUNITY, first, leaves.length, leaves);
    return leaves;
  }

  @Override
  public void forEachEdge(int node, EdgeVisitor visitor, Runnable betweenPages) {
    long row = communities.getLong(Tables.Communities.FIRST_ROW, node);
    long end = row + edgeCount(node);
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
