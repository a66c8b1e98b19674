package io.kingpost.index.format;

import io.kingpost.parquet.Column;
import io.kingpost.parquet.TableSchema;
import java.util.ArrayList;
import java.util.List;

/**
 * The schemas of the overlay tables. Each starts with its key and then {@code snapshot}; of the
 * rows with one key, that of the highest snapshot holds. Vertices are stored numbers and
 * communities are ids. Each constant is a column's position in its table.
 */
public final class ChangeTables {
  private static final int PAGE_ROWS = 4096;

  private ChangeTables() {}

  private static TableSchema schema(String name, String columns) {
    List<Column> parsed = new ArrayList<>();
    for (String column : columns.split(" ", -1)) {
      parsed.add(
          switch (column) {
            case "snapshot", "base_row", "edge_count", "fingerprint" -> Column.longs(column);
            default -> Column.ints(column);
          });
    }
    return new TableSchema(name, PAGE_ROWS, parsed);
  }

  /** Returns whether a table of a manifest is one of these. */
  public static boolean isOverlay(String table) {
    return table.endsWith("_changes") || table.equals(ForestMoves.SCHEMA.name());
  }

  /** Vertices that are new, or whose degree has changed. */
  public static final class Vertices {
    public static final TableSchema SCHEMA =
        new TableSchema(
            "vertex_changes",
            PAGE_ROWS,
            List.of(
                Column.ints("vertex"),
                Column.longs("snapshot"),
                Column.ints("degree"),
                Column.ints("base_degree"),
                Column.ints("base_rank"),
                new Column("id", Column.Kind.TEXT)));
    public static final int VERTEX = 0;
    public static final int DEGREE = 2;
    public static final int BASE_DEGREE = 3;
    public static final int BASE_RANK = 4;

    private Vertices() {}
  }

  /**
   * Edges that came, went, or changed trussness or community. A graph-only index has only the first
   * four columns.
   */
  public static final class Edges {
    public static final TableSchema SCHEMA =
        schema("edge_changes", "src dst snapshot present trussness community base_row");
    public static final TableSchema GRAPH_ONLY = SCHEMA.firstColumns(4);
    public static final int SRC = 0;
    public static final int DST = 1;
    public static final int PRESENT = 3;
    public static final int TRUSSNESS = 4;
    public static final int COMMUNITY = 5;
    public static final int BASE_ROW = 6;

    private Edges() {}
  }

  /** Arcs whose link in the forest has changed. */
  public static final class Forests {
    public static final TableSchema SCHEMA =
        schema("forest_changes", "src dst snapshot parent weight");
    public static final int SRC = 0;
    public static final int DST = 1;
    public static final int PARENT = 3;
    public static final int WEIGHT = 4;

    private Forests() {}
  }

  /** A new link for all of a vertex's base arcs that had one parent and weight. */
  public static final class ForestMoves {
    public static final TableSchema SCHEMA =
        schema("forest_moves", "src forest_parent forest_weight snapshot parent weight");
    public static final int SRC = 0;
    public static final int PARENT = 4;
    public static final int WEIGHT = 5;

    private ForestMoves() {}
  }

  /** Communities that came, went, or changed their parent or their own edges. */
  public static final class Communities {
    public static final TableSchema SCHEMA =
        schema(
            "community_changes",
            "id snapshot present parent k vertex_count edge_count fingerprint least_src least_dst");
    public static final int ID = 0;
    public static final int PRESENT = 2;
    public static final int PARENT = 3;
    public static final int K = 4;
    public static final int VERTEX_COUNT = 5;
    public static final int EDGE_COUNT = 6;
    public static final int FINGERPRINT = 7;
    public static final int LEAST_SRC = 8;
    public static final int LEAST_DST = 9;

    private Communities() {}
  }

  /** Leaf communities that a vertex has gained or lost. */
  public static final class Memberships {
    public static final TableSchema SCHEMA =
        schema("membership_changes", "vertex community snapshot present");
    public static final int VERTEX = 0;
    public static final int COMMUNITY = 1;
    public static final int PRESENT = 3;

    private Memberships() {}
  }
}
