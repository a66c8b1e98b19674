package io.kingpost.index.format;

import io.kingpost.parquet.Column;
import io.kingpost.parquet.TableSchema;
import java.util.List;

/** The schemas of the index's tables. Each constant is a column's position in its table. */
public final class Tables {
  /** Stands for no parent, in the tree or in a forest, and for no community. */
  public static final int NONE = -1;

  private Tables() {}

  /** Returns the tables that a build writes. */
  public static List<TableSchema> of(boolean graphOnly) {
    return graphOnly
        ? List.of(Vertices.GRAPH_ONLY, Arcs.GRAPH_ONLY)
        : List.of(
            Vertices.SCHEMA, Arcs.SCHEMA, Memberships.SCHEMA, Communities.SCHEMA, Edges.SCHEMA);
  }

  /** Returns whether any snapshot can have a table of this name. */
  public static boolean isTable(String name) {
    return ChangeTables.isOverlay(name)
        || name.equals(MaxTruss.SCHEMA.name())
        || of(false).stream().anyMatch(table -> table.name().equals(name));
  }

  /** One row for each vertex, in id order. A graph-only index has the first four columns. */
  public static final class Vertices {
    public static final TableSchema SCHEMA =
        new TableSchema(
            "vertices",
            512,
            List.of(
                Column.ints("vertex"),
                new Column("id", Column.Kind.TEXT),
                Column.ints("degree"),
                Column.longs("first_arc"),
                Column.ints("memberships"),
                Column.longs("first_membership")));
    public static final TableSchema GRAPH_ONLY = SCHEMA.firstColumns(4);
    public static final int ID = 1;
    public static final int DEGREE = 2;
    public static final int FIRST_ARC = 3;
    public static final int MEMBERSHIPS = 4;
    public static final int FIRST_MEMBERSHIP = 5;

    private Vertices() {}
  }

  /** Two rows for each edge, by source and target. A graph-only index has the first two columns. */
  public static final class Arcs {
    public static final TableSchema SCHEMA =
        new TableSchema(
            "arcs",
            2048,
            List.of(
                Column.ints("src"),
                Column.ints("dst"),
                Column.ints("trussness"),
                Column.ints("community"),
                Column.ints("forest_parent"),
                Column.ints("forest_weight")));
    public static final TableSchema GRAPH_ONLY = SCHEMA.firstColumns(2);

    private Arcs() {}
  }

  /** One row for each edge, in the tree's preorder. */
  public static final class Edges {
    public static final TableSchema SCHEMA =
        new TableSchema(
            "edges",
            4096,
            List.of(
                Column.ints("src"),
                Column.ints("dst"),
                Column.ints("trussness"),
                Column.ints("community")));
    public static final int SRC = 0;
    public static final int DST = 1;
    public static final int TRUSSNESS = 2;

    private Edges() {}
  }

  /** One row for each node of the tree, in preorder. */
  public static final class Communities {
    public static final TableSchema SCHEMA =
        new TableSchema(
            "communities",
            512,
            List.of(
                Column.ints("id"),
                Column.ints("parent"),
                Column.ints("last_descendant"),
                Column.ints("k"),
                Column.ints("vertex_count"),
                Column.longs("edge_count"),
                Column.longs("first_row"),
                Column.longs("fingerprint"),
                Column.ints("least_src"),
                Column.ints("least_dst")));
    public static final int PARENT = 1;
    public static final int LAST_DESCENDANT = 2;
    public static final int K = 3;
    public static final int VERTEX_COUNT = 4;
    public static final int EDGE_COUNT = 5;
    public static final int FIRST_ROW = 6;
    public static final int FINGERPRINT = 7;
    public static final int LEAST_SRC = 8;
    public static final int LEAST_DST = 9;

    private Communities() {}
  }

  /** Each vertex's leaf communities, by vertex and community. */
  public static final class Memberships {
    public static final TableSchema SCHEMA =
        new TableSchema(
            "memberships", 1024, List.of(Column.ints("vertex"), Column.ints("community")));
    public static final int COMMUNITY = 1;

    private Memberships() {}
  }

  /** The edges of a saved kmax-truss, in id order; no rows where kmax is 2. */
  public static final class MaxTruss {
    public static final TableSchema SCHEMA =
        new TableSchema("max_truss", 4096, List.of(Column.ints("src"), Column.ints("dst")));
    public static final int SRC = 0;
    public static final int DST = 1;

    private MaxTruss() {}
  }
}
