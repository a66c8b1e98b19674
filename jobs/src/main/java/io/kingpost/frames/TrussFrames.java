package io.kingpost.frames;

import static java.util.Objects.requireNonNull;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.explode;
import static org.apache.spark.sql.functions.format_string;
import static org.apache.spark.sql.functions.sequence;
import static org.apache.spark.sql.functions.when;

import io.kingpost.KingpostException;
import io.kingpost.engine.spark.SparkTables;
import io.kingpost.index.format.Manifest;
import io.kingpost.index.format.Tables;
import io.kingpost.parquet.TableSchema;
import java.util.StringJoiner;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.graphframes.GraphFrame;
import org.jspecify.annotations.Nullable;

/**
 * A built index, as DataFrames whose vertices have the caller's type of id.
 *
 * <p>They are lazy, and read one snapshot's files: do not expire it while they are in use. Those
 * with the caller's attributes read the caller's frames again. Safe to share among threads.
 */
public final class TrussFrames {
  private static final String TRUSSNESS = "trussness";

  /** Names that cannot clash with those of the caller's columns in a join. */
  private static final String SOURCE = "_kingpost_source";

  private static final String TARGET = "_kingpost_target";

  private final Dataset<Row> edges;
  private final @Nullable Dataset<Row> vertices;
  private final Ends ends;
  private final String path;
  private final Manifest manifest;

  TrussFrames(
      Dataset<Row> edges,
      @Nullable Dataset<Row> vertices,
      Ends ends,
      String path,
      Manifest manifest) {
    this.edges = edges;
    this.vertices = vertices;
    this.ends = ends;
    this.path = path;
    this.manifest = manifest;
  }

  /** Returns where the index is, for the command or {@link io.kingpost.Snapshot} to open. */
  public String index() {
    return path;
  }

  /** Returns the number of the snapshot that was published. */
  public long snapshot() {
    return manifest.snapshot();
  }

  /** Returns the highest trussness of any edge. */
  public int kmax() {
    return requireNonNull(manifest.kmax());
  }

  /**
   * Returns every row of the caller's edges with a last column {@code trussness}, which replaces
   * any of that name. It is null where the index has no such edge: for a loop, or what was filtered
   * out.
   */
  public Dataset<Row> trussness() {
    return edges
        .drop(TRUSSNESS)
        .join(
            arcs(),
            ends.id(ends.source())
                .equalTo(col(SOURCE))
                .and(ends.id(ends.target()).equalTo(col(TARGET))),
            "left")
        .drop(SOURCE, TARGET);
  }

  /**
   * Returns the rows of {@link #trussness} that have at least k, with their ends named {@code src}
   * and {@code dst}, and the vertices that they touch, with the attributes of the caller's graph.
   */
  public GraphFrame kTruss(int k) {
    Column strong = col(TRUSSNESS).geq(checked(k));
    Dataset<Row> touched =
        table(Tables.Arcs.SCHEMA).where(strong).select(col("src").as("vertex")).distinct();
    Dataset<Row> ids = withIds(touched, "vertex", SOURCE).select(SOURCE);
    Dataset<Row> kept =
        vertices == null
            ? ids.toDF("id")
            : vertices.join(ids, ends.id("id").equalTo(col(SOURCE)), "left_semi");
    Dataset<Row> rows =
        trussness()
            .where(strong)
            .withColumn(SOURCE, ends.id(ends.source()))
            .withColumn(TARGET, ends.id(ends.target()));
    if (vertices == null) {
      rows =
          rows.drop(ends.source(), ends.target(), "src", "dst")
              .select(col(SOURCE).as("src"), col(TARGET).as("dst"), col("*"));
    }
    return GraphFrame.apply(kept, rows.drop(SOURCE, TARGET));
  }

  /**
   * Returns every distinct community: {@code community}, its id in this snapshot; {@code parent},
   * the smallest that holds it, or null; {@code k}, {@code vertex_count}, {@code edge_count} and
   * {@code fingerprint}.
   */
  public Dataset<Row> communities() {
    return described(table(Tables.Communities.SCHEMA));
  }

  /** Returns the communities at k, with the columns of {@link #communities()}. */
  public Dataset<Row> communities(int k) {
    return described(communitiesAt(k));
  }

  /** Returns {@code id} and {@code community} for each vertex of each community at k. */
  public Dataset<Row> memberships(int k) {
    // The index stores only each vertex's smallest communities. A community's descendants have
    // consecutive ids.
    Dataset<Row> descendants =
        communitiesAt(k)
            .select(
                col("id").as("top"),
                explode(sequence(col("id"), col("last_descendant"))).as("community"));
    Dataset<Row> members =
        table(Tables.Memberships.SCHEMA)
            .join(descendants, "community")
            .select("vertex", "top")
            .distinct();
    return withIds(members, "vertex", "id").select(col("id"), col("top").as("community"));
  }

  private Dataset<Row> communitiesAt(int k) {
    Dataset<Row> reaching = table(Tables.Communities.SCHEMA).where(col("k").geq(checked(k)));
    return reaching.join(
        reaching.select(col("id").as("above")), col("parent").equalTo(col("above")), "left_anti");
  }

  private static Dataset<Row> described(Dataset<Row> communities) {
    return communities.select(
        col("id").as("community"),
        when(col("parent").notEqual(Tables.NONE), col("parent")).as("parent"),
        col("k"),
        col("vertex_count"),
        col("edge_count"),
        format_string("%016x", col("fingerprint")).as("fingerprint"));
  }

  /** Returns each edge in both directions, with the ids of its ends. */
  private Dataset<Row> arcs() {
    Dataset<Row> numbered = table(Tables.Arcs.SCHEMA).select("src", "dst", TRUSSNESS);
    return withIds(withIds(numbered, "src", SOURCE), "dst", TARGET);
  }

  /** Replaces a column of vertex numbers by one of ids. */
  private Dataset<Row> withIds(Dataset<Row> rows, String numbers, String ids) {
    Dataset<Row> all =
        table(Tables.Vertices.SCHEMA)
            .select(col("vertex").as(numbers), col("id").cast(ends.idType()).as(ids));
    return rows.join(all, numbers).drop(numbers);
  }

  private Dataset<Row> table(TableSchema table) {
    String[] files =
        requireNonNull(manifest.tables().get(table.name())).stream()
            .map(file -> SparkTables.literalPath(path + "/" + file.path()))
            .toArray(String[]::new);
    StringJoiner schema = new StringJoiner(", ");
    table
        .columns()
        .forEach(
            column ->
                schema.add(
                    column.name()
                        + switch (column.kind()) {
                          case INT -> " int";
                          case LONG -> " long";
                          case TEXT -> " string";
                        }));
    return edges.sparkSession().read().schema(schema.toString()).parquet(files);
  }

  private static int checked(int k) {
    if (k < 2) {
      throw KingpostException.badInput("k must be at least 2, not " + k + ".");
    }
    return k;
  }
}
