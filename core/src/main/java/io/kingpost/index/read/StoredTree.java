package io.kingpost.index.read;

import io.kingpost.EdgeVisitor;
import io.kingpost.graph.Pairs;
import io.kingpost.index.format.Tables;
import io.kingpost.parquet.Table;

/** The tree in the communities, edges and memberships tables. A node is its own id. */
public final class StoredTree implements CommunityTree {
  private final Table communities;
  private final Table edges;
  private final Table vertices;
  private final Table memberships;

  public StoredTree(Table communities, Table edges, Table vertices, Table memberships) {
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
    long first = firstRow(node);
    scan(new long[] {first, first + edgeCount(node)}, 0, 2, visitor, betweenPages);
  }

  /** Scans ranges of rows. {@code runs[from..to)} holds the first row and the end of each. */
  public void scan(long[] runs, int from, int to, EdgeVisitor visitor, Runnable betweenPages) {
    long pageStart = 0;
    int[] sources = {};
    int[] targets = {};
    int[] trussness = {};
    for (int run = from; run < to; run += 2) {
      for (long row = runs[run], end = runs[run + 1]; row < end; ) {
        if (row < pageStart || row >= pageStart + sources.length) {
          betweenPages.run();
          Table.IntSpan span = edges.span(Tables.Edges.SRC, row);
          pageStart = span.firstRow();
          sources = span.values();
          targets = edges.span(Tables.Edges.DST, row).values();
          trussness = edges.span(Tables.Edges.TRUSSNESS, row).values();
        }
        int stop = (int) Math.min(sources.length, end - pageStart);
        for (int i = (int) (row - pageStart); i < stop; i++) {
          visitor.visit(sources[i], targets[i], trussness[i]);
        }
        row = pageStart + stop;
      }
    }
  }

  /** Returns the number of vertices that the tables have. */
  public int vertices() {
    return (int) vertices.rows();
  }

  public long firstRow(int node) {
    return communities.getLong(Tables.Communities.FIRST_ROW, node);
  }

  /** Returns the row after a community's own edges, which are those in none of its children. */
  public long endOfOwnRows(int node) {
    return lastDescendant(node) > node ? firstRow(node + 1) : firstRow(node) + edgeCount(node);
  }

  /** Returns the row of an edge, given the smallest community that holds it, if any does. */
  public long row(int source, int target, int node) {
    boolean held = node != Tables.NONE;
    long from = held ? firstRow(node) : size() == 0 ? 0 : endOfOwnRows(size() - 1);
    long to = held ? endOfOwnRows(node) : edges.rows();
    from = edges.lowerBound(Tables.Edges.SRC, from, to, source);
    to = edges.lowerBound(Tables.Edges.SRC, from, to, source + 1);
    return edges.lowerBound(Tables.Edges.DST, from, to, target);
  }
}
