package io.kingpost.index;

import io.kingpost.parquet.Column;
import io.kingpost.parquet.TableSchema;
import java.util.ArrayList;
import java.util.List;

/**
 * The schemas of the overlay tables. Each starts with its key and then {@code snapshot}; of the
 * rows with one key, that of the highest snapshot holds. Vertices are stored numbers and
 * communities are ids. Each constant is a column's position in its table.
 */
final class ChangeTables {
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
  static boolean isOverlay(String table) {
    return table.endsWith("_changes") || table.equals(ForestMoves.SCHEMA.name());
  }

  /** Vertices that are new, or whose degree has changed. */
  static final class Vertices {
    static final TableSchema SCHEMA =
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
    static final int VERTEX = 0;
    static final int DEGREE = 2;
    static final int BASE_DEGREE = 3;
    static final int BASE_RANK = 4;

    private Vertices() {}
  }

  /** Edges that came, went, or changed trussness or community. Graph-only: the first four. */
  static final class Edges {
    static final TableSchema SCHEMA =
        schema("edge_changes", "src dst snapshot present trussness community base_row");
    static final TableSchema GRAPH_ONLY = SCHEMA.firstColumns(4);
    static final int SRC = 0;
    static final int DST = 1;
    static final int PRESENT = 3;
    static final int TRUSSNESS = 4;
    static final int COMMUNITY = 5;
    static final int BASE_ROW = 6;

    private Edges() {}
  }

  /** Arcs whose link in the forest has changed. */
  static final class Forests {
    static final TableSchema SCHEMA = schema("forest_changes", "src dst snapshot parent weight");
    static final int SRC = 0;
    static final int DST = 1;
    static final int PARENT = 3;
    static final int WEIGHT = 4;

    private Forests() {}
  }

  /** A new link for all of a vertex's base arcs that had one parent and weight. */
  static final class ForestMoves {
    static final TableSchema SCHEMA =
        schema("forest_moves", "src forest_parent forest_weight snapshot parent weight");
    static final int SRC = 0;
    static final int PARENT = 4;
    static final int WEIGHT = 5;

    private ForestMoves() {}
  }

  /** Communities that came, went, or changed their parent or their own edges. */
  static final class Communities {
    static final TableSchema SCHEMA =
        schema(
            "community_changes",
            "id snapshot present parent k vertex_count edge_count fingerprint least_src least_dst");
    static final int ID = 0;
    static final int PRESENT = 2;
    static final int PARENT = 3;
    static final int K = 4;
    static final int VERTEX_COUNT = 5;
    static final int EDGE_COUNT = 6;
    static final int FINGERPRINT = 7;
    static final int LEAST_SRC = 8;
    static final int LEAST_DST = 9;

    private Communities() {}
  }

  /** Leaf communities that a vertex has gained or lost. */
  static final class Memberships {
    static final TableSchema SCHEMA =
        schema("membership_changes", "vertex community snapshot present");
    static final int VERTEX = 0;
    static final int COMMUNITY = 1;
    static final int PRESENT = 3;

    private Memberships() {}
  }
}
